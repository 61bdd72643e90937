//! The types that are covered without a derive.
//!
//! A type's name in these lists is hashed, so it never changes, whatever its crate calls it later.

#[cfg(feature = "alloc")]
mod alloc;
mod core;
mod foreign;
mod language;
#[cfg(feature = "std")]
mod std;
