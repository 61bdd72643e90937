//! One change, and how it reads.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};

/// One difference between two descriptions. Needs the feature `explain`.
///
/// It prints as what to edit, the way there from the root, what happened and which ids that changes.
///
/// ```
/// # use fingerprint::diff;
/// let old = "struct Order { items: Vec<Item> } struct Item { cents: u32 }".parse()?;
/// let new = "struct Order { items: Vec<Item> } struct Item { cents: u64 }".parse()?;
/// assert_eq!(
///     diff(&old, &new)[0].to_string(),
///     "Item.cents at Order.items[].cents: u32 -> u64 (both ids)",
/// );
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub(super) path: String,
    pub(super) declaration: String,
    /// The declaration as a reader gets it, with what tells it from its namesakes. `None` for the
    /// root, which the path names.
    pub(super) label: Option<String>,
    /// The end of the path, from the declaration on.
    pub(super) member: String,
    /// How often the graph uses the declaration.
    pub(super) uses: usize,
    pub(super) kind: ChangeKind,
    pub(super) detail: String,
    pub(super) changes_fingerprint: bool,
}

/// What a [`Change`] does. Needs the feature `explain`.
///
/// ```
/// # use fingerprint::{ChangeKind, diff};
/// let old = "enum Mode { Easy }".parse()?;
/// let new = "enum Mode { Easy, Hard }".parse()?;
/// let only_grew = diff(&old, &new).iter().all(|change| change.kind() == ChangeKind::Added);
/// assert!(only_grew);
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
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
    /// `repr`, a serde attribute or one that `#[fingerprint(attributes(…))]` lists differs.
    Note,
    /// One type became two identical ones.
    Split,
    /// Two identical types became one.
    Merged,
}

impl Change {
    /// The shortest way to it from the root.
    ///
    /// ```
    /// # use fingerprint::diff;
    /// let old = "struct Order { items: Vec<Item> } struct Item { cents: u32 }".parse()?;
    /// let new = "struct Order { items: Vec<Item> } struct Item { cents: u64 }".parse()?;
    /// assert_eq!(diff(&old, &new)[0].path(), "Order.items[].cents");
    /// # Ok::<(), fingerprint::ParseError>(())
    /// ```
    #[must_use]
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The name of the struct, enum or union that it is in. That is the new name of a renamed type,
    /// and the hashed one of a type with `#[fingerprint(name = "…")]`. For a change outside any
    /// declaration, as from `Vec<u8>` to `Vec<u16>`, it is the new root as it is written.
    ///
    /// ```
    /// # use fingerprint::diff;
    /// let old = "struct Order { items: Vec<Item> } struct Item { cents: u32 }".parse()?;
    /// let new = "struct Order { items: Vec<Item> } struct Item { cents: u64 }".parse()?;
    /// assert_eq!(diff(&old, &new)[0].declaration(), "Item");
    /// # Ok::<(), fingerprint::ParseError>(())
    /// ```
    #[must_use]
    pub fn declaration(&self) -> &str {
        &self.declaration
    }

    /// What happened there.
    ///
    /// ```
    /// # use fingerprint::{ChangeKind, diff};
    /// let old = "struct Key([u8; 16]);".parse()?;
    /// let new = "struct Key([u8; 32]);".parse()?;
    /// assert_eq!(diff(&old, &new)[0].kind(), ChangeKind::Length);
    /// # Ok::<(), fingerprint::ParseError>(())
    /// ```
    #[must_use]
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }

    /// Whether it changes both ids, and not `WIRE_ID` alone.
    ///
    /// ```
    /// # use fingerprint::diff;
    /// let old = "struct Key(u64);".parse()?;
    /// let new = "#[repr(C)] struct Key(u64);".parse()?;
    /// assert!(!diff(&old, &new)[0].changes_fingerprint());
    /// # Ok::<(), fingerprint::ParseError>(())
    /// ```
    #[must_use]
    pub fn changes_fingerprint(&self) -> bool {
        self.changes_fingerprint
    }
}

impl Display for Change {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (member, uses) = (&self.member, self.uses);
        match (&self.label, uses) {
            (None, _) => {}
            (Some(label), ..=1) => write!(out, "{label}{member} at ")?,
            (Some(label), _) => write!(out, "{label}{member}, in {uses} places such as ")?,
        }
        let ids = match self.changes_fingerprint {
            true => "both ids",
            false => "WIRE_ID alone",
        };
        write!(out, "{}: {} ({ids})", self.path, self.detail)
    }
}
