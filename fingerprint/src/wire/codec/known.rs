//! The codecs that read through the guard, and so can put a reader of old data on top of it.

#[cfg(feature = "history")]
pub use super::format::ReadErased;
pub use super::format::{Arc, Properties, Reading};
pub use super::limits::Limits;
use crate::wire::Error;
use crate::wire::sealed::Codec;

/// One of this crate's codecs. Nobody else can name this trait, so there is no other.
#[diagnostic::on_unimplemented(
    message = "old data cannot be read with the codec `{Self}`",
    note = "pass one of `fingerprint::codec`, or wrap your own: `Guarded::new(\"its name\", codec)`"
)]
pub trait Known: Codec + Sync {
    /// History files hold it, so it never changes.
    fn name(&self) -> &'static str;

    fn max_depth(&self) -> usize;

    fn properties(&self) -> Properties;

    /// As [`Codec::decode`], with `R` between the guard and the type. Only a codec that takes no
    /// seed clones the `Arc`.
    fn decode_by<'de, R: Reading<'de>>(
        &self,
        context: &Arc<R::Context>,
        payload: &'de [u8],
    ) -> Result<R::Value, Error>;
}

impl<C: Known + ?Sized> Known for &C {
    fn name(&self) -> &'static str {
        (**self).name()
    }

    fn max_depth(&self) -> usize {
        (**self).max_depth()
    }

    fn properties(&self) -> Properties {
        (**self).properties()
    }

    #[inline]
    fn decode_by<'de, R: Reading<'de>>(
        &self,
        context: &Arc<R::Context>,
        payload: &'de [u8],
    ) -> Result<R::Value, Error> {
        (**self).decode_by::<R>(context, payload)
    }
}
