//! Places where a `was(…)` could never convert, or would convert wrongly.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Type;

use super::conversions;
use crate::input::bounds::Arguments;
use crate::input::declaration::{Field, Head, Item, Variant};
use crate::input::errors::Errors;
use crate::input::key_list::{self, ident};
use crate::input::spelling::spell_code;
use crate::input::type_paths::has_token;

/// The keys with which serde hands a member to other code than its type's.
const OTHER_CODE: [&str; 4] = ["with", "deserialize_with", "serialize_with", "getter"];

pub fn entries_can_convert(item: &Item, errors: &mut Errors) {
    let obstacle = || in_replaced_type(item).or_else(|| in_shared_instance(item, None));
    check(&item.head, obstacle, errors);
    for variant in &item.variants {
        for field in &variant.fields {
            let obstacle = || {
                in_replaced_type(item)
                    .or_else(|| on_field(item, variant, field))
                    .or_else(|| in_shared_instance(item, Some(field)))
            };
            check(&field.head, obstacle, errors);
        }
    }
}

fn check(head: &Head, obstacle: impl FnOnce() -> Option<String>, errors: &mut Errors) {
    let Some(key) = &head.attrs.was else { return };
    let Some(entries) = &key.value else { return };
    if entries.is_empty() {
        let message = "`was()` lists no old type: write `was(OldType)`, or remove it";
        return errors.at(&key.ident, message);
    }
    if let Some(message) = obstacle() {
        return errors.at(&key.ident, message);
    }
    let mut seen: BTreeSet<String> = BTreeSet::new();
    for entry in entries {
        if !seen.insert(spell_code(entry.ty.to_token_stream())) {
            errors.at(&entry.ty, "this old type is listed twice: keep one entry");
        }
    }
}

fn in_replaced_type(item: &Item) -> Option<String> {
    let key = item.head.attrs.replacing().next()?;
    Some(format!(
        "with `{key}`, `{}` counts as another type, so old data does not show where it stands: \
         move `was` to the fields that hold it, or {}",
        item.input.ident,
        conversions::without(item, key)
    ))
}

/// `Id<User>` and `Id<Post>` are one type to the ids if no field holds the parameter, so one's
/// conversion serves both. Only through a bound could the two convert differently.
fn in_shared_instance(item: &Item, field: Option<&Field>) -> Option<String> {
    let kept = item.variants.iter().flat_map(Variant::kept);
    let types: Vec<&Type> = kept.filter_map(Field::counted_type).collect();
    let extra = key_list::value(&item.head.attrs.bound);
    let arguments = Arguments::infer(&item.input.generics, &types, extra, None);
    if !arguments.usage.has_trait_bounds && !arguments.usage.has_fingerprint_bound {
        return None;
    }
    let reaches = |param: &&Ident| {
        let Some(field) = field else { return true };
        let mut tokens: TokenStream = field.ty.to_token_stream();
        for entry in key_list::value(&field.head.attrs.was).into_iter().flatten() {
            entry.ty.to_tokens(&mut tokens);
            entry.function.to_tokens(&mut tokens);
        }
        let names_it = |token: &TokenTree| matches!(token, TokenTree::Ident(ident) if ident == *param || ident == "Self");
        has_token(tokens, &names_it)
    };
    let (name, param) = (&item.input.ident, arguments.uncounted().find(reaches)?);
    Some(format!(
        "old data does not show the `{param}` of a `{name}`, and this conversion could depend on \
         it: put `was` on a field of `{name}` and name neither `{param}` nor `Self` there, or on \
         the fields that hold a `{name}`"
    ))
}

fn on_field(item: &Item, variant: &Variant, field: &Field) -> Option<String> {
    let serde_key = |keys: &[&'static str]| {
        let is_set = |key: &&str| field.head.serde(key).or(variant.head.serde(key)).is_some();
        keys.iter().copied().find(is_set)
    };
    if ident(&field.head.attrs.skip).is_some()
        || serde_key(&["skip", "skip_deserializing"]).is_some()
    {
        return Some("a skipped field is never read, so nothing is converted: remove `was`".into());
    }
    let key = serde_key(&OTHER_CODE).or_else(|| conversions::of(item)?.serde_key())?;
    Some(format!(
        "with serde's `{key}`, this field is not read and written as its own type: put \
         `was(Old{0})` on `{0}` instead, where `Old{0}` is a copy of its old declaration",
        item.input.ident
    ))
}
