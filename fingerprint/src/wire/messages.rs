//! What the code of `#[derive(MessageSet)]` calls, apart from its table.

use crate::assert::first_clash;
use crate::names::message::Message;

/// The failure of a set in which two variants have one id, if any.
pub const fn clash<const N: usize>(
    set: &str,
    names: &[&str; N],
    ids: &[u64; N],
    width: usize,
) -> Option<Message> {
    let Some((first, second)) = first_clash(ids) else {
        return None;
    };
    let mut message = Message::of(&["`", names[first], "` and `", names[second], "` of `", set]);
    message.push("` have the same id: give each a type with a name of its own");
    if width < 8 {
        message.push(
            ". If they have, their short ids collide: raise `id_bytes`, or put \
             `#[fingerprint(version = 1)]` on one type",
        );
    }
    Some(message)
}

/// Decodes one variant. A function, so that in a debug build the frame of `open` does not grow
/// with the number of messages.
#[cfg(any(feature = "serde", feature = "postcard-core"))]
pub fn open_as<'de, T: serde::Deserialize<'de>, S>(
    codec: &impl super::sealed::Codec,
    payload: &'de [u8],
    variant: impl FnOnce(T) -> S,
) -> Result<S, super::Error> {
    codec.decode(payload).map(variant)
}

/// The error for an id that is in no variant.
#[cfg(any(feature = "serde", feature = "postcard-core"))]
#[cold]
pub fn unknown_id(found: u64, width: usize) -> super::Error {
    super::Error::unknown_id(found, width)
}

/// Keeps its input if this crate has codecs. A `cfg` in generated code would ask the user's crate.
#[cfg(any(feature = "serde", feature = "postcard-core"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_codecs {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(any(feature = "serde", feature = "postcard-core")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_codecs {
    ($($item:tt)*) => {};
}

/// Keeps its input if the codecs can write to a `Vec`.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_vec {
    ($($item:tt)*) => { $($item)* };
}

#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_vec {
    ($($item:tt)*) => {};
}
