//! The codecs that read through the guard, and so can put a reader of old data on top of it.

// Where pointers are not atomic, there is no `Arc`, and no thread to share a context with.
#[cfg(not(target_has_atomic = "ptr"))]
pub use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc;

pub use super::format::{Properties, Reading};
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

/// Implements `Codec` and `Known` for a built-in `Format` that has a method `append`.
macro_rules! built_in {
    ($codec:ident) => {
        const _: () = {
            use $crate::wire::Error;
            use $crate::wire::codec::format::{Context, Format, Properties, Reading};
            use $crate::wire::codec::known::{Arc, Known};
            use $crate::wire::codec::{decode, draft::Draft, strict::Verdict};

            impl $crate::wire::sealed::Codec for $codec {
                fn encode<T: serde::Serialize + ?Sized>(
                    &self,
                    value: &T,
                    out: &mut alloc::vec::Vec<u8>,
                ) -> Result<(), Error> {
                    let verdict = Verdict::new(self);
                    Self::append(&verdict.watch(value), Draft::after(out))
                        .map_err(|cause| verdict.error(cause))
                }

                fn decode<'de, T: serde::Deserialize<'de>>(
                    &self,
                    payload: &'de [u8],
                ) -> Result<T, Error> {
                    decode::plain(self, payload)
                }

                fn __identity(&self) -> Option<(&'static str, usize)> {
                    Some((Format::name(self), self.max_depth))
                }
            }

            impl Known for $codec {
                fn name(&self) -> &'static str {
                    Format::name(self)
                }

                fn max_depth(&self) -> usize {
                    self.max_depth
                }

                fn properties(&self) -> Properties {
                    Format::properties(self)
                }

                #[inline]
                fn decode_by<'de, R: Reading<'de>>(
                    &self,
                    context: &Arc<R::Context>,
                    payload: &'de [u8],
                ) -> Result<R::Value, Error> {
                    decode::by::<R, _>(self, Context::shared(context), payload)
                }
            }
        };
    };
}
pub(super) use built_in;
