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

use super::aside::{self, Aside};
use super::cause::Cause;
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
    #[cfg_attr(not(feature = "postcard"), allow(dead_code))]
    pub fn read<'de, T, D>(&self, reader: D) -> Result<T, Error>
    where
        T: Deserialize<'de>,
        D: Deserializer<'de, Error: Cause>,
    {
        self.conclude(T::deserialize(Guard::<D, false> {
            inner: reader,
            state: self,
        }))
    }

    /// As [`read`](Self::read), for a format whose frames grow with the value that they return.
    #[cfg(feature = "json")]
    #[inline]
    pub fn read_aside<'de, T, D>(&self, reader: D) -> Result<T, Error>
    where
        T: Deserialize<'de>,
        D: Deserializer<'de, Error: Cause>,
    {
        self.conclude(T::deserialize(Guard::<D, true> {
            inner: reader,
            state: self,
        }))
    }

    #[inline]
    fn conclude<T>(&self, value: Result<T, impl Cause>) -> Result<T, Error> {
        match self.refusal.get() {
            None => value.map_err(|cause| Error::damaged(cause.explained())),
            Some(Refusal::Depth) => Err(Error::too_deep(self.max_depth)),
            Some(Refusal::Length) => Err(Error::damaged(
                "a length claims more elements than the bytes can hold",
            )),
        }
    }

    /// Accounts for a sequence or map whose length the input gives.
    #[inline]
    #[allow(dead_code, reason = "only a reader that passes over values needs it")]
    pub fn spend_elements<E: de::Error>(&self, count: usize) -> Result<(), E> {
        if self.take_elements(Some(count)) {
            Ok(())
        } else {
            refused()
        }
    }

    /// Runs `inside` one level down. An enum is one level, with its variant's fields.
    #[inline]
    #[allow(dead_code, reason = "only a reader that passes over values needs it")]
    pub fn nest<T, E: de::Error>(&self, inside: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let _level = Level(self, self.depth.get());
        if !self.take_level() {
            return refused();
        }
        inside()
    }

    #[inline]
    fn take_elements(&self, count: Option<usize>) -> bool {
        self.take(&self.elements, count.unwrap_or(0), Refusal::Length)
    }

    #[inline]
    fn take_level(&self) -> bool {
        self.take(&self.depth, 1, Refusal::Depth)
    }

    /// Whether `amount` was left.
    #[inline]
    fn take(&self, left: &Cell<usize>, amount: usize, refusal: Refusal) -> bool {
        let rest = left.get().checked_sub(amount);
        match rest {
            Some(rest) => left.set(rest),
            None => self.refusal.set(Some(refusal)),
        }
        rest.is_some()
    }

    /// A collection reserves room by this hint, so one that the bytes do not bear out is dropped.
    #[inline]
    fn credible(&self, hint: Option<usize>) -> Option<usize> {
        hint.filter(|_| self.elements.get() >= FREE_ELEMENTS)
    }
}

/// Ends the reading. The reason is in the `Limits`.
#[inline]
fn refused<T, E: de::Error>() -> Result<T, E> {
    #[cold]
    fn error<E: de::Error>() -> E {
        E::custom("refused")
    }
    Err(error())
}

/// Sets the depth back when dropped, which lets a result be returned without a copy. Storing the
/// old depth is quicker than adding one.
struct Level<'a>(&'a Limits, usize);

impl Drop for Level<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.depth.set(self.1);
    }
}

/// A deserializer, a seed or an access. With `ASIDE`, large values go past the format's frames.
struct Guard<'a, I, const ASIDE: bool> {
    inner: I,
    state: &'a Limits,
}

/// What a visitor spends when it is handed more values.
mod cost {
    /// The fields of a variant, whose enum has taken the level.
    pub const NOTHING: u8 = 0;
    pub const LEVEL: u8 = 1;
    /// The input gives the length, and not the type.
    pub const LEVEL_AND_ELEMENTS: u8 = 2;
}

struct GuardedVisitor<'a, V, const ASIDE: bool, const COST: u8> {
    inner: V,
    state: &'a Limits,
}

impl<'a, I, const ASIDE: bool> Guard<'a, I, ASIDE> {
    #[inline]
    fn wrap<J>(&self, inner: J) -> Guard<'a, J, ASIDE> {
        Guard {
            inner,
            state: self.state,
        }
    }
}

/// Methods that may lead to more values, and so wrap their visitor. `aside` marks those in which
/// serde_json keeps copies of the value.
macro_rules! nesting {
    ($($method:ident($($argument:ident: $ty:ty),*) costs $cost:ident $(, $aside:ident)?;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let inner = GuardedVisitor::<V, ASIDE, { cost::$cost }> { inner: visitor, state: self.state };
            if const { nesting!(@is $($aside)?) && ASIDE && aside::is_large::<V::Value>() } {
                let slot = &mut None;
                aside::take(self.inner.$method($($argument,)* Aside { inner, slot }), slot)
            } else {
                self.inner.$method($($argument,)* inner)
            }
        }
    )*};
    (@is aside) => { true };
    (@is) => { false };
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

impl<'de, D: Deserializer<'de>, const ASIDE: bool> Deserializer<'de> for Guard<'_, D, ASIDE> {
    type Error = D::Error;

    scalars! {
        deserialize_bool deserialize_char deserialize_f32 deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_str deserialize_string deserialize_identifier deserialize_unit
    }

    nesting! {
        deserialize_seq() costs LEVEL_AND_ELEMENTS, aside;
        deserialize_map() costs LEVEL_AND_ELEMENTS, aside;
        deserialize_any() costs LEVEL, aside;
        deserialize_ignored_any() costs LEVEL;
        deserialize_bytes() costs LEVEL;
        deserialize_byte_buf() costs LEVEL;
        deserialize_option() costs LEVEL;
        deserialize_unit_struct(name: &'static str) costs LEVEL;
        deserialize_newtype_struct(name: &'static str) costs LEVEL;
        deserialize_tuple(len: usize) costs LEVEL, aside;
        deserialize_tuple_struct(name: &'static str, len: usize) costs LEVEL, aside;
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) costs LEVEL, aside;
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) costs LEVEL, aside;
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

/// These frames stay on the stack, and unoptimized, each `?` or closure would add to them.
macro_rules! levels {
    ($($method:ident($access:ident) $($hint:ident)?;)*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, inner: A) -> Result<V::Value, A::Error> {
            let state = self.state;
            if const { COST == cost::NOTHING } {
                return self.inner.$method(Guard::<A, ASIDE> { inner, state });
            }
            $(if const { COST == cost::LEVEL_AND_ELEMENTS } && !state.take_elements(inner.$hint()) {
                return refused();
            })?
            let _level = Level(state, state.depth.get());
            if !state.take_level() {
                return refused();
            }
            self.inner.$method(Guard::<A, ASIDE> { inner, state })
        }
    )*};
}

impl<'de, V: Visitor<'de>, const ASIDE: bool, const COST: u8> Visitor<'de>
    for GuardedVisitor<'_, V, ASIDE, COST>
{
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    aside::visit_scalars!(values);

    levels! {
        visit_some(Deserializer);
        visit_newtype_struct(Deserializer);
        visit_enum(EnumAccess);
        visit_seq(SeqAccess) size_hint;
        visit_map(MapAccess) size_hint;
    }
}

impl<'de, S: DeserializeSeed<'de>, const ASIDE: bool> DeserializeSeed<'de> for Guard<'_, S, ASIDE> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, inner: D) -> Result<S::Value, D::Error> {
        let state = self.state;
        self.inner.deserialize(Guard::<D, ASIDE> { inner, state })
    }
}

impl<'de, A: SeqAccess<'de>, const ASIDE: bool> SeqAccess<'de> for Guard<'_, A, ASIDE> {
    type Error = A::Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let inner = self.wrap(seed);
        if const { ASIDE && aside::is_large::<S::Value>() } {
            let slot = &mut None;
            aside::take_element(self.inner.next_element_seed(Aside { inner, slot }), slot)
        } else {
            self.inner.next_element_seed(inner)
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.state.credible(self.inner.size_hint())
    }
}

impl<'de, A: MapAccess<'de>, const ASIDE: bool> MapAccess<'de> for Guard<'_, A, ASIDE> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_key_seed(self.wrap(seed))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(self.wrap(seed))
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.state.credible(self.inner.size_hint())
    }
}

impl<'a, 'de, A: EnumAccess<'de>, const ASIDE: bool> EnumAccess<'de> for Guard<'a, A, ASIDE> {
    type Error = A::Error;
    type Variant = Guard<'a, A::Variant, ASIDE>;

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

impl<'de, A: VariantAccess<'de>, const ASIDE: bool> VariantAccess<'de> for Guard<'_, A, ASIDE> {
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
        tuple_variant(len: usize) costs NOTHING, aside;
        struct_variant(fields: &'static [&'static str]) costs NOTHING, aside;
    }
}
