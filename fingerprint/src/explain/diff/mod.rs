//! Lists what changed between two descriptions.

mod change;
mod compare;
#[cfg(feature = "std")]
mod edits;
mod matching;
mod members;
mod moved;
mod pairs;
mod renames;

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Deref;

pub use self::change::{Change, ChangeKind};
use self::compare::Comparison;
#[cfg(feature = "std")]
pub use self::edits::{Edit, counterparts, edits};
use super::{Description, namesakes};

/// What changed from `old` to `new`. The list is empty exactly when both ids are equal.
///
/// A change in a type that is used in several places is listed once, at its nearest use. A type
/// that both sides have is compared wherever it stands, so `Vote` to `Box<Vote>` hides no edit in it.
///
/// Needs the feature `explain`.
///
/// ```
/// use fingerprint::{Description, diff};
///
/// let old: Description = "struct Order { cents: Vec<u32> }".parse()?;
/// let new: Description = "struct Order { cents: Vec<u64> }".parse()?;
/// assert_eq!(diff(&old, &new).to_string(), "Order.cents[]: u32 -> u64 (both ids)");
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
#[must_use]
pub fn diff(old: &Description, new: &Description) -> Diff {
    Diff(Comparison::of(old, new, namesakes::labelled).changes())
}

/// The result of [`diff`]: a slice of changes, which prints as one line for each. Needs the
/// feature `explain`.
///
/// ```
/// # use fingerprint::diff;
/// let old = "struct Size { w: u8, h: u8 }".parse()?;
/// let new = "struct Size { w: u16, h: u16 }".parse()?;
/// let changes = diff(&old, &new);
/// let paths: Vec<&str> = changes.iter().map(|change| change.path()).collect();
/// assert_eq!(paths, ["Size.w", "Size.h"]);
/// assert_eq!(diff(&old, &old).to_string(), "no changes");
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diff(Vec<Change>);

impl Display for Diff {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Some((first, others)) = self.split_first() else {
            return out.write_str("no changes");
        };
        write!(out, "{first}")?;
        others
            .iter()
            .try_for_each(|change| write!(out, "\n{change}"))
    }
}

impl Deref for Diff {
    type Target = [Change];

    fn deref(&self) -> &[Change] {
        &self.0
    }
}

impl<'a> IntoIterator for &'a Diff {
    type Item = &'a Change;
    type IntoIter = core::slice::Iter<'a, Change>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl IntoIterator for Diff {
    type Item = Change;
    type IntoIter = alloc::vec::IntoIter<Change>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
