//! One type, without the types that it holds. No shape refers to another, so none is a cycle.

use super::identity::{Identity, plain};

/// A discriminant, a length or a const argument.
pub type Number = i128;

/// What the derive knows about a type.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(super) identity: Identity,
    pub(crate) members: u64,
    pub(crate) name: u64,
    pub(crate) notes: u64,
    pub(crate) numbers: &'static [Number],
    /// Twice their count.
    pub(crate) number_words: usize,
    /// The texts behind the three labels. See `names::texts::TextReader`.
    pub(crate) text: &'static str,
}

/// The shape of a type that has no arguments.
pub const fn shape(site: u64, members: u64, name: u64, notes: u64, text: &'static str) -> Shape {
    Shape {
        identity: plain!(site),
        members,
        name,
        notes,
        numbers: &[],
        number_words: 0,
        text,
    }
}

impl Shape {
    /// The shape with its discriminants, then its const arguments.
    pub const fn numbered(self, numbers: &'static [Number]) -> Shape {
        Shape {
            numbers,
            number_words: 2 * numbers.len(),
            ..self
        }
    }
}
