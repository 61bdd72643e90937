//! Says what a type is and what changed in it, as text.

pub mod description;
// Not `pub`, or the export of the function `diff` would take the module with it.
pub(crate) mod diff;
mod ids;
pub mod namesakes;
pub mod packed;
pub mod text;

pub use description::Description;
pub use diff::{Change, ChangeKind, Diff, diff};
pub use text::scan::ParseError;

use crate::id::Fingerprint;

/// Everything that the ids of `T` are made from. Needs the feature `explain`.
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
