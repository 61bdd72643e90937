//! Reads old postcard bytes by a plan, through the new type's ordinary `Deserialize`.
//!
//! [`Planned`] stands where postcard's deserializer would, for the parts that changed. It answers
//! only the request that the declaration leads us to expect. The guard is around it, as around
//! postcard's own.

mod collections;
mod enums;
mod numbers;
mod passing;
mod records;

use postcard::Result;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Visitor};

use self::collections::Elements;
use crate::history::compare::passing::Pass;
use crate::history::model::declaration::Form;
use crate::history::model::layout::Primitive;
use crate::history::plan::{Expected, Node, Plan, SAME};
use crate::wire::Error;
use crate::wire::codec::guard::{guard, quirk};
use crate::wire::codec::limits::Limits;
use crate::wire::codec::postcard::{Bare, bare, expect_end};

/// `plan` has a root other than [`SAME`].
#[inline]
pub fn read<'de, T: Deserialize<'de>>(
    plan: &Plan,
    payload: &'de [u8],
    max_depth: usize,
) -> core::result::Result<T, Error> {
    let limits = Limits::new(payload.len(), max_depth);
    let mut input = Input {
        bare: bare(payload),
        nodes: &plan.nodes,
        passes: &plan.passes,
        limits: &limits,
        fault: None,
        has_unread_fields: false,
    };
    let value = T::deserialize(guard::<_, { quirk::NONE }>(
        input.planned(plan.root),
        &limits,
    ));
    let value = limits
        .refusal()
        .map_or(value.map_err(crate::wire::codec::postcard::unreadable), Err);
    if let Some(fault) = input.fault {
        return Err(fault.into_error());
    }
    let value = value?;
    if input.has_unread_fields {
        return Err(Fault::Request(None).into_error());
    }
    expect_end(input.bare)?;
    Ok(value)
}

/// The payload and the plan.
struct Input<'a, 'de> {
    bare: Bare<'de>,
    nodes: &'a [Node],
    passes: &'a [Pass],
    limits: &'a Limits,
    /// Kept here, since postcard's errors carry no message and a type may swallow an error.
    fault: Option<Fault<'a>>,
    /// A type stopped before its last field. Without an error, that is a fault.
    has_unread_fields: bool,
}

/// Why sound bytes give no value.
#[derive(Clone, Copy)]
enum Fault<'a> {
    /// A `Deserialize` asked for something else than the plan has.
    Request(Option<&'a Expected>),
    Dropped(Option<&'a Expected>, &'a str),
}

impl Fault<'_> {
    #[cold]
    fn into_error(self) -> Error {
        match self {
            Fault::Request(expected) => {
                let name = expected.map_or("a type that changed".into(), |expected| {
                    alloc::format!("`{}`", expected.name)
                });
                Error::incompatible(format_args!(
                    "the `Deserialize` of {name} does not ask for what its declaration has, as serde's derive would: \
                     read old data with a copy of the old type and convert it"
                ))
            }
            Fault::Dropped(expected, variant) => Error::incompatible(format_args!(
                "the value is of the variant `{variant}`, which `{}` does not read",
                expected.map_or("", |expected| &expected.name)
            )),
        }
    }
}

impl<'a, 'de> Input<'a, 'de> {
    #[inline(always)]
    fn planned(&mut self, node: usize) -> Planned<'_, 'a, 'de> {
        Planned {
            node: &self.nodes[node],
            input: self,
        }
    }

    #[inline(always)]
    fn follow<S: DeserializeSeed<'de>>(&mut self, node: usize, seed: S) -> Result<S::Value> {
        match node {
            SAME => seed.deserialize(&mut self.bare),
            _ => seed.deserialize(self.planned(node)),
        }
    }

    #[cold]
    fn fail(&mut self, fault: Fault<'a>) -> postcard::Error {
        self.fault.get_or_insert(fault);
        postcard::Error::SerdeDeCustom
    }
}

/// The deserializer of one value that changed.
struct Planned<'r, 'a, 'de> {
    node: &'a Node,
    input: &'r mut Input<'a, 'de>,
}

impl<'de> Planned<'_, '_, 'de> {
    #[cold]
    fn unexpected(self) -> postcard::Error {
        let expected = match self.node {
            Node::Record(record) => record.expected.as_ref(),
            Node::Enum(choice) => choice.expected.as_ref(),
            _ => None,
        };
        self.input.fail(Fault::Request(expected))
    }

    /// `is_expected` judges the request, if it is for a declaration.
    #[inline]
    fn record<const CAN_BE_KEYED: bool, V: Visitor<'de>>(
        self,
        is_expected: impl FnOnce(&Expected) -> bool,
        visitor: V,
    ) -> Result<V::Value> {
        match self.node {
            Node::Record(record) if record.expected.as_ref().is_none_or(is_expected) => {
                records::read::<CAN_BE_KEYED, V>(record, self.input, visitor)
            }
            _ => Err(self.unexpected()),
        }
    }
}

macro_rules! widened {
    ($($method:ident $visit:ident $primitive:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match *self.node {
                Node::Widen { from, to: Primitive::$primitive } => visitor.$visit(numbers::widen(from, &mut self.input.bare)?),
                _ => Err(self.unexpected()),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for Planned<'_, '_, 'de> {
    type Error = postcard::Error;

    widened! {
        deserialize_u16 visit_u16 U16  deserialize_u32 visit_u32 U32
        deserialize_u64 visit_u64 U64  deserialize_u128 visit_u128 U128
        deserialize_i16 visit_i16 I16  deserialize_i32 visit_i32 I32
        deserialize_i64 visit_i64 I64  deserialize_i128 visit_i128 I128
        deserialize_f32 visit_f32 F32  deserialize_f64 visit_f64 F64
    }

    serde::forward_to_deserialize_any! {
        bool i8 u8 char str string bytes byte_buf identifier ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value> {
        Err(self.unexpected())
    }

    #[inline]
    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.node {
            Node::Empty => visitor.visit_unit(),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let inner = match *self.node {
            Node::Empty => None,
            Node::Some(inner) => Some(inner),
            Node::Option(inner) => self.input.is_some()?.then_some(inner),
            _ => return Err(self.unexpected()),
        };
        match inner {
            None => visitor.visit_none(),
            Some(SAME) => visitor.visit_some(&mut self.input.bare),
            Some(inner) => visitor.visit_some(self.input.planned(inner)),
        }
    }

    /// Always passed on, since `fingerprint(transparent)` hides a newtype from the plan.
    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match *self.node {
            Node::List(element) => visitor.visit_seq(Elements::counted([element], self.input)?),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match *self.node {
            Node::Map(entry) => visitor.visit_map(Elements::counted(entry, self.input)?),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        match *self.node {
            Node::Array(element, own) if own == len => {
                visitor.visit_seq(Elements::new([element], len, self.input))
            }
            _ => self.record::<false, V>(|_| false, visitor),
        }
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.record::<false, V>(
            |expected| expected.form == Form::Tuple && expected.count() == len,
            visitor,
        )
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.record::<true, V>(
            |expected| expected.form == Form::Braces && expected.has_names(fields),
            visitor,
        )
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.node {
            Node::Enum(choice)
                if choice
                    .expected
                    .as_ref()
                    .is_none_or(|expected| expected.has_names(variants)) =>
            {
                visitor.visit_enum(enums::Choice {
                    choice,
                    input: self.input,
                })
            }
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        false
    }
}
