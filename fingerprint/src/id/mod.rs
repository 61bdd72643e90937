//! The trait, and how const evaluation gets from a type to its ids.
//!
//! The derive gives each type a `shape` and a list of `fields`. The `walk` follows those from type
//! to type and fills a `graph`, which `xxh64` hashes. `identity` tells the walk where it has been.

pub mod fields;
pub mod graph;
pub mod identity;
mod leaf;
mod list;
pub mod required;
pub mod shape;
pub mod walk;
#[doc(hidden)]
pub mod was;
pub mod xxh64;

/// A type with ids. [Derive](derive@crate::Fingerprint) it: the hidden items are no API, so an impl by
/// hand may break in any release.
///
/// Both ids are the same on every compiler, target and release of this crate. A type whose ids
/// nobody reads costs no hashing.
///
/// ```
/// use fingerprint::Fingerprint;
///
/// #[derive(Fingerprint)]
/// struct Point { x: i32, y: i32 }
///
/// fn table_of<T: Fingerprint>() -> String {
///     format!("rows_{:016x}", T::WIRE_ID)
/// }
///
/// assert_eq!(table_of::<Point>(), "rows_aa13ad53b48a9051");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no fingerprint",
    label = "does not implement `Fingerprint`",
    note = "any type can be wrapped in a struct of yours that derives `Fingerprint`, with `#[fingerprint(as = WhatItWrites)]` or `#[fingerprint(opaque = \"a label\")]`",
    note = "for a type of yours, better derive it; if its `Serialize` is written by hand, also add `#[fingerprint(as = WhatItWrites)]`",
    note = "some crates' types need only a feature of `fingerprint`, which names the crate and its version"
)]
pub trait Fingerprint {
    /// Answers "do two types have the same fields?".
    ///
    /// It changes with the names, order and types of the fields and variants, in this type and in
    /// every type that it reaches. The type's own name, `repr` and serde's attributes do not count.
    ///
    /// ```
    /// # use fingerprint::Fingerprint;
    /// #[derive(Fingerprint)]
    /// struct Row { id: u64 }
    /// #[derive(Fingerprint)]
    /// struct Reply { id: u64 }
    ///
    /// assert_eq!(Row::FINGERPRINT, Reply::FINGERPRINT);
    /// ```
    const FINGERPRINT: u64 = walk::id::<Self>(graph::Id::Fingerprint);

    /// Answers "were these bytes written for this type?". Use it for whatever is stored or sent.
    ///
    /// It changes with [`FINGERPRINT`](Self::FINGERPRINT), and also with the type's own name,
    /// `repr`, and the serde attributes that can alter the bytes.
    ///
    /// ```
    /// # use fingerprint::Fingerprint;
    /// #[derive(Fingerprint)]
    /// struct Meters(f32);
    /// #[derive(Fingerprint)]
    /// struct Feet(f32);
    ///
    /// assert_ne!(Meters::WIRE_ID, Feet::WIRE_ID);
    /// ```
    const WIRE_ID: u64 = walk::id::<Self>(graph::Id::Wire);

    // The derive gives one of these two. `shape::unpack` says why.
    #[doc(hidden)]
    const __PACKED: shape::Packed = "";

    #[doc(hidden)]
    const __SHAPE: shape::Shape = shape::unpack(Self::__PACKED);

    // Never called: its return type lists the fields' types. An associated type could not name
    // a private one (E0446).
    #[doc(hidden)]
    fn __fields() -> impl fields::Fields;

    // Whether the type itself has a `was(…)`. One on a field, or on a type that it counts as, is not
    // its own.
    #[doc(hidden)]
    const __CONVERTS: bool = false;

    // Passes one entry of a `was(…)` on the type or its fields to the visitor.
    #[doc(hidden)]
    #[inline]
    fn __was<V: was::Visit<Self>>(_entry: usize, visitor: V) -> V::Output {
        visitor.none()
    }

    // Reads the old type of one of the type's own entries, and converts it.
    #[cfg(feature = "history")]
    #[doc(hidden)]
    #[inline]
    fn __convert<'de, D: serde::Deserializer<'de>>(
        entry: usize,
        from: D,
    ) -> Result<Result<Self, alloc::string::String>, D::Error>
    where
        Self: Sized,
    {
        Self::__was(entry, was::Convert(from, core::marker::PhantomData))
    }
}

/// What generated code refers to.
pub mod private {
    pub use core::convert::{From, identity};
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err};
    pub use core::{panic, primitive, stringify};

    pub use super::fields::of::*;
    pub use super::fields::{Empty, Fields};
    pub use super::identity::Usage;
    pub use super::leaf::Leaf;
    pub use super::shape::{Number, Packed, Shape, shape};

    #[doc(hidden)]
    pub mod was {
        pub use crate::id::was::{FromOld, Readable, Returned, Visit, Writable, with_entries};
    }
}
