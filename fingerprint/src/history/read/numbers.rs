//! Reads an old number as a wider one.

use postcard::Result;
use serde::Deserialize;

use crate::history::model::layout::Primitive;
use crate::wire::codec::postcard::Bare;

pub trait Wider: Sized {
    fn read(from: Primitive, bare: &mut Bare) -> Result<Self>;
}

#[inline]
pub fn widen<T: Wider>(from: Primitive, bare: &mut Bare) -> Result<T> {
    T::read(from, bare)
}

/// Only what `From` converts, so nothing is lost even if a plan were wrong.
macro_rules! wider {
    ($($wide:ty: $($primitive:ident $narrow:ty),*;)*) => {$(
        impl Wider for $wide {
            #[inline]
            fn read(from: Primitive, bare: &mut Bare) -> Result<Self> {
                match from {
                    $(Primitive::$primitive => <$narrow>::deserialize(bare).map(Self::from),)*
                    _ => Err(postcard::Error::WontImplement),
                }
            }
        }
    )*};
}

wider! {
    u16: U8 u8;
    u32: U8 u8, U16 u16;
    u64: U8 u8, U16 u16, U32 u32;
    u128: U8 u8, U16 u16, U32 u32, U64 u64;
    i16: U8 u8, I8 i8;
    i32: U8 u8, U16 u16, I8 i8, I16 i16;
    i64: U8 u8, U16 u16, U32 u32, I8 i8, I16 i16, I32 i32;
    i128: U8 u8, U16 u16, U32 u32, U64 u64, I8 i8, I16 i16, I32 i32, I64 i64;
    f32: U8 u8, U16 u16, I8 i8, I16 i16;
    f64: U8 u8, U16 u16, U32 u32, I8 i8, I16 i16, I32 i32, F32 f32;
}
