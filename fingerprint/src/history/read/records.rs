//! Asks for the fields of a struct, a variant or a tuple. The format chooses whether they come by
//! position or by name.

use core::marker::PhantomData;

use serde::de::{
    self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::by_position::{self, too_few};
use super::planned::Nothing;
use super::state::State;
use super::{by_name, expecting};
use crate::history::model::declaration::Form;
use crate::history::plan::{Declared, EMPTY, Name, Record, Slot};
use crate::wire::codec::erased::{Visiting, with_visitor};

/// Asks `source` for the old form of a declared record.
#[inline]
pub fn read<'de, const NAMED: bool, V: Visitor<'de>, A: VariantAccess<'de>>(
    declared: &Declared,
    source: A,
    fields: Fields<V, NAMED>,
) -> Result<V::Value, A::Error> {
    let len = fields.record.len;
    match declared.form {
        Form::Braces if const { NAMED } => {
            fields
                .state
                .limits
                .name_members(&declared.old.members, false);
            source.struct_variant(declared.old.lent, fields)
        }
        Form::Tuple if const { !NAMED } => source.tuple_variant(len, fields),
        Form::Newtype if const { !NAMED } => source.newtype_variant_seed(fields),
        _ => from_unit(fields.record, fields.state, source, fields.visitor),
    }
}

/// For a unit that has gained fields.
pub fn from_unit<'de, V: Visitor<'de>, A: VariantAccess<'de>>(
    record: &Record,
    state: &State,
    source: A,
    visitor: V,
) -> Result<V::Value, A::Error> {
    if record.len > 0 {
        return Err(state.unexpected(None));
    }
    source.unit_variant()?;
    visitor.visit_seq(Fillings(record.slots.iter(), PhantomData))
}

struct Fillings<'a, E>(core::slice::Iter<'a, Slot>, PhantomData<E>);

impl<'de, E: de::Error> SeqAccess<'de> for Fillings<'_, E> {
    type Error = E;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, E> {
        let empty = self.0.next().filter(|slot| slot.node == EMPTY);
        empty
            .map(|_| seed.deserialize(Nothing(PhantomData)))
            .transpose()
    }
}

/// A struct, which has the same four forms as a variant.
pub struct Whole<D> {
    pub format: D,
    pub name: Name,
}

impl<'de, D: Deserializer<'de>> VariantAccess<'de> for Whole<D> {
    type Error = D::Error;

    fn unit_variant(self) -> Result<(), D::Error> {
        self.format
            .deserialize_unit_struct(self.name, IgnoredAny)
            .map(drop)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, D::Error> {
        self.format
            .deserialize_newtype_struct(self.name, Unwrap(seed))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, D::Error> {
        self.format
            .deserialize_tuple_struct(self.name, len, visitor)
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.format.deserialize_struct(self.name, fields, visitor)
    }
}

/// Hands the field of a newtype to a seed.
pub struct Unwrap<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Unwrap<S> {
    type Value = S::Value;

    expecting!("a newtype");

    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(format)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut old: A) -> Result<S::Value, A::Error> {
        old.next_element_seed(self.0)?.ok_or_else(too_few)
    }
}

/// Stands for the new type's visitor. `NAMED` spares a tuple the code for a map.
pub struct Fields<'a, V, const NAMED: bool> {
    record: &'a Record,
    state: &'a State<'a>,
    /// The names that the new type asked for.
    listed: &'static [Name],
    visitor: V,
}

impl<'a, V, const NAMED: bool> Fields<'a, V, NAMED> {
    #[inline]
    pub fn new(
        record: &'a Record,
        state: &'a State<'a>,
        listed: &'static [Name],
        visitor: V,
    ) -> Self {
        Fields {
            record,
            state,
            listed,
            visitor,
        }
    }
}

impl<'de, V: Visitor<'de>, const NAMED: bool> Fields<'_, V, NAMED> {
    /// For a rare edit, whose code is then compiled once for all types.
    #[inline]
    pub fn erased<E: de::Error>(
        self,
        read: impl FnOnce(Fields<Visiting<'_, 'de>, NAMED>) -> Result<(), E>,
    ) -> Result<V::Value, E> {
        let Fields {
            record,
            state,
            listed,
            visitor,
        } = self;
        with_visitor(visitor, |visitor| {
            read(Fields::new(record, state, listed, visitor))
        })
    }
}

impl<'de, V: Visitor<'de>, const NAMED: bool> Visitor<'de> for Fields<'_, V, NAMED> {
    type Value = V::Value;

    fn expecting(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.visitor.expecting(out)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        match const { NAMED } && self.record.is_keyed {
            true => by_position::as_map(self.record, self.state, self.visitor, old),
            false => by_position::as_sequence(self.record, self.state, self.visitor, old),
        }
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        match const { NAMED } {
            true => by_name::read(self.record, self.state, self.listed, self.visitor, old),
            false => Err(de::Error::invalid_type(de::Unexpected::Map, &self.visitor)),
        }
    }
}

/// For a newtype that has become a tuple.
impl<'de, V: Visitor<'de>, const NAMED: bool> DeserializeSeed<'de> for Fields<'_, V, NAMED> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        self.erased(|fields| fields.visit_seq(One(Some(format))))
    }
}

struct One<D>(Option<D>);

impl<'de, D: Deserializer<'de>> SeqAccess<'de> for One<D> {
    type Error = D::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, D::Error> {
        self.0
            .take()
            .map(|format| seed.deserialize(format))
            .transpose()
    }
}
