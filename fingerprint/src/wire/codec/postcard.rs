//! The postcard format.

use alloc::vec::Vec;
use core::any::Any;

use postcard::de_flavors::{self, Slice};
use postcard::ser_flavors;
use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::guard::{Limits, MAX_DEPTH};
use super::strict::{Format, Verdict};
use crate::wire::Error;
use crate::wire::sealed::Codec;

/// The compact binary format of [`postcard`]. It needs the feature `postcard`.
///
/// Pass the const [`Postcard`](const@Postcard). This type is for where you keep one:
///
/// ```
/// use fingerprint::codec::Postcard;
///
/// const CODEC: Postcard = Postcard.with_max_depth(16);
/// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], [0xac, 0x02]);
/// # Ok::<(), fingerprint::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Postcard {
    max_depth: usize,
}

/// Postcard that nests up to 256 levels. It needs the feature `postcard`.
///
/// ```
/// use fingerprint::{codec::Postcard, open, seal};
///
/// let bytes = seal(Postcard, &[1_u8, 2])?;
/// assert_eq!(open(Postcard, &bytes), Ok([1_u8, 2]));
/// # Ok::<(), fingerprint::Error>(())
/// ```
#[expect(non_upper_case_globals, reason = "it reads as a unit struct")]
pub const Postcard: Postcard = Postcard {
    max_depth: MAX_DEPTH,
};

impl Postcard {
    /// The same codec with another limit on nesting. The thread's stack must hold that many levels.
    ///
    /// ```
    /// use fingerprint::{ErrorKind, codec::Postcard, open, seal};
    ///
    /// let bytes = seal(Postcard, &Some([1_u8]))?;
    /// let open = |levels| open::<Option<[u8; 1]>>(Postcard.with_max_depth(levels), &bytes);
    /// assert_eq!(open(2)?, Some([1]));
    /// assert_eq!(open(1).unwrap_err().kind(), ErrorKind::TooDeep);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    #[must_use]
    pub const fn with_max_depth(self, max_depth: usize) -> Self {
        Postcard { max_depth }
    }

    pub(crate) const fn max_depth(self) -> usize {
        self.max_depth
    }
}

impl Format for Postcard {
    const HAS_EVERY_FLOAT: bool = true;
    const NAMES_FIELDS: bool = false;
}

impl Codec for Postcard {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        let verdict = Verdict::<Self>::new();
        postcard::serialize_with_flavor(&verdict.watch(value), Draft::after(out))
            .map_err(|cause| verdict.error(cause))
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        let mut reader = bare(payload);
        let value = Limits::new(payload.len(), self.max_depth()).read(&mut reader)?;
        expect_end(reader)?;
        Ok(value)
    }

    fn __built_in(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

/// postcard's own deserializer, with no guard.
pub type Bare<'de> = postcard::Deserializer<'de, Unmeasured<'de>>;

#[inline]
pub fn bare(payload: &[u8]) -> Bare<'_> {
    postcard::Deserializer::from_flavor(Unmeasured(Slice::new(payload)))
}

/// Refuses bytes that `reader` has not read.
#[inline]
pub fn expect_end(reader: Bare<'_>) -> Result<(), Error> {
    match reader.finalize().map_err(Error::damaged)?.len() {
        0 => Ok(()),
        1 => Err(Error::damaged("1 byte follows the value")),
        left => Err(Error::damaged(format_args!(
            "{left} bytes follow the value"
        ))),
    }
}

impl ser_flavors::Flavor for Draft<'_> {
    type Output = ();

    #[inline(always)]
    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    #[inline(always)]
    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.bytes.push(byte);
        Ok(())
    }

    #[inline]
    fn finalize(self) -> postcard::Result<()> {
        self.keep();
        Ok(())
    }
}

/// Input that does not say how much of it is left. postcard would otherwise hide a length that
/// exceeds the rest, and that is the length which the guard must see.
pub struct Unmeasured<'de>(Slice<'de>);

impl<'de> de_flavors::Flavor<'de> for Unmeasured<'de> {
    type Remainder = &'de [u8];
    type Source = &'de [u8];

    #[inline]
    fn pop(&mut self) -> postcard::Result<u8> {
        self.0.pop()
    }

    #[inline]
    fn try_take_n(&mut self, count: usize) -> postcard::Result<&'de [u8]> {
        self.0.try_take_n(count)
    }

    fn finalize(self) -> postcard::Result<&'de [u8]> {
        self.0.finalize()
    }
}
