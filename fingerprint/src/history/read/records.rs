//! Reads the fields of a struct, a variant or a tuple.
//!
//! serde's derive takes them as a sequence, where `None` leaves a field to its default, or as a map
//! whose keys are their indexes. The first is quicker, and only the second can reorder.

use postcard::{Error, Result};
use serde::de::{DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor};

use super::{Fault, Input};
use crate::history::plan::{DEFAULT, Record, SAME, Slot};

/// `CAN_BE_KEYED` spares a tuple the code for a map.
#[inline]
pub fn read<'a, 'de, const CAN_BE_KEYED: bool, V: Visitor<'de>>(
    record: &'a Record,
    input: &mut Input<'a, 'de>,
    visitor: V,
) -> Result<V::Value> {
    let fields = Fields {
        slots: &record.slots,
        taken: 0,
        node: SAME,
        input,
    };
    let value = match CAN_BE_KEYED && record.is_keyed {
        true => visitor.visit_map(fields),
        false => visitor.visit_seq(fields),
    };
    if !record.last_passes.is_empty() && value.is_ok() {
        input.pass_all(&record.last_passes)?;
    }
    value
}

/// Handed over by value, so that it stays in registers.
struct Fields<'r, 'a, 'de> {
    slots: &'a [Slot],
    taken: usize,
    /// For the value whose key was just given.
    node: usize,
    input: &'r mut Input<'a, 'de>,
}

impl<'a> Fields<'_, 'a, '_> {
    #[inline(always)]
    fn take(&mut self) -> Option<&'a Slot> {
        let slot = self.slots.get(self.taken);
        self.taken += 1;
        slot
    }
}

impl Drop for Fields<'_, '_, '_> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.taken < self.slots.len() {
            self.input.has_unread_fields = true;
        }
    }
}

impl<'de> SeqAccess<'de> for Fields<'_, '_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(slot) = self.take() else {
            return Ok(None);
        };
        if !slot.is_plain {
            self.input.pass_all(&slot.passes)?;
            match slot.node {
                SAME => {}
                DEFAULT => return Ok(None),
                node => return changed(self.input, node, seed).map(Some),
            }
        }
        seed.deserialize(&mut self.input.bare).map(Some)
    }
}

impl<'de> MapAccess<'de> for Fields<'_, '_, 'de> {
    type Error = Error;

    #[inline(always)]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(slot) = self.take() else {
            return Ok(None);
        };
        self.input.pass_all(&slot.passes)?;
        self.node = slot.node;
        let key: Result<S::Value> = seed.deserialize(u64::from(slot.index).into_deserializer());
        key.map(Some)
            .map_err(|_| self.input.fail(Fault::Request(None)))
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.input.follow(self.node, seed)
    }
}

/// Apart, so that the code for the unchanged fields stays as small as the bare codec's.
#[inline(never)]
fn changed<'de, S: DeserializeSeed<'de>>(
    input: &mut Input<'_, 'de>,
    node: usize,
    seed: S,
) -> Result<S::Value> {
    seed.deserialize(input.planned(node))
}
