//! One type, without the types that it holds. No shape refers to another, so none is a cycle.

use crate::xxh64::mix;

/// A discriminant, a length or a const argument.
pub type Number = i128;

/// In place of a hash that cannot be had, because it depends on a parameter without an impl.
pub(crate) const UNKNOWN: u64 = u64::MAX;

/// What the derive knows about a type.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Tells the walk "seen already". It differs between builds, and never reaches an id.
    pub(crate) identity: u64,
    /// Tells apart the Rust types that share an identity, as `u64` and a `transparent` wrapper of
    /// it do. May be [`UNKNOWN`].
    exact: u64,
    /// 0 if the identity decides the fields' types. It does not for `Table<K: Key>`, which can
    /// reach a `K::Value` that differs between two such wrappers. Then this is a hash that does
    /// decide them, or [`UNKNOWN`].
    pub(crate) witness: u64,
    /// How many names the type has when its arguments are written out.
    parts: u64,
    pub(crate) members: u64,
    pub(crate) name: u64,
    pub(crate) notes: u64,
    pub(crate) numbers: &'static [Number],
    /// Twice their count.
    pub(crate) number_words: usize,
    /// The texts behind the three labels. See `text::Reader`.
    pub(crate) text: &'static str,
}

/// What a generic declaration does with its parameters.
pub struct Usage {
    /// A parameter has no impl to tell its arguments apart by.
    pub has_uncounted: bool,
    /// Such a parameter may reach a field all the same, as in `Inner<PhantomData<T>>`.
    pub passes_uncounted: bool,
    /// A parameter has a bound that may bring an associated type.
    pub has_trait_bounds: bool,
}

/// The shape of a type that has no arguments.
pub const fn shape(
    line: u32,
    site: u64,
    members: u64,
    name: u64,
    notes: u64,
    text: &'static str,
) -> Shape {
    // `site` is a hash already.
    let identity = site ^ line as u64;
    Shape {
        identity,
        exact: identity,
        witness: 0,
        parts: 1,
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

    /// The shape of a type that counts as `other`.
    pub const fn replaced_by(self, other: Shape) -> Shape {
        Shape {
            exact: self.exact,
            parts: self.parts,
            ..other
        }
    }

    /// The shape of one instance of a generic type. Of the `counted` types, the first `params`
    /// are arguments, and the others their associated types.
    pub const fn instance(
        mut self,
        mut counted: &[Shape],
        mut params: usize,
        usage: Usage,
    ) -> Shape {
        let mut numbers = self.numbers;
        while let [number, ref rest @ ..] = *numbers {
            self.identity = mix(mix(self.identity, number as u64), (number >> 64) as u64);
            numbers = rest;
        }
        self.exact = if usage.has_uncounted {
            UNKNOWN
        } else {
            self.identity
        };
        let mut of_counted = if usage.passes_uncounted {
            UNKNOWN
        } else {
            self.identity
        };
        let is_in_doubt = usage.passes_uncounted || (usage.has_trait_bounds && !counted.is_empty());
        while let [argument, rest @ ..] = counted {
            self.identity = mix(self.identity, argument.identity);
            self.parts = self.parts.saturating_add(argument.parts);
            if params > 0 {
                self.exact = join(self.exact, argument.exact);
                params -= 1;
            }
            if is_in_doubt {
                of_counted = join(of_counted, argument.exact);
            } else if argument.witness != 0 {
                self.witness = join(self.witness, argument.witness);
            }
            counted = rest;
        }
        // rustc would take exponential time long before the walk ran out of frames.
        assert!(
            self.name == 0 || self.parts <= 65_536,
            "this type's arguments are past the limit of a fingerprint, which is 65536 parts: if it \
             holds itself with larger arguments, mark that field `#[fingerprint(opaque = \"a label\")]`"
        );
        if is_in_doubt {
            self.witness = if self.exact == UNKNOWN {
                of_counted
            } else {
                self.exact
            };
        }
        self
    }
}

const fn join(a: u64, b: u64) -> u64 {
    if a == UNKNOWN || b == UNKNOWN {
        UNKNOWN
    } else {
        mix(a, b)
    }
}
