//! Reads the name or the index of an old field or variant.

use alloc::borrow::Cow;
use alloc::string::String;

use serde::de::value::{BorrowedStrDeserializer, StrDeserializer};
use serde::de::{self, DeserializeSeed, Deserializer, IntoDeserializer, Visitor};

use super::expecting;

pub enum Found<'de> {
    Index(usize),
    /// What the lookup made of a name.
    Named(usize),
    /// The old type did not write this name, but the new one may know it.
    Unknown(Cow<'de, str>),
}

/// Holds the lookup of a name.
pub struct Member<F>(pub F);

impl<'de, F: FnOnce(&str) -> Option<usize>> DeserializeSeed<'de> for Member<F> {
    type Value = Found<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<Found<'de>, D::Error> {
        format.deserialize_identifier(self)
    }
}

impl<'de, F: FnOnce(&str) -> Option<usize>> Visitor<'de> for Member<F> {
    type Value = Found<'de>;

    expecting!("a field or a variant");

    #[inline]
    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Found<'de>, E> {
        Ok(Found::Index(index.try_into().unwrap_or(usize::MAX)))
    }

    #[inline]
    fn visit_str<E: de::Error>(self, name: &str) -> Result<Found<'de>, E> {
        Ok(self.0(name).map_or_else(|| Found::Unknown(String::from(name).into()), Found::Named))
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, name: &'de str) -> Result<Found<'de>, E> {
        Ok(self.0(name).map_or(Found::Unknown(name.into()), Found::Named))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<Found<'de>, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}

/// Hands a seed the name or the index that the format has.
pub struct AnyKey<S>(pub S);

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for AnyKey<S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        format.deserialize_identifier(self)
    }
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for AnyKey<S> {
    type Value = S::Value;

    expecting!("a field");

    #[inline]
    fn visit_u64<E: de::Error>(self, index: u64) -> Result<S::Value, E> {
        self.0.deserialize(index.into_deserializer())
    }

    #[inline]
    fn visit_str<E: de::Error>(self, name: &str) -> Result<S::Value, E> {
        give(name, self.0)
    }

    #[inline]
    fn visit_borrowed_str<E: de::Error>(self, name: &'de str) -> Result<S::Value, E> {
        self.0.deserialize(BorrowedStrDeserializer::new(name))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<S::Value, E> {
        self.0.deserialize(name.into_deserializer())
    }
}

/// Hands a name to the new type.
#[inline]
pub fn give<'de, S: DeserializeSeed<'de>, E: de::Error>(
    name: &str,
    seed: S,
) -> Result<S::Value, E> {
    seed.deserialize(StrDeserializer::new(name))
}

/// The same for one that a flattened map may want to borrow.
pub fn give_unknown<'de, S: DeserializeSeed<'de>, E: de::Error>(
    name: &Cow<'de, str>,
    seed: S,
) -> Result<S::Value, E> {
    match name {
        Cow::Borrowed(name) => seed.deserialize(BorrowedStrDeserializer::new(name)),
        Cow::Owned(name) => give(name, seed),
    }
}
