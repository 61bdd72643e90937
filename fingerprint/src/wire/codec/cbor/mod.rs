//! CBOR, by `ciborium`.

mod adapter;

use core::fmt::Display;
use std::io;

use ciborium::{de, ser};
use serde::{Deserialize, Deserializer, Serialize};

use self::adapter::{Adapter, BUFFER};
use super::built_in::{built_in, declare};
use super::cause::{CUT_OFF, Cause};
use super::format::{Context, Format, Properties, Reading, expect_no_more};
use super::guard::quirk;
use super::limits::Limits;
use super::parked::{park, resume};
use crate::wire::Error;
use crate::wire::draft::Draft;

declare! {
    /// The bytes of [`ciborium::into_writer`]. A type that it opens cannot borrow from them.
    /// It needs the feature `cbor`.
    ///
    /// Pass the const [`Cbor`](const@Cbor). This type is for where you keep one:
    ///
    /// ```
    /// use fingerprint::codec::Cbor;
    ///
    /// const CODEC: Cbor = Cbor.with_max_depth(16);
    /// assert_eq!(fingerprint::seal(CODEC, &300_u32)?[8..], [0x19, 1, 0x2c]);
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub struct Cbor;

    /// CBOR that nests up to 256 levels. It needs the feature `cbor`.
    pub const Cbor;
}

impl Cbor {
    #[inline]
    fn append(value: &impl Serialize, mut draft: Draft<'_>) -> Result<(), Error> {
        ciborium::into_writer(value, &mut draft.bytes).map_err(Cause::unwritable)?;
        draft.keep();
        Ok(())
    }
}

built_in!(Cbor);

impl Format for Cbor {
    fn name(&self) -> &'static str {
        "cbor"
    }

    fn title(&self) -> &'static str {
        "CBOR"
    }

    #[inline]
    fn properties(&self) -> Properties {
        Properties {
            is_human_readable: false,
            names_fields: true,
            names_variants: true,
            passes_over_unknown: true,
            describes_itself: true,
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
        let mut rest = payload;
        // The guard counts the levels.
        let read = || de::from_reader_with_recursion_limit(&mut rest, usize::MAX);
        let Resumed::<R>(value) = park(context, limits, read).map_err(Cause::damaged)?;
        expect_no_more(rest.len())?;
        Ok(value)
    }
}

/// The type that ciborium is asked for.
struct Resumed<'de, R: Reading<'de>>(R::Value);

impl<'de, 'any, R: Reading<'de>> Deserialize<'any> for Resumed<'de, R> {
    fn deserialize<D: Deserializer<'any>>(format: D) -> Result<Self, D::Error> {
        const QUIRKS: u8 = quirk::LARGE_FRAMES | quirk::DESCRIBES_VALUES | quirk::HIDES_LENGTHS;
        let adapt =
            |limits: &Limits| Adapter::<'any, D>::new(format, limits.payload_len() > BUFFER);
        resume::<R, _, QUIRKS>(adapt).map(Resumed)
    }
}

impl Cause for ser::Error<io::Error> {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::Value(message) => message,
            Self::Io(_) => self,
        }
    }
}

impl Cause for de::Error<io::Error> {
    fn explained(&self) -> &dyn Display {
        match self {
            Self::Semantic(_, message) => message,
            Self::Io(_) => &CUT_OFF,
            Self::Syntax(_) => &"the bytes are not CBOR",
            Self::RecursionLimitExceeded => self,
        }
    }
}
