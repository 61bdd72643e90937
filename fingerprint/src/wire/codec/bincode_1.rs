//! The format of bincode 1.

use core::fmt::Display;

use bincode_1::{DefaultOptions, ErrorKind, Options};
use serde::Serialize;

use super::built_in::{built_in, declare};
use super::cause::{CUT_OFF, Cause, NEEDS_NAMES};
use super::format::{Context, Format, Properties, Reading};
use super::guard::{Seed, quirk};
use super::limits::Limits;
use crate::wire::Error;
use crate::wire::draft::Draft;

declare! {
    /// The bytes of `bincode::serialize` in bincode 1.3, which is no longer maintained.
    /// It needs the feature `bincode-1`.
    ///
    /// Pass the const [`Bincode1`](const@Bincode1). This type is for where you keep one:
    ///
    /// ```
    /// use fingerprint::codec::Bincode1;
    ///
    /// const CODEC: Bincode1 = Bincode1.with_max_depth(16);
    /// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], [0x2c, 1, 0, 0]);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub struct Bincode1;

    /// Bincode 1 that nests up to 256 levels. It needs the feature `bincode-1`.
    pub const Bincode1;
}

impl Bincode1 {
    #[inline]
    fn append(value: &impl Serialize, mut draft: Draft<'_>) -> Result<(), Error> {
        bincode_1::serialize_into(&mut draft.bytes, value).map_err(Cause::unwritable)?;
        draft.keep();
        Ok(())
    }
}

built_in!(Bincode1);

impl Format for Bincode1 {
    fn name(&self) -> &'static str {
        "bincode-1"
    }

    fn title(&self) -> &'static str {
        "bincode 1"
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
        // Those of `bincode::deserialize`, but for the bytes after the value.
        let options = DefaultOptions::new()
            .with_fixint_encoding()
            .reject_trailing_bytes();
        // It checks a string's length either way, but lends one more quickly than it copies it.
        limits.borrows_strings = true;
        let seed = Seed::<R, _, { quirk::RESERVES_STRINGS }>::new(context.value, limits);
        options
            .deserialize_seed(seed, payload)
            .map_err(Cause::damaged)
    }
}

impl Cause for bincode_1::Error {
    fn explained(&self) -> &dyn Display {
        match **self {
            ErrorKind::Io(_) => &CUT_OFF,
            ErrorKind::DeserializeAnyNotSupported => &NEEDS_NAMES,
            _ => self,
        }
    }
}
