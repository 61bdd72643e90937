//! What serde's keys mean for reading old data.

use alloc::vec::Vec;

use crate::explain::description::Note;

/// Keys whose effect a plan works out for each side, so they may differ.
const FOLLOWED: [&str; 8] = [
    "other",
    "transparent",
    "rename",
    "rename_all",
    "rename_all_fields",
    "skip",
    "skip_deserializing",
    "skip_serializing",
];

/// Keys whose bytes a format must describe, or it cannot read them back.
pub const SELF_DESCRIBING: [&str; 5] = [
    "tag",
    "content",
    "untagged",
    "flatten",
    "skip_serializing_if",
];

/// `rename` for `serde.rename.serialize`.
pub fn serde_key(note: &Note) -> Option<&str> {
    note.key.strip_prefix("serde.")?.split('.').next()
}

/// Whether the note may come, go or change.
pub fn may_differ(note: &Note) -> bool {
    match serde_key(note) {
        Some(key) => FOLLOWED.contains(&key),
        None => note.key == "arity" || note.key.starts_with("repr."),
    }
}

/// The first of `notes` that hands the bytes to code which we cannot see: `with`, `into`, another
/// serializer's attribute, or a key that serde gained later.
pub fn barrier(notes: &[Note]) -> Option<&str> {
    let is_known = |key: &str| SELF_DESCRIBING.contains(&key);
    let mut unknown = notes
        .iter()
        .filter(|note| !may_differ(note) && !serde_key(note).is_some_and(is_known));
    unknown
        .next()
        .map(|note| serde_key(note).unwrap_or(&note.key))
}

/// The keys and values on one type or member.
#[derive(Default)]
pub struct Keys<'a>(pub Vec<[&'a str; 2]>);

impl<'a> Keys<'a> {
    pub fn of(notes: &'a [Note]) -> Self {
        let pair = |note: &'a Note| [note.key.as_str(), note.value.as_deref().unwrap_or_default()];
        Keys(notes.iter().map(pair).collect())
    }

    pub fn all(&self, key: &str) -> impl Iterator<Item = &'a str> {
        let found = self.0.iter().filter(move |[other, _]| *other == key);
        found.map(|[_, value]| *value)
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.all(key).next()
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The values of a key such as `serde.rename`, for writing and for reading.
    pub fn both_ways(&self, key: &str) -> [Option<&'a str>; 2] {
        [".serialize", ".deserialize"].map(|way| {
            let applies = |rest: &str| rest.is_empty() || rest == way;
            let mut all = self.0.iter();
            let found = all.find(|[other, _]| other.strip_prefix(key).is_some_and(applies));
            found.map(|[_, value]| *value)
        })
    }
}
