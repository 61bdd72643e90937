//! JSON, by `serde_json`.

use alloc::vec::Vec;
use core::any::Any;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::guard::{Limits, MAX_DEPTH};
use super::strict::{Format, Verdict};
use crate::wire::Error;
use crate::wire::sealed::Codec;

/// Compact JSON, by [`serde_json`]. It needs the feature `json`.
///
/// Pass the const [`Json`](const@Json). This type is for where you keep one:
///
/// ```
/// use fingerprint::codec::Json;
///
/// const CODEC: Json = Json.with_max_depth(16);
/// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], *b"300");
/// # Ok::<(), fingerprint::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Json {
    max_depth: usize,
}

/// JSON that nests up to 256 levels. It needs the feature `json`.
///
/// ```
/// use fingerprint::{codec::Json, open, seal};
///
/// let bytes = seal(Json, &2_f64.sqrt())?;
/// assert_eq!(open(Json, &bytes), Ok(2_f64.sqrt()));
/// assert!(seal(Json, &f64::INFINITY).is_err());
/// # Ok::<(), fingerprint::Error>(())
/// ```
#[expect(non_upper_case_globals, reason = "it reads as a unit struct")]
pub const Json: Json = Json {
    max_depth: MAX_DEPTH,
};

impl Json {
    /// The same codec with another limit on nesting. The thread's stack must hold that many levels.
    ///
    /// ```
    /// use fingerprint::{ErrorKind, codec::Json, open, seal};
    ///
    /// let bytes = seal(Json, &Some([1_u8]))?;
    /// let open = |levels| open::<Option<[u8; 1]>>(Json.with_max_depth(levels), &bytes);
    /// assert_eq!(open(2)?, Some([1]));
    /// assert_eq!(open(1).unwrap_err().kind(), ErrorKind::TooDeep);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    #[must_use]
    pub const fn with_max_depth(self, max_depth: usize) -> Self {
        Json { max_depth }
    }

    pub(crate) const fn max_depth(self) -> usize {
        self.max_depth
    }
}

impl Format for Json {
    const HAS_EVERY_FLOAT: bool = false;
    const NAMES_FIELDS: bool = true;
}

impl Codec for Json {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        let (mut draft, verdict) = (Draft::after(out), Verdict::<Self>::new());
        append(&mut draft.bytes, &verdict.watch(value)).map_err(|cause| verdict.error(cause))?;
        draft.keep();
        Ok(())
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        let mut reader = serde_json::Deserializer::from_slice(payload);
        // Its own limit cannot be raised, and does not count `Some` or a newtype.
        reader.disable_recursion_limit();
        let value = Limits::new(payload.len(), self.max_depth()).read_aside(&mut reader)?;
        reader.end().map_err(Error::damaged)?;
        // `end` lets whitespace pass, which `encode` never leaves there.
        match payload.last() {
            Some(last) if last.is_ascii_whitespace() => {
                Err(Error::damaged("whitespace follows the value"))
            }
            _ => Ok(value),
        }
    }

    fn __built_in(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

/// serde_json has `to_writer` only with its feature `std`, which is for the user to turn on. Then
/// the glob import shadows the slower one below.
#[allow(unused_imports)]
fn append<T: Serialize + ?Sized>(out: &mut Vec<u8>, value: &T) -> serde_json::Result<()> {
    use serde_json::*;
    to_writer(out, value)
}

#[allow(dead_code)]
fn to_writer<T: Serialize + ?Sized>(out: &mut Vec<u8>, value: &T) -> serde_json::Result<()> {
    serde_json::to_vec(value).map(|payload| out.extend(payload))
}
