//! The `Deserializer` that reads a recording.
//!
//! A type may ask for another form than it wrote, as a newtype that validates does. So a request
//! passes over newtypes, and then gets what is there, which the visitor can refuse.

mod collections;
mod enums;
mod structs;

use serde::de::{DeserializeSeed, Deserializer, Visitor};

use super::error::BufferError;
use super::token::{Name, Recording, Token};

type Loaded<T> = Result<T, BufferError>;

/// A type such as `struct Chain(Option<Box<Chain>>)` can ask for wrappers without end.
const MOST_IMPLIED_WRAPPERS: u8 = 32;

pub struct Cursor<'a> {
    recording: &'a Recording,
    rest: &'a [Token],
    is_human_readable: bool,
    /// How many values were handed to a seed, and have not been read to their end.
    unfinished: usize,
    /// The wrappers that were asked for but not stored: the length of `rest` there, and how many.
    implied: (usize, u8),
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new(recording: &'a Recording, is_human_readable: bool) -> Self {
        Cursor {
            recording,
            rest: &recording.tokens,
            is_human_readable,
            unfinished: 0,
            implied: (0, 0),
        }
    }

    /// Reads the next value. A seed that passes over it, or over an error in it, would make up a
    /// value and shift those that follow.
    #[inline]
    pub fn read<'de, S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<S::Value> {
        let before = self.unfinished;
        self.unfinished += 1;
        let value = seed.deserialize(&mut *self);
        if self.unfinished != before && value.is_ok() {
            return Err(unread());
        }
        value
    }

    /// Notes the end of a value, if it was read.
    #[inline]
    fn finish<T>(&mut self, value: Loaded<T>) -> Loaded<T> {
        self.unfinished -= usize::from(value.is_ok());
        value
    }

    #[inline]
    fn advance(&mut self, tokens: usize) {
        self.rest = self.rest.get(tokens..).unwrap_or_default();
    }

    #[inline]
    fn pass_newtypes(&mut self) {
        while let [Token::Newtype(_), rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    fn imply_wrapper(&mut self) -> Loaded<()> {
        let (place, count) = self.implied;
        let count = if place == self.rest.len() { count } else { 0 };
        if count == MOST_IMPLIED_WRAPPERS {
            return Err(BufferError::disagreement(
                "it asks for wrappers without end",
            ));
        }
        self.implied = (self.rest.len(), count + 1);
        Ok(())
    }

    /// Enters a compound value. Gives the number of its members, and whether one was skipped.
    #[inline]
    fn enter(&mut self) -> (usize, bool) {
        let [_, Token::Members(members, has_skipped), ref rest @ ..] = *self.rest else {
            return (0, false);
        };
        self.rest = rest;
        (members.count, has_skipped)
    }

    /// Notes the end of a compound value, of which the visitor left `left` members.
    #[inline]
    fn leave<T>(&mut self, left: usize, value: Loaded<T>) -> Loaded<T> {
        if left > 0 && value.is_ok() {
            return Err(unread());
        }
        self.finish(value)
    }

    /// Answers a request for a form that is not the next token's.
    #[inline(never)]
    fn visit_other<'de, V: Visitor<'de>>(&mut self, visitor: V) -> Loaded<V::Value> {
        self.pass_newtypes();
        self.deserialize_any(visitor)
    }

    fn visit_scalar<'de, V: Visitor<'de>>(&mut self, visitor: V) -> Loaded<V::Value> {
        let (token, rest) = self.rest.split_first().ok_or_else(BufferError::no_value)?;
        self.rest = rest;
        let value = match *token {
            Token::Bool(value) => visitor.visit_bool(value),
            Token::I8(value) => visitor.visit_i8(value),
            Token::I16(value) => visitor.visit_i16(value),
            Token::I32(value) => visitor.visit_i32(value),
            Token::I64(value) => visitor.visit_i64(value),
            Token::I128(bytes) => visitor.visit_i128(i128::from_ne_bytes(bytes)),
            Token::U8(value) => visitor.visit_u8(value),
            Token::U16(value) => visitor.visit_u16(value),
            Token::U32(value) => visitor.visit_u32(value),
            Token::U64(value) => visitor.visit_u64(value),
            Token::U128(bytes) => visitor.visit_u128(u128::from_ne_bytes(bytes)),
            Token::F32(bits) => visitor.visit_f32(f32::from_bits(bits)),
            Token::F64(bits) => visitor.visit_f64(f64::from_bits(bits)),
            Token::Char(value) => visitor.visit_char(value),
            Token::Str(span) | Token::Displayed(span) => {
                visitor.visit_str(self.recording.text(span))
            }
            Token::Bytes(span) => visitor.visit_bytes(self.recording.bytes(span)),
            Token::None => visitor.visit_none(),
            Token::Unit | Token::UnitStruct(_) => visitor.visit_unit(),
            _ => Err(BufferError::no_value()),
        };
        self.finish(value)
    }
}

#[cold]
fn unread() -> BufferError {
    BufferError::disagreement("it leaves a value unread")
}

/// Requests that one token usually answers, in line.
macro_rules! scalars {
    ($cursor:ident; $($($method:ident)+: $token:pat => $visit:ident($($value:expr)?);)*) => {$(
        scalars!(@each $cursor; $($method)+: $token => $visit ($($value)?));
    )*};
    (@each $cursor:ident; $($method:ident)+: $token:pat => $visit:ident $arguments:tt) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
            let $cursor = self;
            let [$token, ref rest @ ..] = *$cursor.rest else {
                return $cursor.visit_other(visitor);
            };
            $cursor.rest = rest;
            $cursor.finish(visitor.$visit $arguments)
        }
    )+};
}

impl<'de> Deserializer<'de> for &mut Cursor<'_> {
    type Error = BufferError;

    /// Keeps every `Some` and newtype, and gives an enum as JSON has it. serde's own buffer takes
    /// that, and refuses `visit_enum`.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        match self.rest.first() {
            Some(Token::Some) => {
                self.advance(1);
                visitor.visit_some(self)
            }
            Some(Token::Newtype(_)) => {
                self.advance(1);
                visitor.visit_newtype_struct(self)
            }
            Some(&Token::Variant(_, name)) => enums::visit_untyped(self, name, visitor),
            Some(Token::Seq(_) | Token::Tuple(_) | Token::TupleStruct(..)) => {
                collections::visit_elements(self, 0, visitor)
            }
            Some(Token::Map(_)) => collections::visit_entries(self, visitor),
            Some(Token::Struct(..)) => structs::visit_untyped(self, visitor),
            _ => self.visit_scalar(visitor),
        }
    }

    scalars! { cursor;
        deserialize_bool: Token::Bool(value) => visit_bool(value);
        deserialize_i8: Token::I8(value) => visit_i8(value);
        deserialize_i16: Token::I16(value) => visit_i16(value);
        deserialize_i32: Token::I32(value) => visit_i32(value);
        deserialize_i64: Token::I64(value) => visit_i64(value);
        deserialize_i128: Token::I128(bytes) => visit_i128(i128::from_ne_bytes(bytes));
        deserialize_u8: Token::U8(value) => visit_u8(value);
        deserialize_u16: Token::U16(value) => visit_u16(value);
        deserialize_u32: Token::U32(value) => visit_u32(value);
        deserialize_u64: Token::U64(value) => visit_u64(value);
        deserialize_u128: Token::U128(bytes) => visit_u128(u128::from_ne_bytes(bytes));
        deserialize_f32: Token::F32(bits) => visit_f32(f32::from_bits(bits));
        deserialize_f64: Token::F64(bits) => visit_f64(f64::from_bits(bits));
        deserialize_char: Token::Char(value) => visit_char(value);
        deserialize_str deserialize_string deserialize_identifier:
            Token::Str(span) => visit_str(cursor.recording.text(span));
        deserialize_bytes deserialize_byte_buf:
            Token::Bytes(span) => visit_bytes(cursor.recording.bytes(span));
        deserialize_unit: Token::Unit | Token::UnitStruct(_) => visit_unit();
    }

    #[inline]
    fn deserialize_unit_struct<V: Visitor<'de>>(self, _: Name, visitor: V) -> Loaded<V::Value> {
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        self.pass_newtypes();
        match self.rest.first() {
            Some(Token::None | Token::Unit) => {
                self.advance(1);
                return self.finish(visitor.visit_none());
            }
            Some(Token::Some) => self.advance(1),
            _ => self.imply_wrapper()?,
        }
        visitor.visit_some(self)
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: Name,
        visitor: V,
    ) -> Loaded<V::Value> {
        match self.rest.first() {
            Some(Token::Newtype(_)) => self.advance(1),
            Some(&Token::Struct(stored, _)) if stored == name && structs::is_private(name) => {
                return structs::visit_untyped(self, visitor);
            }
            _ => self.imply_wrapper()?,
        }
        visitor.visit_newtype_struct(self)
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        self.deserialize_tuple(0, visitor)
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, len: usize, visitor: V) -> Loaded<V::Value> {
        self.pass_newtypes();
        match self.rest.first() {
            Some(Token::Seq(_) | Token::Tuple(_) | Token::TupleStruct(..)) => {
                collections::visit_elements(self, len, visitor)
            }
            Some(&Token::Bytes(span)) => collections::visit_bytes(self, span, visitor),
            _ => self.visit_other(visitor),
        }
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: Name,
        len: usize,
        visitor: V,
    ) -> Loaded<V::Value> {
        self.deserialize_tuple(len, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        self.visit_other(visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: Name,
        fields: &'static [Name],
        visitor: V,
    ) -> Loaded<V::Value> {
        self.pass_newtypes();
        match self.rest.first() {
            Some(&Token::Struct(name, _)) => structs::visit(self, name, fields, visitor),
            _ => self.deserialize_tuple(fields.len(), visitor),
        }
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: Name,
        variants: &'static [Name],
        visitor: V,
    ) -> Loaded<V::Value> {
        self.pass_newtypes();
        enums::visit(self, variants, visitor)
    }

    /// Only a value that says nothing may be ignored.
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        match self.rest.first() {
            Some(Token::Unit | Token::UnitStruct(_)) => self.deserialize_unit(visitor),
            _ => Err(unread()),
        }
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.is_human_readable
    }
}
