//! Reads the fields of a struct, a variant or a tuple.
//!
//! The format chooses whether they come by position or by name. serde's derive takes them as a
//! sequence, where `None` leaves a field to its default, or as a map whose keys are their indexes or
//! names. The first is quicker, and only the second can reorder.

use core::marker::PhantomData;

use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, IntoDeserializer, MapAccess,
    SeqAccess, VariantAccess, Visitor,
};

use super::members::{Found, Member, give, give_unknown};
use super::passing::PassOver;
use super::planned::Nothing;
use super::state::State;
use super::{Follow, changed, converted, expecting};
use crate::history::model::declaration::Form;
use crate::history::plan::{DEFAULT, Declared, EMPTY, Name, Node, Record, SAME, Slot};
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

#[cold]
fn too_few<E: de::Error>() -> E {
    E::custom("it has fewer fields than its type")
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
    fn visit_seq<A: SeqAccess<'de>>(self, mut old: A) -> Result<V::Value, A::Error> {
        let Fields {
            record,
            state,
            visitor,
            ..
        } = self;
        let mut taken: usize = 0;
        let fields = ByPosition {
            record,
            plain: record.plain,
            taken: &mut taken,
            node: SAME,
            state,
            old: &mut old,
        };
        let value = match const { NAMED } && record.is_keyed {
            true => visitor.visit_map(fields),
            false => visitor.visit_seq(fields),
        };
        if taken < record.ends_after && value.is_ok() {
            if taken < record.slots.len() {
                return Err(state.unexpected(record.declared.as_ref().map(|it| &it.expected)));
            }
            pass(&record.last_passes, state, &mut old)?;
        }
        value
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        let Fields {
            record,
            state,
            listed,
            visitor,
        } = self;
        if const { !NAMED } {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &visitor));
        }
        let absent = match &record.declared {
            Some(declared) if declared.takes_map_as_is => return visitor.visit_map(old),
            declared => declared.as_ref().map_or(0, |it| it.converted_options),
        };
        visitor.visit_map(ByName {
            record,
            state,
            listed,
            next: 0,
            node: SAME,
            absent,
            has_ended: false,
            old,
        })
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

#[inline(always)]
fn pass<'de, A: SeqAccess<'de>>(
    passes: &[usize],
    state: &State,
    old: &mut A,
) -> Result<(), A::Error> {
    for &pass in passes {
        old.next_element_seed(PassOver { pass, state })?;
    }
    Ok(())
}

/// It is handed over by value, and all its methods are in line. So the compiler knows each field's
/// position, and an unchanged field costs one test of a bit.
struct ByPosition<'a, A> {
    record: &'a Record,
    plain: u64,
    taken: &'a mut usize,
    /// For the value whose key was just given.
    node: usize,
    state: &'a State<'a>,
    old: &'a mut A,
}

impl<'de, A: SeqAccess<'de>> ByPosition<'_, A> {
    #[inline(always)]
    fn take(&mut self) -> usize {
        *self.taken += 1;
        *self.taken - 1
    }

    /// `node` is not [`DEFAULT`].
    #[inline(always)]
    fn value<S: DeserializeSeed<'de>>(
        &mut self,
        node: usize,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        match node {
            EMPTY => seed.deserialize(Nothing(PhantomData)).map(Some),
            _ => A::next_element_seed(
                self.old,
                Field(Follow {
                    node,
                    state: self.state,
                    seed,
                }),
            ),
        }
    }
}

/// Has the code for a changed field apart, so that the code for the others stays as small as the bare
/// codec's.
struct Field<'a, S>(Follow<'a, S>);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Field<'_, S> {
    type Value = S::Value;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        #[inline(never)]
        fn apart<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
            node: usize,
            state: &State,
            seed: S,
            format: D,
        ) -> Result<S::Value, D::Error> {
            changed(node, state, seed, format)
        }
        match self.0.node {
            SAME => self.0.seed.deserialize(format),
            node => apart(node, self.0.state, self.0.seed, format),
        }
    }
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for ByPosition<'_, A> {
    type Error = A::Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let position = self.take();
        if position < 64 && self.plain >> position & 1 == 1 {
            return self.value(SAME, seed);
        }
        let Some(slot) = self.record.slots.get(position) else {
            return Ok(None);
        };
        pass(&slot.passes, self.state, self.old)?;
        if slot.node == DEFAULT {
            Ok(None)
        } else {
            self.value(slot.node, seed)
        }
    }

    #[inline(always)]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, A::Error> {
        self.next_element_seed(PhantomData)
    }
}

impl<'de, A: SeqAccess<'de>> MapAccess<'de> for ByPosition<'_, A> {
    type Error = A::Error;

    #[inline(always)]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let Some(slot) = self.record.slots.get(self.take()) else {
            return Ok(None);
        };
        pass(&slot.passes, self.state, self.old)?;
        self.node = slot.node;
        let key: Result<S::Value, A::Error> =
            seed.deserialize(u64::from(slot.index).into_deserializer());
        key.map(Some).map_err(|_| self.state.unexpected(None))
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.value(self.node, seed)?.ok_or_else(too_few)
    }

    #[inline(always)]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, A::Error> {
        self.next_key_seed(PhantomData)
    }

    #[inline(always)]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, A::Error> {
        self.next_value_seed(PhantomData)
    }
}

struct ByName<'a, A> {
    record: &'a Record,
    state: &'a State<'a>,
    listed: &'static [Name],
    /// The key that is likely to come next.
    next: usize,
    /// For the value whose key was just given.
    node: usize,
    /// The bits of the converted `Option`s that have not come. A format may leave out a `None`.
    absent: u64,
    has_ended: bool,
    old: A,
}

impl<'de, A: MapAccess<'de>> ByName<'_, A> {
    fn built_in_key<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let listed = self.listed;
        match self.old.next_key_seed(Member(|name: &str| {
            listed.iter().position(|each| *each == name)
        }))? {
            None => Ok(None),
            Some(Found::Index(position) | Found::Named(position)) if position < listed.len() => {
                self.node = self.record.slots[position].node;
                give(listed[position], seed).map(Some)
            }
            Some(_) => Err(de::Error::custom("it has a field that its type lacks")),
        }
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for ByName<'_, A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let Some(Declared { keys, expected, .. }) = &self.record.declared else {
            return self.built_in_key(seed);
        };
        loop {
            let next = self.next;
            let find = |name: &str| match keys.get(next) {
                Some(key) if *key.name == *name && next < self.record.len => Some(next),
                _ => keys.iter().position(|key| *key.name == *name),
            };
            let found = if self.has_ended {
                None
            } else {
                self.old.next_key_seed(Member(find))?
            };
            let key = match found {
                Some(Found::Named(position)) => {
                    self.next = position + 1;
                    keys.get(position)
                }
                Some(Found::Index(position)) => {
                    keys.get(position).filter(|_| position < self.record.len)
                }
                Some(Found::Unknown(name)) => {
                    self.node = SAME;
                    return give_unknown(&name, seed).map(Some);
                }
                None if self.absent == 0 => return Ok(None),
                None => {
                    self.has_ended = true;
                    keys.iter().find(|key| key.bit & self.absent != 0)
                }
            };
            self.absent &= !key.map_or(0, |key| key.bit);
            match key.and_then(|key| key.to) {
                Some((index, node)) => {
                    self.node = node;
                    return give(expected.name_of(index), seed).map(Some);
                }
                None => self.old.next_value::<IgnoredAny>()?,
            };
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        match &self.state.plan.nodes[self.node].node {
            Node::Converted { entry, .. } if self.has_ended => {
                converted::from(entry, self.state, seed, Nothing(PhantomData))
            }
            _ => self.old.next_value_seed(Follow {
                node: self.node,
                state: self.state,
                seed,
            }),
        }
    }
}
