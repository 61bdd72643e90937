//! A dropped name stays free, or old values would be read into the member that took it.

use syn::ext::IdentExt;

use crate::input::declaration::{Head, Item, Kind};
use crate::input::errors::Errors;
use crate::input::{casing, key_list};

pub fn names_are_free(item: &Item, errors: &mut Errors) {
    let own = |head| rule(head, "rename_all");
    let is_enum = item.kind == Kind::Enum;
    if is_enum {
        let variants = item.variants.iter().map(|variant| &variant.head);
        check(
            &item.head,
            variants,
            Rule::Variants(own(&item.head)),
            errors,
        );
    }
    for variant in &item.variants {
        let owner = if is_enum { &variant.head } else { &item.head };
        if owner.attrs.dropped.is_some() {
            let rule = own(owner).or(rule(&item.head, "rename_all_fields"));
            let fields = variant.fields.iter().map(|field| &field.head);
            check(owner, fields, Rule::Fields(rule), errors);
        }
    }
}

/// The value of `rename_all` that covers some members, if any.
#[derive(Clone, Copy)]
enum Rule<'a> {
    Variants(Option<&'a str>),
    Fields(Option<&'a str>),
}

/// The value of serde's `key` for reading.
fn rule<'a>(head: &'a Head, key: &str) -> Option<&'a str> {
    let mut settings = head.settings.iter();
    let found = settings
        .find(|setting| setting.serde_key() == Some(key) && !setting.key.ends_with(".serialize"));
    found?.value.as_deref()
}

fn check<'a>(
    owner: &Head,
    members: impl Iterator<Item = &'a Head<'a>>,
    rule: Rule,
    errors: &mut Errors,
) {
    let Some(dropped) = key_list::value(&owner.attrs.dropped) else {
        return;
    };
    for member in members {
        let Some(ident) = member.ident else { continue };
        let names = names(member, &ident.unraw().to_string(), rule);
        for name in dropped.iter().filter(|name| names.contains(&name.value())) {
            let message = format!(
                "`{}` is dropped, but `{ident}` goes by that name and would get its old values: \
                 give `{ident}` another name or alias, or remove it from `dropped` if it is the \
                 same member",
                name.value()
            );
            errors.at(name, message);
        }
    }
}

/// What a member is called in the ids, and what serde takes for it.
fn names(member: &Head, ident: &str, all: Rule) -> Vec<String> {
    // A member that serde skips gets no old value, so its own name may be dropped.
    let is_hashed = member.attrs.skip.is_none() && member.serde("skip").is_none();
    let mut names = Vec::from_iter(member.name().filter(|_| is_hashed));
    if member.serde("skip").is_none() {
        let keys = member.settings.iter().chain(&member.neutral);
        let given = keys.filter(|setting| matches!(setting.serde_key(), Some("rename" | "alias")));
        names.extend(given.filter_map(|setting| setting.value.clone()));
        if rule(member, "rename").is_none() {
            names.push(renamed(ident, all));
        }
    }
    names
}

fn renamed(ident: &str, all: Rule) -> String {
    match all {
        Rule::Variants(rule) => casing::of_variant(ident, rule.unwrap_or_default()),
        Rule::Fields(rule) => casing::of_field(ident, rule.unwrap_or_default()),
    }
}
