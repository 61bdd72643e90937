//! Takes a value past a format's stack frames: the format returns `()`, and the value waits in one
//! slot of the caller's.
//!
//! Unoptimized, each of serde_json's frames reserves about ten copies of the value that it returns.

use core::fmt::{self, Formatter};

use serde::de::{self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor};

/// Whether a `T` is large enough to be worth the detour.
pub const fn is_large<T>() -> bool {
    size_of::<T>() > 128
}

/// A visitor or a seed that puts its value in `slot`.
pub struct IntoSlot<'a, I, T> {
    pub inner: I,
    pub slot: &'a mut Option<T>,
}

// These three are functions so that their copies are not in a frame that stays on the stack.

#[inline]
fn put<T, E>(slot: &mut Option<T>, value: Result<T, E>) -> Result<(), E> {
    *slot = Some(value?);
    Ok(())
}

/// The value that an `IntoSlot` has read.
#[inline]
pub fn take<T, E: de::Error>(read: Result<(), E>, slot: &mut Option<T>) -> Result<T, E> {
    read?;
    slot.take().ok_or_else(|| E::custom("no value was read"))
}

/// The element that an `IntoSlot` has read, unless the sequence was at its end.
#[inline]
pub fn take_element<T, E>(
    read: Result<Option<()>, E>,
    slot: &mut Option<T>,
) -> Result<Option<T>, E> {
    read.map(|_| slot.take())
}

/// Hands `$each` the methods of a visitor that take no further values, but for those of text.
macro_rules! visit_scalars {
    ($each:ident) => {
        $each! {
            visit_bool(value: bool) visit_char(value: char) visit_none() visit_unit()
            visit_f32(value: f32) visit_f64(value: f64)
            visit_i8(value: i8) visit_i16(value: i16) visit_i32(value: i32)
            visit_i64(value: i64) visit_i128(value: i128)
            visit_u8(value: u8) visit_u16(value: u16) visit_u32(value: u32)
            visit_u64(value: u64) visit_u128(value: u128)
            visit_bytes(value: &[u8]) visit_borrowed_bytes(value: &'de [u8])
        }
        #[cfg(feature = "serde")]
        $each! { visit_byte_buf(value: alloc::vec::Vec<u8>) }
    };
}

macro_rules! visit_texts {
    ($each:ident) => {
        $each! { visit_str(value: &str) visit_borrowed_str(value: &'de str) }
        #[cfg(feature = "serde")]
        $each! { visit_string(value: alloc::string::String) }
    };
}
pub(super) use {visit_scalars, visit_texts};

macro_rules! values {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<(), E> {
            put(self.slot, self.inner.$method($($value)?))
        }
    )*};
}

macro_rules! compounds {
    ($($method:ident($access:ident))*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, access: A) -> Result<(), A::Error> {
            put(self.slot, self.inner.$method(access))
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for IntoSlot<'_, V, V::Value> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    visit_scalars!(values);
    visit_texts!(values);

    compounds! {
        visit_some(Deserializer) visit_newtype_struct(Deserializer)
        visit_enum(EnumAccess) visit_seq(SeqAccess) visit_map(MapAccess)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for IntoSlot<'_, S, S::Value> {
    type Value = ();

    compounds! { deserialize(Deserializer) }
}
