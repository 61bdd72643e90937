//! The value of a number, apart from its type.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::number::Primitive;

#[derive(Clone, Copy, PartialEq)]
pub enum Exact {
    Integer(i128),
    /// Above every `i128`.
    Huge(u128),
    Float(f64),
}

impl From<u128> for Exact {
    #[inline]
    fn from(value: u128) -> Self {
        i128::try_from(value).map_or(Exact::Huge(value), Exact::Integer)
    }
}

impl Display for Exact {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Exact::Integer(value) => value.fmt(out),
            Exact::Huge(value) => value.fmt(out),
            Exact::Float(value) => write!(out, "{value:?}"),
        }
    }
}

macro_rules! typed {
    ($($primitive:ident $ty:ident),*) => {
        /// A value with its type.
        #[derive(Clone, Copy, PartialEq)]
        pub enum Typed {
            $($primitive($ty),)*
            U128(u128),
            F32(f32),
            F64(f64),
        }

        impl Serialize for Typed {
            #[inline]
            fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                match self {
                    $(Typed::$primitive(value) => value.serialize(out),)*
                    Typed::U128(value) => value.serialize(out),
                    Typed::F32(value) => value.serialize(out),
                    Typed::F64(value) => value.serialize(out),
                }
            }
        }

        impl Exact {
            pub fn read<'de, D: Deserializer<'de>>(asked: Primitive, format: D) -> Result<Exact, D::Error> {
                Ok(match asked {
                    $(Primitive::$primitive => Exact::Integer($ty::deserialize(format)?.into()),)*
                    Primitive::U128 => u128::deserialize(format)?.into(),
                    Primitive::F32 => Exact::Float(f32::deserialize(format)?.into()),
                    Primitive::F64 => Exact::Float(f64::deserialize(format)?),
                })
            }
        }

        impl Primitive {
            /// `value` in this type, unless that would change it.
            #[inline]
            pub fn exactly(self, value: Exact) -> Option<Typed> {
                match (self, value) {
                    $((Self::$primitive, Exact::Integer(value)) => value.try_into().ok().map(Typed::$primitive),)*
                    (Self::U128, Exact::Integer(value)) => value.try_into().ok().map(Typed::U128),
                    (Self::U128, Exact::Huge(value)) => Some(Typed::U128(value)),
                    (_, Exact::Huge(_)) => None,
                    (_, Exact::Float(value)) => self.float(value),
                    (_, Exact::Integer(value)) => self.float(i32::try_from(value).map(f64::from).or(u32::try_from(value).map(f64::from)).ok()?),
                }
            }
        }
    };
}

typed!(U8 u8, U16 u16, U32 u32, U64 u64, I8 i8, I16 i16, I32 i32, I64 i64, I128 i128);

impl Primitive {
    fn float(self, value: f64) -> Option<Typed> {
        let (narrow, whole) = (value as f32, value as i64);
        match self {
            Self::F64 => Some(Typed::F64(value)),
            Self::F32 => {
                (f64::from(narrow) == value || value.is_nan()).then_some(Typed::F32(narrow))
            }
            // By their bits, since an integer has no negative zero. No float takes the place of 64 bits.
            _ if (whole as f64).to_bits() == value.to_bits() && self.bits() <= 32 => {
                self.exactly(Exact::Integer(whole.into()))
            }
            _ => None,
        }
    }

    /// Values at which formats change how they write a number.
    pub fn samples(self) -> Vec<Exact> {
        if self.is_float() {
            return Vec::from([0.5, -2.0].map(Exact::Float));
        }
        let top = 1_i128 << (self.bits().min(64) - 1);
        let all = [0, 1, 100, 255, -1, -top, top - 1, 2 * top - 1].map(Exact::Integer);
        all.into_iter()
            .filter(|&value| self.exactly(value).is_some())
            .collect()
    }
}
