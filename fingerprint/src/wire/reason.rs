//! Why a codec failed, in a form that needs no allocator. Its words are linked only into a program
//! that prints them.

use core::fmt::{self, Display, Formatter};

pub const CUT_OFF: &str = "the bytes end inside a value";

pub const NEEDS_NAMES: &str = "this format cannot read a type that asks the bytes what they hold, \
    such as an enum with serde's `tag` or `untagged`: remove that attribute, or use JSON";

#[derive(Clone, PartialEq, Eq)]
pub enum Reason {
    /// This many follow the value.
    MoreBytes(usize),
    FalseLength,
    BufferFull,
    /// The float, as it prints.
    NotFinite(&'static str),
    /// The field's name.
    LeftOut(&'static str),
    NoLength,
    #[cfg(feature = "postcard-core")]
    Postcard(postcard::Error),
}

/// A reason, and the name of the format in a sentence.
pub struct InFormat<'a>(pub &'a Reason, pub &'a str);

impl Display for InFormat<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let InFormat(reason, format) = *self;
        match reason {
            Reason::MoreBytes(1) => out.write_str("1 byte follows the value"),
            Reason::MoreBytes(count) => write!(out, "{count} bytes follow the value"),
            Reason::FalseLength => {
                out.write_str("a length claims more elements than the bytes can hold")
            }
            Reason::BufferFull => out.write_str("the buffer is too small"),
            Reason::NotFinite(float) => write!(
                out,
                "{format} has no number for the float {float}, so it would not read back: \
                 store an `Option` or a string, or use postcard"
            ),
            Reason::LeftOut(field) => write!(
                out,
                "the field `{field}` is left out, and {format} would read it from the bytes that \
                 follow: remove its `skip_serializing_if`, or use JSON"
            ),
            Reason::NoLength => write!(
                out,
                "{format} needs the length of a map or sequence first, and `flatten` gives none: \
                 nest the struct, or use JSON"
            ),
            #[cfg(feature = "postcard-core")]
            Reason::Postcard(error) => usual_cause(error).fmt(out),
        }
    }
}

impl Display for Reason {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        InFormat(self, "the format").fmt(out)
    }
}

/// postcard's errors carry no message, so all that can be said is what usually leads to each.
#[cfg(feature = "postcard-core")]
fn usual_cause(error: &postcard::Error) -> &dyn Display {
    use postcard::Error::*;
    match error {
        DeserializeUnexpectedEnd => &CUT_OFF,
        WontImplement => &NEEDS_NAMES,
        SerializeBufferFull => &Reason::BufferFull,
        CollectStrError => &"the buffer is too small, or a value's `Display` failed",
        SerdeDeCustom => {
            &"the type refused what it read, such as an unknown variant or a value that \
              `try_from` rejects, and postcard does not keep the reason"
        }
        SerdeSerCustom => {
            &"the type refused to be written, as a variant with `serde(skip)` does, and \
              postcard does not keep the reason: seal it as JSON to see that"
        }
        _ => error,
    }
}
