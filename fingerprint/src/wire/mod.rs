//! Puts the ids to work: keys, tagged bytes, and sets and registries of messages.

#[cfg(any(feature = "serde", feature = "postcard-core"))]
pub mod codec;
#[cfg(feature = "serde")]
mod draft;
mod error;
pub mod key;
pub mod messages;
#[cfg(any(feature = "serde", feature = "postcard-core"))]
#[cfg_attr(
    not(feature = "postcard"),
    allow(dead_code, reason = "each codec uses a part")
)]
mod reason;
#[cfg(feature = "serde")]
pub mod registry;
#[cfg(any(feature = "serde", feature = "postcard-core"))]
pub mod sealed;
pub mod table;

pub use error::{Error, ErrorKind};

use crate::id::Fingerprint;

/// What the crate's root exports.
pub mod public {
    pub use super::{Error, ErrorKind, tag, untag};
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    pub use super::{
        codec,
        sealed::{open, seal_to_slice},
    };
    #[cfg(feature = "serde")]
    pub use super::{
        registry::Registry,
        sealed::{Codec, seal, seal_checked, seal_into},
    };
}

/// What generated code refers to.
pub mod private {
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    pub use {
        super::messages::{open_as, unknown_id},
        super::sealed::{Codec, seal_short_to_slice},
        serde::{Deserialize, Serialize},
    };
    #[cfg(feature = "serde")]
    pub use {
        super::sealed::{seal_short, seal_short_into},
        alloc::vec::Vec,
    };

    pub use super::key::{key, key_len};
    pub use super::{messages::clash, split_id, table::Table};
}

/// The 8 bytes that go before a payload of type `T`: its [`WIRE_ID`](Fingerprint::WIRE_ID),
/// little-endian.
///
/// A tag is no checksum and no signature.
///
/// ```
/// use fingerprint::Fingerprint;
///
/// #[derive(Fingerprint)]
/// struct Point { x: i32, y: i32 }
///
/// const TAG: [u8; 8] = fingerprint::tag::<Point>();
/// assert_eq!(u64::from_le_bytes(TAG), Point::WIRE_ID);
/// ```
#[must_use]
pub const fn tag<T: Fingerprint + ?Sized>() -> [u8; 8] {
    T::WIRE_ID.to_le_bytes()
}

/// The payload of `bytes`, if they start with the [`tag`] of `T`. For any codec.
///
/// ```
/// use fingerprint::{ErrorKind, tag, untag};
///
/// let bytes = [&tag::<u32>()[..], &7_u32.to_be_bytes()].concat();
/// assert_eq!(untag::<u32>(&bytes)?, [0, 0, 0, 7]);
/// assert_eq!(untag::<i32>(&bytes).unwrap_err().kind(), ErrorKind::WrongType);
/// # Ok::<(), fingerprint::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::TooShort`] or [`ErrorKind::WrongType`].
#[inline]
pub fn untag<T: Fingerprint + ?Sized>(bytes: &[u8]) -> Result<&[u8], Error> {
    match split_id::<8>(bytes)? {
        (found, payload) if found == T::WIRE_ID => Ok(payload),
        (found, _) => Err(Error::wrong_type(T::WIRE_ID, found)),
    }
}

/// An id of `WIDTH` bytes, and what follows it.
#[inline]
pub fn split_id<const WIDTH: usize>(bytes: &[u8]) -> Result<(u64, &[u8]), Error> {
    let Some((low, payload)) = bytes.split_first_chunk::<WIDTH>() else {
        return Err(Error::too_short(bytes.len(), WIDTH));
    };
    let mut id = [0; 8];
    id[..WIDTH].copy_from_slice(low);
    Ok((u64::from_le_bytes(id), payload))
}
