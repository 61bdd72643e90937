//! A format's own error, in words that say what to do.

use core::fmt::Display;

use crate::wire::Error;

pub const CUT_OFF: &str = "the bytes end inside a value";

pub const NEEDS_NAMES: &str = "this format cannot read a type that asks the bytes what they hold, \
    such as an enum with serde's `tag` or `untagged`: remove that attribute, or use JSON";

pub trait Cause: Display + Sized {
    fn explained(&self) -> &dyn Display {
        self
    }

    #[cold]
    fn damaged(self) -> Error {
        Error::damaged(self.explained())
    }
}
