//! Which types are the same? The walk visits each type once, so it must know one when it meets it
//! again. To take two types for one would hide a change in the second. `TypeId` cannot answer: it
//! is of no use in const evaluation, and it tells apart types that format 1 counts as one.
//!
//! The rest of the crate needs only [`key`]: equal keys mean one type. Nothing here reaches an id.
//!
//! # The cases
//!
//! 1. **A declaration.** `a::Pos` and `b::Pos` are two types, even with equal tokens. The derive
//!    gives each a serial number, which becomes its *identity*.
//! 2. **An instance.** `Tree<u8, 2>` is not `Tree<u16, 2>` or `Tree<u8, 3>`. Its identity mixes
//!    the serial number with the const arguments and the identities of the *counted* types: the
//!    parameters and associated types that its fields name. `Id<T>(u64, PhantomData<T>)` counts
//!    none, so `Id<User>` and `Id<Post>` are one type.
//! 3. **A replaced type.** A `transparent` `UserId(u64)` has the identity of `u64`. Its *exact*
//!    hash, which goes by the Rust type, still tells the two apart.
//! 4. **A hidden dependence.** Let `Table<K: Key>` hold a `K` and a `Rows<K>`, which holds a
//!    `K::Value`. `Table<UserId>` and `Table<u64>` have one identity by cases 2 and 3, yet may
//!    reach different values. The derive reports, as a [`Usage`], that `Table` has such a bound.
//!    Each instance then also has a hash of its exact arguments. When two types meet with one
//!    identity and different such hashes, the walk is *ambiguous*: they may be one type or two.
//! 5. **An ambiguous walk** starts again, and the key of each such instance is now a hash of all
//!    that it reaches. The two tables are one type if their values are.
//!
//! Case 5 takes quadratic time, and is a walk that can be ambiguous itself. [`Depth`] ends that
//! after two levels, so instances that differ only inside three nested pairs of case 4 are still
//! taken for one.

use core::marker::PhantomData;

use super::Fingerprint;
use super::fields::Fields;
use super::graph::Id;
use super::list::Listed;
use super::shape::Shape;
use super::walk::with_graph;
use super::xxh64::mix;

/// In place of a hash that cannot be had, because it depends on a parameter without an impl.
pub const UNKNOWN: u64 = u64::MAX;

#[derive(Clone, Copy)]
pub struct Identity {
    /// The identity itself. It differs between builds.
    pub hash: u64,
    /// May be [`UNKNOWN`].
    pub exact: u64,
    /// Their hash, or 0 if the identity decides the fields' types. May be [`UNKNOWN`].
    pub exact_arguments: u64,
    /// How many names the type has when its arguments are written out.
    pub parts: u64,
    /// The type only counts as the one that the shape describes.
    #[cfg_attr(not(feature = "explain"), allow(dead_code))]
    pub is_replaced: bool,
}

impl Identity {
    /// Of a type without arguments.
    pub const fn plain(serial: u64) -> Self {
        Identity {
            hash: serial,
            exact: serial,
            exact_arguments: 0,
            parts: 1,
            is_replaced: false,
        }
    }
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

impl Shape {
    /// Whether an ambiguous walk may have taken another instance for this one.
    #[cfg(feature = "history")]
    pub(crate) const fn may_be_shared(&self) -> bool {
        self.identity.exact_arguments != 0
    }

    /// The shape of a type that counts as `other`.
    pub const fn replaced_by(self, mut other: Shape) -> Shape {
        other.identity.is_replaced = true;
        self.named_as(other)
    }

    /// The shape of one version of another crate's type. serde writes it as `other` says, with
    /// nothing around that.
    pub const fn named_as(self, mut other: Shape) -> Shape {
        other.identity.exact = self.identity.exact;
        other.identity.parts = self.identity.parts;
        other
    }

    /// The shape of one instance of a generic type. Of the `counted` types, the first `params`
    /// are arguments, and the others their associated types.
    pub const fn instance(
        mut self,
        mut counted: &[Shape],
        mut params: usize,
        usage: Usage,
    ) -> Shape {
        let own = &mut self.identity;
        let mut numbers = self.numbers;
        while let [number, ref rest @ ..] = *numbers {
            own.hash = mix(mix(own.hash, number as u64), (number >> 64) as u64);
            numbers = rest;
        }
        own.exact = if usage.has_uncounted {
            UNKNOWN
        } else {
            own.hash
        };
        let mut of_counted = if usage.passes_uncounted {
            UNKNOWN
        } else {
            own.hash
        };
        let may_differ = usage.passes_uncounted || (usage.has_trait_bounds && !counted.is_empty());
        while let [
            Shape {
                identity: argument, ..
            },
            rest @ ..,
        ] = counted
        {
            own.hash = mix(own.hash, argument.hash);
            own.parts = own.parts.saturating_add(argument.parts);
            if params > 0 {
                own.exact = join(own.exact, argument.exact);
                params -= 1;
            }
            if may_differ {
                of_counted = join(of_counted, argument.exact);
            } else if argument.exact_arguments != 0 {
                own.exact_arguments = join(own.exact_arguments, argument.exact_arguments);
            }
            counted = rest;
        }
        // rustc would take exponential time long before the walk ran out of frames.
        assert!(
            self.name == 0 || own.parts <= 65_536,
            "this type's arguments are past the limit of a fingerprint, which is 65536 parts: if it \
             holds itself with larger arguments, mark that field `#[fingerprint(opaque = \"a label\")]`"
        );
        if may_differ {
            own.exact_arguments = if own.exact == UNKNOWN {
                of_counted
            } else {
                own.exact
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

/// One type, as the walk looks it up. The low word, which is never 0, says which type it is. The
/// high word is its `exact_arguments`.
pub type Key = u128;

/// The keys from here on have [`UNKNOWN`] arguments, so two equal ones may still be two types.
pub const FIRST_UNKNOWN: Key = (UNKNOWN as Key) << 64;

/// What the walk takes for "the same type".
pub const fn key<T: Fingerprint + ?Sized, D: Depth>() -> Key {
    let shape = T::__SHAPE;
    // With the top bit, since 0 marks a free bucket.
    0x8000_0000_0000_0000
        | match shape.identity.exact_arguments {
            0 => shape.identity.hash as Key,
            _ => with_arguments::<T, D>(&shape),
        }
}

const fn with_arguments<T: Fingerprint + ?Sized, D: Depth>(shape: &Shape) -> Key {
    let Identity {
        hash,
        exact_arguments,
        ..
    } = shape.identity;
    let low = match (D::LOOKS_INSIDE, shape.name) {
        (false, _) => hash,
        (true, 0) => by_arguments::<_, D>(T::__fields, hash),
        (true, _) => inside::<T, D::Lower>(),
    };
    low as Key | ((exact_arguments as Key) << 64_u32)
}

/// The key of a built-in whose arguments are ambiguous. It holds nothing else, so it needs no walk.
const fn by_arguments<F: Fields, D: Depth>(_: fn() -> F, identity: u64) -> u64 {
    Listed::<F, D>::LIST.fold(identity)
}

/// The key of a declared type whose identity is ambiguous: everything that it reaches.
const fn inside<T: Fingerprint + ?Sized, D: Depth>() -> u64 {
    const { reach::<T, D>() }
}

const fn reach<T: Fingerprint + ?Sized, D: Depth>() -> u64 {
    with_graph!(T, D, Id::Wire, nodes: true, |graph| {
        let mut key = graph.hash();
        let mut number: usize = 0;
        while number < graph.len as usize {
            key = mix(key, graph.node(number).shape.identity.hash);
            number += 1;
        }
        key
    })
}

/// Looking inside a type is a walk too, which can be ambiguous too. Each goes one depth lower,
/// and the lowest trusts identities, so a recursive type is no cycle.
pub trait Depth {
    const LOOKS_INSIDE: bool;
    type Lower: Depth;
}

pub type Top = Above<Above<Ground>>;
pub struct Above<D>(PhantomData<D>);
pub struct Ground;

impl<D: Depth> Depth for Above<D> {
    const LOOKS_INSIDE: bool = true;
    type Lower = D;
}

impl Depth for Ground {
    const LOOKS_INSIDE: bool = false;
    type Lower = Ground;
}

/// The key of `$root`. The first walk trusts identities.
macro_rules! root_key {
    ($root:ty, $depth:ty, $trusts:ident) => {
        match $trusts {
            true => $crate::id::identity::key::<$root, $crate::id::identity::Ground>(),
            false => $crate::id::identity::key::<$root, $depth>(),
        }
    };
}
pub(crate) use root_key;

/// Fills `$graph` from `$root`, and says whether the result stands. If the walk trusted identities and
/// is ambiguous, this clears `$trusts` and asks for another walk.
macro_rules! walk_settles {
    ($root:ty, $depth:ty, $graph:ident, $trusts:ident) => {{
        use $crate::id::identity::{Depth, Ground};
        use $crate::id::walk::visit;
        match $trusts {
            true => visit::<$root, _, Ground>(<$root>::__fields, $graph),
            false => visit::<$root, _, $depth>(<$root>::__fields, $graph),
        }
        let is_open = $graph.is_ambiguous && $trusts && <$depth as Depth>::LOOKS_INSIDE;
        if is_open {
            $trusts = false;
        }
        !is_open
    }};
}
pub(crate) use walk_settles;
