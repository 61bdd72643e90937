//! A user's codec, behind the guard.

mod probe;
mod sample;
mod through;

use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use self::probe::Findings;
use super::decode;
use super::format::{Context, Format, Limited, Properties, Reading};
use super::known::{Arc, Known};
use super::limits::{Limits, MAX_DEPTH};
use super::strict::Verdict;
use crate::wire::Error;
use crate::wire::draft::Draft;
use crate::wire::sealed::Codec;

/// Your own [`Codec`], with the limits and refusals of the built-in ones. Like them, it can read old
/// versions of a type. It needs the features `serde` and `std`.
///
/// ```
/// use fingerprint::{Codec, Error, ErrorKind, codec::Guarded, open, seal};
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
/// static PRETTY: Guarded<PrettyJson> = Guarded::new("pretty-json", PrettyJson).with_max_depth(1);
///
/// assert_eq!(open(&PRETTY, &seal(&PRETTY, &[1_u8])?), Ok([1_u8]));
/// let nested = open::<[[u8; 1]; 1]>(&PRETTY, &seal(&PRETTY, &[[1_u8]])?);
/// assert_eq!(nested.unwrap_err().kind(), ErrorKind::TooDeep);
/// // The bare codec would write `null`.
/// assert!(seal(&PRETTY, &f32::NAN).is_err());
/// # Ok::<(), Error>(())
/// ```
///
/// You declare nothing about the format. At its first use, the codec is tried on some small values,
/// to find out whether it names fields, has NaN, and so on.
///
/// The guard sees only what the format hands to a type. It is still up to your `decode` to refuse
/// bytes after the value, and not to panic or reserve memory for a false length before that point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guarded<C> {
    name: &'static str,
    codec: C,
    max_depth: usize,
}

impl<C> Guarded<C> {
    /// `codec`, which nests up to 256 levels.
    ///
    /// `name` stands for the format: a history's file holds it, and what was found out about the
    /// codec is kept under it. So keep the name for ever, and give another to a codec that writes
    /// other bytes.
    #[must_use]
    pub const fn new(name: &'static str, codec: C) -> Self {
        Guarded {
            name,
            codec,
            max_depth: MAX_DEPTH,
        }
    }

    /// The same codec with another limit on nesting. The thread's stack must hold that many levels,
    /// and a lower limit of the format's own still applies.
    #[must_use]
    pub const fn with_max_depth(mut self, max_depth: usize) -> Self {
        self.max_depth = max_depth;
        self
    }
}

impl<C: Codec> Guarded<C> {
    #[inline]
    fn probed(&self) -> Probed<'_, C> {
        Probed {
            guarded: self,
            findings: probe::findings(self.name, &self.codec),
        }
    }
}

impl<C: Codec> Codec for Guarded<C> {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        let (format, mut draft) = (self.probed(), Draft::after(out));
        let verdict = Verdict::new(&format);
        let written = self.codec.encode(&verdict.watch(value), &mut draft.bytes);
        written.map_err(|error| verdict.refusal_or(error))?;
        draft.keep();
        Ok(())
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        decode::plain(&self.probed(), payload)
    }

    fn __identity(&self) -> Option<(&'static str, usize)> {
        Some((self.name, self.max_depth))
    }
}

impl<C: Codec + Sync> Known for Guarded<C> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn max_depth(&self) -> usize {
        self.max_depth
    }

    fn properties(&self) -> Properties {
        self.probed().properties()
    }

    #[inline]
    fn decode_by<'de, R: Reading<'de>>(
        &self,
        context: &Arc<R::Context>,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        decode::by::<R, _>(&self.probed(), Context::shared(context), payload)
    }
}

/// The codec with its findings, which are looked up once for a payload.
struct Probed<'a, C> {
    guarded: &'a Guarded<C>,
    findings: Findings,
}

impl<C> Limited for Probed<'_, C> {
    #[inline]
    fn max_depth(&self) -> usize {
        self.guarded.max_depth
    }
}

impl<C: Codec> Format for Probed<'_, C> {
    fn name(&self) -> &'static str {
        self.guarded.name
    }

    #[inline]
    fn properties(&self) -> Properties {
        self.findings.properties
    }

    #[inline]
    fn read<'de, R: Reading<'de>>(
        &self,
        context: Context<'_, R::Context>,
        limits: &mut Limits,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        limits.borrows_strings = self.findings.lends;
        through::read_through::<R>(&self.guarded.codec, context, limits, payload)
    }
}
