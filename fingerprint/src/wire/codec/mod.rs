//! Ready-made [`Codec`](crate::Codec)s: `Postcard` with the feature `postcard`, and `Json` with the
//! feature `json`.
//!
//! ```
//! # #[cfg(all(feature = "postcard", feature = "json"))] {
//! use fingerprint::codec::{Json, Postcard};
//!
//! assert_eq!(fingerprint::seal(Postcard, &(1_u8, true))?[8..], [1, 1]);
//! assert_eq!(fingerprint::seal(Json, &(1_u8, true))?[8..], *b"[1,true]");
//! # }
//! # Ok::<(), fingerprint::Error>(())
//! ```
//!
//! Both refuse to open a payload that nests deeper than 256 levels, where each `Some`, sequence,
//! tuple, map, struct and enum is one. `with_max_depth` sets another limit; the thread's stack must
//! hold it.
//!
//! Some values seal and then open as others, or not at all. [`seal_checked`](crate::seal_checked)
//! refuses them.
//!
//! - In postcard: an enum with serde's `tag` or `untagged`, and a variant after a skipped one.
//! - In JSON: `Some(None)`, `Some(())`, and an `untagged` variant that looks like an earlier one.
//! - In both: a tuple's field that `skip_serializing_if` leaves out, a field that is skipped one way
//!   only, and a value that nests too deep.

// Each codec uses a part of what they share, and a build may have none.
#![cfg_attr(
    not(all(feature = "postcard", feature = "json", feature = "history")),
    allow(dead_code, unused_imports, unused_macros)
)]

mod aside;
pub(crate) mod cause;
mod decode;
mod draft;
#[allow(dead_code, reason = "only a reader of old data needs all of it")]
mod format;
pub(crate) mod guard;
#[cfg(feature = "json")]
mod json;
#[allow(
    dead_code,
    unused_imports,
    reason = "only a reader of old data needs it"
)]
pub(crate) mod known;
#[allow(dead_code, reason = "only a reader of old data needs all of it")]
pub(crate) mod limits;
#[cfg(feature = "postcard")]
pub(crate) mod postcard;
mod strict;

#[cfg(feature = "json")]
pub use self::json::Json;
#[cfg(feature = "postcard")]
pub use self::postcard::Postcard;
