//! One type, without the types that it holds. No shape refers to another, so none is a cycle.

use crate::xxh64;

/// A discriminant, a length or a const argument.
pub type Number = i128;

/// What the derive knows about a type.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Tells the walk "seen already". It differs between builds, and never reaches an id.
    pub(crate) identity: u64,
    /// Other Rust types can have this identity: by `as`, `transparent` or `opaque`, or by a
    /// parameter that does not count.
    erased: bool,
    /// Those other types may even hold different fields, by way of associated types, so the walk
    /// must look inside before it takes two for one.
    pub(crate) doubtful: bool,
    pub(crate) members: u64,
    pub(crate) name: u64,
    pub(crate) notes: u64,
    pub(crate) numbers: &'static [Number],
    /// The texts behind the three labels. See `text::Reader`.
    pub(crate) text: &'static [u8],
}

/// The shape of a type that has no arguments.
pub const fn shape(
    line: u32,
    site: u64,
    members: u64,
    name: u64,
    notes: u64,
    numbers: &'static [Number],
    text: &'static [u8],
) -> Shape {
    Shape {
        // `site` is a hash already.
        identity: site ^ line as u64,
        erased: false,
        doubtful: false,
        members,
        name,
        notes,
        numbers,
        text,
    }
}

impl Shape {
    /// The shape of another Rust type that counts as this one.
    pub const fn erased(self) -> Shape {
        Shape {
            erased: true,
            ..self
        }
    }

    /// The shape of one instance of a generic type.
    pub const fn instance(
        mut self,
        mut arguments: &[&Shape],
        erases: bool,
        has_trait_bounds: bool,
    ) -> Shape {
        self.erased = erases;
        while let [argument, rest @ ..] = arguments {
            self.identity = xxh64::mix(self.identity, argument.identity);
            self.erased |= argument.erased;
            self.doubtful |= argument.doubtful;
            arguments = rest;
        }
        self.doubtful |= self.erased & has_trait_bounds;
        let mut numbers = self.numbers;
        while let [number, rest @ ..] = numbers {
            self.identity = xxh64::mix(self.identity, *number as u64);
            self.identity = xxh64::mix(self.identity, (*number >> 64) as u64);
            numbers = rest;
        }
        self
    }
}
