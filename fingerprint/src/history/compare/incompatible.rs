//! The refusal to read an old version.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

use super::problems::MOST_PROBLEMS;
use crate::wire::Error;

/// Why a type cannot read what another version wrote. Needs the feature `history`.
///
/// It prints every problem, with its path, its declaration and what to write, and then the code
/// of any conversion that it takes. It converts into an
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
    pub(super) heading: String,
    pub(super) problems: Vec<String>,
    /// The conversions that would mend them, as code to paste.
    pub(super) code: String,
    pub(super) is_cut: bool,
}

impl Display for Incompatible {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}:", self.heading)?;
        self.problems
            .iter()
            .try_for_each(|problem| write!(out, "\n- {problem}"))?;
        out.write_str(&self.code)?;
        match self.is_cut {
            true => write!(
                out,
                "\n\nThere may be more: the comparison ended at {MOST_PROBLEMS} problems."
            ),
            false => Ok(()),
        }
    }
}

impl Incompatible {
    /// Only the list of problems.
    #[cfg(feature = "std")]
    pub(crate) fn without_code(self) -> Self {
        Incompatible {
            code: String::new(),
            ..self
        }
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
