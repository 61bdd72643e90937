//! Variants, which go by name: after a skipped one, the two derives count differently.

use core::hash::{Hash, Hasher};
use core::mem;

use serde::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde::de::{DeserializeSeed, Deserializer, EnumAccess, MapAccess, VariantAccess, Visitor};

use super::{Cursor, Loaded};
use crate::history::buffer::error::BufferError;
use crate::history::buffer::token::{Name, Token};

/// Reads a variant for a visitor that knows the variants and aliases `known`.
#[inline]
pub fn visit<'de, V: Visitor<'de>>(
    cursor: &mut Cursor,
    known: &'static [Name],
    visitor: V,
) -> Loaded<V::Value> {
    match cursor.rest.first() {
        Some(&Token::Variant(index, name)) => {
            cursor.advance(1);
            visitor.visit_enum(Variant {
                cursor,
                tag: Tag { index, name, known },
            })
        }
        Some(&(Token::Str(span) | Token::Displayed(span))) => {
            cursor.advance(1);
            let name = cursor.recording.text(span);
            position(name, known)?;
            cursor.finish(visitor.visit_enum(StrDeserializer::new(name)))
        }
        _ => cursor.visit_other(visitor),
    }
}

/// Gives a unit variant as its name, and another as a map from its name to its content.
pub fn visit_untyped<'de, V: Visitor<'de>>(
    cursor: &mut Cursor,
    name: Name,
    visitor: V,
) -> Loaded<V::Value> {
    match cursor.rest.get(1) {
        Some(Token::UnitStruct(_)) => {
            cursor.advance(2);
            return cursor.finish(visitor.visit_borrowed_str(name));
        }
        Some(Token::Newtype(_)) => cursor.advance(2),
        _ => cursor.advance(1),
    }
    let mut entry = Entry {
        cursor,
        name: Some(name),
        has_value: true,
    };
    let value = visitor.visit_map(&mut entry);
    entry.cursor.leave(entry.has_value.into(), value)
}

/// An unknown name must not reach the visitor, which would take it for its `serde(other)`.
#[inline]
fn position(name: &str, known: &[Name]) -> Loaded<usize> {
    known
        .iter()
        .position(|known| *known == name)
        .ok_or_else(|| misread(name))
}

#[cold]
fn misread(name: &str) -> BufferError {
    BufferError::disagreement(format_args!(
        "the variant `{name}` is not read, or is read under another name or in another form"
    ))
}

#[derive(Clone, Copy)]
struct Tag {
    index: u32,
    name: Name,
    known: &'static [Name],
}

/// Requests for the index, which only a hand-written `Deserialize` makes.
macro_rules! indices {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
            visitor.visit_u32(self.index)
        }
    )*};
}

impl<'de> Deserializer<'de> for Tag {
    type Error = BufferError;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        let index = self.index as usize;
        if self.known.get(index) == Some(&self.name) {
            return visitor.visit_borrowed_str(self.name);
        }
        let position = position(self.name, self.known)?;
        let chosen = visitor.visit_borrowed_str::<BufferError>(self.name)?;
        // Aliases move a name back in the list. But if the visitor took it for a later variant, two
        // names are swapped.
        if position > index && variant_number(&chosen) > index {
            return Err(misread(self.name));
        }
        Ok(chosen)
    }

    indices!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u128 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// Which variant of the derive's enum of names this is. A `Discriminant` shows its number only to
/// a hasher. For any other kind of type it is 0.
fn variant_number<T>(value: &T) -> usize {
    struct Number(isize);

    impl Hasher for Number {
        fn write(&mut self, _: &[u8]) {}

        fn write_isize(&mut self, number: isize) {
            self.0 = number;
        }

        fn finish(&self) -> u64 {
            self.0 as u64
        }
    }

    let mut number = Number(0);
    mem::discriminant(value).hash(&mut number);
    number.0 as usize
}

struct Variant<'a, 'r> {
    cursor: &'a mut Cursor<'r>,
    tag: Tag,
}

impl<'de> EnumAccess<'de> for Variant<'_, '_> {
    type Error = BufferError;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Loaded<(S::Value, Self)> {
        Ok((seed.deserialize(self.tag)?, self))
    }
}

/// The end of the content is the end of the enum's value.
impl<'de> VariantAccess<'de> for Variant<'_, '_> {
    type Error = BufferError;

    #[inline]
    fn unit_variant(self) -> Loaded<()> {
        let [Token::UnitStruct(_), rest @ ..] = self.cursor.rest else {
            return Err(misread(self.tag.name));
        };
        self.cursor.rest = rest;
        self.cursor.finish(Ok(()))
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Loaded<S::Value> {
        let [Token::Newtype(_), rest @ ..] = self.cursor.rest else {
            return Err(misread(self.tag.name));
        };
        self.cursor.rest = rest;
        seed.deserialize(self.cursor)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Loaded<V::Value> {
        match self.cursor.rest.first() {
            Some(Token::TupleStruct(..)) => self.cursor.deserialize_tuple(len, visitor),
            _ => Err(misread(self.tag.name)),
        }
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [Name],
        visitor: V,
    ) -> Loaded<V::Value> {
        match self.cursor.rest.first() {
            Some(&Token::Struct(name, _)) => self.cursor.deserialize_struct(name, fields, visitor),
            _ => Err(misread(self.tag.name)),
        }
    }
}

struct Entry<'a, 'r> {
    cursor: &'a mut Cursor<'r>,
    name: Option<Name>,
    has_value: bool,
}

impl<'de> MapAccess<'de> for Entry<'_, '_> {
    type Error = BufferError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<Option<S::Value>> {
        let key = self.name.take().map(BorrowedStrDeserializer::new);
        key.map(|key| seed.deserialize(key)).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<S::Value> {
        match mem::take(&mut self.has_value) {
            true => self.cursor.read(seed),
            false => Err(BufferError::no_value()),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.has_value.into())
    }
}
