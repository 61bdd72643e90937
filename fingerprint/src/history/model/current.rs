//! A type of this program: its description, and what no description shows.

use alloc::vec::Vec;

use super::conversion::Conversion;
use crate::explain::{Description, packed};
use crate::id::Fingerprint;

pub struct Current {
    pub description: Description,
    /// For each of its types.
    pub unseen: Vec<Unseen>,
}

#[derive(Default)]
pub struct Unseen {
    /// Keys and values, as the macro crate's `reading_keys` lists them.
    pub facts: Vec<[&'static str; 2]>,
    /// For each field, whether its type only counts as the described one.
    pub replaced: Vec<bool>,
    /// The entries of `was(…)`: those on the type, then those on its fields.
    pub conversions: Vec<Conversion>,
}

impl Current {
    pub fn of<T: Fingerprint + ?Sized>() -> Current {
        let (packed, links) = const {
            let packed = packed::of::<T>();
            (packed, packed::links::<T>(packed))
        };
        Current::unpack(packed, links)
    }

    fn unpack(packed: packed::Packed, links: packed::Links) -> Current {
        let unseen = packed
            .texts()
            .zip(packed.replaced())
            .map(|(texts, replaced)| Unseen {
                facts: texts.facts().collect(),
                replaced,
                conversions: Vec::new(),
            });
        let mut unseen: Vec<Unseen> = unseen.collect();
        for &(number, link) in links.iter().flatten() {
            unseen[number].conversions = Conversion::all(link);
        }
        Current {
            description: packed.unpack(),
            unseen,
        }
    }
}

/// Whether serde skips a variant somewhere in `T`, or a member one way only. It allocates nothing.
#[cfg(feature = "std")]
pub fn may_be_lopsided<T: Fingerprint + ?Sized>() -> bool {
    const { packed::of::<T>() }.texts().any(|mut texts| {
        let is_one_way =
            |key: &str| ["serde.skip_serializing", "serde.skip_deserializing"].contains(&key);
        while texts.member().is_some() {}
        while let Some([_, field, key, _]) = texts.note() {
            if is_one_way(key) || (key == "serde.skip" && field.is_empty()) {
                return true;
            }
        }
        texts.facts().any(|[key, _]| is_one_way(key))
    })
}
