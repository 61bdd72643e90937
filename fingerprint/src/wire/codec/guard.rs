//! Stands between a format and a type, and refuses input that would overflow the stack or claim
//! more elements than it can hold.
//!
//! serde hands control back and forth through six traits. One wrapper implements them all, and
//! wraps whatever it passes on.

use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::format::Reading;
use super::limits::{Limits, refused};
use super::slot::{self, IntoSlot};

/// What the guard must allow for in a format. They are bits, which make up its parameter `Q`.
pub mod quirk {
    pub const NONE: u8 = 0;
    /// Its frames grow with the value that they return, so a large one goes past them.
    pub const LARGE_FRAMES: u8 = 1;
    /// The input says what a value is. It then gives the length of a tuple or struct too, and can
    /// hold a `serde_json::Value`.
    pub const DESCRIBES_VALUES: u8 = 2;
    /// It may answer a request for text or a unit with a compound value.
    pub const NESTS_IN_TEXT: u8 = 4;
    /// The same, for a number or a `bool`.
    pub const NESTS_IN_NUMBERS: u8 = 8;
    /// A sequence or map may give no length, and have elements that take no bytes.
    pub const HIDES_LENGTHS: u8 = 16;
    /// It is better asked to lend a string or bytes, if `Limits::borrows_strings` says that it can.
    /// Otherwise it may reserve their claimed length.
    pub const RESERVES_STRINGS: u8 = 32;
}

const fn has(quirks: u8, quirk: u8) -> bool {
    quirks & quirk != 0
}

/// `format` behind the guard. A sequence or map of it must give its claimed length as its
/// `size_hint`.
#[inline]
pub fn guard<D, const Q: u8>(format: D, limits: &Limits) -> Guard<'_, D, Q> {
    Guard {
        inner: format,
        state: limits,
    }
}

/// Runs `R` on a format that takes a seed.
pub struct Seed<'a, R, C, const Q: u8> {
    context: &'a C,
    limits: &'a Limits,
    reading: PhantomData<R>,
}

impl<'a, R, C, const Q: u8> Seed<'a, R, C, Q> {
    #[inline]
    pub fn new(context: &'a C, limits: &'a Limits) -> Self {
        Seed {
            context,
            limits,
            reading: PhantomData,
        }
    }
}

impl<'de, R: Reading<'de>, const Q: u8> DeserializeSeed<'de> for Seed<'_, R, R::Context, Q> {
    type Value = R::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<R::Value, D::Error> {
        R::read(
            self.context,
            self.limits,
            guard::<D, Q>(format, self.limits),
        )
    }
}

/// A deserializer, a seed or an access.
pub struct Guard<'a, I, const Q: u8> {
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

/// A tuple or struct may claim this many fields for free. They need not take a byte each, and a
/// false length up to this costs little.
const FREE_FIELDS: usize = 64;

struct GuardedVisitor<'a, V, const Q: u8, const COST: u8> {
    inner: V,
    state: &'a Limits,
}

impl<'a, I, const Q: u8> Guard<'a, I, Q> {
    #[inline]
    fn wrap<J>(&self, inner: J) -> Guard<'a, J, Q> {
        Guard {
            inner,
            state: self.state,
        }
    }
}

/// Methods that may lead to more values, and so wrap their visitor. `by_slot` marks those in which
/// serde_json keeps copies of the value.
macro_rules! nesting {
    ($($method:ident($($argument:ident: $ty:ty),*) costs $cost:ident $(, $by_slot:ident)?;)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let inner = GuardedVisitor::<V, Q, { cost::$cost }> { inner: visitor, state: self.state };
            if const { nesting!(@is $($by_slot)?) && has(Q, quirk::LARGE_FRAMES) && slot::is_large::<V::Value>() } {
                let slot = &mut None;
                slot::take(self.inner.$method($($argument,)* IntoSlot { inner, slot }), slot)
            } else {
                self.inner.$method($($argument,)* inner)
            }
        }
    )*};
    (@is by_slot) => { true };
    (@is) => { false };
}

/// Methods that lead to no more values, unless the format has one of `$quirks`. A method after `or`
/// reads the same bytes without reserving memory.
macro_rules! scalars {
    ($quirks:expr => $($method:ident $(or $lending:ident)?,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
            $(if const { has(Q, quirk::RESERVES_STRINGS) } && self.state.borrows_strings {
                #[cfg(feature = "serde")]
                if const { !has(Q, quirk::DESCRIBES_VALUES) } {
                    return self.$lending(super::owning::Owning(visitor));
                }
                return self.$lending(visitor);
            })?
            if const { has(Q, $quirks) } {
                let (inner, state) = (visitor, self.state);
                self.inner.$method(GuardedVisitor::<V, Q, { cost::LEVEL_AND_ELEMENTS }> { inner, state })
            } else {
                self.inner.$method(visitor)
            }
        }
    )*};
}

impl<'de, D: Deserializer<'de>, const Q: u8> Deserializer<'de> for Guard<'_, D, Q> {
    type Error = D::Error;

    scalars! { quirk::NESTS_IN_NUMBERS =>
        deserialize_bool, deserialize_f32, deserialize_f64,
        deserialize_i8, deserialize_i16, deserialize_i32, deserialize_i64, deserialize_i128,
        deserialize_u8, deserialize_u16, deserialize_u32, deserialize_u64, deserialize_u128,
    }

    scalars! { quirk::NESTS_IN_TEXT =>
        deserialize_char, deserialize_unit, deserialize_string or deserialize_str,
    }

    // Bytes may be written as a sequence, and text may be the key of a `serde_json::Value`.
    scalars! { quirk::NESTS_IN_TEXT | quirk::DESCRIBES_VALUES =>
        deserialize_bytes, deserialize_byte_buf or deserialize_bytes,
        deserialize_str, deserialize_identifier,
    }

    nesting! {
        deserialize_seq() costs LEVEL_AND_ELEMENTS, by_slot;
        deserialize_map() costs LEVEL_AND_ELEMENTS, by_slot;
        deserialize_any() costs LEVEL_AND_ELEMENTS, by_slot;
        deserialize_ignored_any() costs LEVEL_AND_ELEMENTS;
        deserialize_option() costs LEVEL;
        deserialize_unit_struct(name: &'static str) costs LEVEL;
        deserialize_tuple(len: usize) costs LEVEL, by_slot;
        deserialize_tuple_struct(name: &'static str, len: usize) costs LEVEL, by_slot;
        deserialize_struct(name: &'static str, fields: &'static [&'static str]) costs LEVEL, by_slot;
        deserialize_enum(name: &'static str, variants: &'static [&'static str]) costs LEVEL, by_slot;
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        inner: V,
    ) -> Result<V::Value, D::Error> {
        let state = self.state;
        let visitor = GuardedVisitor::<V, Q, { cost::LEVEL }> { inner, state };
        if const { has(Q, quirk::DESCRIBES_VALUES) } {
            let _pause = state.raw_values.pause_for(name);
            self.inner.deserialize_newtype_struct(name, visitor)
        } else {
            self.inner.deserialize_newtype_struct(name, visitor)
        }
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

macro_rules! texts {
    ($($method:ident($text:ident: $ty:ty))*) => {$(
        #[inline]
        fn $method<E: de::Error>(self, $text: $ty) -> Result<V::Value, E> {
            if const { has(Q, quirk::DESCRIBES_VALUES) } && !self.state.take_text($text.as_ref()) {
                return refused();
            }
            self.inner.$method($text)
        }
    )*};
}

/// The part of a length that is paid for.
#[inline]
fn claimed<const COST: u8>(len: Option<usize>) -> Option<usize> {
    len.filter(|&len| COST == cost::LEVEL_AND_ELEMENTS || len > FREE_FIELDS)
}

/// These frames stay on the stack, and unoptimized, each `?` or closure would add to them.
macro_rules! levels {
    ($($method:ident($access:ident) $($hint:ident)?;)*) => {$(
        #[inline]
        fn $method<A: $access<'de>>(self, inner: A) -> Result<V::Value, A::Error> {
            let state = self.state;
            $(if const { COST == cost::LEVEL_AND_ELEMENTS || has(Q, quirk::DESCRIBES_VALUES) }
                && !state.take_elements(claimed::<COST>(inner.$hint()))
            {
                return refused();
            })?
            if const { COST == cost::NOTHING } {
                return self.inner.$method(Guard::<A, Q> { inner, state });
            }
            let _level = state.level();
            if !state.take_level() {
                return refused();
            }
            self.inner.$method(Guard::<A, Q> { inner, state })
        }
    )*};
}

impl<'de, V: Visitor<'de>, const Q: u8, const COST: u8> Visitor<'de>
    for GuardedVisitor<'_, V, Q, COST>
{
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    slot::visit_scalars!(values);
    slot::visit_texts!(texts);

    levels! {
        visit_some(Deserializer);
        visit_newtype_struct(Deserializer);
        visit_enum(EnumAccess);
        visit_seq(SeqAccess) size_hint;
        visit_map(MapAccess) size_hint;
    }
}

impl<'de, S: DeserializeSeed<'de>, const Q: u8> DeserializeSeed<'de> for Guard<'_, S, Q> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, inner: D) -> Result<S::Value, D::Error> {
        let state = self.state;
        self.inner.deserialize(Guard::<D, Q> { inner, state })
    }
}

impl<'de, A: SeqAccess<'de>, const Q: u8> SeqAccess<'de> for Guard<'_, A, Q> {
    type Error = A::Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        if const { has(Q, quirk::HIDES_LENGTHS) }
            && !self.state.take_unclaimed(self.inner.size_hint())
        {
            return refused();
        }
        let inner = self.wrap(seed);
        if const { has(Q, quirk::LARGE_FRAMES) && slot::is_large::<S::Value>() } {
            let slot = &mut None;
            slot::take_element(self.inner.next_element_seed(IntoSlot { inner, slot }), slot)
        } else {
            self.inner.next_element_seed(inner)
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.state.credible(self.inner.size_hint())
    }
}

impl<'de, A: MapAccess<'de>, const Q: u8> MapAccess<'de> for Guard<'_, A, Q> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        if const { has(Q, quirk::HIDES_LENGTHS) }
            && !self.state.take_unclaimed(self.inner.size_hint())
        {
            return refused();
        }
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

impl<'a, 'de, A: EnumAccess<'de>, const Q: u8> EnumAccess<'de> for Guard<'a, A, Q> {
    type Error = A::Error;
    type Variant = Guard<'a, A::Variant, Q>;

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

impl<'de, A: VariantAccess<'de>, const Q: u8> VariantAccess<'de> for Guard<'_, A, Q> {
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
        tuple_variant(len: usize) costs NOTHING, by_slot;
        struct_variant(fields: &'static [&'static str]) costs NOTHING, by_slot;
    }
}
