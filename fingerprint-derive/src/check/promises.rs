//! Promises that the declaration itself shows to be broken. These are warnings, because such
//! declarations compiled before they were looked for.
//!
//! The derive cannot see the other derives in its own list. So it takes only serde's attributes
//! as a sign that serde writes a type.

use proc_macro2::{Span, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Type};

use crate::input::declaration::{Field, Head, Item, Variant};
use crate::input::key_list::{self, ident};
use crate::input::settings::Setting;
use crate::input::type_paths::{self, SCALARS, bare, ends_with, has_token};

pub struct Warning<'a> {
    pub span: Span,
    pub message: String,
    /// The attributes of the member that it is about, which may allow it.
    pub written: &'a [Attribute],
}

pub fn broken<'a>(item: &'a Item) -> Vec<Warning<'a>> {
    let mut found = Found(Vec::new());
    let attrs = &item.head.attrs;
    if item.heads().all(|head| head.written.is_empty()) || attrs.opaque.is_some() {
        return found.0;
    }
    found.stand_in_is_converted_to(item);
    // With `into`, serde writes none of the members.
    if attrs.stand_in.is_some() || item.head.serde("into").is_some() {
        return found.0;
    }
    for variant in item.variants.iter().filter(|each| is_written(&each.head)) {
        found.flattened_fields_are_ordered(item, variant);
        found.old_names_are_written(item, variant);
        for field in &variant.fields {
            found.skipped_field_is_not_written(item, variant, field);
        }
    }
    found.parameters_count(item);
    found.0
}

struct Found<'a>(Vec<Warning<'a>>);

impl<'a> Found<'a> {
    fn push(&mut self, head: &Head<'a>, span: Span, message: String) {
        let written = head.written;
        self.0.push(Warning {
            span,
            message,
            written,
        });
    }

    fn skipped_field_is_not_written(&mut self, item: &Item, variant: &Variant, field: &Field<'a>) {
        let head = &field.head;
        let Some(skip) = ident(&head.attrs.skip) else {
            return;
        };
        let has_function = |head: &Head| {
            head.serde("with")
                .or(head.serde("serialize_with"))
                .is_some()
        };
        if has_function(&variant.head) || (is_empty(field.ty) && !has_function(head)) {
            return;
        }
        let mut keys = serde_keys(head).filter(|key| *key != "bound");
        let message = if item.is_newtype()
            && serde_keys(head)
                .chain(serde_keys(&item.head))
                .next()
                .is_some()
        {
            "serde writes the field of a newtype struct even with `serde(skip)`, but \
             `fingerprint(skip)` hides it from the ids: remove `fingerprint(skip)`, or give the \
             field a name"
                .to_owned()
        } else if !is_written(head) || item.head.serde("transparent").is_some() {
            return;
        } else if let Some(key) = keys.next() {
            format!(
                "serde writes a field that has `{key}`, but `fingerprint(skip)` hides it from the \
                 ids: remove `fingerprint(skip)`, or write `serde(skip)` if it is not to be written"
            )
        } else {
            return;
        };
        self.push(head, skip.span(), message);
    }

    fn stand_in_is_converted_to(&mut self, item: &Item<'a>) {
        let (Some(key), Some(into)) = (&item.head.attrs.stand_in, item.head.serde("into")) else {
            return;
        };
        let promised = key.value.as_ref().and_then(scalar_in);
        let written = into.value.as_deref().and_then(scalar_named);
        if let Some((promised, written)) = promised.zip(written) {
            if serde_type(promised) != serde_type(written) {
                let message = format!(
                    "serde writes this type as `{written}`, but the ids count it as \
                     `{promised}`: write `as = {written}`"
                );
                self.push(&item.head, key.ident.span(), message);
            }
        }
    }

    fn flattened_fields_are_ordered(&mut self, item: &Item, variant: &Variant<'a>) {
        if item.head.attrs.unordered.is_none() {
            return;
        }
        let read = variant
            .kept()
            .map(|field| &field.head)
            .filter(|head| is_read(head));
        let mut flattened = read.filter_map(|head| Some((head, head.serde("flatten")?)));
        if let Some((head, second)) = flattened.nth(1) {
            let message = "serde offers each key to the `flatten` fields in order, so their order \
                           can decide which one gets it: remove `unordered`";
            self.push(head, second.span, message.to_owned());
        }
    }

    /// An inner `tag` and `flatten` write names in every format.
    fn old_names_are_written(&mut self, item: &Item, variant: &Variant<'a>) {
        let has = |head: &Head, key| head.serde(key).is_some();
        if has(&item.head, "tag") && !has(&item.head, "content") && !has(&variant.head, "untagged")
        {
            self.old_name_is_written(&variant.head, "tag");
        }
        let heads = || {
            variant
                .fields
                .iter()
                .map(|field| &field.head)
                .filter(|head| is_written(head))
        };
        if heads().any(|head| has(head, "flatten")) {
            for head in heads().filter(|head| !has(head, "flatten")) {
                self.old_name_is_written(head, "flatten");
            }
        }
    }

    fn old_name_is_written(&mut self, head: &Head<'a>, cause: &str) {
        let (Some(key), Some(old), Some(new)) = (
            ident(&head.attrs.name),
            key_list::value(&head.attrs.name),
            head.ident,
        ) else {
            return;
        };
        // `rename_all` may make one of the other.
        let letters = |name: &str| {
            name.trim_start_matches("r#")
                .replace(['_', '-'], "")
                .to_lowercase()
        };
        let is_kept = serde_keys(head).any(|key| matches!(key, "rename" | "alias"));
        if !is_kept && letters(old) != letters(&new.to_string()) {
            let message = format!(
                "with `{cause}`, serde writes the name `{new}` in every format, but the ids count \
                 `{old}`: give serde the old name with its own `rename`, or remove this one"
            );
            self.push(head, key.span(), message);
        }
    }

    fn parameters_count(&mut self, item: &'a Item) {
        for param in item.input.generics.type_params().map(|param| &param.ident) {
            let is_param =
                |token: &TokenTree| matches!(token, TokenTree::Ident(ident) if ident == param);
            let is_held = item.variants.iter().flat_map(Variant::kept).any(|field| {
                let mut types = [&**field.ty].into_iter().chain(field.counted_type());
                types.any(|ty| {
                    let mut is_named = false;
                    type_paths::visit(ty, &mut |ty| {
                        is_named |= match &ty.qself {
                            Some(_) => has_token(ty.to_token_stream(), &is_param),
                            None => ty.path.segments[0].ident == *param,
                        };
                        true
                    });
                    is_named
                })
            });
            let name = param.to_string();
            let mut counted = item
                .members()
                .filter(|head| head.attrs.skip.is_none() && head.attrs.opaque.is_none());
            let user = counted.find_map(|head| {
                let mut settings = head.settings.iter();
                Some((head, settings.find(|setting| calls(setting, &name))?))
            });
            if let (false, Some((head, setting))) = (is_held, user) {
                let message = format!(
                    "`{name}` decides how serde writes this, but the ids are the same for every \
                     `{name}`: put `#[fingerprint(as = {name})]` on its `PhantomData` field, and \
                     give each argument a fingerprint"
                );
                self.push(head, setting.span, message);
            }
        }
    }
}

fn serde_keys<'a>(head: &'a Head) -> impl Iterator<Item = &'a str> {
    head.settings
        .iter()
        .chain(&head.neutral)
        .filter_map(Setting::serde_key)
}

fn is_written(head: &Head) -> bool {
    head.serde("skip")
        .or(head.serde("skip_serializing"))
        .is_none()
}

fn is_read(head: &Head) -> bool {
    head.serde("skip")
        .or(head.serde("skip_deserializing"))
        .is_none()
}

/// A type with one value, so that no edit inside it alters the bytes.
fn is_empty(ty: &Type) -> bool {
    match bare(ty) {
        Type::Path(ty) => ends_with(&ty.path, "PhantomData"),
        Type::Tuple(ty) => ty.elems.is_empty(),
        _ => false,
    }
}

/// Whether `setting` is the path of a function that depends on the type parameter `name`.
fn calls(setting: &Setting, name: &str) -> bool {
    let is_function = matches!(
        setting.serde_key(),
        Some("with" | "serialize_with" | "deserialize_with" | "skip_serializing_if")
    );
    let code = setting
        .value
        .as_deref()
        .filter(|_| is_function)
        .unwrap_or_default();
    let mut paths = code.split(|each: char| !each.is_alphanumeric() && !"_:".contains(each));
    paths.any(|path| path.split("::").next() == Some(name))
}

fn scalar_in(ty: &Type) -> Option<&'static str> {
    match bare(ty) {
        Type::Reference(ty) => scalar_in(&ty.elem),
        other => type_paths::scalar(other),
    }
}

/// For the code in a setting, such as `&'static str`.
fn scalar_named(code: &str) -> Option<&'static str> {
    let name = code.trim_start_matches('&').rsplit(' ').next()?;
    let name = ["std::primitive::", "core::primitive::", "std::string::"]
        .iter()
        .find_map(|module| name.trim_start_matches("::").strip_prefix(module))
        .unwrap_or(name);
    SCALARS.into_iter().find(|scalar| *scalar == name)
}

/// The type that serde's data model has for a scalar.
fn serde_type(scalar: &str) -> &str {
    match scalar {
        "String" => "str",
        "usize" => "u64",
        "isize" => "i64",
        other => other,
    }
}
