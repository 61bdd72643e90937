//! The serializer of one value that changed, and that can be written in one pass.

use serde::{Serialize, Serializer};

use super::members::{Members, Nodes};
use super::state::State;
use super::{Written, unexpected};
use crate::history::model::layout::Exact;
use crate::history::plan::{Label, Name, Node, OldCase, SAME};

pub struct Planned<'a, S> {
    pub node: usize,
    /// In place of the node, for a declared enum: the old form of the value's variant.
    pub case: Option<OldCase>,
    pub state: &'a State<'a>,
    pub out: S,
}

impl<'a, S: Serializer> Planned<'a, S> {
    #[inline]
    fn node(&self) -> &'a Node {
        &self.state.plan.nodes[self.node].node
    }

    fn unexpected(&self) -> S::Error {
        self.state.unexpected(None)
    }

    #[inline(always)]
    fn number(self, value: Exact) -> Result<S::Ok, S::Error> {
        let (old, is_held) = match self.node() {
            Node::Number { from, .. } => (
                from.primitive,
                !from.is_nonzero || value != Exact::Integer(0),
            ),
            Node::Discriminant(old, known) => (
                *old,
                known.iter().any(|&number| value == Exact::Integer(number)),
            ),
            _ => return Err(self.unexpected()),
        };
        match old.exactly(value) {
            Some(number) if is_held => number.serialize(self.out),
            _ => Err(self.state.unfit(format_args!(
                "{value} cannot be written exactly as the `{}`",
                old.name()
            ))),
        }
    }

    /// The old label of a variant, and the node for what it holds.
    #[inline]
    fn variant(&self, ty: Name, index: u32, name: Name) -> Result<(Label, usize), S::Error> {
        let built_in = || match self.node() {
            Node::Enum(choice) => Some((
                Label { ty, index, name },
                choice.variants.get(index as usize).copied()??.body,
            )),
            _ => None,
        };
        self.case
            .map(|case| (case.label, case.body))
            .or_else(built_in)
            .ok_or_else(|| self.unexpected())
    }

    /// The same for a variant whose fields did not change.
    #[inline]
    fn plain_variant(&self, ty: Name, index: u32, name: Name) -> Result<Label, S::Error> {
        let (label, body) = self.variant(ty, index, name)?;
        if body == SAME {
            Ok(label)
        } else {
            Err(self.unexpected())
        }
    }

    /// The nodes for the `len` parts of a built-in, and how many of them the old one had.
    #[inline]
    fn parts(&self, len: usize) -> Result<(Nodes<'a>, usize), S::Error> {
        match self.node() {
            &Node::Array(element, own) if own == len => Ok((Nodes::Array(element), len)),
            Node::Record(record) if record.slots.len() == len => {
                Ok((Nodes::Parts(&record.slots), record.len))
            }
            _ => Err(self.unexpected()),
        }
    }
}

macro_rules! numbers {
    ($($method:ident($ty:ty) $exact:expr;)*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<S::Ok, S::Error> {
            self.number($exact(value.into()))
        }
    )*};
}

impl<'a, S: Serializer> Serializer for Planned<'a, S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeSeq = Members<'a, S::SerializeSeq>;
    type SerializeTuple = Members<'a, S::SerializeTuple>;
    type SerializeTupleStruct = Members<'a, S::SerializeTupleStruct>;
    type SerializeMap = Members<'a, S::SerializeMap>;
    type SerializeStruct = Members<'a, S::SerializeStruct>;
    type SerializeTupleVariant = S::SerializeTupleVariant;
    type SerializeStructVariant = S::SerializeStructVariant;

    unexpected!(scalars);

    numbers! {
        serialize_i8(i8) Exact::Integer; serialize_i16(i16) Exact::Integer; serialize_i32(i32) Exact::Integer;
        serialize_i64(i64) Exact::Integer; serialize_u8(u8) Exact::Integer; serialize_u16(u16) Exact::Integer;
        serialize_u32(u32) Exact::Integer; serialize_u64(u64) Exact::Integer; serialize_f32(f32) Exact::Float;
    }

    fn serialize_i128(self, value: i128) -> Result<S::Ok, S::Error> {
        self.number(Exact::Integer(value))
    }

    fn serialize_u128(self, value: u128) -> Result<S::Ok, S::Error> {
        self.number(value.into())
    }

    fn serialize_f64(self, value: f64) -> Result<S::Ok, S::Error> {
        self.number(Exact::Float(value))
    }

    fn serialize_str(self, text: &str) -> Result<S::Ok, S::Error> {
        match *self.node() {
            Node::Text(capacity) if text.len() as u64 <= capacity => self.out.serialize_str(text),
            Node::Text(capacity) => Err(self
                .state
                .unfit(format_args!("the text is longer than the {capacity} bytes"))),
            _ => Err(self.unexpected()),
        }
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<S::Ok, S::Error> {
        match *self.node() {
            Node::ListAsBytes(capacity) if bytes.len() as u64 <= capacity => {
                self.out.collect_seq(bytes)
            }
            Node::ListAsBytes(capacity) => Err(self
                .state
                .unfit(format_args!("it has more than the {capacity} bytes"))),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn serialize_none(self) -> Result<S::Ok, S::Error> {
        match self.node() {
            Node::Option(_) => self.out.serialize_none(),
            Node::Some(_) => Err(self.state.unfit("`None` is no value of the type")),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        let state = self.state;
        match *self.node() {
            Node::Option(node) => self.out.serialize_some(&Written { node, state, value }),
            Node::Some(node) => Written { node, state, value }.serialize(self.out),
            _ => Err(self.unexpected()),
        }
    }

    /// Any node takes it: most formats do not mark a newtype, and then a plan has no node for one.
    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let state = self.state;
        match self.node() {
            &Node::Newtype {
                old: None,
                inner: node,
                ..
            } => Written { node, state, value }.serialize(self.out),
            Node::Newtype {
                old: Some(old),
                inner,
                ..
            } => self.out.serialize_newtype_struct(
                old.lent_ty.unwrap_or(name),
                &Written {
                    node: *inner,
                    state,
                    value,
                },
            ),
            _ => value.serialize(self),
        }
    }

    #[inline]
    fn serialize_unit_variant(self, ty: Name, index: u32, name: Name) -> Result<S::Ok, S::Error> {
        let Label { ty, index, name } = self.plain_variant(ty, index, name)?;
        self.out.serialize_unit_variant(ty, index, name)
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        ty: Name,
        index: u32,
        name: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let (Label { ty, index, name }, node) = self.variant(ty, index, name)?;
        self.out.serialize_newtype_variant(
            ty,
            index,
            name,
            &Written {
                node,
                state: self.state,
                value,
            },
        )
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        ty: Name,
        index: u32,
        name: Name,
        len: usize,
    ) -> Result<S::SerializeTupleVariant, S::Error> {
        let Label { ty, index, name } = self.plain_variant(ty, index, name)?;
        self.out.serialize_tuple_variant(ty, index, name, len)
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        ty: Name,
        index: u32,
        name: Name,
        len: usize,
    ) -> Result<S::SerializeStructVariant, S::Error> {
        let Label { ty, index, name } = self.plain_variant(ty, index, name)?;
        self.out.serialize_struct_variant(ty, index, name, len)
    }

    #[inline]
    fn serialize_seq(self, len: Option<usize>) -> Result<Self::SerializeSeq, S::Error> {
        match self.node() {
            Node::List(list) => Ok(Members::new(
                Nodes::Items(list),
                self.state,
                self.out.serialize_seq(len)?,
            )),
            _ => Err(self.unexpected()),
        }
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap, S::Error> {
        let (nodes, len) = match self.node() {
            Node::Map(map) => (Nodes::Items(map), len),
            Node::Rewrite(rewrite) => (Nodes::Open(rewrite), None),
            _ => return Err(self.unexpected()),
        };
        Ok(Members::new(
            nodes,
            self.state,
            self.out.serialize_map(len)?,
        ))
    }

    #[inline]
    fn serialize_tuple(self, len: usize) -> Result<Self::SerializeTuple, S::Error> {
        let (nodes, len) = self.parts(len)?;
        Ok(Members::new(
            nodes,
            self.state,
            self.out.serialize_tuple(len)?,
        ))
    }

    fn serialize_tuple_struct(
        self,
        name: Name,
        len: usize,
    ) -> Result<Self::SerializeTupleStruct, S::Error> {
        let (nodes, len) = self.parts(len)?;
        Ok(Members::new(
            nodes,
            self.state,
            self.out.serialize_tuple_struct(name, len)?,
        ))
    }

    fn serialize_struct(self, name: Name, len: usize) -> Result<Self::SerializeStruct, S::Error> {
        let (nodes, len) = self.parts(len)?;
        Ok(Members::new(
            nodes,
            self.state,
            self.out.serialize_struct(name, len)?,
        ))
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.out.is_human_readable()
    }
}
