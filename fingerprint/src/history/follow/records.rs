//! Reads the fields of a struct, a variant or a tuple.
//!
//! serde's derive takes them as a sequence, where `None` leaves a field to its default, or as a map
//! whose keys are their indexes. The first is quicker, and only the second can reorder.

use postcard::{Error, Result};
use serde::de::{DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor};

use super::{Fault, Input};
use crate::history::plan::{Record, SAME, Step};

#[inline]
pub fn read<'a, 'de, V: Visitor<'de>>(
    record: &'a Record,
    input: &mut Input<'a, 'de>,
    visitor: V,
) -> Result<V::Value> {
    let mut fields = Fields::new(record, input);
    let value = match record.is_keyed {
        true => visitor.visit_map(&mut fields),
        false => visitor.visit_seq(&mut fields),
    };
    if !fields.steps.is_empty() && value.is_ok() {
        fields.finish()?;
    }
    value
}

pub struct Fields<'r, 'a, 'de> {
    record: &'a Record,
    /// Those that are left.
    steps: &'a [Step],
    /// For the value whose key was just given.
    node: usize,
    input: &'r mut Input<'a, 'de>,
}

impl<'r, 'a, 'de> Fields<'r, 'a, 'de> {
    #[inline]
    pub fn new(record: &'a Record, input: &'r mut Input<'a, 'de>) -> Self {
        Fields {
            record,
            steps: &record.steps,
            node: SAME,
            input,
        }
    }

    /// The index and the node of the next field, unless it is left to its default or there is none.
    #[inline]
    fn advance(&mut self) -> Result<Option<(u32, usize)>> {
        while let [step, rest @ ..] = self.steps {
            self.steps = rest;
            match *step {
                Step::Read { index, node } => return Ok(Some((index, node))),
                Step::Default => break,
                Step::Pass(pass) => self.input.pass(pass)?,
            }
        }
        Ok(None)
    }

    /// Passes over the last old fields. A field that the type did not ask for is a fault.
    pub fn finish(&mut self) -> Result<()> {
        for step in self.steps {
            match *step {
                Step::Pass(pass) => self.input.pass(pass)?,
                _ => return Err(self.unexpected()),
            }
        }
        Ok(())
    }

    #[cold]
    fn unexpected(&mut self) -> Error {
        self.input
            .fail(Fault::Request(self.record.expected.as_ref()))
    }
}

impl<'de> SeqAccess<'de> for Fields<'_, '_, 'de> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        match self.advance()? {
            Some((_, node)) => self.input.follow(node, seed).map(Some),
            None => Ok(None),
        }
    }
}

impl<'de> MapAccess<'de> for Fields<'_, '_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some((index, node)) = self.advance()? else {
            return Ok(None);
        };
        self.node = node;
        let key: Result<S::Value> = seed.deserialize(u64::from(index).into_deserializer());
        key.map(Some).map_err(|_| self.unexpected())
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.input.follow(self.node, seed)
    }
}
