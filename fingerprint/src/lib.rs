//! Docs.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod assert;
mod fields;
mod graph;
mod impls;
mod notation;
mod shape;
mod text;
mod walk;
mod xxh64;

pub use fingerprint_derive::Fingerprint;

/// Docs.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no fingerprint",
    label = "does not implement `Fingerprint`",
    note = "if the type is yours, add `#[derive(Fingerprint)]` to it",
    note = "if it is another crate's, turn on the feature of `fingerprint` named after that crate, if there is one",
    note = "or mark the field: `#[fingerprint(as = OtherType)]`, `#[fingerprint(opaque = \"a label\")]` or `#[fingerprint(skip)]`"
)]
pub trait Fingerprint {
    /// Docs.
    const FINGERPRINT: u64 = walk::id::<Self>(graph::Id::Fingerprint);
    /// Docs.
    const WIRE_ID: u64 = walk::id::<Self>(graph::Id::Wire);

    // Always `Self`. The derive names each field's type through it, so that a missing impl is
    // one error, at the field, and rustc has no type left to blame a second time.
    #[doc(hidden)]
    type __Self: Fingerprint + ?Sized;

    #[doc(hidden)]
    const __SHAPE: shape::Shape;

    // Never called: its return type lists the fields' types. An associated type could not name
    // a private one (E0446).
    #[doc(hidden)]
    fn __fields() -> impl fields::Fields;
}

/// What generated code refers to. No part of the API.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::identity;
    pub use core::option::Option::{None, Some};
    pub use core::{line, panic, primitive, stringify};

    pub use crate::assert::{distinct, pinned, same};
    pub use crate::fields::*;
    pub use crate::shape::{Number, Shape, Usage, shape};
}
