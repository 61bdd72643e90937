//! What reading old data must know of a declaration, though no id sees it.
//!
//! These keys follow a shape's hashed texts, after the text `facts`. Each has a value, and is about
//! the last `variant`, `field` or `hidden` field before it, or else about the type.
//! Members come in the order of the source. Most types need none, and get none.

use syn::ext::IdentExt;
use syn::{LitStr, Type};

use crate::format::label::keep;
use crate::input::declaration::{Field, Head, Item, Kind};
use crate::input::key_list;
use crate::input::settings::Setting;
use crate::input::type_paths::{bare, ends_with};

/// The keys that decide what serde accepts.
const ACCEPTING: [&str; 3] = ["serde.alias", "serde.default", "serde.deny_unknown_fields"];

pub fn append(item: &Item, text: &mut String) {
    let is_transparent = item.head.serde("transparent").is_some();
    let is_needed = item.heads().any(needs_keys)
        || item.fields().any(|each| each.substituted.is_some())
        || (is_transparent && item.fields().count() > 1);
    if !is_needed {
        return;
    }
    keep("facts", text);
    head(&item.head, text);
    for variant in &item.variants {
        if item.kind == Kind::Enum {
            member("variant", &variant.head, text);
        }
        for each in &variant.fields {
            field(each, text);
            if is_transparent {
                transparent(each, text);
            }
        }
    }
}

fn needs_keys(head: &Head) -> bool {
    let is_accepting = |key: &String| ACCEPTING.contains(&key.as_str());
    // A description sorts them, but serde takes the first for the name and the others for aliases.
    let is_read_name = |setting: &&Setting| {
        ["serde.rename", "serde.rename.deserialize"].contains(&setting.key.as_str())
    };
    !head.written.is_empty()
        && (head.attrs.shaping().next().is_some()
            || head.settings.iter().filter(is_read_name).count() > 1
            || head
                .neutral
                .iter()
                .any(|setting| is_accepting(&setting.key)))
}

fn field(field: &Field, text: &mut String) {
    let attrs = &field.head.attrs;
    let role = if attrs.skip.is_some() {
        "hidden"
    } else {
        "field"
    };
    member(role, &field.head, text);
    // The graph does not show the real type of these.
    if attrs.replacing().next().is_some() || field.substituted.is_some() {
        push_key("type", written_as(field.ty), text);
    }
    if attrs.stand_in.is_some() {
        push_key("as", "", text);
    }
}

/// Marks the field that a `serde(transparent)` struct is written as, and the one that it is read as.
/// serde passes over a `PhantomData` by its spelling, which the graph does not show.
fn transparent(field: &Field, text: &mut String) {
    let mut ty: &Type = field.ty;
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    let has = |key| field.head.serde(key).is_some();
    if has("skip") || matches!(ty, Type::Path(ty) if ends_with(&ty.path, "PhantomData")) {
        return;
    }
    if !has("skip_serializing") {
        push_key("transparent", "serialize", text);
    }
    let mut neutral = field.head.neutral.iter();
    if !has("skip_deserializing") && neutral.all(|setting| setting.key != "serde.default") {
        push_key("transparent", "deserialize", text);
    }
}

/// Whether serde can do without the bytes of a type, as far as its spelling tells.
fn written_as(ty: &Type) -> &'static str {
    match bare(ty) {
        Type::Path(ty) if ends_with(&ty.path, "Option") => "option",
        Type::Path(ty) if ends_with(&ty.path, "PhantomData") => "unit",
        Type::Tuple(ty) if ty.elems.is_empty() => "unit",
        _ => "other",
    }
}

fn member(role: &str, member: &Head, text: &mut String) {
    push_key(role, &member.name().unwrap_or_default(), text);
    if let Some(ident) = member.ident {
        push_key("ident", &ident.unraw().to_string(), text);
    }
    head(member, text);
}

fn head(head: &Head, text: &mut String) {
    for setting in head.settings.iter().chain(&head.neutral) {
        if setting.serde_key().is_some() {
            push_key(
                &setting.key,
                setting.value.as_deref().unwrap_or_default(),
                text,
            );
        }
    }
    let dropped = key_list::value(&head.attrs.dropped).into_iter().flatten();
    for name in dropped.map(LitStr::value) {
        push_key("dropped", &name, text);
    }
}

fn push_key(key: &str, value: &str, text: &mut String) {
    keep(key, text);
    keep(value, text);
}
