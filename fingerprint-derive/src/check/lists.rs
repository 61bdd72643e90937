//! The entries of `as(…)`, `opaque(…)` and `attributes(…)`.

use std::collections::BTreeSet;

use crate::input::declaration::{Field, Head};
use crate::input::errors::Errors;
use crate::input::key_list;
use crate::input::spelling::spell_path;

pub fn paths_are_distinct(head: &Head, errors: &mut Errors) {
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    for entry in head.attrs.substitutions() {
        if !seen.insert(&entry.spelled) {
            let message = format!("`{}` is listed twice: keep one entry", entry.spelled);
            errors.at(&entry.path, message);
        }
    }
}

/// A type's entries need not: a code generator puts one line on every type.
pub fn entries_match(field: &Field, errors: &mut Errors) {
    let mut seen: BTreeSet<&str> = BTreeSet::new();
    for entry in field.head.attrs.substitutions() {
        if seen.insert(&entry.spelled) && !entry.is_used {
            let message = format!(
                "this field's type does not name `{}`: write the path as the type does, or \
                 remove the entry. A list does not see into an alias, a macro or `<T as Trait>`",
                entry.spelled
            );
            errors.at(&entry.path, message);
        }
    }
}

pub fn attributes_can_count(head: &Head, errors: &mut Errors) {
    let paths = key_list::value(&head.attrs.attributes).into_iter();
    for path in paths.flatten() {
        let name = spell_path(path);
        let reason = match name.as_str() {
            "serde" | "repr" | "fingerprint" => "counts without being listed",
            "cfg" | "cfg_attr" | "derive" => "is resolved before the derive runs",
            "doc" => "cannot count, since compilers may spell a comment differently",
            "arity" => "is a key that the ids use for something else",
            _ => continue,
        };
        errors.at(path, format!("`{name}` {reason}: remove it from the list"));
    }
}
