//! Structs, whose `Serialize` and `Deserialize` must name the same fields in the same order.
//!
//! By names alone, a field with another name on each side would get its default. By positions
//! alone, the fields after one that is skipped on one side would get their neighbours' values.

use core::ptr;

use serde::de::value::{BorrowedStrDeserializer, U64Deserializer};
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{Cursor, Loaded, unread};
use crate::history::buffer::error::BufferError;
use crate::history::buffer::token::{Name, Token};

/// Whether a format's own type has this name, as `RawValue` does. Such a type reads only a map.
#[inline]
pub fn is_private(name: Name) -> bool {
    name.starts_with('$')
}

/// Reads the struct `name` for a visitor that knows the fields and aliases `known`.
#[inline]
pub fn visit<'de, V: Visitor<'de>>(
    cursor: &mut Cursor,
    name: Name,
    known: &'static [Name],
    visitor: V,
) -> Loaded<V::Value> {
    let (mut fields, is_positional) = Fields::enter(cursor, name, known);
    let value = match is_positional {
        true => visitor.visit_seq(&mut fields),
        false => visitor.visit_map(&mut fields),
    };
    if fields.next == Next::SurplusValue {
        return Err(BufferError::disagreement(
            "it reads a field that is never written",
        ));
    }
    fields.cursor.leave(fields.left, value)
}

/// Reads a struct for a visitor that does not say which fields it knows.
pub fn visit_untyped<'de, V: Visitor<'de>>(cursor: &mut Cursor, visitor: V) -> Loaded<V::Value> {
    let (left, _) = cursor.enter();
    let mut fields = Fields {
        cursor,
        left,
        known: None,
        surplus: None,
        next: Next::Key,
    };
    let value = visitor.visit_map(&mut fields);
    fields.cursor.leave(fields.left, value)
}

struct Fields<'a, 'r> {
    cursor: &'a mut Cursor<'r>,
    /// With the skipped ones, and the one whose key was read.
    left: usize,
    /// The visitor's names after that of the last field.
    known: Option<&'static [Name]>,
    /// The index after the last field, if the visitor has more names than there are fields. Those
    /// are aliases, or fields that are never written. To tell which, it gets this index as a last
    /// key, and must refuse or ignore it.
    surplus: Option<u64>,
    next: Next,
}

/// What the visitor of a map is to ask for.
#[derive(PartialEq)]
enum Next {
    Key,
    Value,
    SurplusValue,
}

impl<'a, 'r> Fields<'a, 'r> {
    /// Also says whether the visitor gets a sequence, as it would from most binary formats.
    #[inline]
    fn enter(cursor: &'a mut Cursor<'r>, name: Name, known: &'static [Name]) -> (Self, bool) {
        let (mut left, has_skipped) = cursor.enter();
        let mut is_adjacently_tagged = false;
        match *cursor.rest {
            _ if left == 0 => {}
            // `serde(tag)` on a struct writes the struct's name, and never reads it.
            [Token::Field(tag), Token::Str(span), ref rest @ ..]
                if cursor.recording.text(span) == name && !known.contains(&tag) =>
            {
                cursor.rest = rest;
                left -= 1;
            }
            // A unit variant has no field for its content.
            [_, Token::Variant(..), Token::UnitStruct(of_enum), ..] => {
                is_adjacently_tagged = known.len() == 2 && of_enum == name;
            }
            _ => {}
        }
        let has_surplus = known.len() > left && !is_adjacently_tagged;
        let wants_names = cursor.is_human_readable || is_adjacently_tagged || is_private(name);
        let fields = Fields {
            cursor,
            left,
            known: Some(known),
            surplus: has_surplus.then_some(left as u64),
            next: Next::Key,
        };
        (fields, !(wants_names || has_skipped || has_surplus))
    }

    /// Goes to the value of the next field that has one, and gives its name.
    #[inline]
    fn next_name(&mut self) -> Loaded<Option<Name>> {
        while self.left > 0 {
            let [
                token @ (Token::Field(name) | Token::Skipped(name)),
                rest @ ..,
            ] = self.cursor.rest
            else {
                return Err(unread());
            };
            self.known = match self.known {
                // The two derives usually share the literal.
                Some([first, later @ ..]) if ptr::eq(*first, *name) => Some(later),
                Some(known) => Some(names_after(name, known)?),
                None => None,
            };
            self.cursor.rest = rest;
            if let Token::Field(_) = token {
                return Ok(Some(name));
            }
            self.left -= 1;
        }
        Ok(None)
    }
}

fn names_after(name: Name, known: &'static [Name]) -> Loaded<&'static [Name]> {
    match known.iter().position(|known| *known == name) {
        Some(position) => Ok(&known[position + 1..]),
        None => Err(BufferError::disagreement(format_args!(
            "the field `{name}` is not read, or is read under another name or in another place"
        ))),
    }
}

impl<'de> SeqAccess<'de> for Fields<'_, '_> {
    type Error = BufferError;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<Option<S::Value>> {
        if self.next_name()?.is_none() {
            return Ok(None);
        }
        self.left -= 1;
        self.cursor.read(seed).map(Some)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

impl<'de> MapAccess<'de> for Fields<'_, '_> {
    type Error = BufferError;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<Option<S::Value>> {
        if self.next != Next::Key {
            return Err(unread());
        }
        if let Some(name) = self.next_name()? {
            self.next = Next::Value;
            return seed
                .deserialize(BorrowedStrDeserializer::new(name))
                .map(Some);
        }
        let index = self.surplus.take().map(U64Deserializer::<BufferError>::new);
        let key = index.and_then(|index| seed.deserialize(index).ok());
        if key.is_some() {
            self.next = Next::SurplusValue;
        }
        Ok(key)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<S::Value> {
        match self.next {
            Next::Key => Err(BufferError::no_value()),
            Next::Value => {
                self.next = Next::Key;
                self.left -= 1;
                self.cursor.read(seed)
            }
            Next::SurplusValue => seed.deserialize(OnlyIgnored(&mut self.next)),
        }
    }
}

/// The value of the surplus key. Ignoring it is the one way on.
struct OnlyIgnored<'a>(&'a mut Next);

impl<'de> Deserializer<'de> for OnlyIgnored<'_> {
    type Error = BufferError;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Loaded<V::Value> {
        Err(BufferError::no_value())
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Loaded<V::Value> {
        *self.0 = Next::Key;
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier
    }
}
