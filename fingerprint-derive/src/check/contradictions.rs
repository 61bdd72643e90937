//! Keys that contradict each other, or the declaration that they are on.

use std::collections::BTreeSet;

use proc_macro2::Ident;
use syn::Type;

use super::{conversions, lists};
use crate::input::declaration::{Field, Head, Item, Kind};
use crate::input::errors::Errors;
use crate::input::key_list::{self, ident};
use crate::input::type_paths;

fn no_effect(key: &Ident, beside: &Ident, errors: &mut Errors) {
    let message = format!("`{key}` has no effect beside `{beside}`: remove one of them");
    errors.at(key, message);
}

fn list_has_no_effect(list: &Ident, beside: &Ident, errors: &mut Errors) {
    let message = format!("`{list}(…)` has no effect beside `{beside}`: remove the list");
    errors.at(list, message);
}

pub fn field(field: &Field, errors: &mut Errors) {
    let attrs = &field.head.attrs;
    if field.head.written.is_empty() {
        return;
    }
    let mut replacing = attrs.replacing();
    if let Some(first) = replacing.next() {
        replacing.for_each(|key| no_effect(key, first, errors));
    }
    match ident(&attrs.skip).or(ident(&attrs.opaque)) {
        Some(hiding) => attrs
            .lists()
            .for_each(|key| list_has_no_effect(key, hiding, errors)),
        None if attrs.stand_in.is_some() && field.counted_type().is_none() => {}
        None => lists::entries_match(field, errors),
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
pub fn replaced(item: &Item, key: &Ident, errors: &mut Errors) {
    let attrs = &item.head.attrs;
    let overruled = |other: &Ident, errors: &mut Errors| match conversions::of(item) {
        Some(_) if !attrs.replacing().any(|each| each == other) => {
            let without = conversions::without(item, key);
            let message =
                format!("`{other}` has no effect beside `{key}`: remove it, or {without}");
            errors.at(other, message);
        }
        _ => no_effect(other, key, errors),
    };
    for other in attrs.shaping().skip(1) {
        overruled(other, errors);
    }
    if let (Some(own), Some(_)) = (&attrs.own_fields, conversions::of(item)) {
        errors.at(
            own,
            format!("`as = Self` has no effect beside `{key}`: remove `{key}`"),
        );
    } else if let (Some(own), Some(_)) = (&attrs.own_fields, &attrs.opaque) {
        no_effect(own, key, errors);
    }
    if key == "transparent" {
        transparent(item, key, errors);
    } else {
        for other in item.members().flat_map(|head| head.attrs.shaping()) {
            overruled(other, errors);
        }
        for list in item.members().flat_map(|head| head.attrs.lists()) {
            list_has_no_effect(list, key, errors);
        }
    }
    if let Some(ty) = key_list::value(&attrs.stand_in) {
        does_not_name_itself(item, ty, key, errors);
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
    if type_paths::names(ty, name) {
        let message = format!(
            "`{key}` would make `{name}` a part of its own definition: {}, since a recursive \
             type needs no stand-in",
            conversions::without(item, key)
        );
        errors.at(ty, message);
    }
}

pub fn distinct_names<'a>(heads: impl Iterator<Item = &'a Head<'a>> + Clone, errors: &mut Errors) {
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
