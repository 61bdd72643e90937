//! Finds the name of a field or a variant that a format gives by its index.
//!
//! The list that serde's derive hands to a format has the aliases too, so an index does not count
//! into it. But the derive reads a key as an enum of its own, from an index or from a name alike.

use alloc::vec::Vec;
use core::mem::discriminant;

use serde::de::value::{self, StrDeserializer, U64Deserializer};
use serde::de::{Deserialize, DeserializeSeed, Error as _, MapAccess};

use crate::wire::codec::trail::{Failure, Names, Trail};

/// The `names` that the key `K` takes for the same member as `index`. None, if `K` is no such enum.
pub fn names_at<'de, K: Deserialize<'de>>(names: Names, index: u64) -> Vec<&'static str> {
    let member = |key: Result<K, value::Error>| key.ok().as_ref().map(discriminant);
    let at = |index: u64| member(K::deserialize(U64Deserializer::new(index)));
    let wanted = at(index);
    if wanted.is_none() || wanted == at(index.wrapping_add(1)) {
        return Vec::new();
    }
    let is_wanted = |name: &&str| member(K::deserialize(StrDeserializer::new(name))) == wanted;
    names.iter().copied().filter(is_wanted).collect()
}

/// A map that only learns the type of its keys, as the trail's answer.
pub struct KeyProbe<'a>(pub &'a Trail);

impl<'de> MapAccess<'de> for KeyProbe<'_> {
    type Error = Failure;

    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Failure> {
        self.0.answer.set(Some(names_at::<K>));
        stop()
    }

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        _: S,
    ) -> Result<Option<S::Value>, Failure> {
        stop()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, _: S) -> Result<S::Value, Failure> {
        stop()
    }
}

fn stop<T>() -> Result<T, Failure> {
    Err(Failure::custom("only the keys were asked for"))
}
