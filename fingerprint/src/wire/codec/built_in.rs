//! What is the same in all of this crate's own formats.

/// Declares a codec's type, which holds its limit on nesting, and the const of the same name.
macro_rules! declare {
    (
        $(#[$type_doc:meta])* pub struct $codec:ident;
        $(#[$const_doc:meta])* pub const $value:ident;
        $($(#[$example:meta])+ pub fn with_max_depth;)?
    ) => {
        $(#[$type_doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $codec {
            max_depth: usize,
        }

        $(#[$const_doc])*
        #[expect(non_upper_case_globals, reason = "it reads as a unit struct")]
        pub const $value: $codec = $codec {
            max_depth: $crate::wire::codec::limits::MAX_DEPTH,
        };

        impl $codec {
            /// The same codec with another limit on nesting. The thread's stack must hold that many levels.
            ///
            $($(#[$example])+)?
            #[must_use]
            pub const fn with_max_depth(self, max_depth: usize) -> Self {
                $codec { max_depth }
            }
        }

        impl $crate::wire::codec::format::Limited for $codec {
            #[inline]
            fn max_depth(&self) -> usize {
                self.max_depth
            }
        }
    };
}
pub(super) use declare;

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

                #[inline]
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
