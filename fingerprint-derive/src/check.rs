//! Finds keys that contradict each other, and changes that the ids would miss silently.

use std::collections::BTreeSet;

use proc_macro2::Ident;
use syn::{Error, Type};

use crate::ast::{Field, Head, Item, Kind};
use crate::bounds;
use crate::errors::Errors;
use crate::keys::{self, ident};

const CONVERSIONS: [&str; 3] = ["into", "from", "try_from"];

pub fn item(item: &Item, errors: &mut Errors) {
    if let Some(key) = item.head.attrs.replacing().next() {
        replaced(item, key, errors);
    } else {
        item.fields().for_each(|each| field(each, errors));
        distinct_names(item.variants.iter().map(|each| &each.head), errors);
        for variant in &item.variants {
            distinct_names(variant.kept().map(|each| &each.head), errors);
        }
        untagged_is_ordered(item, errors);
    }
    if item.head.attrs.opaque.is_none() {
        conversion_is_named(&item.head, errors);
        rewriters_have_run(item, errors);
    }
}

fn no_effect(key: &Ident, beside: &Ident, errors: &mut Errors) {
    let message = format!("`{key}` has no effect beside `{beside}`: remove one of them");
    errors.at(key, message);
}

fn field(field: &Field, errors: &mut Errors) {
    let attrs = &field.head.attrs;
    if field.head.written.is_empty() {
        return;
    }
    let mut replacing = attrs.replacing();
    if let Some(first) = replacing.next() {
        replacing.for_each(|key| no_effect(key, first, errors));
    }
    match (ident(&attrs.name), ident(&attrs.skip)) {
        (Some(rename), Some(skip)) => no_effect(rename, skip, errors),
        (Some(rename), None) if field.head.ident.is_none() => {
            errors.at(rename, "a tuple field has no name: remove `rename`");
        }
        _ => {}
    }
}

/// A type with `as`, `opaque` or `transparent`, which is `key`.
fn replaced(item: &Item, key: &Ident, errors: &mut Errors) {
    let attrs = &item.head.attrs;
    for other in attrs.shaping().skip(1) {
        no_effect(other, key, errors);
    }
    if key == "transparent" {
        transparent(item, key, errors);
    } else {
        for other in item.members().flat_map(|head| head.attrs.shaping()) {
            no_effect(other, key, errors);
        }
    }
    if let Some(ty) = keys::value(&attrs.stand_in) {
        does_not_name_itself(item, ty, key, errors);
    }
    if key != "opaque" {
        no_note_is_dropped(item, key, errors);
    }
}

fn transparent(item: &Item, key: &Ident, errors: &mut Errors) {
    if item.kind != Kind::Struct {
        let message = "`transparent` goes on a struct: write `as = SomeType` instead";
        return errors.at(key, message);
    }
    item.fields().for_each(|each| field(each, errors));
    let kept: Vec<&Field> = item.variants[0].kept().collect();
    match kept[..] {
        [only] => {
            if let (Some(rename), Some(_)) = (ident(&only.head.attrs.name), only.head.ident) {
                no_effect(rename, key, errors);
            }
            if let Some(ty) = only.counted_type() {
                does_not_name_itself(item, ty, key, errors);
            }
        }
        [] => errors.at(
            key,
            "`transparent` needs one field that is not skipped, and there is none: remove \
             `transparent`",
        ),
        _ if item.members().any(|head| head.attrs.has_unknown) => {}
        _ => errors.at(
            key,
            format!(
                "`transparent` needs one field that is not skipped, and there are {}: put \
                 `#[fingerprint(skip)]` on the others, or remove `transparent`",
                kept.len()
            ),
        ),
    }
}

fn does_not_name_itself(item: &Item, ty: &Type, key: &Ident, errors: &mut Errors) {
    let name = &item.input.ident;
    if bounds::names(ty, name) {
        let message = format!(
            "`{key}` would make `{name}` a part of its own definition: remove `{key}`, since a \
             recursive type needs no attribute"
        );
        errors.at(ty, message);
    }
}

fn no_note_is_dropped(item: &Item, key: &Ident, errors: &mut Errors) {
    let members = item.members().filter(|head| head.attrs.skip.is_none());
    for note in [&item.head]
        .into_iter()
        .chain(members)
        .flat_map(|head| &head.notes)
    {
        let Some(serde) = note.serde_key() else {
            continue;
        };
        if serde != "transparent" && !CONVERSIONS.contains(&serde) {
            let or_skip = match serde {
                "skip" if key == "transparent" => "add `#[fingerprint(skip)]`, ",
                _ => "",
            };
            let message = format!(
                "`{key}` would hide serde's `{serde}` from `WIRE_ID`: {or_skip}remove one of them, \
                 or replace `{key}` by `opaque = \"a label\"` and change the label with the bytes"
            );
            errors.push(Error::new(note.span, message));
        }
    }
}

fn distinct_names<'a>(heads: impl Iterator<Item = &'a Head<'a>> + Clone, errors: &mut Errors) {
    // Without a `rename`, rustc has reported any clash already.
    if heads.clone().all(|head| head.attrs.name.is_none()) {
        return;
    }
    let (renamed, plain): (Vec<&Head>, Vec<&Head>) = heads
        .filter(|head| head.ident.is_some())
        .partition(|head| head.attrs.name.is_some());
    let mut taken: BTreeSet<String> = plain.into_iter().filter_map(Head::name).collect();
    for key in renamed.iter().filter_map(|head| head.attrs.name.as_ref()) {
        if let Some(name) = key
            .value
            .as_ref()
            .filter(|name| !taken.insert((*name).clone()))
        {
            let message = format!("two members would be hashed as `{name}`: choose another name");
            errors.at(&key.ident, message);
        }
    }
}

fn untagged_is_ordered(item: &Item, errors: &mut Errors) {
    let Some(key) = ident(&item.head.attrs.unordered) else {
        return;
    };
    let mut heads = [&item.head].into_iter().chain(item.members());
    if heads.any(|head| head.serde("untagged").is_some()) {
        let message = "serde tries `untagged` variants in order, so their order counts: remove \
                       `unordered`";
        errors.at(key, message);
    }
}

fn conversion_is_named(head: &Head, errors: &mut Errors) {
    if head.attrs.stand_in.is_some() || head.attrs.has_unknown {
        return;
    }
    let found = CONVERSIONS
        .into_iter()
        .find_map(|key| Some((key, head.serde(key)?)));
    if let Some((key, note)) = found {
        let ty = note.value.as_deref().unwrap_or("SomeType");
        let verb = match head.attrs.transparent {
            Some(_) => "replace `transparent` by",
            None => "add",
        };
        let message = format!(
            "with serde's `{key}`, the bytes are those of `{ty}`, which the ids would not see: \
             {verb} `#[fingerprint(as = {ty})]` or `#[fingerprint(opaque = \"a label\")]`"
        );
        errors.push(Error::new(note.span, message));
    }
}

/// serde_with's attribute macros write serde attributes, but only for the derives below them.
fn rewriters_have_run(item: &Item, errors: &mut Errors) {
    let mut is_reported = false;
    for path in item.head.written.iter().map(|attr| attr.path()) {
        let name = &path.segments[path.segments.len() - 1].ident;
        let is_apply = name == "apply" && path.segments[0].ident == "serde_with";
        if name == "serde_as" || name == "skip_serializing_none" || is_apply {
            is_reported = true;
            let message = format!(
                "`{name}` has not been expanded yet, so `WIRE_ID` would miss it: move it above \
                 `#[derive(Fingerprint)]`"
            );
            errors.at(path, message);
        }
    }
    // The macro may go by another name. It leaves each field's attribute in place, beside the
    // serde key that it made of it.
    for head in item.members().filter(|head| head.attrs.skip.is_none()) {
        let mut written = head.written.iter();
        let Some(attr) = written.find(|attr| attr.path().is_ident("serde_as")) else {
            continue;
        };
        let made = ["with", "serialize_with", "deserialize_with"];
        if !is_reported && made.iter().all(|key| head.serde(key).is_none()) {
            is_reported = true;
            let message = "`serde_as` has not been expanded yet, so `WIRE_ID` would miss it: put \
                           `#[serde_as]` on the type, above `#[derive(Fingerprint)]`";
            errors.at(attr.path(), message);
        }
    }
}
