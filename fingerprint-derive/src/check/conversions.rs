//! serde's `into`, `from` and `try_from`, beside which a type must say what counts.
//!
//! An error offers only what the other checks then accept.

use proc_macro2::Ident;
use syn::{Error, LitStr, Type};

use crate::input::declaration::Item;
use crate::input::errors::Errors;
use crate::input::settings::Setting;
use crate::input::type_paths;

const CONVERSIONS: [&str; 3] = ["into", "from", "try_from"];

/// `into` if it is there, since that decides the bytes.
pub fn of<'a>(item: &'a Item) -> Option<&'a Setting> {
    CONVERSIONS.iter().find_map(|key| item.head.serde(key))
}

fn goes_both_ways(item: &Item) -> bool {
    let has = |key| item.head.serde(key).is_some();
    has("into") && (has("from") || has("try_from"))
}

/// The settings that can alter the bytes, and that `as` or `transparent` would hide.
pub fn hidden_settings<'a>(item: &'a Item) -> impl Iterator<Item = &'a Setting> {
    // serde then looks at nothing but the other type.
    let is_bypassed = goes_both_ways(item);
    let heads = item.heads().filter(|head| head.attrs.skip.is_none());
    let settings = heads.flat_map(|head| &head.settings);
    settings.filter(move |setting| match setting.serde_key() {
        Some(key) => !is_bypassed && key != "transparent" && !CONVERSIONS.contains(&key),
        None => setting.is_listed(),
    })
}

/// How to do without `key`, which is `as`, `opaque` or `transparent`.
pub fn without(item: &Item, key: &Ident) -> String {
    match of(item) {
        Some(_) if item.head.attrs.own_fields.is_none() => {
            format!("write `as = Self` in place of `{key}`")
        }
        _ => format!("remove `{key}`"),
    }
}

pub fn what_counts_is_named(item: &Item, errors: &mut Errors) {
    let attrs = &item.head.attrs;
    if attrs.stand_in.is_some() || attrs.has_unknown {
        return;
    }
    match (of(item), &attrs.own_fields) {
        (Some(setting), None) => errors.push(Error::new(setting.span, advice(item, setting))),
        (None, Some(key)) => errors.at(
            key,
            "`as = Self` has no effect without serde's `into`, `from` or `try_from`: remove it",
        ),
        _ => {}
    }
}

fn advice(item: &Item, setting: &Setting) -> String {
    let (name, key) = (&item.input.ident, setting.serde_key().unwrap_or_default());
    let ty = setting.value.as_deref().unwrap_or("SomeType");
    // The impl has no `'de`, and no lifetime counts.
    let stand_in = format!("`#[fingerprint(as = {})]`", ty.replace("'de", "'_"));
    let own = "`#[fingerprint(as = Self)]`";
    let opaque = "`#[fingerprint(opaque = \"a label\")]`";
    let add = match item.head.attrs.transparent {
        Some(_) => "replace `transparent` by",
        None => "add",
    };
    let problem = match (key, goes_both_ways(item)) {
        (_, true) => format!("the bytes are those of `{ty}`, which the ids would not see"),
        ("into", _) => format!("`{name}` is written as `{ty}`, but read as its own fields"),
        _ => format!("`{name}` is read as `{ty}`, but written as its own fields"),
    };
    let choice = if holds_itself(item, setting) || hidden_settings(item).next().is_some() {
        format!("{own}, which counts its own fields, and raise `version` when `{ty}` changes")
    } else if goes_both_ways(item) {
        stand_in
    } else if key == "into" {
        format!("{stand_in} to count what is written, or {own} to count what is read")
    } else {
        format!("{own} if it derives `Serialize`, and {stand_in} if it does not")
    };
    format!("with serde's `{key}`, {problem}: {add} {choice}. To count neither, write {opaque}")
}

fn holds_itself(item: &Item, setting: &Setting) -> bool {
    let text = LitStr::new(setting.value.as_deref().unwrap_or_default(), setting.span);
    text.parse::<Type>()
        .is_ok_and(|ty| type_paths::names(&ty, &item.input.ident))
}
