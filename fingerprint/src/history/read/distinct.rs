//! Refuses two elements of a set, or two keys of a map, that a conversion has made one.
//!
//! The values are of a type that we know nothing of. So this logs what that type is handed, in a form
//! that is the same from a format and from a buffer, and compares the logs.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::{self, Formatter};

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::{Follow, follow};
use crate::history::plan::Name;
use crate::wire::codec::erased::{Erased, Outcome, Seeding, through, with_seed};
use crate::wire::codec::limits::refused;

/// The log of each element so far.
pub type Seen = BTreeSet<Vec<u8>>;

pub struct Distinct<'a, 's, S> {
    pub seed: Follow<'a, S>,
    pub seen: &'s mut Seen,
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Distinct<'_, '_, S> {
    type Value = S::Value;

    #[inline(never)]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        let (Follow { node, state, seed }, seen) = (self.seed, self.seen);
        through(format, |format| {
            with_seed(seed, |seed| {
                read(Follow { node, state, seed }, seen, format)
            })
        })
    }
}

/// With the seed's type, a recursive type would need a `Tee` of a `Tee` without end.
#[inline(never)]
fn read<'de>(
    seed: Follow<Seeding<'_, 'de>>,
    seen: &mut Seen,
    format: Erased<'_, 'de>,
) -> Outcome<()> {
    let (
        Follow {
            node,
            state,
            seed: inner,
        },
        log,
    ) = (seed, RefCell::default());
    // Each set inside a set adds a `Tee` to every level below it.
    if !state.limits.has_stack() {
        return refused();
    }
    follow(
        node,
        state,
        Tee {
            inner,
            log: &log,
            names: None,
        },
        format,
    )?;
    match seen.insert(log.into_inner()) {
        true => Ok(()),
        false => Err(state.limits.mismatch(
            "a conversion makes two elements of this set, or two keys of this map, equal",
        )),
    }
}

/// Any of serde's six traits.
struct Tee<'a, I> {
    inner: I,
    log: &'a RefCell<Vec<u8>>,
    /// Of the struct or enum that is read. A name among them is logged as its index.
    names: Option<&'static [Name]>,
}

impl<'a, I> Tee<'a, I> {
    fn wrap<J>(&self, inner: J, names: Option<&'static [Name]>) -> Tee<'a, J> {
        Tee {
            inner,
            log: self.log,
            names,
        }
    }

    fn note(&self, kind: u8, bytes: &[u8]) {
        let mut log = self.log.borrow_mut();
        log.push(kind);
        log.extend(bytes.len().to_le_bytes().iter().chain(bytes));
    }

    fn number(&self, value: i128) {
        self.note(b'n', &value.to_le_bytes());
    }

    fn float(&self, value: f64) {
        // A set of ordered floats has one zero and one NaN.
        self.note(
            b'f',
            &if value.is_nan() {
                f64::NAN
            } else {
                value + 0.0
            }
            .to_le_bytes(),
        );
    }

    fn text(&self, text: &[u8]) {
        match self
            .names
            .and_then(|names| names.iter().position(|name| name.as_bytes() == text))
        {
            Some(index) => self.number(index as i128),
            None => self.note(b't', text),
        }
    }
}

macro_rules! requests {
    ($($method:ident($($argument:ident: $ty:ty),*) => $names:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            let visitor = self.wrap(visitor, $names(self.names));
            self.inner.$method($($argument,)* visitor)
        }
    )*};
    ($($method:ident)*) => { requests!($($method() => core::convert::identity;)*); };
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Tee<'_, D> {
    type Error = D::Error;

    requests! {
        deserialize_any deserialize_bool deserialize_char deserialize_f32 deserialize_f64
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_str deserialize_string deserialize_bytes deserialize_byte_buf deserialize_option
        deserialize_unit deserialize_seq deserialize_map deserialize_identifier deserialize_ignored_any
    }

    requests! {
        deserialize_unit_struct(name: Name) => |_| None;
        deserialize_newtype_struct(name: Name) => |_| None;
        deserialize_tuple(len: usize) => |_| None;
        deserialize_tuple_struct(name: Name, len: usize) => |_| None;
        deserialize_struct(name: Name, fields: &'static [Name]) => |_| Some(fields);
        deserialize_enum(name: Name, variants: &'static [Name]) => |_| Some(variants);
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

macro_rules! values {
    ($tee:ident, $value:ident; $($($method:ident($ty:ty))* => $log:expr;)*) => {$($(
        fn $method<E: de::Error>(self, $value: $ty) -> Result<V::Value, E> {
            let $tee = &self;
            $log;
            self.inner.$method($value)
        }
    )*)*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Tee<'_, V> {
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    values! { tee, value;
        visit_bool(bool) visit_i8(i8) visit_i16(i16) visit_i32(i32) visit_i64(i64)
        visit_u8(u8) visit_u16(u16) visit_u32(u32) visit_u64(u64) => tee.number(value.into());
        visit_i128(i128) => tee.number(value);
        visit_u128(u128) => tee.number(value as i128);
        visit_f32(f32) => tee.float(value.into());
        visit_f64(f64) => tee.float(value);
        visit_char(char) => tee.text(value.encode_utf8(&mut [0; 4]).as_bytes());
        visit_str(&str) visit_borrowed_str(&'de str) visit_string(String) => tee.text(value.as_bytes());
        visit_bytes(&[u8]) visit_borrowed_bytes(&'de [u8]) visit_byte_buf(Vec<u8>) => tee.text(AsRef::as_ref(&value));
    }

    fn visit_none<E: de::Error>(self) -> Result<V::Value, E> {
        self.note(b'-', &[]);
        self.inner.visit_none()
    }

    fn visit_unit<E: de::Error>(self) -> Result<V::Value, E> {
        self.note(b'-', &[]);
        self.inner.visit_unit()
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        self.note(b'+', &[]);
        let format = self.wrap(format, None);
        self.inner.visit_some(format)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        let format = self.wrap(format, None);
        self.inner.visit_newtype_struct(format)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<V::Value, A::Error> {
        let (end, elements) = (self.wrap((), None), self.wrap((elements, 0), None));
        self.inner
            .visit_seq(elements)
            .inspect(|_| end.note(b']', &[]))
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<V::Value, A::Error> {
        let (end, entries) = (self.wrap((), None), self.wrap(entries, self.names));
        self.inner
            .visit_map(entries)
            .inspect(|_| end.note(b']', &[]))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<V::Value, A::Error> {
        let variant = self.wrap(variant, self.names);
        self.inner.visit_enum(variant)
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Tee<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        let format = self.wrap(format, self.names);
        self.inner.deserialize(format)
    }
}

/// With the next position, which is logged as a map's key would be.
impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Tee<'_, (A, i128)> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.number(self.inner.1);
        self.inner.1 += 1;
        let seed = self.wrap(seed, None);
        self.inner.0.next_element_seed(seed)
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Tee<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_key_seed(self.wrap(seed, self.names))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(self.wrap(seed, None))
    }
}

impl<'a, 'de, A: EnumAccess<'de>> EnumAccess<'de> for Tee<'a, A> {
    type Error = A::Error;
    type Variant = Tee<'a, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let (seed, log) = (self.wrap(seed, self.names), self.log);
        let (variant, inner) = self.inner.variant_seed(seed)?;
        Ok((
            variant,
            Tee {
                inner,
                log,
                names: None,
            },
        ))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Tee<'_, A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.inner.unit_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        let seed = self.wrap(seed, None);
        self.inner.newtype_variant_seed(seed)
    }

    requests! {
        tuple_variant(len: usize) => |_| None;
        struct_variant(fields: &'static [Name]) => |_| Some(fields);
    }
}
