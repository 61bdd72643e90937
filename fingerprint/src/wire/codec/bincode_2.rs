//! The format of bincode 2.

use core::fmt::Display;

use bincode_2::config::standard;
use bincode_2::enc::write::Writer;
use bincode_2::error::{DecodeError, EncodeError};
use bincode_2::serde::{DecodeError::AnyNotSupported, encode_into_writer, seed_decode_from_slice};
use serde::Serialize;

use super::built_in::{built_in, declare};
use super::cause::{CUT_OFF, Cause, NEEDS_NAMES};
use super::format::{Context, Format, Properties, Reading, expect_no_more};
use super::guard::{Seed, quirk};
use super::limits::Limits;
use crate::wire::Error;
use crate::wire::draft::Draft;

declare! {
    /// The bytes of `bincode::serde::encode_to_vec` with `config::standard()` in bincode 2, which is no
    /// longer maintained.
    /// It needs the feature `bincode-2`.
    ///
    /// Pass the const [`Bincode2`](const@Bincode2). This type is for where you keep one:
    ///
    /// ```
    /// use fingerprint::codec::Bincode2;
    ///
    /// const CODEC: Bincode2 = Bincode2.with_max_depth(16);
    /// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], [251, 0x2c, 1]);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub struct Bincode2;

    /// Bincode 2 that nests up to 256 levels. It needs the feature `bincode-2`.
    pub const Bincode2;
}

impl Bincode2 {
    #[inline]
    fn append(value: &impl Serialize, mut draft: Draft<'_>) -> Result<(), Error> {
        encode_into_writer(value, &mut draft, standard()).map_err(Cause::unwritable)?;
        draft.keep();
        Ok(())
    }
}

built_in!(Bincode2);

impl Format for Bincode2 {
    fn name(&self) -> &'static str {
        "bincode-2"
    }

    fn title(&self) -> &'static str {
        "bincode 2"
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
        limits.borrows_strings = true;
        let seed = Seed::<R, _, { quirk::RESERVES_STRINGS }>::new(context.value, limits);
        let (value, len) =
            seed_decode_from_slice(seed, payload, standard()).map_err(Cause::damaged)?;
        expect_no_more(payload.len() - len)?;
        Ok(value)
    }
}

impl Writer for Draft<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }
}

impl Cause for EncodeError {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::OtherString(message) => message,
            _ => self,
        }
    }
}

impl Cause for DecodeError {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::OtherString(message) => message,
            Self::UnexpectedEnd { .. } => &CUT_OFF,
            Self::Serde(AnyNotSupported) => &NEEDS_NAMES,
            _ => self,
        }
    }
}
