//! Makes ciborium's deserializer fit for any type.
//!
//! - ciborium reads only types that borrow nothing, but a codec is handed any. So this turns a
//!   deserializer of one lifetime into that of another, which lends nothing.
//! - ciborium does not notice when a tuple leaves elements of its array unread, and would read them
//!   as the values that follow.
//! - Asked for a `str` or for bytes, it fails on more than its buffer holds.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

/// The size of ciborium's buffer.
pub const BUFFER: usize = 4096;

/// Any of serde's six traits. `inner` has it for the lifetime `'inner`, and this for every one.
pub struct Adapter<'inner, I> {
    inner: I,
    /// Whether a string could exceed the buffer. If not, none is allocated needlessly.
    is_long: bool,
    lifetime: PhantomData<&'inner ()>,
}

impl<I> Adapter<'_, I> {
    #[inline]
    pub fn new(inner: I, is_long: bool) -> Self {
        Adapter {
            inner,
            is_long,
            lifetime: PhantomData,
        }
    }
}

macro_rules! requests {
    ($($method:ident($($argument:ident: $ty:ty),*) $(=> $long:ident)?)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = Adapter::<'de, V>::new(visitor, self.is_long);
            $(if self.is_long {
                return self.inner.$long(visitor);
            })?
            self.inner.$method($($argument,)* visitor)
        }
    )*};
}

type Name = &'static str;

impl<'de, 'inner, D: Deserializer<'inner>> Deserializer<'de> for Adapter<'inner, D> {
    type Error = D::Error;

    requests! {
        deserialize_str() => deserialize_string
        deserialize_bytes() => deserialize_byte_buf
        deserialize_string() deserialize_byte_buf() deserialize_identifier()
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_any() deserialize_ignored_any() deserialize_unit() deserialize_option()
        deserialize_seq() deserialize_map() deserialize_tuple(len: usize)
        deserialize_unit_struct(name: Name) deserialize_newtype_struct(name: Name)
        deserialize_tuple_struct(name: Name, len: usize)
        deserialize_struct(name: Name, fields: &'static [Name])
        deserialize_enum(name: Name, variants: &'static [Name])
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

macro_rules! values {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    )*};
}

macro_rules! wrappers {
    ($($method:ident($access:ident))*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
            self.inner.$method(Adapter::<'de, A>::new(access, self.is_long))
        }
    )*};
}

macro_rules! collections {
    ($($method:ident($access:ident) $next:ident;)*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, access: A) -> Result<V::Value, A::Error> {
            let mut members = Members { adapter: Adapter::<'de, A>::new(access, self.is_long), is_at_end: false };
            let value = self.inner.$method(&mut members)?;
            if !members.is_at_end {
                members.adapter.inner.$next(Surplus)?;
            }
            Ok(value)
        }
    )*};
}

// The borrowing methods keep their defaults, which lend nothing.
impl<'de, 'inner, V: Visitor<'inner>> Visitor<'de> for Adapter<'inner, V> {
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    values! {
        visit_bool(value: bool) visit_char(value: char) visit_none() visit_unit()
        visit_i64(value: i64) visit_i128(value: i128) visit_u8(value: u8) visit_u64(value: u64)
        visit_u128(value: u128) visit_f64(value: f64)
        visit_str(value: &str) visit_string(value: alloc::string::String)
        visit_bytes(value: &[u8]) visit_byte_buf(value: alloc::vec::Vec<u8>)
    }

    wrappers! {
        visit_some(Deserializer) visit_newtype_struct(Deserializer) visit_enum(EnumAccess)
    }

    collections! {
        visit_seq(SeqAccess) next_element_seed;
        visit_map(MapAccess) next_key_seed;
    }
}

impl<'de, 'inner, S: DeserializeSeed<'inner>> DeserializeSeed<'de> for Adapter<'inner, S> {
    type Value = S::Value;

    wrappers! { deserialize(Deserializer) }
}

/// An element that should not be there.
struct Surplus;

impl<'de> DeserializeSeed<'de> for Surplus {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, _: D) -> Result<(), D::Error> {
        Err(de::Error::custom("it has more elements than the type"))
    }
}

/// A sequence or a map.
struct Members<'inner, A> {
    adapter: Adapter<'inner, A>,
    is_at_end: bool,
}

macro_rules! next {
    ($method:ident) => {
        #[inline]
        fn $method<S: DeserializeSeed<'de>>(
            &mut self,
            seed: S,
        ) -> Result<Option<S::Value>, A::Error> {
            let seed = Adapter::<'de, S>::new(seed, self.adapter.is_long);
            let next = self.adapter.inner.$method(seed);
            self.is_at_end = matches!(next, Ok(None));
            next
        }

        #[inline]
        fn size_hint(&self) -> Option<usize> {
            self.adapter.inner.size_hint()
        }
    };
}

impl<'de, 'inner, A: SeqAccess<'inner>> SeqAccess<'de> for Members<'inner, A> {
    type Error = A::Error;

    next!(next_element_seed);
}

impl<'de, 'inner, A: MapAccess<'inner>> MapAccess<'de> for Members<'inner, A> {
    type Error = A::Error;

    next!(next_key_seed);

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        let seed = Adapter::<'de, S>::new(seed, self.adapter.is_long);
        self.adapter.inner.next_value_seed(seed)
    }
}

impl<'de, 'inner, A: EnumAccess<'inner>> EnumAccess<'de> for Adapter<'inner, A> {
    type Error = A::Error;
    type Variant = Adapter<'inner, A::Variant>;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let seed = Adapter::<'de, S>::new(seed, self.is_long);
        let (variant, inner) = self.inner.variant_seed(seed)?;
        Ok((variant, Adapter::new(inner, self.is_long)))
    }
}

impl<'de, 'inner, A: VariantAccess<'inner>> VariantAccess<'de> for Adapter<'inner, A> {
    type Error = A::Error;

    #[inline]
    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        let seed = Adapter::<'de, S>::new(seed, self.is_long);
        self.inner.newtype_variant_seed(seed)
    }

    requests! { tuple_variant(len: usize) struct_variant(fields: &'static [Name]) }
}
