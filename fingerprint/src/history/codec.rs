//! The codecs whose bytes we know well enough to read them as another type.

use core::fmt::{self, Display, Formatter};

use serde::Deserialize;

use crate::history::plan::Plan;
use crate::wire::Error;
#[cfg(feature = "json")]
use crate::wire::codec::Json;
#[cfg(feature = "postcard")]
use crate::wire::codec::Postcard;
#[cfg(any(feature = "postcard", feature = "json"))]
use crate::wire::sealed::Codec;

/// `Postcard` or `Json`. Nobody else can name this trait, so there is no other.
#[diagnostic::on_unimplemented(
    message = "old data cannot be read with the codec `{Self}`",
    note = "pass `fingerprint::codec::Postcard` or `Json`, which need the feature `postcard` or `json`"
)]
pub trait KnownCodec: Sync {
    fn format(&self) -> Format;
}

/// A codec with its limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    #[cfg(feature = "postcard")]
    Postcard(Postcard),
    #[cfg(feature = "json")]
    Json(Json),
}

#[cfg(feature = "postcard")]
impl KnownCodec for Postcard {
    fn format(&self) -> Format {
        Format::Postcard(*self)
    }
}

#[cfg(feature = "json")]
impl KnownCodec for Json {
    fn format(&self) -> Format {
        Format::Json(*self)
    }
}

impl<C: KnownCodec> KnownCodec for &C {
    fn format(&self) -> Format {
        (**self).format()
    }
}

impl Format {
    pub fn is_json(self) -> bool {
        match self {
            #[cfg(feature = "postcard")]
            Format::Postcard(_) => false,
            #[cfg(feature = "json")]
            Format::Json(_) => true,
        }
    }

    #[inline]
    fn decode<'de, T: Deserialize<'de>>(self, payload: &'de [u8]) -> Result<T, Error> {
        match self {
            #[cfg(feature = "postcard")]
            Format::Postcard(codec) => codec.decode(payload),
            #[cfg(feature = "json")]
            Format::Json(codec) => codec.decode(payload),
        }
    }

    #[inline]
    pub fn follow<'de, T: Deserialize<'de>>(
        self,
        plan: &Plan,
        payload: &'de [u8],
    ) -> Result<T, Error> {
        match self {
            #[cfg(feature = "postcard")]
            Format::Postcard(codec) if plan.root != crate::history::plan::SAME => {
                crate::history::read::read(
                    plan,
                    payload,
                    crate::wire::codec::known::Known::max_depth(&codec),
                )
            }
            _ => self.decode(payload),
        }
    }
}

impl Display for Format {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(if self.is_json() { "JSON" } else { "postcard" })
    }
}
