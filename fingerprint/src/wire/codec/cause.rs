//! A format's own error, in words that say what to do.

use core::fmt::Display;

use crate::wire::Error;

pub trait Cause: Display + Sized {
    fn explained(&self) -> &dyn Display {
        self
    }

    #[cold]
    fn damaged(self) -> Error {
        Error::damaged(self.explained())
    }
}

#[cfg(feature = "json")]
impl Cause for serde_json::Error {}

/// Its errors carry no message, so all that can be said is what usually leads to each.
#[cfg(feature = "postcard")]
impl Cause for postcard::Error {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::WontImplement => {
                &"postcard cannot read a type that asks the bytes what they hold, such as an enum \
                  with serde's `tag` or `untagged`: remove that attribute, or use JSON"
            }
            Self::SerializeSeqLengthUnknown => {
                &"postcard needs the length of a map or sequence first, and `flatten` gives none: \
                  nest the struct, or use JSON"
            }
            Self::SerdeDeCustom => {
                &"the type refused what it read, such as an unknown variant or a value that \
                  `try_from` rejects, and postcard does not keep the reason"
            }
            Self::SerdeSerCustom => {
                &"the type refused to be written, as a variant with `serde(skip)` does, and \
                  postcard does not keep the reason: seal it as JSON to see that"
            }
            _ => self,
        }
    }
}
