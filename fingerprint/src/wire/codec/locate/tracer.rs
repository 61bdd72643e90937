//! Stands between the guard and a type, and keeps the trail of where the read is.
//!
//! The type sees the error [`Failure`] in place of the format's, which may drop a message.

use core::fmt::{self, Formatter};

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::names::{KeyProbe, names_at};
use crate::wire::codec::slot::{visit_scalars, visit_texts};
use crate::wire::codec::trail::{Failure, Lookup, Names, Step, Trail};

pub fn trace<D>(format: D, trail: &Trail) -> Tracer<'_, D> {
    Tracer::new(format, trail, Role::Value)
}

/// What the value that is being read was asked for as.
#[derive(Clone, Copy)]
enum Role {
    Value,
    /// A map's key, a field's name or a variant's.
    Key,
    TupleStruct,
    Struct(Names),
    Enum(Names),
}

/// A deserializer, a visitor, a seed or an enum's access.
pub struct Tracer<'a, I> {
    inner: I,
    trail: &'a Trail,
    role: Role,
}

impl<'a, I> Tracer<'a, I> {
    fn new(inner: I, trail: &'a Trail, role: Role) -> Self {
        Tracer { inner, trail, role }
    }
}

/// Requests that say nothing of the value's members.
macro_rules! unnamed {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Failure> {
            let visitor = Tracer::new(visitor, self.trail, self.role);
            self.trail.raise(self.inner.$method($($argument,)* visitor))
        }
    )*};
}

/// Requests for a declared type. Without a role, its visitor has that of the deserializer.
macro_rules! named {
    ($($method:ident($($argument:ident: $ty:ty)?) $(=> $role:expr)?;)*) => {$(
        fn $method<V: Visitor<'de>>(self, name: &'static str, $($argument: $ty,)? visitor: V) -> Result<V::Value, Failure> {
            self.trail.begin(name);
            let visitor = Tracer::new(visitor, self.trail, named!(@or $($role,)? self.role));
            self.trail.raise(self.inner.$method(name, $($argument,)? visitor))
        }
    )*};
    (@or $first:expr $(, $second:expr)?) => { $first };
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Tracer<'_, D> {
    type Error = Failure;

    unnamed! {
        deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
        deserialize_identifier() deserialize_any() deserialize_ignored_any()
        deserialize_unit() deserialize_option()
        deserialize_seq() deserialize_map() deserialize_tuple(len: usize)
    }

    named! {
        deserialize_unit_struct();
        deserialize_newtype_struct();
        deserialize_tuple_struct(len: usize) => Role::TupleStruct;
        deserialize_enum(variants: Names) => Role::Enum(variants);
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let Tracer { inner, trail, .. } = self;
        if trail.asks_about(fields) {
            return visitor.visit_map(KeyProbe(trail));
        }
        trail.begin(name);
        let visitor = Tracer::new(visitor, trail, Role::Struct(fields));
        trail.raise(inner.deserialize_struct(name, fields, visitor))
    }

    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

macro_rules! values {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            $(if let Role::Key = self.role {
                self.trail.note_key(&$value);
            })?
            self.trail.lower(self.inner.$method($($value)?))
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Tracer<'_, V> {
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.inner.expecting(out)
    }

    visit_scalars!(values);
    visit_texts!(values);

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.visit_some(Tracer::new(format, trail, role)))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.visit_newtype_struct(Tracer::new(format, trail, role)))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.visit_enum(Tracer::new(access, trail, role)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.visit_seq(Members::new(access, trail, role)))
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.visit_map(Members::new(access, trail, role)))
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Tracer<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        let Tracer { inner, trail, role } = self;
        trail.lower(inner.deserialize(Tracer::new(format, trail, role)))
    }
}

/// A sequence's or a map's access.
struct Members<'a, A> {
    inner: A,
    trail: &'a Trail,
    role: Role,
    /// Of the next element or entry.
    index: usize,
    /// To the value of the last key.
    step: Step,
}

impl<'a, A> Members<'a, A> {
    fn new(inner: A, trail: &'a Trail, role: Role) -> Self {
        Members {
            inner,
            trail,
            role,
            index: 0,
            step: Step::Unknown,
        }
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Members<'_, A> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        let _inside = self.trail.enter(match self.role {
            Role::Struct(fields) => Step::FieldAt(fields, self.index),
            Role::TupleStruct => Step::Position(self.index),
            _ => Step::Element(self.index),
        });
        self.index += 1;
        self.trail
            .raise(self.inner.next_element_seed(trace(seed, self.trail)))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Members<'_, A> {
    type Error = Failure;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        let is_struct = matches!(self.role, Role::Struct(_));
        let entry = if is_struct {
            Step::Unknown
        } else {
            Step::EntryAt(self.index)
        };
        self.index += 1;
        let _inside = self.trail.enter(entry.clone());
        let key = self
            .inner
            .next_key_seed(Tracer::new(seed, self.trail, Role::Key));
        self.step = match self.trail.take_key() {
            Some(name) if is_struct => Step::Field(name),
            Some(key) => Step::Entry(key),
            None => entry,
        };
        self.trail.raise(key)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        let _inside = self
            .trail
            .enter(core::mem::replace(&mut self.step, Step::Unknown));
        self.trail
            .raise(self.inner.next_value_seed(trace(seed, self.trail)))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'a, 'de, A: EnumAccess<'de>> Tracer<'a, A> {
    fn select<S: DeserializeSeed<'de>>(
        self,
        seed: S,
        lookup: Option<Lookup>,
    ) -> Result<(S::Value, Variant<'a, A::Variant>), Failure> {
        let Tracer { inner, trail, role } = self;
        let selected = trail.raise(inner.variant_seed(Tracer::new(seed, trail, Role::Key)));
        let variants = if let Role::Enum(variants) = role {
            variants
        } else {
            &[]
        };
        let step = trail
            .take_key()
            .map_or(Step::Unknown, |key| match key.parse() {
                Ok(index) => Step::VariantAt(variants, index, lookup),
                Err(_) => Step::Variant(key),
            });
        match selected {
            Ok((variant, inner)) => Ok((variant, Variant { inner, trail, step })),
            // serde's own words for this do not say so.
            Err(failure) if matches!(step, Step::VariantAt(..)) => {
                Err(failure.after("unknown variant: "))
            }
            Err(failure) => Err(failure),
        }
    }
}

impl<'a, 'de, A: EnumAccess<'de>> EnumAccess<'de> for Tracer<'a, A> {
    type Error = Failure;
    type Variant = Variant<'a, A::Variant>;

    fn variant<K: Deserialize<'de>>(self) -> Result<(K, Self::Variant), Failure> {
        self.select(core::marker::PhantomData, Some(names_at::<K>))
    }

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), Failure> {
        self.select(seed, None)
    }
}

pub struct Variant<'a, A> {
    inner: A,
    trail: &'a Trail,
    step: Step,
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Variant<'_, A> {
    type Error = Failure;

    fn unit_variant(self) -> Result<(), Failure> {
        let _inside = self.trail.enter(self.step);
        self.trail.raise(self.inner.unit_variant())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failure> {
        let _inside = self.trail.enter(self.step);
        self.trail
            .raise(self.inner.newtype_variant_seed(trace(seed, self.trail)))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Failure> {
        let _inside = self.trail.enter(self.step);
        let visitor = Tracer::new(visitor, self.trail, Role::TupleStruct);
        self.trail.raise(self.inner.tuple_variant(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if self.trail.asks_about(fields) {
            return visitor.visit_map(KeyProbe(self.trail));
        }
        let _inside = self.trail.enter(self.step);
        let visitor = Tracer::new(visitor, self.trail, Role::Struct(fields));
        self.trail.raise(self.inner.struct_variant(fields, visitor))
    }
}
