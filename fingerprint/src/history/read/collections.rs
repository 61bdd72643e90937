//! Reads the elements of a list, an array or a map.

use postcard::{Error, Result};
use serde::de::{Deserialize, DeserializeSeed, MapAccess, SeqAccess};

use super::Input;

/// With one node it is a sequence, and with two a map.
pub struct Elements<'r, 'a, 'de, const NODES: usize> {
    nodes: [usize; NODES],
    left: usize,
    input: &'r mut Input<'a, 'de>,
}

impl<'r, 'a, 'de, const NODES: usize> Elements<'r, 'a, 'de, NODES> {
    #[inline]
    pub fn new(nodes: [usize; NODES], left: usize, input: &'r mut Input<'a, 'de>) -> Self {
        Elements { nodes, left, input }
    }

    /// As many as the next bytes say. The guard checks that count, by the size hint.
    #[inline]
    pub fn counted(nodes: [usize; NODES], input: &'r mut Input<'a, 'de>) -> Result<Self> {
        Ok(Elements::new(
            nodes,
            usize::deserialize(&mut input.bare)?,
            input,
        ))
    }

    #[inline]
    fn start_next<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if self.left == 0 {
            return Ok(None);
        }
        self.left -= 1;
        self.input.follow(self.nodes[0], seed).map(Some)
    }
}

impl<'de> SeqAccess<'de> for Elements<'_, '_, 'de, 1> {
    type Error = Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.start_next(seed)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}

impl<'de> MapAccess<'de> for Elements<'_, '_, 'de, 2> {
    type Error = Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.start_next(seed)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.input.follow(self.nodes[1], seed)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        Some(self.left)
    }
}
