//! What is the same in all of this crate's own formats.

/// Implements `Codec` and `Known` for a `Format` that has a method `append`. The items in braces
/// replace defaults of `Codec`.
macro_rules! built_in {
    ($codec:ident $({ $($own:item)* })?) => {
        const _: () = {
            use $crate::wire::Error;
            use $crate::wire::codec::{decode, format::Format};

            impl $crate::wire::sealed::Codec for $codec {
                #[cfg(feature = "serde")]
                fn encode<T: serde::Serialize + ?Sized>(
                    &self,
                    value: &T,
                    out: &mut alloc::vec::Vec<u8>,
                ) -> Result<(), Error> {
                    use $crate::wire::{codec::strict::Verdict, draft::Draft};

                    let verdict = Verdict::new(self);
                    Self::append(&verdict.watch(value), Draft::after(out))
                        .map_err(|error| verdict.refusal_or(error))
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

                $($($own)*)?
            }

            #[cfg(feature = "serde")]
            use $crate::wire::codec::known::{Arc, Known, Properties, Reading};

            #[cfg(feature = "serde")]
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
                    let context = $crate::wire::codec::format::Context::shared(context);
                    decode::by::<R, _>(self, context, payload)
                }
            }
        };
    };
}
pub(super) use built_in;
