//! Ready-made [`Codec`](crate::Codec)s.
//!
//! | Codec | Feature | The bytes of |
//! | --- | --- | --- |
//! | `Postcard` | `postcard`, or `postcard-core` without an allocator | postcard |
//! | `Json` | `json` | `serde_json::to_vec` |
//! | `Bincode1` | `bincode-1` | `bincode::serialize` in bincode 1.3 |
//! | `Bincode2` | `bincode-2` | `bincode::serde::encode_to_vec` in bincode 2, with `config::standard()` |
//! | `MessagePack` | `msgpack` | `rmp_serde::to_vec` |
//! | `Cbor` | `cbor` | `ciborium::into_writer` |
//! | `Guarded` | `serde` and `std` | Any codec of your own |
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
//! Each refuses to open a payload that nests deeper than 256 levels, where each `Some`, sequence,
//! tuple, map, struct and enum is one. `with_max_depth` sets another limit; the thread's stack must
//! hold it.
//!
//! Some values seal and then open as others, or not at all. [`seal_checked`](crate::seal_checked)
//! refuses them.
//!
//! - In postcard and bincode: an enum with serde's `tag` or `untagged`, and a variant after a
//!   skipped one.
//! - In MessagePack: named fields in a variant of an enum with `untagged` or `content`.
//! - In JSON, MessagePack and CBOR: `Some(None)`, `Some(())`, and an `untagged` variant that looks
//!   like an earlier one.
//! - In all: a tuple's field that `skip_serializing_if` leaves out, a field that is skipped one way
//!   only, and a value that nests too deep.

// Each codec uses a part of what they share, and a build may have none.
#![cfg_attr(
    not(all(
        feature = "postcard",
        feature = "json",
        feature = "bincode-2",
        feature = "msgpack",
        feature = "cbor",
        feature = "history",
        feature = "std"
    )),
    allow(dead_code, unused_imports, unused_macros)
)]

#[cfg(feature = "bincode-1")]
mod bincode_1;
#[cfg(feature = "bincode-2")]
mod bincode_2;
mod built_in;
#[cfg(feature = "serde")]
mod cause;
#[cfg(feature = "cbor")]
mod cbor;
mod decode;
#[cfg(feature = "history")]
pub(crate) mod erased;
#[allow(dead_code, reason = "only a reader of old data needs all of it")]
mod format;
pub(crate) mod guard;
#[cfg(all(feature = "serde", feature = "std"))]
mod guarded;
#[cfg(feature = "json")]
mod json;
#[allow(
    dead_code,
    unused_imports,
    reason = "only a reader of old data needs it"
)]
#[cfg(feature = "serde")]
pub(crate) mod known;
#[allow(dead_code, reason = "only a reader of old data needs all of it")]
pub(crate) mod limits;
#[cfg(all(feature = "serde", feature = "std"))]
mod locate;
#[cfg(feature = "msgpack")]
mod msgpack;
#[cfg(feature = "serde")]
mod owning;
#[cfg(all(feature = "serde", feature = "std"))]
mod parked;
#[cfg(feature = "postcard-core")]
pub(crate) mod postcard;
mod raw_value;
pub(crate) mod slot;
mod strict;
#[cfg(all(feature = "serde", feature = "std"))]
mod trail;

#[cfg(feature = "bincode-1")]
pub use self::bincode_1::Bincode1;
#[cfg(feature = "bincode-2")]
pub use self::bincode_2::Bincode2;
#[cfg(feature = "cbor")]
pub use self::cbor::Cbor;
#[cfg(all(feature = "serde", feature = "std"))]
pub use self::guarded::Guarded;
#[cfg(feature = "json")]
pub use self::json::Json;
#[cfg(feature = "msgpack")]
pub use self::msgpack::MessagePack;
#[cfg(feature = "postcard-core")]
pub use self::postcard::Postcard;
