//! Writes a value as an old version would have, through the new type's ordinary `Serialize`.
//!
//! It stands between the value and the codec, for the parts that changed, and makes the calls that
//! the old type's derived `Serialize` made. serde hands control back and forth between a type and a
//! format, so these files call each other through [`Written`].

mod enums;
mod members;
mod planned;
mod records;
mod state;

use serde::{Serialize, Serializer};

use self::planned::Planned;
pub use self::state::State;
use super::plan::{Node, SAME};

/// `value`, as the old type that `node` leads from.
pub struct Written<'a, T: ?Sized> {
    node: usize,
    state: &'a State<'a>,
    value: &'a T,
}

impl<'a, T: ?Sized> Written<'a, T> {
    #[inline]
    pub fn root(state: &'a State<'a>, value: &'a T) -> Self {
        Written {
            node: state.plan.root,
            state,
            value,
        }
    }
}

impl<T: Serialize + ?Sized> Serialize for Written<'_, T> {
    #[inline(always)]
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.node {
            SAME => self.value.serialize(out),
            _ => self.changed(out),
        }
    }
}

impl<T: Serialize + ?Sized> Written<'_, T> {
    #[inline]
    fn changed<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Written { node, state, value } = *self;
        match &state.plan.nodes[node].node {
            Node::Rewrite(rewrite) if !rewrite.is_open => {
                records::write(rewrite, state, value, out)
            }
            Node::Recast(recast) => enums::write(recast, state, value, out),
            Node::Newtype {
                old: Some(old),
                is_new: false,
                inner,
            } => out.serialize_newtype_struct(
                old.lent_ty.unwrap_or_default(),
                &Written {
                    node: *inner,
                    state,
                    value,
                },
            ),
            Node::BytesAsList => out.serialize_bytes(&state.bytes_of(value)?),
            _ => value.serialize(Planned {
                node,
                case: None,
                state,
                out,
            }),
        }
    }
}

/// The methods of a `Serializer` that one of ours has no use for. Each returns what its method
/// `unexpected` does.
macro_rules! unexpected {
    ($($method:ident)*) => { $(unexpected!(@ $method);)* };
    (@ scalars) => {
        unexpected!(@ serialize_bool(bool) -> Ok); unexpected!(@ serialize_char(char) -> Ok);
        unexpected!(@ serialize_unit() -> Ok); unexpected!(@ serialize_unit_struct(&'static str) -> Ok);
    };
    (@ numbers) => {
        unexpected!(@ serialize_i8(i8) -> Ok); unexpected!(@ serialize_i16(i16) -> Ok);
        unexpected!(@ serialize_i32(i32) -> Ok); unexpected!(@ serialize_i64(i64) -> Ok);
        unexpected!(@ serialize_i128(i128) -> Ok); unexpected!(@ serialize_u8(u8) -> Ok);
        unexpected!(@ serialize_u16(u16) -> Ok); unexpected!(@ serialize_u32(u32) -> Ok);
        unexpected!(@ serialize_u64(u64) -> Ok); unexpected!(@ serialize_u128(u128) -> Ok);
        unexpected!(@ serialize_f32(f32) -> Ok); unexpected!(@ serialize_f64(f64) -> Ok);
    };
    (@ text) => { unexpected!(@ serialize_str(&str) -> Ok); };
    (@ collections) => {
        unexpected!(@ serialize_bytes(&[u8]) -> Ok); unexpected!(@ serialize_none() -> Ok);
        unexpected!(@ serialize_seq(Option<usize>) -> SerializeSeq);

        fn serialize_some<T: Serialize + ?Sized>(self, _: &T) -> Result<Self::Ok, Self::Error> {
            Err(self.unexpected())
        }
    };
    (@ $method:ident($($ty:ty),*) -> $result:ident) => {
        fn $method(self, $(_: $ty),*) -> Result<Self::$result, Self::Error> {
            Err(self.unexpected())
        }
    };
}
use unexpected;
