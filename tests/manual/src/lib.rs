//! Runs the code in the pages that call `history!`. Their history files are beside this package's
//! `Cargo.toml`, as a user's would be. `tests/support/docs.rs` runs the other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
mod readme {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/migrating.md")]
mod migrating {}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/mixed-versions.md")]
mod mixed_versions {}
