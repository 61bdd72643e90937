//! Declarations in which the ids would not follow the bytes.

use proc_macro2::Ident;
use syn::Error;

use crate::input::declaration::{Head, Item};
use crate::input::errors::Errors;
use crate::input::key_list::ident;

const CONVERSIONS: [&str; 3] = ["into", "from", "try_from"];

pub fn no_note_is_dropped(item: &Item, key: &Ident, errors: &mut Errors) {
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

pub fn untagged_is_ordered(item: &Item, errors: &mut Errors) {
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

pub fn conversion_is_named(head: &Head, errors: &mut Errors) {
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
pub fn rewriters_have_run(item: &Item, errors: &mut Errors) {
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
