//! Stands between a format and a type, and refuses input that would overflow the stack or claim
//! more elements than it can hold.
//!
//! serde hands control back and forth through six traits. One wrapper implements them all, and
//! wraps whatever it passes on.

use core::cell::Cell;
use core::fmt::{self, Formatter};

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use crate::wire::Error;

pub const MAX_DEPTH: usize = 256;

/// How many elements a payload may have beyond one for each of its bytes. Only an element like
/// `()` takes no byte, so a length alone could keep a reader busy for years.
const FREE_ELEMENTS: usize = 1 << 20;

#[derive(Clone, Copy)]
enum Refusal {
    Depth,
    Length,
}

/// What one payload may still spend.
pub struct Limits {
    max_depth: usize,
    depth: Cell<usize>,
    elements: Cell<usize>,
    /// Kept here, since postcard's errors carry no message and a type may swallow an error.
    refusal: Cell<Option<Refusal>>,
}

impl Limits {
    #[inline]
    pub fn new(payload_len: usize, max_depth: usize) -> Self {
        Limits {
            max_depth,
            depth: Cell::new(max_depth),
            elements: Cell::new(payload_len.saturating_add(FREE_ELEMENTS)),
            refusal: Cell::new(None),
        }
    }

    /// Reads a `T` through the guard. `reader` may hold these limits too, and spend them on what it
    /// passes over. A sequence or map of it must give its claimed length as its `size_hint`.
    #[inline]
    pub fn read<'de, T, D>(&self, reader: D) -> Result<T, Error>
    where
        T: Deserialize<'de>,
        D: Deserializer<'de>,
    {
        let value = T::deserialize(Guard {
            inner: reader,
            state: self,
        });
        match self.refusal.get() {
            None => value.map_err(Error::damaged),
            Some(Refusal::Depth) => Err(Error::too_deep(self.max_depth)),
            Some(Refusal::Length) => Err(Error::damaged(
                "a length claims more elements than the bytes can hold",
            )),
        }
    }

    /// Accounts for a sequence or map whose length the input gives.
    #[inline]
    pub fn spend_elements<E: de::Error>(&self, count: usize) -> Result<(), E> {
        self.spend(&self.elements, count, Refusal::Length)
    }

    #[cold]
    fn refuse<E: de::Error>(&self, refusal: Refusal) -> E {
        self.refusal.set(Some(refusal));
        E::custom("refused")
    }

    #[inline]
    fn spend<E: de::Error>(
        &self,
        left: &Cell<usize>,
        amount: usize,
        refusal: Refusal,
    ) -> Result<(), E> {
        left.set(
            left.get()
                .checked_sub(amount)
                .ok_or_else(|| self.refuse(refusal))?,
        );
        Ok(())
    }

    /// Runs `inside` one level down.
    #[inline]
    pub fn nest<T, E: de::Error>(&self, inside: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let depth = self.depth.get();
        self.spend(&self.depth, 1, Refusal::Depth)?;
        let _restore = Restore(&self.depth, depth);
        inside()
    }

    /// A collection reserves room by this hint, so one that the bytes do not bear out is dropped.
    #[inline]
    fn credible(&self, hint: Option<usize>) -> Option<usize> {
        hint.filter(|_| self.elements.get() >= FREE_ELEMENTS)
    }
}

/// Sets a cell back when dropped, which lets a result be returned without a copy.
struct Restore<'a>(&'a Cell<usize>, usize);

impl Drop for Restore<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

/// A deserializer, a seed or an access.
struct Guard<'a, I> {
    inner: I,
    state: &'a Limits,
}

/// `COUNTS` is set where the input gives the length, and not the type.
struct GuardedVisitor<'a, V, const COUNTS: bool> {
    inner: V,
    state: &'a Limits,
}

impl<'a, I> Guard<'a, I> {
    #[inline]
    fn wrap<J>(&self, inner: J) -> Guard<'a, J> {
        Guard {
            inner,
            state: self.state,
        }
    }
}

/// Methods that may lead to more values, and so wrap their visitor.
macro_rules! nesting {
    ($($method:ident($($argument:ident: $ty:ty),*) counts $counts:literal;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = GuardedVisitor::<V, $counts> { inner: visitor, state: self.state };
            self.inner.$method($($argument,)* visitor)
        }
    )*};
}

/// Methods that both formats answer with a single value or an error.
macro_rules! scalars {
    ($($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            self.inner.$method(visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Guard<'_, D> {
    type Error = D::Error;

    scalars! {
        deserialize_bool deserialize_char deserialize_f32 deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_str deserialize_string deserialize_identifier deserialize_unit
    }

    nesting! {
        deserialize_seq() counts true;
        deserialize_map() counts true;
        deserialize_any() counts false;
        deserialize_ignored_any() counts false;
        deserialize_bytes() counts false;
        deserialize_byte_buf() counts false;
        deserialize_option() counts false;
        deserialize_unit_struct(name: &'static str) counts false;
        deserialize_newtype_struct(name: &'static str) counts false;
        deserialize_tuple(len: usize) counts false;
        deserialize_tuple_struct(name: &'static str, len: usize) counts false;
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) counts false;
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) counts false;
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

macro_rules! values {
    ($($method:ident($($ty:ty)?))*) => {$(
        values!(@one $method $(value: $ty)?);
    )*};
    (@one $method:ident $($value:ident: $ty:ty)?) => {
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    };
}

macro_rules! levels {
    ($($method:ident($access:ident) $($hint:ident)?;)*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, inner: A) -> Result<V::Value, A::Error> {
            let state = self.state;
            $(if COUNTS {
                state.spend_elements(inner.$hint().unwrap_or(0))?;
            })?
            state.nest(|| self.inner.$method(Guard { inner, state }))
        }
    )*};
}

impl<'de, V: Visitor<'de>, const COUNTS: bool> Visitor<'de> for GuardedVisitor<'_, V, COUNTS> {
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    values! {
        visit_bool(bool) visit_char(char) visit_f32(f32) visit_f64(f64) visit_none() visit_unit()
        visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_i64(i64) visit_i128(i128)
        visit_u8(u8) visit_u16(u16) visit_u32(u32) visit_u64(u64) visit_u128(u128)
        visit_str(&str) visit_borrowed_str(&'de str) visit_string(alloc::string::String)
        visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8]) visit_byte_buf(alloc::vec::Vec<u8>)
    }

    levels! {
        visit_some(Deserializer);
        visit_newtype_struct(Deserializer);
        visit_enum(EnumAccess);
        visit_seq(SeqAccess) size_hint;
        visit_map(MapAccess) size_hint;
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Guard<'_, S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, reader: D) -> Result<S::Value, D::Error> {
        let reader = self.wrap(reader);
        self.inner.deserialize(reader)
    }
}

/// Methods that read one element through a seed.
macro_rules! elements {
    ($($method:ident -> $value:ty;)*) => {
        $(#[inline]
        fn $method<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<$value, A::Error> {
            self.inner.$method(self.wrap(seed))
        })*

        #[inline]
        fn size_hint(&self) -> Option<usize> {
            self.state.credible(self.inner.size_hint())
        }
    };
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Guard<'_, A> {
    type Error = A::Error;

    elements! {
        next_element_seed -> Option<S::Value>;
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Guard<'_, A> {
    type Error = A::Error;

    elements! {
        next_key_seed -> Option<S::Value>;
        next_value_seed -> S::Value;
    }
}

impl<'a, 'de, A: EnumAccess<'de>> EnumAccess<'de> for Guard<'a, A> {
    type Error = A::Error;
    type Variant = Guard<'a, A::Variant>;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let (seed, state) = (self.wrap(seed), self.state);
        let (variant, inner) = self.inner.variant_seed(seed)?;
        Ok((variant, Guard { inner, state }))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Guard<'_, A> {
    type Error = A::Error;

    #[inline]
    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        let seed = self.wrap(seed);
        self.inner.newtype_variant_seed(seed)
    }

    nesting! {
        tuple_variant(len: usize) counts false;
        struct_variant(fields: &'static [&'static str]) counts false;
    }
}
