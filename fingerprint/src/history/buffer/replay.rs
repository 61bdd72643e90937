//! Makes a recording's calls again, to any `Serializer`.

use core::iter;

use serde::ser::{
    Error, Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant,
    SerializeTuple, SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::error::BufferError;
use super::token::{Recording, Token, after_value};

/// The first value of `tokens`. It shares no position with its holder, since a serializer may ask
/// for a member twice, or not at all.
#[derive(Clone, Copy)]
pub struct Replay<'a> {
    recording: &'a Recording,
    tokens: &'a [Token],
}

type Written<S> = Result<<S as Serializer>::Ok, <S as Serializer>::Error>;

impl<'a> Replay<'a> {
    pub fn new(recording: &'a Recording) -> Self {
        let tokens = &recording.tokens;
        Replay { recording, tokens }
    }

    fn at(self, tokens: &'a [Token]) -> Self {
        Replay { tokens, ..self }
    }

    /// All that the compound value holds, or the variant.
    fn members(self) -> Self {
        match self.tokens {
            [_, Token::Members(members, _), rest @ ..]
            | [Token::Variant(..), _, Token::Members(members, _), rest @ ..] => {
                self.at(&rest[..members.tokens])
            }
            _ => self.at(&[]),
        }
    }

    fn take_value(&mut self) -> Self {
        let value = *self;
        self.tokens = after_value(self.tokens);
        value
    }

    fn elements(self) -> impl Iterator<Item = Self> {
        let mut rest = self.members();
        iter::from_fn(move || (!rest.tokens.is_empty()).then(|| rest.take_value()))
    }

    /// A skipped field has no value.
    fn fields(self) -> impl Iterator<Item = (&'static str, Option<Self>)> {
        let mut rest = self.members();
        iter::from_fn(move || match *rest.tokens.first()? {
            Token::Field(name) => {
                rest.take_value();
                Some((name, Some(rest.take_value())))
            }
            Token::Skipped(name) => {
                rest.take_value();
                Some((name, None))
            }
            _ => None,
        })
    }

    fn write_entries<M: SerializeMap>(self, mut map: M) -> Result<M::Ok, M::Error> {
        let mut rest = self.members();
        while let Some((first, others)) = rest.tokens.split_first() {
            if *first == Token::LoneKey {
                rest.tokens = others;
                map.serialize_key(&rest.take_value())?;
                map.serialize_value(&rest.take_value())?;
            } else {
                map.serialize_entry(&rest.take_value(), &rest.take_value())?;
            }
        }
        map.end()
    }

    fn write_scalar<S: Serializer>(self, out: S) -> Written<S> {
        match *self.tokens {
            [Token::Bool(value), ..] => out.serialize_bool(value),
            [Token::I8(value), ..] => out.serialize_i8(value),
            [Token::I16(value), ..] => out.serialize_i16(value),
            [Token::I32(value), ..] => out.serialize_i32(value),
            [Token::I64(value), ..] => out.serialize_i64(value),
            [Token::I128(bytes), ..] => out.serialize_i128(i128::from_ne_bytes(bytes)),
            [Token::U8(value), ..] => out.serialize_u8(value),
            [Token::U16(value), ..] => out.serialize_u16(value),
            [Token::U32(value), ..] => out.serialize_u32(value),
            [Token::U64(value), ..] => out.serialize_u64(value),
            [Token::U128(bytes), ..] => out.serialize_u128(u128::from_ne_bytes(bytes)),
            [Token::F32(bits), ..] => out.serialize_f32(f32::from_bits(bits)),
            [Token::F64(bits), ..] => out.serialize_f64(f64::from_bits(bits)),
            [Token::Char(value), ..] => out.serialize_char(value),
            [Token::Str(span), ..] => out.serialize_str(self.recording.text(span)),
            [Token::Displayed(span), ..] => out.collect_str(self.recording.text(span)),
            [Token::Bytes(span), ..] => out.serialize_bytes(self.recording.bytes(span)),
            [Token::None, ..] => out.serialize_none(),
            [Token::Unit, ..] => out.serialize_unit(),
            [Token::UnitStruct(name), ..] => out.serialize_unit_struct(name),
            [Token::Variant(index, variant), Token::UnitStruct(name), ..] => {
                out.serialize_unit_variant(name, index, variant)
            }
            _ => Err(S::Error::custom(BufferError::no_value())),
        }
    }
}

/// Writes the members to what `begun` gives. The closures keep each form's state out of the stack
/// frames of the other forms, in a debug build.
macro_rules! write_members {
    ($begun:expr, $method:ident, $elements:expr) => {
        $begun.and_then(|mut state| {
            for element in $elements {
                state.$method(&element)?;
            }
            state.end()
        })
    };
    ($begun:expr, $fields:expr) => {
        $begun.and_then(|mut state| {
            for (name, value) in $fields {
                match value {
                    Some(value) => state.serialize_field(name, &value)?,
                    None => state.skip_field(name)?,
                }
            }
            state.end()
        })
    };
}

impl Serialize for Replay<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Written<S> {
        use Token::{Map, Newtype, Seq, Struct, Tuple, TupleStruct, Variant};

        match *self.tokens {
            [Token::Some, ref rest @ ..] => out.serialize_some(&self.at(rest)),
            [Newtype(name), ref rest @ ..] => out.serialize_newtype_struct(name, &self.at(rest)),
            [Seq(len), ..] => {
                write_members!(out.serialize_seq(len), serialize_element, self.elements())
            }
            [Tuple(len), ..] => {
                write_members!(out.serialize_tuple(len), serialize_element, self.elements())
            }
            [TupleStruct(name, len), ..] => {
                let begun = out.serialize_tuple_struct(name, len as usize);
                write_members!(begun, serialize_field, self.elements())
            }
            [Map(len), ..] => out
                .serialize_map(len)
                .and_then(|map| self.write_entries(map)),
            [Struct(name, len), ..] => {
                write_members!(out.serialize_struct(name, len as usize), self.fields())
            }
            [Variant(index, variant), Newtype(name), ref rest @ ..] => {
                out.serialize_newtype_variant(name, index, variant, &self.at(rest))
            }
            [Variant(index, variant), TupleStruct(name, len), ..] => {
                let begun = out.serialize_tuple_variant(name, index, variant, len as usize);
                write_members!(begun, serialize_field, self.elements())
            }
            [Variant(index, variant), Struct(name, len), ..] => {
                let begun = out.serialize_struct_variant(name, index, variant, len as usize);
                write_members!(begun, self.fields())
            }
            _ => self.write_scalar(out),
        }
    }
}
