//! JSON, by `serde_json`.

use alloc::vec::Vec;

use serde::Serialize;

use super::built_in::{built_in, declare};
use super::cause::Cause;
use super::format::{Context, Format, Properties, Reading};
use super::guard::{guard, quirk};
use super::limits::Limits;
use crate::wire::Error;
use crate::wire::draft::Draft;

declare! {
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
    pub struct Json;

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
    pub const Json;

    /// ```
    /// use fingerprint::{ErrorKind, codec::Json, open, seal};
    ///
    /// let bytes = seal(Json, &Some([1_u8]))?;
    /// let open = |levels| open::<Option<[u8; 1]>>(Json.with_max_depth(levels), &bytes);
    /// assert_eq!(open(2)?, Some([1]));
    /// assert_eq!(open(1).unwrap_err().kind(), ErrorKind::TooDeep);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub fn with_max_depth;
}

impl Json {
    #[inline]
    fn append(value: &impl Serialize, mut draft: Draft<'_>) -> Result<(), Error> {
        append(&mut draft.bytes, value).map_err(Cause::unwritable)?;
        draft.keep();
        Ok(())
    }
}

built_in!(Json);

impl Format for Json {
    const WRITES_SHORTEST_F32: bool = true;
    const WATCHES_STACK: bool = false;

    fn name(&self) -> &'static str {
        "json"
    }

    fn title(&self) -> &'static str {
        "JSON"
    }

    #[inline]
    fn properties(&self) -> Properties {
        Properties {
            is_human_readable: true,
            names_fields: true,
            names_variants: true,
            passes_over_unknown: true,
            describes_itself: true,
            marks_some: false,
            has_every_float: false,
        }
    }

    #[inline]
    fn read<'de, R: Reading<'de>>(
        &self,
        context: Context<'_, R::Context>,
        limits: &mut Limits,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        let mut reader = serde_json::Deserializer::from_slice(payload);
        // Its own limit cannot be raised, and does not count `Some` or a newtype.
        reader.disable_recursion_limit();
        let format =
            guard::<_, { quirk::LARGE_FRAMES | quirk::DESCRIBES_VALUES }>(&mut reader, limits);
        let value = R::read(context.value, limits, format).map_err(Error::damaged)?;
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

impl Cause for serde_json::Error {}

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
