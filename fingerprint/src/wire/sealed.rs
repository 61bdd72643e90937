//! A tag and a payload in one step.

#[cfg(feature = "serde")]
use alloc::vec::Vec;

#[cfg(feature = "serde")]
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[cfg(feature = "serde")]
use super::draft::Draft;
use super::{Error, untag};
use crate::id::Fingerprint;

/// A serde format for payloads, the bytes after an id. It needs the feature `serde`.
/// [`codec`](crate::codec) has some, and `codec::Guarded` gives your own their limits.
///
/// ```
/// use fingerprint::{Codec, Error};
/// use serde::{Deserialize, Serialize};
///
/// struct PrettyJson;
///
/// impl Codec for PrettyJson {
///     fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
///         serde_json::to_writer_pretty(out, value).map_err(Error::encode)
///     }
///
///     fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
///         serde_json::from_slice(payload).map_err(Error::damaged)
///     }
/// }
///
/// assert!(fingerprint::seal(PrettyJson, &[1_u8])?.ends_with(b"[\n  1\n]"));
/// # Ok::<(), Error>(())
/// ```
// Without the feature `serde` it has no `encode`, so the crate does not export it: an impl would stop
// compiling when another crate turned that feature on.
pub trait Codec {
    /// Appends `value` to `out`, which holds the tag already.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Codec, codec::Postcard};
    ///
    /// let mut buffer = Vec::from(fingerprint::tag::<u32>());
    /// Postcard.encode(&7_u32, &mut buffer)?;
    /// assert_eq!(fingerprint::open::<u32>(Postcard, &buffer)?, 7);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::encode`], if the format cannot hold the value. This crate's codecs then leave
    /// `out` as it was.
    #[cfg(feature = "serde")]
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error>;

    /// Reads one value that fills `payload`. Limits on nesting and on lengths are up to the codec.
    ///
    /// ```
    /// # #[cfg(feature = "json")] {
    /// use fingerprint::{Codec, codec::Json};
    ///
    /// assert_eq!(Json.decode(b"[1,2]"), Ok([1_u8, 2]));
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::damaged`], for anything else, bytes after the value included.
    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error>;

    // One of this crate's codecs gives its name and its limit on nesting, so that a registry can
    // compare it with a history's.
    #[doc(hidden)]
    fn __identity(&self) -> Option<(&'static str, usize)> {
        None
    }

    // Writes `value` after the first `id_len` bytes of `buffer`, and gives the length of both.
    #[cfg(feature = "serde")]
    #[doc(hidden)]
    fn __encode_to_slice<T: Serialize + ?Sized>(
        &self,
        value: &T,
        buffer: &mut [u8],
        id_len: usize,
    ) -> Result<usize, Error> {
        let mut bytes: Vec<u8> = buffer[..id_len].to_vec();
        self.encode(value, &mut bytes)?;
        let used = buffer
            .get_mut(..bytes.len())
            .ok_or_else(Error::buffer_full)?;
        used.copy_from_slice(&bytes);
        Ok(bytes.len())
    }

    #[cfg(not(feature = "serde"))]
    #[doc(hidden)]
    fn __encode_to_slice<T: Serialize + ?Sized>(
        &self,
        value: &T,
        buffer: &mut [u8],
        id_len: usize,
    ) -> Result<usize, Error>;
}

impl<C: Codec + ?Sized> Codec for &C {
    #[cfg(feature = "serde")]
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        (**self).encode(value, out)
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        (**self).decode(payload)
    }

    fn __identity(&self) -> Option<(&'static str, usize)> {
        (**self).__identity()
    }

    #[inline]
    fn __encode_to_slice<T: Serialize + ?Sized>(
        &self,
        value: &T,
        buffer: &mut [u8],
        id_len: usize,
    ) -> Result<usize, Error> {
        (**self).__encode_to_slice(value, buffer, id_len)
    }
}

/// The [`tag`](crate::tag) of `T`, then `value` as `codec` writes it. It needs the feature
/// of a [`codec`](crate::codec), or `serde` with a [`Codec`] of your own.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{Fingerprint, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
/// struct Note<'a> { text: &'a str }
///
/// let bytes = fingerprint::seal(Postcard, &Note { text: "hi" })?;
/// let note: Note = fingerprint::open(Postcard, &bytes)?;
/// assert_eq!(note.text, "hi");
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Encode`](crate::ErrorKind::Encode), if the codec cannot write the value: a NaN in
/// JSON, or in postcard a field that `skip_serializing_if` leaves out. [`seal_checked`] also refuses
/// what is written but would not come back.
#[cfg(feature = "serde")]
pub fn seal<T: Fingerprint + Serialize + ?Sized>(
    codec: impl Codec,
    value: &T,
) -> Result<Vec<u8>, Error> {
    seal_short::<8, T>(codec, T::WIRE_ID, value)
}

/// As [`seal`], but it also opens the bytes, and fails unless they give back an equal value.
///
/// A codec writes some values that it reads back as others, or not at all: [`codec`](crate::codec)
/// lists them. Use this where the bytes will be the only copy. It needs the feature `serde`, and
/// takes as long as `seal`, `open` and `==` together.
///
/// ```
/// # #[cfg(feature = "json")] {
/// use fingerprint::{ErrorKind, codec::Json, seal_checked};
///
/// assert!(seal_checked(Json, &Some(Some(1_u8))).is_ok());
///
/// // JSON writes `null`, which would open as `None`.
/// let refused = seal_checked(Json, &Some(None::<u8>));
/// assert_eq!(refused.unwrap_err().kind(), ErrorKind::Encode);
/// # }
/// ```
///
/// # Errors
///
/// [`ErrorKind::TooDeep`](crate::ErrorKind::TooDeep) if the value nests deeper than the codec opens,
/// and otherwise [`ErrorKind::Encode`](crate::ErrorKind::Encode). A value that holds a NaN equals no
/// other, so it always fails.
#[cfg(feature = "serde")]
pub fn seal_checked<T>(codec: impl Codec, value: &T) -> Result<Vec<u8>, Error>
where
    T: Fingerprint + Serialize + DeserializeOwned + PartialEq,
{
    let bytes = seal(&codec, value)?;
    let opened: T = open(&codec, &bytes).map_err(Error::of_own_bytes)?;
    if opened == *value {
        Ok(bytes)
    } else if T::ne(value, value) {
        Err(Error::encode(
            "it is not equal to itself, as a NaN is not, so it cannot be checked: use `seal`",
        ))
    } else {
        Err(Error::encode(
            "the codec would read it back as another value",
        ))
    }
}

/// As [`seal`], but it appends to `out`, so that one buffer can serve many values. It needs the
/// features of `seal`.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{codec::Postcard, open, seal_into};
///
/// let mut frame = vec![0xfe];
/// seal_into(Postcard, &7_u32, &mut frame)?;
/// assert_eq!(open(Postcard, &frame[1..]), Ok(7_u32));
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
///
/// # Errors
///
/// Those of `seal`. `out` is then as it was.
#[cfg(feature = "serde")]
pub fn seal_into<T: Fingerprint + Serialize + ?Sized>(
    codec: impl Codec,
    value: &T,
    out: &mut Vec<u8>,
) -> Result<(), Error> {
    seal_short_into::<8, T>(codec, T::WIRE_ID, value, out)
}

/// As [`seal`], but it writes to the start of `buffer`, and gives the part that it used.
///
/// With `codec::Postcard` it allocates nothing, and needs only the feature `postcard-core`. Any
/// other codec writes to a `Vec` first.
///
/// ```
/// # #[cfg(feature = "postcard-core")] {
/// use fingerprint::{codec::Postcard, open, seal_to_slice};
///
/// let mut buffer = [0; 16];
/// let bytes = seal_to_slice(Postcard, &7_u32, &mut buffer)?;
/// assert_eq!(open(Postcard, bytes), Ok(7_u32));
/// assert!(seal_to_slice(Postcard, &[0_u8; 9], &mut buffer).is_err());
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Encode`](crate::ErrorKind::Encode), if the buffer is too small or the codec cannot
/// write the value. The buffer may then hold a part of the bytes.
#[inline]
pub fn seal_to_slice<'a, T: Fingerprint + Serialize + ?Sized>(
    codec: impl Codec,
    value: &T,
    buffer: &'a mut [u8],
) -> Result<&'a mut [u8], Error> {
    seal_short_to_slice::<8, T>(codec, T::WIRE_ID, value, buffer)
}

/// The low `WIDTH` bytes of `id`, then `value`.
#[cfg(feature = "serde")]
#[inline]
pub fn seal_short<const WIDTH: usize, T: Serialize + ?Sized>(
    codec: impl Codec,
    id: u64,
    value: &T,
) -> Result<Vec<u8>, Error> {
    // Room for a small message, which then takes one allocation.
    let mut bytes: Vec<u8> = Vec::with_capacity(128);
    bytes.extend_from_slice(&id.to_le_bytes()[..WIDTH]);
    codec.encode(value, &mut bytes)?;
    Ok(bytes)
}

/// Appends the bytes of [`seal_short`] to `out`.
#[cfg(feature = "serde")]
#[inline]
pub fn seal_short_into<const WIDTH: usize, T: Serialize + ?Sized>(
    codec: impl Codec,
    id: u64,
    value: &T,
    out: &mut Vec<u8>,
) -> Result<(), Error> {
    let mut draft = Draft::after(out);
    draft.bytes.extend_from_slice(&id.to_le_bytes()[..WIDTH]);
    codec.encode(value, &mut draft.bytes).map(|()| draft.keep())
}

/// Writes the low `WIDTH` bytes of `id` to `buffer`, then `value`.
#[inline]
pub fn seal_short_to_slice<'a, const WIDTH: usize, T: Serialize + ?Sized>(
    codec: impl Codec,
    id: u64,
    value: &T,
    buffer: &'a mut [u8],
) -> Result<&'a mut [u8], Error> {
    let start = buffer.get_mut(..WIDTH).ok_or_else(Error::buffer_full)?;
    start.copy_from_slice(&id.to_le_bytes()[..WIDTH]);
    let len = codec.__encode_to_slice(value, buffer, WIDTH)?;
    // An index would link the code that reports a panic.
    buffer.get_mut(..len).ok_or_else(Error::buffer_full)
}

/// The value in `bytes`, if they were [`seal`]ed for `T`. It may borrow from them. It needs the
/// features of `seal`, or `postcard-core`.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{ErrorKind, codec::Postcard, open, seal};
///
/// let bytes = seal(Postcard, &7_u32)?;
/// assert_eq!(open::<u32>(Postcard, &bytes)?, 7);
/// assert_eq!(open::<u64>(Postcard, &bytes).unwrap_err().kind(), ErrorKind::WrongType);
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::WrongType`](crate::ErrorKind::WrongType) before anything is decoded, if they were
/// written for another type. Otherwise `TooShort`, `Damaged` or `TooDeep`.
pub fn open<'de, T: Fingerprint + Deserialize<'de>>(
    codec: impl Codec,
    bytes: &'de [u8],
) -> Result<T, Error> {
    codec.decode(untag::<T>(bytes)?)
}
