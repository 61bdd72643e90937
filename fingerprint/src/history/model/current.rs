//! A type of this program: its description, and what no description shows.

use alloc::string::String;
use alloc::vec::Vec;

use crate::explain::{Description, packed};
use crate::history::buffer::Buffer;
use crate::id::Fingerprint;
use crate::wire::codec::erased::{Erased, Fault};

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
    pub ask: Ask,
    /// The names that a recorded version's members had in the source, where a history knows them.
    pub idents: Vec<Ident>,
}

/// What a declared type's `Deserialize` asks a format for first. Only a history finds that out.
#[derive(Clone, Default, PartialEq)]
pub enum Ask {
    #[default]
    Unknown,
    Derived,
    /// Such as `u8` or `tuple 2`.
    Other(String),
}

/// A member's name in the source, which `fingerprint(rename)` hides from its description.
pub struct Ident {
    /// Empty in a struct.
    pub variant: String,
    pub field: Option<String>,
    pub ident: String,
}

/// One entry of a `was(…)`.
#[derive(Clone, Copy)]
pub struct Conversion {
    /// The index in `Type::held` of the field that has the entry. `None` if the type has it.
    pub field: Option<usize>,
    /// The old type, with its own conversions. Those may lead back to this one.
    pub old: fn() -> Current,
    /// Reads an old value, converts it, and stores the new one.
    pub convert: fn(Erased, &mut Buffer) -> Result<(), Failure>,
    /// As in the source: `Option<u8> => or_zero`.
    pub written: &'static str,
}

#[derive(Debug)]
pub enum Failure {
    /// From the deserializer, or from the old type's `Deserialize`.
    Read(Fault),
    /// From the conversion, or from the new value's `Serialize`.
    Convert(String),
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
                ..Unseen::default()
            });
        let mut unseen: Vec<Unseen> = unseen.collect();
        for &(number, link) in links.iter().flatten() {
            unseen[number].conversions = *link().downcast().expect("`conversion` makes every link");
        }
        Current {
            description: packed.unpack(),
            unseen,
        }
    }
}

/// Whether serde skips a variant somewhere in `T`, or a member one way only. It allocates nothing.
#[cfg(feature = "std")]
pub fn skips_variant_or_one_way<T: Fingerprint + ?Sized>() -> bool {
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
