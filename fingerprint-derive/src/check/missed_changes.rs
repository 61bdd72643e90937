//! Declarations in which the ids would not follow the bytes.

use proc_macro2::Ident;
use syn::Error;

use super::conversions;
use crate::input::declaration::Item;
use crate::input::errors::Errors;
use crate::input::key_list::ident;

pub fn no_setting_is_dropped(item: &Item, key: &Ident, errors: &mut Errors) {
    for setting in conversions::hidden_settings(item) {
        let (what, or_skip) = match setting.serde_key() {
            Some("skip") if key == "transparent" => {
                ("serde's `skip`".to_owned(), "add `#[fingerprint(skip)]`, ")
            }
            Some(serde) => (format!("serde's `{serde}`"), ""),
            None => (format!("`{}`", setting.key), ""),
        };
        let message = format!(
            "`{key}` would hide {what} from `WIRE_ID`: {or_skip}{}, or replace it by \
             `opaque = \"a label\"` and change the label with the bytes",
            conversions::without(item, key)
        );
        errors.push(Error::new(setting.span, message));
    }
}

pub fn untagged_is_ordered(item: &Item, errors: &mut Errors) {
    let Some(key) = ident(&item.head.attrs.unordered) else {
        return;
    };
    if item.heads().any(|head| head.serde("untagged").is_some()) {
        let message = "serde tries `untagged` variants in order, so their order counts: remove \
                       `unordered`";
        errors.at(key, message);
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
