//! Hands the new type the fields that a format gives by position.
//!
//! serde's derive takes them as a sequence, where `None` leaves a field to its default, or as a map
//! whose keys are their indexes. The first is quicker, and only the second can reorder.
//!
//! This is the inner loop of reading a list in which every element has changed. So the code for an
//! unchanged field is in line, and the code for any other is in functions of its own.
//! `docs/performance.md` says what that saves. A debug build puts nothing in line, since there each
//! field would add to the struct's frame.

use core::marker::PhantomData;
use core::slice;

use serde::de::{
    self, Deserialize, DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor,
};

use super::Changed;
use super::passing::pass_over;
use super::planned::Nothing;
use super::state::State;
use crate::history::plan::{DEFAULT, EMPTY, Record, SAME, Slot};
use crate::wire::codec::slot::IntoSlot;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn as_sequence<'de, V: Visitor<'de>, A: SeqAccess<'de>>(
    record: &Record,
    state: &State,
    visitor: V,
    mut old: A,
) -> Result<V::Value, A::Error> {
    let mut taken: usize = 0;
    let value = visitor.visit_seq(InOrder {
        record,
        plain: record.plain,
        taken: &mut taken,
        state,
        old: &mut old,
    });
    if taken < record.ends_after && value.is_ok() {
        end(record, taken >= record.slots.len(), state, &mut old)?;
    }
    value
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn as_map<'de, V: Visitor<'de>, A: SeqAccess<'de>>(
    record: &Record,
    state: &State,
    visitor: V,
    mut old: A,
) -> Result<V::Value, A::Error> {
    let mut has_taken_all = false;
    let value = visitor.visit_map(ByIndex {
        slots: record.slots.iter(),
        slot: None,
        has_taken_all: &mut has_taken_all,
        state,
        old: &mut old,
    })?;
    end(record, has_taken_all, state, &mut old)?;
    Ok(value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn end<'de, A: SeqAccess<'de>>(
    record: &Record,
    has_taken_all: bool,
    state: &State,
    old: &mut A,
) -> Result<(), A::Error> {
    match has_taken_all {
        true => pass_over(&record.last_passes, state, old),
        false => Err(state.unexpected(record.declared.as_ref().map(|it| &it.expected))),
    }
}

#[cold]
pub fn too_few<E: de::Error>() -> E {
    E::custom("it has fewer fields than its type")
}

/// Tells the compiler that the branch which calls it is seldom taken.
#[cold]
#[inline]
fn unlikely() {}

/// Reads the next old field by `$node`, which is not [`DEFAULT`], and gives the value or runs `$at_end`.
///
/// It is a macro so that its user builds a `Result` in one place. Where several meet, the compiler
/// takes each apart and puts it together again, byte by byte if the error is small.
macro_rules! field {
    ($access:ident, $node:expr, $seed:ident, $at_end:expr) => {
        match $node {
            SAME => match A::next_element_seed($access.old, $seed) {
                Ok(Some(value)) => value,
                Ok(None) => $at_end,
                Err(error) => return Err(error),
            },
            EMPTY => $seed.deserialize(Nothing::<A::Error>(PhantomData))?,
            node => {
                let mut slot: Option<S::Value> = None;
                changed_field(node, $access.state, $seed, $access.old, &mut slot)?;
                let Some(value) = slot else { $at_end };
                value
            }
        }
    };
}

/// If it returned the value, an unchanged field's would have to pass through the same memory.
#[inline(never)]
fn changed_field<'de, S: DeserializeSeed<'de>, A: SeqAccess<'de>>(
    node: usize,
    state: &State,
    seed: S,
    old: &mut A,
    slot: &mut Option<S::Value>,
) -> Result<(), A::Error> {
    let inner = Changed::new(node, state, seed);
    old.next_element_seed(IntoSlot { inner, slot }).map(drop)
}

/// It is handed over by value, and all its methods are in line. So the compiler knows each field's
/// position, and an unchanged field costs one test of a bit.
struct InOrder<'a, A> {
    record: &'a Record,
    plain: u64,
    taken: &'a mut usize,
    state: &'a State<'a>,
    old: &'a mut A,
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for InOrder<'_, A> {
    type Error = A::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let position = *self.taken;
        *self.taken += 1;
        let mut node = SAME;
        if position >= 64 || self.plain >> position & 1 == 0 {
            unlikely();
            let Some(slot) = self.record.slots.get(position) else {
                return Ok(None);
            };
            pass_over(&slot.passes, self.state, self.old)?;
            node = slot.node;
            if node == DEFAULT {
                return Ok(None);
            }
        }
        Ok(Some(field!(self, node, seed, return Ok(None))))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, A::Error> {
        self.next_element_seed(PhantomData)
    }
}

/// A key without its value would shift all later fields, so that is refused.
struct ByIndex<'a, A> {
    slots: slice::Iter<'a, Slot>,
    /// The one whose key was just given.
    slot: Option<&'a Slot>,
    has_taken_all: &'a mut bool,
    state: &'a State<'a>,
    old: &'a mut A,
}

impl<'de, A: SeqAccess<'de>> MapAccess<'de> for ByIndex<'_, A> {
    type Error = A::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        if self.slot.is_some() {
            return Err(self.state.unexpected(None));
        }
        self.slot = self.slots.next();
        let Some(slot) = self.slot else {
            *self.has_taken_all = true;
            return Ok(None);
        };
        let key: Result<S::Value, A::Error> =
            seed.deserialize(u64::from(slot.index).into_deserializer());
        key.map(Some).map_err(|_| self.state.unexpected(None))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        let Some(slot) = self.slot.take() else {
            return Err(self.state.unexpected(None));
        };
        let mut node = SAME;
        if !slot.is_plain {
            pass_over(&slot.passes, self.state, self.old)?;
            node = slot.node;
        }
        Ok(field!(self, node, seed, return Err(too_few())))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, A::Error> {
        self.next_key_seed(PhantomData)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, A::Error> {
        self.next_value_seed(PhantomData)
    }
}
