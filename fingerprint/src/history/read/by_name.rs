//! Hands the new type the fields that a format gives by name.

use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, Visitor};

use super::members::{AnyKey, Found, Member, give, give_unknown};
use super::planned::Nothing;
use super::state::State;
use super::{Follow, converted};
use crate::history::plan::{Declared, Name, Node, Record, SAME};

/// `listed` has the names that the new type asked for.
#[inline]
pub fn read<'de, V: Visitor<'de>, A: MapAccess<'de>>(
    record: &Record,
    state: &State,
    listed: &'static [Name],
    visitor: V,
    old: A,
) -> Result<V::Value, A::Error> {
    let absent = match &record.declared {
        Some(declared) if declared.takes_map_as_is => return visitor.visit_map(AsIs(old)),
        declared => declared.as_ref().map_or(0, |it| it.converted_options),
    };
    visitor.visit_map(ByName {
        record,
        state,
        listed,
        next: 0,
        node: SAME,
        absent,
        has_ended: false,
        old,
    })
}

/// Gives the same keys and values as the format. If the format's own access were handed over, the
/// code that reads the current version would have a second caller, and would no longer go in line.
struct AsIs<T>(T);

impl<'de, A: MapAccess<'de>> MapAccess<'de> for AsIs<A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.0.next_key_seed(AnyKey(seed))
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.0.next_value_seed(seed)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.0.size_hint()
    }
}

struct ByName<'a, A> {
    record: &'a Record,
    state: &'a State<'a>,
    listed: &'static [Name],
    /// The key that is likely to come next.
    next: usize,
    /// For the value whose key was just given.
    node: usize,
    /// The bits of the converted `Option`s that have not come. A format may leave out a `None`.
    absent: u64,
    has_ended: bool,
    old: A,
}

impl<'de, A: MapAccess<'de>> ByName<'_, A> {
    fn built_in_key<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let listed = self.listed;
        match self.old.next_key_seed(Member(|name: &str| {
            listed.iter().position(|each| *each == name)
        }))? {
            None => Ok(None),
            Some(Found::Index(position) | Found::Named(position)) if position < listed.len() => {
                self.node = self.record.slots[position].node;
                give(listed[position], seed).map(Some)
            }
            Some(_) => Err(de::Error::custom("it has a field that its type lacks")),
        }
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for ByName<'_, A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let Some(Declared { keys, expected, .. }) = &self.record.declared else {
            return self.built_in_key(seed);
        };
        loop {
            let next = self.next;
            let find = |name: &str| match keys.get(next) {
                Some(key) if *key.name == *name && next < self.record.len => Some(next),
                _ => keys.iter().position(|key| *key.name == *name),
            };
            let found = if self.has_ended {
                None
            } else {
                self.old.next_key_seed(Member(find))?
            };
            let key = match found {
                Some(Found::Named(position)) => {
                    self.next = position + 1;
                    keys.get(position)
                }
                Some(Found::Index(position)) => {
                    keys.get(position).filter(|_| position < self.record.len)
                }
                Some(Found::Unknown(name)) => {
                    self.node = SAME;
                    return give_unknown(&name, seed).map(Some);
                }
                None if self.absent == 0 => return Ok(None),
                None => {
                    self.has_ended = true;
                    keys.iter().find(|key| key.bit & self.absent != 0)
                }
            };
            self.absent &= !key.map_or(0, |key| key.bit);
            match key.and_then(|key| key.to) {
                Some((index, node)) => {
                    self.node = node;
                    return give(expected.name_of(index), seed).map(Some);
                }
                None => self.old.next_value::<IgnoredAny>()?,
            };
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        match &self.state.plan.nodes[self.node].node {
            Node::Converted { entry, .. } if self.has_ended => {
                converted::from(entry, self.state, seed, Nothing(PhantomData))
            }
            _ => self.old.next_value_seed(Follow {
                node: self.node,
                state: self.state,
                seed,
            }),
        }
    }
}
