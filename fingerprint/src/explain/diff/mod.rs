//! Lists what changed between two descriptions.

mod compare;
mod matching;
mod pairs;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Deref;

use super::Description;

/// What changed from `old` to `new`. The list is empty exactly when both ids are equal.
///
/// A change in a type that is used in several places is listed once, at its nearest use.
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
    Diff(compare::changes(old, new))
}

/// The result of [`diff`]: a slice of changes, which prints as one line for each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diff(Vec<Change>);

/// One difference between two descriptions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    path: String,
    kind: ChangeKind,
    detail: String,
    changes_fingerprint: bool,
}

/// What a [`Change`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A field or a variant is new.
    Added,
    /// A field or a variant is gone.
    Removed,
    /// A field, a variant or a type has another name.
    Renamed,
    /// A field has another type, or a declaration another form.
    Retyped,
    /// Fields or variants have another order, or `unordered` was added or removed.
    Reordered,
    /// A variant has another discriminant.
    Discriminant,
    /// A length or a const argument has another value.
    Length,
    /// `#[fingerprint(version = …)]` differs.
    Version,
    /// `repr` or a serde attribute differs.
    Note,
    /// One type became two identical ones.
    Split,
    /// Two identical types became one.
    Merged,
}

impl Change {
    /// The way from the root, such as `Order.items[].cents`.
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What happened there.
    #[must_use]
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// Whether it changes both ids, and not `WIRE_ID` alone.
    #[must_use]
    pub fn changes_fingerprint(&self) -> bool {
        self.changes_fingerprint
    }
}

impl Display for Change {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let ids = if self.changes_fingerprint {
            "both ids"
        } else {
            "WIRE_ID alone"
        };
        write!(out, "{}: {} ({ids})", self.path, self.detail)
    }
}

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
