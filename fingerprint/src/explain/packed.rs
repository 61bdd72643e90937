//! Carries a walk's result from const evaluation to run time: only what a description shows.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use super::description::{Description, Field, Note, Type, Variant};
use crate::id::Fingerprint;
use crate::id::graph::{Graph, Id, MOST_TYPES, MOST_WORDS};
use crate::id::identity::Top;
use crate::id::shape::Number;
use crate::id::walk::with_graph;
#[cfg(feature = "history")]
use crate::id::was::Link;
use crate::names::texts::{Kind, Member, TextReader};

/// Marks a field whose type only counts as the one with this number.
const REPLACED: u16 = 0x8000;

#[derive(Clone, Copy)]
struct Entry {
    text: &'static str,
    numbers: &'static [Number],
    arity: usize,
}

#[derive(Clone, Copy)]
pub struct Packed {
    /// By number.
    entries: &'static [Entry],
    /// The number of each field's type, entry after entry, perhaps with [`REPLACED`].
    held: &'static [u16],
    /// How many types have conversions.
    #[cfg(feature = "history")]
    links: usize,
}

/// An array's length cannot depend on `T`, so this picks the smallest of a few that fits.
pub const fn of<T: Fingerprint + ?Sized>() -> Packed {
    let (types, fields, _links) = size::<T>();
    let by_fields = fields.div_ceil(8);
    let (entries, held) = match if types > by_fields { types } else { by_fields } {
        ..=8 => stored::<T, 8, 64>(),
        9..=32 => stored::<T, 32, 256>(),
        33..=128 => stored::<T, 128, 1024>(),
        129..=512 => stored::<T, 512, 4096>(),
        513..=2048 => stored::<T, 2048, 16_384>(),
        _ => stored::<T, MOST_TYPES, MOST_WORDS>(),
    };
    Packed {
        entries: entries.split_at(types).0,
        held,
        #[cfg(feature = "history")]
        links: _links,
    }
}

/// How many types, fields and links there are.
const fn size<T: Fingerprint + ?Sized>() -> (usize, usize, usize) {
    with_graph!(T, Top, Id::Wire, nodes: true, |graph| {
        let mut count = (0, 0, 0);
        while count.0 < graph.len as usize {
            let node = graph.node(count.0);
            count.0 += 1;
            count.1 += node.arity;
            #[cfg(feature = "history")]
            if node.list.link.is_some() {
                count.2 += 1;
            }
        }
        count
    })
}

/// A function, so that only the size that is picked gets evaluated.
const fn stored<T, const TYPES: usize, const FIELDS: usize>() -> (&'static [Entry], &'static [u16])
where
    T: Fingerprint + ?Sized,
{
    let (entries, held) = const { &walked::<T, TYPES, FIELDS>() };
    (entries, held)
}

const fn walked<T, const TYPES: usize, const FIELDS: usize>() -> ([Entry; TYPES], [u16; FIELDS])
where
    T: Fingerprint + ?Sized,
{
    with_graph!(T, Top, Id::Wire, nodes: true, |graph| copy(graph))
}

const fn copy<const TYPES: usize, const FIELDS: usize>(
    graph: &Graph,
) -> ([Entry; TYPES], [u16; FIELDS]) {
    let mut entries = [Entry {
        text: "",
        numbers: &[],
        arity: 0,
    }; TYPES];
    let mut held = [0; FIELDS];
    let (mut number, mut written) = (0, 0);
    while number < graph.len as usize {
        let node = graph.node(number);
        entries[number] = Entry {
            text: node.shape.text,
            numbers: node.shape.numbers,
            arity: node.arity,
        };
        let mut field: usize = 0;
        while field < node.arity {
            held[written + field] = graph.held(node, field) as u16;
            if node.list.is_replaced(field) {
                held[written + field] |= REPLACED;
            }
            field += 1;
        }
        written += field;
        number += 1;
    }
    (entries, held)
}

/// The number of each type that has conversions, and the link to them. Unused places are `None`.
#[cfg(feature = "history")]
pub type Links = &'static [Option<(usize, Link)>];

/// They are no part of `packed`, or a program that only describes `T` would hold its conversions.
#[cfg(feature = "history")]
pub const fn links<T: Fingerprint + ?Sized>(packed: Packed) -> Links {
    const SHARED: &str = "a generic type with `was` and a trait bound may be here with two arguments \
        that the ids count as one, such as `u64` and a `transparent` wrapper of it, and old data does \
        not show which conversion applies: move `was` to the fields that hold that type";

    const fn stored<T: Fingerprint + ?Sized, const N: usize>() -> Links {
        const { &walked::<T, N>() }
    }

    const fn walked<T: Fingerprint + ?Sized, const N: usize>() -> [Option<(usize, Link)>; N] {
        with_graph!(T, Top, Id::Wire, nodes: true, |graph| {
            let mut links = [None; N];
            let (mut number, mut found) = (0, 0);
            while number < graph.len as usize {
                let node = graph.node(number);
                if let Some(link) = node.list.link {
                    assert!(!(graph.is_ambiguous && node.shape.may_be_shared()), "{}", SHARED);
                    links[found] = Some((number, link));
                    found += 1;
                }
                number += 1;
            }
            links
        })
    }

    match packed.links {
        0 => &[],
        1..=8 => stored::<T, 8>(),
        9..=64 => stored::<T, 64>(),
        65..=1024 => stored::<T, 1024>(),
        _ => stored::<T, MOST_TYPES>(),
    }
}

impl Packed {
    /// Of each type.
    #[cfg(feature = "history")]
    pub fn texts(self) -> impl Iterator<Item = TextReader> {
        self.entries.iter().map(|entry| TextReader::new(entry.text))
    }

    /// For each field of each type, whether the type there is replaced.
    #[cfg(feature = "history")]
    pub fn replaced(self) -> impl Iterator<Item = Vec<bool>> {
        let mut held = self.held.iter().map(|number| number & REPLACED != 0);
        self.entries
            .iter()
            .map(move |entry| held.by_ref().take(entry.arity).collect())
    }

    pub fn unpack(self) -> Description {
        let mut held = self
            .held
            .iter()
            .map(|&number| usize::from(number & !REPLACED));
        let unpack =
            |entry: &Entry| entry.unpack(&held.by_ref().take(entry.arity).collect::<Vec<_>>());
        Description {
            types: self.entries.iter().map(unpack).collect(),
        }
    }
}

impl Entry {
    fn unpack(&self, held: &[usize]) -> Type {
        let mut reader = TextReader::new(self.text);
        let head = reader.head;
        if let Kind::Builtin | Kind::Opaque = head.kind {
            return Type::nameless(head.kind, head.name.to_owned(), held, self.numbers.to_vec());
        }
        let mut ty = Type::new(head.kind, head.name.to_owned());
        ty.version = head.version.parse().ok();
        ty.unordered = head.unordered;
        let mut numbers = self.numbers.iter().copied();
        let mut fields: usize = 0;
        while let Some(member) = reader.member() {
            match member {
                Member::Variant {
                    name,
                    has_discriminant,
                    style,
                } => ty.variants.push(Variant {
                    discriminant: if has_discriminant {
                        numbers.next()
                    } else {
                        None
                    },
                    ..Variant::new(name.to_owned(), style)
                }),
                Member::Field { name, .. } => {
                    let (name, last) = (name.map(str::to_owned), ty.variants.len() - 1);
                    ty.variants[last].fields.push(Field {
                        name,
                        notes: Vec::new(),
                        held: held[fields],
                    });
                    fields += 1;
                }
            }
        }
        ty.consts = numbers.collect();
        while let Some([variant, field, key, value]) = reader.note() {
            let notes = match (variant.parse::<usize>().ok(), field.parse::<usize>().ok()) {
                (None, None) => &mut ty.notes,
                (Some(variant), None) => &mut ty.variants[variant].notes,
                (variant, Some(field)) => {
                    &mut ty.variants[variant.unwrap_or(0)].fields[field].notes
                }
            };
            let value = value.strip_prefix('=').map(str::to_owned);
            notes.push(Note {
                key: key.to_owned(),
                value,
            });
        }
        ty
    }
}
