//! A format's own error, in words that say what to do.

use core::fmt::Display;

use crate::wire::Error;
pub use crate::wire::reason::{CUT_OFF, NEEDS_NAMES};

pub trait Cause: Display + Sized {
    fn explained(&self) -> &dyn Display {
        self
    }

    #[cold]
    fn damaged(self) -> Error {
        Error::damaged(self.explained())
    }

    #[cold]
    fn unwritable(self) -> Error {
        Error::encode(self.explained())
    }
}
