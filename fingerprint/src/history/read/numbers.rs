//! Reads an old number as one of another type.

use serde::de::{self, Deserialize, Deserializer};

use crate::history::model::layout::Primitive;

pub trait Number: Sized {
    fn read<'de, D: Deserializer<'de>>(from: Primitive, format: D) -> Result<Self, D::Error>;
}

#[cold]
fn unfit<E: de::Error>() -> E {
    E::custom("the number does not fit its type")
}

/// Only what `TryFrom` converts, so nothing is lost even if a plan were wrong. An enum's `repr` is the
/// one number that can become narrower.
macro_rules! numbers {
    ($($to:ty)* => $all:tt) => { $(numbers!(@one $to, $all);)* };
    (@one $to:ty, [$($primitive:ident $from:ty),*]) => {
        impl Number for $to {
            #[inline(always)]
            fn read<'de, D: Deserializer<'de>>(from: Primitive, format: D) -> Result<Self, D::Error> {
                match from {
                    $(Primitive::$primitive => Self::try_from(<$from>::deserialize(format)?).map_err(|_| unfit()),)*
                    _ => Err(unfit()),
                }
            }
        }
    };
}

numbers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 => [U8 u8, U16 u16, U32 u32, U64 u64, I8 i8, I16 i16, I32 i32, I64 i64]);
numbers!(f32 => [U8 u8, U16 u16, I8 i8, I16 i16]);
numbers!(f64 => [U8 u8, U16 u16, U32 u32, I8 i8, I16 i16, I32 i32, F32 f32]);
