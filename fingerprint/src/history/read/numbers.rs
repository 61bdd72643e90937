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
///
/// The types beside each number are those that it is usually widened from. Only they are read in line.
macro_rules! numbers {
    ($($to:ty: $usual:tt)* => $all:tt) => { $(numbers!(@one $to, $usual, $all);)* };
    (@one $to:ty, [$($usual:ident $narrow:ty),*], [$($primitive:ident $from:ty),*]) => {
        impl Number for $to {
            #[inline(always)]
            fn read<'de, D: Deserializer<'de>>(from: Primitive, format: D) -> Result<Self, D::Error> {
                #[inline(never)]
                fn any<'de, D: Deserializer<'de>>(from: Primitive, format: D) -> Result<$to, D::Error> {
                    match from {
                        $(Primitive::$primitive => <$to>::try_from(<$from>::deserialize(format)?).map_err(|_| unfit()),)*
                        _ => Err(unfit()),
                    }
                }
                Ok(match from {
                    $(Primitive::$usual => <$narrow>::deserialize(format)?.into(),)*
                    _ => any(from, format)?,
                })
            }
        }
    };
}

numbers! {
    u8: [] u16: [U8 u8] u32: [U8 u8, U16 u16] u64: [U8 u8, U16 u16, U32 u32] u128: [U64 u64]
    i8: [] i16: [I8 i8] i32: [I8 i8, I16 i16] i64: [I8 i8, I16 i16, I32 i32] i128: [I64 i64]
    => [U8 u8, U16 u16, U32 u32, U64 u64, I8 i8, I16 i16, I32 i32, I64 i64]
}
numbers!(f32: [] => [U8 u8, U16 u16, I8 i8, I16 i16]);
numbers!(f64: [F32 f32] => [U8 u8, U16 u16, U32 u32, I8 i8, I16 i16, I32 i32, F32 f32]);
