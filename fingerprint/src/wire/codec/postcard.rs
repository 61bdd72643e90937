//! The postcard format.

use postcard::de_flavors::{self, Slice};
#[cfg(feature = "serde")]
use postcard::ser_flavors;
use serde::Serialize;

use super::built_in::{built_in, declare};
use super::format::{Context, Format, Properties, Reading, expect_no_more};
use super::guard::{guard, quirk};
use super::limits::Limits;
use super::strict::Verdict;
use crate::wire::Error;
#[cfg(feature = "serde")]
use crate::wire::draft::Draft;
use crate::wire::reason::Reason;

declare! {
    /// The compact binary format of [`postcard`]. It needs the feature `postcard`, or without an
    /// allocator `postcard-core`.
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
    pub struct Postcard;

    /// Postcard that nests up to 256 levels. It needs the feature `postcard` or `postcard-core`.
    ///
    /// ```
    /// use fingerprint::{codec::Postcard, open, seal};
    ///
    /// let bytes = seal(Postcard, &[1_u8, 2])?;
    /// assert_eq!(open(Postcard, &bytes), Ok([1_u8, 2]));
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub const Postcard;

    /// ```
    /// use fingerprint::{ErrorKind, codec::Postcard, open, seal};
    ///
    /// let bytes = seal(Postcard, &Some([1_u8]))?;
    /// let open = |levels| open::<Option<[u8; 1]>>(Postcard.with_max_depth(levels), &bytes);
    /// assert_eq!(open(2)?, Some([1]));
    /// assert_eq!(open(1).unwrap_err().kind(), ErrorKind::TooDeep);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub fn with_max_depth;
}

impl Postcard {
    #[cfg(feature = "serde")]
    #[inline]
    fn append(value: &impl Serialize, draft: Draft<'_>) -> Result<(), Error> {
        postcard::serialize_with_flavor(value, draft).map_err(unwritable)
    }
}

built_in!(Postcard {
    #[inline]
    fn __encode_to_slice<T: Serialize + ?Sized>(
        &self,
        value: &T,
        buffer: &mut [u8],
        id_len: usize,
    ) -> Result<usize, Error> {
        let rest = buffer.get_mut(id_len..).ok_or_else(Error::buffer_full)?;
        let verdict = Verdict::new(self);
        match postcard::to_slice(&verdict.watch(value), rest) {
            Ok(payload) => Ok(id_len + payload.len()),
            Err(error) => Err(verdict.refusal_or(unwritable(error))),
        }
    }
});

impl Format for Postcard {
    const WATCHES_STACK: bool = false;

    fn name(&self) -> &'static str {
        "postcard"
    }

    #[inline]
    fn properties(&self) -> Properties {
        Properties::POSITIONAL
    }

    #[inline]
    fn read<'de, R: Reading<'de>>(
        &self,
        context: Context<'_, R::Context>,
        limits: &mut Limits,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        let mut reader = bare(payload);
        let format = guard::<_, { quirk::NONE }>(&mut reader, limits);
        let value = R::read(context.value, limits, format).map_err(unreadable)?;
        expect_end(reader)?;
        Ok(value)
    }
}

#[cold]
pub fn unreadable(error: postcard::Error) -> Error {
    Error::unreadable(Reason::Postcard(error))
}

#[cold]
fn unwritable(error: postcard::Error) -> Error {
    Error::unwritable(Reason::Postcard(error), "postcard")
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
    expect_no_more(reader.finalize().map_err(unreadable)?.len())
}

#[cfg(feature = "serde")]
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
