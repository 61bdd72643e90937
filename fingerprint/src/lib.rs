//! Gives a type a const [`FINGERPRINT`](Fingerprint::FINGERPRINT) that changes only when a field's
//! name or type changes, at any depth.
//!
//! Use the crate to keep a cache across deploys, to put stable ids on messages, to stop a stored
//! type from changing by accident, to read what its older versions wrote, and to write for an
//! older build. The [`manual`] has a page for each of these jobs.
//!
//! ```
//! use fingerprint::Fingerprint;
//!
//! #[derive(Fingerprint)]
//! struct User { name: String, friends: Vec<User> }
//! #[derive(Fingerprint)]
//! struct Person { name: String, friends: Vec<Person> }
//!
//! // The two have the same fields.
//! const _: () = assert!(User::FINGERPRINT == Person::FINGERPRINT);
//! // But bytes written for one are not meant for the other.
//! const _: () = assert!(User::WIRE_ID != Person::WIRE_ID);
//! ```
//!
//! For bytes that you store or send, use [`WIRE_ID`](Fingerprint::WIRE_ID). That second id also
//! covers the type's own name, `repr` and serde's attributes.
//!
//! An id sees declarations, never logic. If a hand-written `Serialize` changes, or a field now
//! means cents instead of euros, say so with `#[fingerprint(version = 2)]`.
//!
//! | To | Use |
//! | --- | --- |
//! | Get the ids | [the derive](derive@Fingerprint), [the trait](trait@Fingerprint) |
//! | Keep a cache across deploys | [`key!`], [`tag`], [`untag`] |
//! | Write and read values with their id | [`seal`], [`seal_checked`], [`seal_into`], [`seal_to_slice`], [`open`], [`codec`] |
//! | Put ids on messages | [`MessageSet`] for one enum, [`Registry`] across crates |
//! | Stop a type from changing by accident | [`lock!`], [`assert_wire_id!`], [`assert_fingerprint!`] |
//! | Notice other bytes under the same id | [`samples!`] |
//! | Compare types | [`describe`], [`diff`], [`assert_same!`], [`assert_distinct!`] |
//! | Read old data | [`History`] for every version, [`Reader`] for one |
//! | Write for an older build | [`History::seal_as`], [`Registry::seal_for`] |
//!
//! # One stored type, through its edits
//!
//! [`history!`] embeds a file that describes every version of a type. Its `seal` writes the id and
//! then the value, and its `open` reads any recorded version as today's type. This needs the
//! features `history` and `postcard`.
//!
//! ```
//! # #[cfg(all(feature = "history", feature = "std", feature = "postcard"))] {
//! # macro_rules! include_bytes { ($path:expr) => { b"" } }
//! use fingerprint::{Error, Fingerprint, History, codec::Postcard};
//!
//! #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
//! struct Save { gold: u32, #[serde(default)] level: u8 } // `level` is new.
//!
//! static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
//!
//! fn upgrade(old_file: &[u8]) -> Result<Vec<u8>, Error> {
//!     SAVES.seal(&SAVES.open(old_file)?)
//! }
//! # }
//! ```
//!
//! A test calls `SAVES.check()`, which fails when an edit would leave a version unreadable.
//! [First steps](manual::first_steps) starts this from an empty folder.
//!
//! # Features
//!
//! An item that needs a feature says so. If this documentation was built without that feature,
//! the links to the item lead here. No feature changes an id.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `alloc`, `std` (default) | Impls for their types |
//! | `explain` | [`describe`] and [`diff`]. With `std`: [`lock!`] and [`samples!`] |
//! | `serde` | [`seal`], [`seal_checked`], [`open`], [`Registry`] and the trait [`Codec`] |
//! | `postcard`, `json`, `bincode-1`, `bincode-2`, `msgpack`, `cbor` | That [`codec`], and `serde` |
//! | `postcard-core` | `codec::Postcard`, [`seal_to_slice`] and [`open`], with no allocator |
//! | `history` | [`Reader`], `explain` and `serde`. With `std`: [`History`] and [`history!`] |
//!
//! Each of these adds the impls for the types of the crate that it is named after. A plain name
//! covers one major version for ever, and another version has a feature such as `glam-0_30`.
//!
//! `arrayvec`, `bigdecimal`, `bit-vec`, `bson`, `bstr`, `bytes`, `camino`, `chrono`, `compact_str`,
//! `either`, `glam`, `glamx`, `half`, `hashbrown`, `heapless`, `indexmap`, `ipnet`, `ipnetwork`,
//! `jiff`, `mac_address`, `nalgebra`, `num-complex`, `ordered-float`, `rust_decimal`, `semver`,
//! `serde_bytes`, `serde_json`, `slotmap`, `smallvec`, `smol_str`, `thin-vec`, `time`, `tinyvec`,
//! `ulid`, `url`, `uuid`.
//!
#![cfg_attr(
    not(feature = "explain"),
    doc = "[`describe`]: #features\n[`diff`]: #features"
)]
#![cfg_attr(
    not(all(feature = "explain", feature = "std")),
    doc = "[`lock!`]: #features\n[`samples!`]: #features"
)]
#![cfg_attr(
    not(any(feature = "serde", feature = "postcard-core")),
    doc = "[`open`]: #features\n[`seal_to_slice`]: #features",
    doc = "[`codec`]: #features"
)]
#![cfg_attr(
    not(feature = "serde"),
    doc = "[`seal`]: #features\n[`seal_checked`]: #features\n[`Codec`]: #features",
    doc = "[`seal_into`]: #features\n[`Registry`]: #features"
)]
#![cfg_attr(not(feature = "history"), doc = "[`Reader`]: #features")]
#![cfg_attr(
    not(all(feature = "history", feature = "std")),
    doc = "[`History`]: #features\n[`history!`]: #features",
    doc = "[`History::seal_as`]: #features\n[`Registry::seal_for`]: #features"
)]
// The items of `postcard-core` link to those that need an allocator.
#![cfg_attr(
    all(feature = "postcard-core", not(feature = "serde")),
    allow(rustdoc::broken_intra_doc_links)
)]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod assert;
#[cfg(feature = "explain")]
mod explain;
#[cfg(feature = "history")]
mod history;
mod id;
mod impls;
// Its examples need files and other crates, so the repository's test packages run them.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod names;
#[cfg(all(feature = "explain", feature = "std"))]
mod snapshot;
mod wire;

#[cfg(feature = "explain")]
pub use explain::{Change, ChangeKind, Description, Diff, ParseError, describe, diff};
#[doc = include_str!("derives/fingerprint.md")]
pub use fingerprint_derive::Fingerprint;
#[doc = include_str!("derives/message_set.md")]
pub use fingerprint_derive::MessageSet;
#[cfg(feature = "history")]
pub use history::public::*;
pub use id::Fingerprint;
#[doc(hidden)]
pub use id::required::{__field, __generic, __root, __skipped};
pub use wire::public::*;

/// What generated code refers to. No part of the API.
#[doc(hidden)]
pub mod __private {
    pub use crate::assert::{distinct, pinned, same};
    #[cfg(all(feature = "history", feature = "std"))]
    pub use crate::history::private::*;
    pub use crate::id::private::*;
    pub use crate::names::const_str::as_str;
    #[cfg(all(feature = "explain", feature = "std"))]
    pub use crate::snapshot::private::*;
    pub use crate::wire::private::*;
}
