//! MessagePack, by `rmp-serde`.

use core::fmt::Display;

use rmp_serde::{decode, encode};
use serde::{Deserialize, Serialize};

use super::built_in::{built_in, declare};
use super::cause::{CUT_OFF, Cause};
use super::format::{Context, Format, Properties, Reading};
use super::guard::{guard, quirk};
use super::limits::Limits;
use crate::wire::Error;
use crate::wire::draft::Draft;

declare! {
    /// The bytes of [`rmp_serde::to_vec`], with fields by position. It also reads those of `to_vec_named`.
    /// It needs the feature `msgpack`.
    ///
    /// Pass the const [`MessagePack`](const@MessagePack). This type is for where you keep one:
    ///
    /// ```
    /// use fingerprint::codec::MessagePack;
    ///
    /// const CODEC: MessagePack = MessagePack.with_max_depth(16);
    /// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], [0xcd, 1, 0x2c]);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub struct MessagePack;

    /// MessagePack that nests up to 256 levels. It needs the feature `msgpack`.
    pub const MessagePack;
}

impl MessagePack {
    #[inline]
    fn append(value: &impl Serialize, mut draft: Draft<'_>) -> Result<(), Error> {
        encode::write(&mut draft.bytes, value).map_err(Cause::unwritable)?;
        draft.keep();
        Ok(())
    }
}

built_in!(MessagePack);

impl Format for MessagePack {
    fn name(&self) -> &'static str {
        "msgpack"
    }

    fn title(&self) -> &'static str {
        "MessagePack"
    }

    #[inline]
    fn properties(&self) -> Properties {
        Properties {
            is_human_readable: false,
            names_fields: false,
            names_variants: true,
            passes_over_unknown: true,
            // serde reads an untagged variant's named fields from a map alone.
            describes_itself: false,
            marks_some: false,
            has_every_float: true,
        }
    }

    #[inline]
    fn read<'de, R: Reading<'de>>(
        &self,
        context: Context<'_, R::Context>,
        limits: &mut Limits,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        const QUIRKS: u8 = quirk::LARGE_FRAMES | quirk::DESCRIBES_VALUES | quirk::NESTS_IN_TEXT;
        let mut reader = rmp_serde::Deserializer::from_read_ref(payload);
        // It counts its own levels in 16 bits, and takes this for the most that those hold.
        reader.set_max_depth(usize::MAX);
        let format = guard::<_, QUIRKS>(&mut reader, limits);
        let value = R::read(context.value, limits, format).map_err(Cause::damaged)?;
        // It does not say how much is left, so the end shows only in a read that finds no marker.
        match bool::deserialize(&mut reader) {
            Err(decode::Error::InvalidMarkerRead(_)) => Ok(value),
            _ => Err(Error::damaged("bytes follow the value")),
        }
    }
}

impl Cause for encode::Error {}

impl Cause for decode::Error {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::InvalidMarkerRead(_) | Self::InvalidDataRead(_) => &CUT_OFF,
            _ => self,
        }
    }
}
