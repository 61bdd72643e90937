//! JSON, by `serde_json`.

use alloc::vec::Vec;

use serde::{Deserialize, Serialize};

use super::draft::Draft;
use super::guard::{Limits, MAX_DEPTH};
use super::strict::{Format, Verdict};
use crate::wire::Error;
use crate::wire::sealed::Codec;

/// Compact JSON, by [`serde_json`]. Pass the const [`Json`](const@Json).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Json {
    max_depth: usize,
}

/// JSON that nests up to 256 levels.
#[expect(non_upper_case_globals, reason = "it reads as a unit struct")]
pub const Json: Json = Json {
    max_depth: MAX_DEPTH,
};

impl Json {
    /// The same codec with another limit on nesting.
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
