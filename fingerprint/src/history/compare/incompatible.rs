//! The refusal to read an old version.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

use crate::wire::Error;

/// Why a type cannot read what another version wrote. Needs the feature `history`.
///
/// It prints every problem, with its path, its declaration and what to write. It converts into an
/// [`Error`] of the kind [`Incompatible`](crate::ErrorKind::Incompatible).
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{Fingerprint, Reader, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Deserialize)]
/// struct Save { gold: u32, level: u8 }
///
/// let old = "struct Save { gold: u32 }".parse()?;
/// let refusal = Reader::<Save>::new(Postcard, &old).unwrap_err().to_string();
/// assert!(refusal.contains("Save.level: this field is new"));
/// # }
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Incompatible {
    pub(in crate::history) heading: String,
    pub(in crate::history) problems: Vec<String>,
}

impl Display for Incompatible {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}:", self.heading)?;
        self.problems
            .iter()
            .try_for_each(|problem| write!(out, "\n- {problem}"))
    }
}

/// As `Display`, so that `unwrap` shows the list.
impl Debug for Incompatible {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

impl core::error::Error for Incompatible {}

impl From<Incompatible> for Error {
    fn from(refusal: Incompatible) -> Self {
        Error::incompatible(refusal)
    }
}
