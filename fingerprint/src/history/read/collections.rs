//! Reads the elements of a list, an array or a map.

use serde::de::value::SeqDeserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::distinct::{Distinct, Seen};
use super::state::State;
use super::{Changed, Follow, expecting};
use crate::history::plan::{Collection, Linked, SAME};

/// The visitor of a collection whose items follow `nodes`: the element's, or a key's and a value's.
/// `DISTINCT` refuses an element or a key that comes twice.
pub struct Items<'a, V, const DISTINCT: bool> {
    nodes: [usize; 2],
    /// It is a struct of one field, whose name is no item.
    is_struct: bool,
    state: &'a State<'a>,
    visitor: V,
}

impl<'a, V> Items<'a, V, false> {
    #[inline]
    pub fn of(node: usize, state: &'a State<'a>, visitor: V) -> Self {
        Items {
            nodes: [node; 2],
            is_struct: false,
            state,
            visitor,
        }
    }

    #[inline]
    pub fn new(collection: &Collection, state: &'a State<'a>, visitor: V) -> Self {
        Items {
            nodes: collection.items,
            is_struct: false,
            state,
            visitor,
        }
    }

    pub fn hidden(node: usize, state: &'a State<'a>, visitor: V) -> Self {
        Items {
            is_struct: true,
            ..Items::of(node, state, visitor)
        }
    }
}

impl<'a, V> Items<'a, V, true> {
    pub fn distinct(collection: &Collection, state: &'a State<'a>, visitor: V) -> Self {
        Items {
            nodes: collection.items,
            is_struct: false,
            state,
            visitor,
        }
    }
}

impl<'de, V: Visitor<'de>, const DISTINCT: bool> Visitor<'de> for Items<'_, V, DISTINCT> {
    type Value = V::Value;

    expecting!("a sequence or a map");

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        self.visitor.visit_seq(Elements::<A, DISTINCT> {
            linked: &self.state.plan.nodes[self.nodes[0]],
            state: self.state,
            seen: Seen::new(),
            old,
        })
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        let nodes = [
            if self.is_struct { SAME } else { self.nodes[0] },
            self.nodes[1],
        ];
        self.visitor.visit_map(Entries::<A, DISTINCT> {
            nodes,
            state: self.state,
            seen: Seen::new(),
            old,
        })
    }
}

struct Elements<'a, A, const DISTINCT: bool> {
    linked: &'a Linked,
    state: &'a State<'a>,
    seen: Seen,
    old: A,
}

struct Entries<'a, A, const DISTINCT: bool> {
    nodes: [usize; 2],
    state: &'a State<'a>,
    seen: Seen,
    old: A,
}

impl<'de, A: SeqAccess<'de>, const DISTINCT: bool> SeqAccess<'de> for Elements<'_, A, DISTINCT> {
    type Error = A::Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let (linked, state) = (self.linked, self.state);
        if const { DISTINCT } {
            let seed = Follow {
                node: linked.index,
                state,
                seed,
            };
            self.old.next_element_seed(Distinct {
                seed,
                seen: &mut self.seen,
            })
        } else {
            self.old.next_element_seed(Changed {
                linked,
                state,
                seed,
            })
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.old.size_hint()
    }
}

impl<'de, A: MapAccess<'de>, const DISTINCT: bool> MapAccess<'de> for Entries<'_, A, DISTINCT> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let seed = Follow {
            node: self.nodes[0],
            state: self.state,
            seed,
        };
        if const { DISTINCT } {
            self.old.next_key_seed(Distinct {
                seed,
                seen: &mut self.seen,
            })
        } else {
            self.old.next_key_seed(seed)
        }
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        self.old.size_hint()
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.old.next_value_seed(Follow {
            node: self.nodes[1],
            state: self.state,
            seed,
        })
    }
}

/// Hands bytes to the visitor of a list.
pub struct AsList<V>(pub V);

impl<'de, V: Visitor<'de>> Visitor<'de> for AsList<V> {
    type Value = V::Value;

    expecting!("bytes");

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<V::Value, E> {
        self.0
            .visit_seq(SeqDeserializer::new(bytes.iter().copied()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        self.0.visit_seq(old)
    }
}
