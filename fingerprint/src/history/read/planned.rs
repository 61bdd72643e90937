//! The deserializer of one value that changed. It answers the request that the declaration leads us to
//! expect.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, Visitor};

use super::collections::{AsList, Items};
use super::enums;
use super::numbers::Number;
use super::records::{self, Fields, Whole};
use super::state::State;
use super::{expecting, follow};
use crate::history::model::declaration::Form;
use crate::history::model::layout::Primitive;
use crate::history::plan::{Declared, Linked, Name, Node};
use crate::wire::codec::erased::{Visiting, through, with_visitor};

pub struct Planned<'a, D> {
    pub linked: &'a Linked,
    pub state: &'a State<'a>,
    pub format: D,
}

impl<D> Planned<'_, D> {
    /// Whether a request that the node does not expect may go to the bare codec.
    #[cold]
    fn yields(&mut self, is_positional: bool) -> bool {
        // A newtype that validates asks for what its field asks for.
        while let Node::Newtype { inner, .. } = self.linked.node {
            self.linked = &self.state.plan.nodes[inner];
        }
        let is_shifted = matches!(&self.linked.node, Node::Record(it) if it.declared.as_ref().is_some_and(|it| it.is_shifted));
        self.linked.yields && !(is_positional && is_shifted)
    }

    #[cold]
    fn unexpected<E: de::Error>(&self) -> E {
        self.state.unexpected(match &self.linked.node {
            Node::Record(record) => record.declared.as_ref().map(|it| &it.expected),
            Node::Enum(choice) => choice.readers.first().map(|(expected, _)| expected),
            _ => None,
        })
    }
}

/// Keeps the code of a rare case out of the way of the common one.
#[cold]
#[inline(never)]
fn rarely<T>(run: impl FnOnce() -> T) -> T {
    run()
}

/// The answer to a request that the node does not expect.
macro_rules! surprise {
    ($self:ident.$method:ident($($argument:expr),*) $(as $positional:ident)?) => {
        rarely(move || {
            let (before, mut this) = (core::ptr::from_ref($self.linked), $self);
            if this.yields(surprise!(@is $($positional)?)) {
                this.format.$method($($argument),*)
            } else if !core::ptr::eq(before, this.linked) {
                this.$method($($argument),*)
            } else {
                Err(this.unexpected())
            }
        })
    };
    (@is positional) => { true };
    (@is) => { false };
}

macro_rules! numbers {
    ($($method:ident $visit:ident $primitive:ident)*) => {$(
        #[inline(always)]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            Ok(match self.linked.node {
                Node::Number { from, to: Primitive::$primitive } => visitor.$visit::<D::Error>(Number::read(from.primitive, self.format)?)?,
                _ => surprise!(self.$method(visitor))?,
            })
        }
    )*};
}

macro_rules! surprises {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, D::Error> {
            surprise!(self.$method($($argument,)* visitor))
        }
    )*};
}

macro_rules! bytes {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
            match self.linked.node {
                Node::ListAsBytes(_) => visitor.visit_byte_buf(Vec::deserialize(self.format)?),
                Node::BytesAsList => self.format.$method(visitor),
                _ => surprise!(self.$method(visitor)),
            }
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Planned<'_, D> {
    type Error = D::Error;

    numbers! {
        deserialize_u8 visit_u8 U8  deserialize_u16 visit_u16 U16  deserialize_u32 visit_u32 U32
        deserialize_u64 visit_u64 U64  deserialize_u128 visit_u128 U128
        deserialize_i8 visit_i8 I8  deserialize_i16 visit_i16 I16  deserialize_i32 visit_i32 I32
        deserialize_i64 visit_i64 I64  deserialize_i128 visit_i128 I128
        deserialize_f32 visit_f32 F32  deserialize_f64 visit_f64 F64
    }

    surprises! {
        deserialize_any() deserialize_bool() deserialize_char() deserialize_str() deserialize_string()
        deserialize_identifier() deserialize_ignored_any() deserialize_unit() deserialize_unit_struct(name: Name)
    }

    bytes!(deserialize_bytes deserialize_byte_buf);

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        let state = self.state;
        match self.linked.node {
            Node::Some(inner) => state
                .limits
                .nest(|| follow(inner, state, IntoSome(visitor), self.format)),
            Node::Option(node) => self.format.deserialize_option(Inside {
                node,
                state,
                visitor,
            }),
            _ => surprise!(self.deserialize_option(visitor)),
        }
    }

    /// Any node answers it: most formats do not mark a newtype, and then a plan has no node for one.
    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: Name,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let state = self.state;
        let (name, node) = match &self.linked.node {
            Node::Newtype {
                old: Some(old),
                inner,
                ..
            } => (old.lent_ty.unwrap_or(name), *inner),
            Node::Newtype {
                old: None, inner, ..
            } => {
                return state
                    .limits
                    .nest(|| follow(*inner, state, IntoNewtype(visitor), self.format));
            }
            Node::Record(record)
                if record
                    .declared
                    .as_ref()
                    .is_some_and(|it| it.expected.form == Form::Newtype) =>
            {
                let source = Whole {
                    format: self.format,
                    name,
                };
                return records::from_unit(record, state, source, visitor);
            }
            _ => (name, self.linked.index),
        };
        self.format.deserialize_newtype_struct(
            name,
            Inside {
                node,
                state,
                visitor,
            },
        )
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        match &self.linked.node {
            Node::List(list) if list.checks_repeats => through(self.format, |format| {
                format.deserialize_seq(Items::distinct(list, self.state, visitor))
            }),
            Node::List(list) => self
                .format
                .deserialize_seq(Items::new(list, self.state, visitor)),
            Node::BytesAsList => through(self.format, |format| {
                format.deserialize_byte_buf(AsList(visitor))
            }),
            Node::ListAsBytes(_) => self.format.deserialize_seq(visitor),
            _ => surprise!(self.deserialize_seq(visitor) as positional),
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        match &self.linked.node {
            Node::Map(map) if map.checks_repeats => through(self.format, |format| {
                format.deserialize_map(Items::distinct(map, self.state, visitor))
            }),
            Node::Map(map) => self
                .format
                .deserialize_map(Items::new(map, self.state, visitor)),
            Node::Record(record) => match record.declared.as_ref().filter(|it| it.is_open) {
                // A flattened map may have keys of any type.
                Some(declared) if declared.takes_map_as_is => self.format.deserialize_map(visitor),
                Some(_) => self.format.deserialize_map(Fields::<V, true>::new(
                    record,
                    self.state,
                    &[],
                    visitor,
                )),
                None => surprise!(self.deserialize_map(visitor)),
            },
            _ => surprise!(self.deserialize_map(visitor)),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let state = self.state;
        match &self.linked.node {
            &Node::Array(node, own) if own == len => self
                .format
                .deserialize_tuple(len, Items::of(node, state, visitor)),
            Node::Record(record) if record.declared.is_none() && record.slots.len() == len => {
                self.format.deserialize_tuple(
                    record.len,
                    Fields::<V, false>::new(record, state, &[], visitor),
                )
            }
            _ => surprise!(self.deserialize_tuple(len, visitor) as positional),
        }
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: Name,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        if let Node::Record(record) = &self.linked.node {
            let fields = |visitor| Fields::<V, false>::new(record, self.state, &[], visitor);
            match &record.declared {
                None => {
                    return self
                        .format
                        .deserialize_tuple_struct(name, len, fields(visitor));
                }
                Some(declared) if declared.expected.is_tuple(len) => {
                    let source = Whole {
                        format: self.format,
                        name: declared.old.lent_ty.unwrap_or(name),
                    };
                    return records::read(declared, source, fields(visitor));
                }
                Some(_) => {}
            }
        }
        surprise!(self.deserialize_tuple_struct(name, len, visitor) as positional)
    }

    /// This is the one frame of a changed struct. The format is asked in one place, so that its code
    /// goes in line here, and the callers stay small enough to go in line in a list's loop.
    #[inline(never)]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: Name,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let Node::Record(record) = &self.linked.node else {
            return self.other_struct(name, listed, visitor);
        };
        let (old_name, old_names) = match &record.declared {
            Some(Declared {
                is_plain_struct: true,
                expected,
                old,
                ..
            }) if expected.has_names(listed) => {
                self.state.limits.name_members(&old.members, false);
                (old.lent_ty.unwrap_or(name), old.lent)
            }
            None if record.len == listed.len() => (name, listed),
            _ => return self.other_struct(name, listed, visitor),
        };
        let fields = Fields::<V, true>::new(record, self.state, listed, visitor);
        self.format.deserialize_struct(old_name, old_names, fields)
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: Name,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        match &self.linked.node {
            Node::Enum(choice)
                if choice
                    .readers
                    .first()
                    .is_none_or(|(expected, _)| expected.has_names(listed)) =>
            {
                enums::read(choice, self.state, (name, listed), visitor, self.format)
            }
            _ => surprise!(self.deserialize_enum(name, listed, visitor)),
        }
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.format.is_human_readable()
    }
}

impl<'de, D: Deserializer<'de>> Planned<'_, D> {
    /// Any request for a struct but the common one.
    #[cold]
    #[inline(never)]
    fn other_struct<V: Visitor<'de>>(
        self,
        name: Name,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        let state = self.state;
        if let Node::Record(record) = &self.linked.node {
            match &record.declared {
                Some(declared) if !declared.expected.is_struct(listed) => {}
                // It has more fields than there are blank names.
                Some(declared)
                    if declared.form == Form::Braces && declared.old.lent.len() < record.len =>
                {
                    return with_visitor(visitor, |visitor| {
                        self.format.deserialize_tuple_struct(
                            name,
                            record.len,
                            Fields::<_, true>::new(record, state, listed, visitor),
                        )
                    });
                }
                Some(declared) => {
                    let source = Whole {
                        format: self.format,
                        name: declared.old.lent_ty.unwrap_or(name),
                    };
                    let fields = Fields::<V, true>::new(record, state, listed, visitor);
                    return fields.erased(|fields| records::read(declared, source, fields));
                }
                None => {}
            }
        }
        if listed.len() == 1 && !self.linked.yields {
            // `fingerprint(transparent)` hides a struct of one field from the plan.
            let hidden = |visitor: Visiting<'_, 'de>| {
                self.format.deserialize_struct(
                    name,
                    listed,
                    Items::hidden(self.linked.index, state, visitor),
                )
            };
            return with_visitor(visitor, hidden);
        }
        surprise!(self.deserialize_struct(name, listed, visitor))
    }
}

/// The visitor of an `Option` or a newtype, whose value follows `node`.
struct Inside<'a, V> {
    node: usize,
    state: &'a State<'a>,
    visitor: V,
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Inside<'_, V> {
    type Value = V::Value;

    expecting!("an option or a newtype");

    #[inline]
    fn visit_none<E: de::Error>(self) -> Result<V::Value, E> {
        self.visitor.visit_none()
    }

    #[inline]
    fn visit_unit<E: de::Error>(self) -> Result<V::Value, E> {
        self.visitor.visit_unit()
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        follow(self.node, self.state, IntoSome(self.visitor), format)
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        follow(self.node, self.state, IntoNewtype(self.visitor), format)
    }
}

struct IntoSome<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for IntoSome<V> {
    type Value = V::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        self.0.visit_some(format)
    }
}

struct IntoNewtype<V>(V);

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for IntoNewtype<V> {
    type Value = V::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        self.0.visit_newtype_struct(format)
    }
}

/// Gives `None` or a unit, and reads nothing.
pub struct Nothing<E>(pub PhantomData<E>);

impl<'de, E: de::Error> Deserializer<'de> for Nothing<E> {
    type Error = E;

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct seq tuple tuple_struct map struct enum identifier ignored_any newtype_struct
    }

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_unit()
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_none()
    }
}
