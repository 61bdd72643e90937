//! Says what a type is and what changed in it, as text.

mod description;
mod diff;
mod ids;
mod link;
#[cfg(feature = "std")]
pub mod lock;
mod packed;
mod parse;
mod print;
mod scan;

pub use description::Description;
pub use diff::{Change, ChangeKind, Diff, diff};
pub use scan::ParseError;

use crate::Fingerprint;

/// Everything that the ids of `T` are made from.
///
/// Only a program that calls this holds the names of the types and their fields.
///
/// ```
/// #[derive(fingerprint::Fingerprint)]
/// struct Node { children: Vec<Node> }
///
/// let text = fingerprint::describe::<Node>().to_string();
/// assert_eq!(text, "struct Node {\n    children: Vec<Node>,\n}\n");
/// ```
#[must_use]
pub fn describe<T: Fingerprint + ?Sized>() -> Description {
    const { packed::of::<T>() }.unpack()
}
