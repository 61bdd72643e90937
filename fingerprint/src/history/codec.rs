//! How a `Reader` and a `History` keep a codec without its type.
//!
//! serde's traits are generic, so a codec behind `dyn` can serve only types that were known when it was
//! put there. The built-in codecs are therefore an enum, and only a user's own is erased.

use alloc::vec::Vec;
use core::any::Any;

use serde::{Deserialize, Serialize};

use super::model::habits::AnyCodec;
use super::plan::Plan;
use super::read;
use crate::wire::Error;
#[allow(unused_imports, reason = "a build may have no codec")]
use crate::wire::codec;
use crate::wire::codec::known::{Arc, Known};
#[allow(unused_imports, reason = "a build may have no codec")]
use crate::wire::sealed::Codec;

/// Reads a payload with the codec that is behind the `dyn`.
pub type ReadErased<T> = fn(&dyn Any, &Arc<Plan>, &[u8]) -> Result<T, Error>;

pub enum Dispatch<T> {
    BuiltIn(BuiltIn),
    Erased(ReadErased<T>),
}

/// A codec that a `Reader<T>` takes. Nobody else can name this trait, so there is no other.
#[diagnostic::on_unimplemented(
    message = "old data cannot be read with the codec `{Self}`",
    note = "pass one of `fingerprint::codec`, or wrap your own: `Guarded::new(\"its name\", codec)`",
    note = "with `Guarded`, the type must be `DeserializeOwned`"
)]
pub trait KnownCodec<T> {
    type Kept: Stored + Send + 'static;

    fn keep(self) -> (Self::Kept, Dispatch<T>);
}

/// A codec that a `History` takes, or that a `Reader` keeps.
#[diagnostic::on_unimplemented(
    message = "old data cannot be read with the codec `{Self}`",
    note = "pass one of `fingerprint::codec`, or wrap your own: `Guarded::new(\"its name\", codec)`"
)]
pub trait Stored: Known {
    fn built_in(&self) -> Option<BuiltIn>;

    /// For a built-in codec this is not generic, so all that it needs is compiled once, in this crate.
    fn erased(&self) -> &dyn AnyCodec;
}

impl<C: Stored> Stored for &C {
    fn built_in(&self) -> Option<BuiltIn> {
        (**self).built_in()
    }

    fn erased(&self) -> &dyn AnyCodec {
        (**self).erased()
    }
}

/// A built-in codec, or a reference to one.
pub trait IsBuiltIn {
    type Plain: Stored + Send + 'static;

    fn plain(&self) -> (Self::Plain, BuiltIn);
}

impl<C: IsBuiltIn> IsBuiltIn for &C {
    type Plain = C::Plain;

    fn plain(&self) -> (C::Plain, BuiltIn) {
        (**self).plain()
    }
}

#[allow(unreachable_code, reason = "a build may have no codec")]
#[diagnostic::do_not_recommend]
impl<C: IsBuiltIn, T> KnownCodec<T> for C {
    type Kept = C::Plain;

    fn keep(self) -> (C::Plain, Dispatch<T>) {
        let (plain, built_in) = self.plain();
        (plain, Dispatch::BuiltIn(built_in))
    }
}

macro_rules! built_ins {
    ($($feature:literal $codec:ident)*) => {
        #[derive(Clone, Copy)]
        pub enum BuiltIn {
            $(#[cfg(feature = $feature)] $codec(codec::$codec),)*
        }

        #[allow(unused_variables, clippy::ptr_arg, reason = "a build may have no codec")]
        impl BuiltIn {
            #[inline]
            pub fn read<'de, T: Deserialize<'de>>(self, plan: &Arc<Plan>, payload: &'de [u8]) -> Result<T, Error> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$codec(codec) => read::read(&codec, plan, payload),)*
                }
            }

            #[inline]
            pub fn encode<T: Serialize + ?Sized>(self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
                match self {
                    $(#[cfg(feature = $feature)] Self::$codec(codec) => codec.encode(value, out),)*
                }
            }
        }

        $(#[cfg(feature = $feature)]
        impl IsBuiltIn for codec::$codec {
            type Plain = Self;

            fn plain(&self) -> (Self, BuiltIn) {
                (*self, BuiltIn::$codec(*self))
            }
        }

        #[cfg(feature = $feature)]
        impl Stored for codec::$codec {
            fn built_in(&self) -> Option<BuiltIn> {
                Some(self.plain().1)
            }

            #[inline(never)]
            fn erased(&self) -> &dyn AnyCodec {
                self
            }
        })*
    };
}

built_ins!("postcard" Postcard "json" Json "bincode-1" Bincode1 "bincode-2" Bincode2 "msgpack" MessagePack "cbor" Cbor);

/// The codec that a [`ReadErased`] was made for.
pub fn downcast<C: Any>(codec: &dyn Any) -> &C {
    codec
        .downcast_ref()
        .expect("a reader keeps its function with its codec")
}

#[cfg(feature = "std")]
mod guarded {
    use serde::de::DeserializeOwned;

    use super::{AnyCodec, BuiltIn, Codec, Dispatch, Known, KnownCodec, Stored, downcast, read};
    use crate::wire::codec::Guarded;

    fn erased<C: Known + 'static, T: DeserializeOwned>() -> Dispatch<T> {
        Dispatch::Erased(|codec, plan, payload| read::read(downcast::<C>(codec), plan, payload))
    }

    impl<C: Codec + Send + Sync + 'static, T: DeserializeOwned> KnownCodec<T> for Guarded<C> {
        type Kept = Self;

        fn keep(self) -> (Self, Dispatch<T>) {
            (self, erased::<Self, T>())
        }
    }

    impl<C: Codec + Sync, T: DeserializeOwned> KnownCodec<T> for &'static Guarded<C> {
        type Kept = Self;

        fn keep(self) -> (Self, Dispatch<T>) {
            (self, erased::<Self, T>())
        }
    }

    impl<C: Codec + Sync> Stored for Guarded<C> {
        fn built_in(&self) -> Option<BuiltIn> {
            None
        }

        fn erased(&self) -> &dyn AnyCodec {
            self
        }
    }
}
