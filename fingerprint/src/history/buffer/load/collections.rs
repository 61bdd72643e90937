//! Sequences, tuples and maps.

use serde::de::value::SeqDeserializer;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{Cursor, Loaded, unread};
use crate::history::buffer::error::BufferError;
use crate::history::buffer::token::{Span, Token};

/// `len` is that of the tuple that was asked for, or 0.
#[inline]
pub fn visit_elements<'de, V: Visitor<'de>>(
    cursor: &mut Cursor,
    len: usize,
    visitor: V,
) -> Loaded<V::Value> {
    let (left, _) = cursor.enter();
    let mut elements = Elements {
        cursor,
        left,
        is_short: left < len,
    };
    let value = visitor.visit_seq(&mut elements);
    elements.cursor.leave(elements.left, value)
}

/// Bytes, for a type that asks for a sequence.
pub fn visit_bytes<'de, V: Visitor<'de>>(
    cursor: &mut Cursor,
    span: Span,
    visitor: V,
) -> Loaded<V::Value> {
    cursor.advance(1);
    let bytes = cursor.recording.bytes(span).iter().copied();
    cursor.finish(SeqDeserializer::new(bytes).deserialize_any(visitor))
}

pub fn visit_entries<'de, V: Visitor<'de>>(cursor: &mut Cursor, visitor: V) -> Loaded<V::Value> {
    let (left, _) = cursor.enter();
    let mut entries = Entries {
        cursor,
        left,
        has_key: false,
    };
    let value = visitor.visit_map(&mut entries);
    entries.cursor.leave(entries.left, value)
}

struct Elements<'a, 'r> {
    cursor: &'a mut Cursor<'r>,
    left: usize,
    /// A tuple does not say which field it left out. At its end, a derived visitor would take a
    /// default and keep the fields that it read from their neighbours.
    is_short: bool,
}

impl<'de> SeqAccess<'de> for Elements<'_, '_> {
    type Error = BufferError;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<Option<S::Value>> {
        match self.left {
            0 if self.is_short => Err(BufferError::disagreement("a field of a tuple is left out")),
            0 => Ok(None),
            _ => {
                self.left -= 1;
                self.cursor.read(seed).map(Some)
            }
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

struct Entries<'a, 'r> {
    cursor: &'a mut Cursor<'r>,
    /// With the one whose key was read.
    left: usize,
    has_key: bool,
}

impl<'de> MapAccess<'de> for Entries<'_, '_> {
    type Error = BufferError;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<Option<S::Value>> {
        if self.has_key {
            return Err(unread());
        }
        if self.left == 0 {
            return Ok(None);
        }
        if let [Token::LoneKey, rest @ ..] = self.cursor.rest {
            self.cursor.rest = rest;
        }
        self.has_key = true;
        self.cursor.read(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Loaded<S::Value> {
        if !self.has_key {
            return Err(BufferError::no_value());
        }
        self.has_key = false;
        self.left -= 1;
        self.cursor.read(seed)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}
