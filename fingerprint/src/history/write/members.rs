//! Writes the members of a built-in, or of a struct that `flatten` has made a map.

use alloc::collections::BTreeSet;
use alloc::format;

use serde::Serialize;
use serde::ser::{
    self, SerializeMap, SerializeSeq, SerializeStruct, SerializeTuple, SerializeTupleStruct,
};

use super::Written;
use super::enums::find_name;
use super::state::State;
use crate::history::buffer::{Buffer, Key};
use crate::history::plan::{Collection, EMPTY, Name, Rewrite, SAME, Slot};

#[derive(Clone, Copy)]
pub enum Nodes<'a> {
    Items(&'a Collection),
    Array(usize),
    Parts(&'a [Slot]),
    Open(&'a Rewrite),
}

pub struct Members<'a, C> {
    nodes: Nodes<'a>,
    state: &'a State<'a>,
    count: usize,
    /// For the value whose key was just written. [`EMPTY`] leaves it out.
    value: usize,
    seen: BTreeSet<Key>,
    out: C,
}

impl<'a, C> Members<'a, C> {
    #[inline]
    pub fn new(nodes: Nodes<'a>, state: &'a State<'a>, out: C) -> Self {
        Members {
            nodes,
            state,
            count: 0,
            value: SAME,
            seen: BTreeSet::new(),
            out,
        }
    }

    /// Hands the next element or key to `write`, unless the old type has no place for it.
    #[inline]
    fn next<T: Serialize + ?Sized, E: ser::Error>(
        &mut self,
        value: &T,
        write: impl FnOnce(&mut C, &Written<T>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (state, position) = (self.state, self.count);
        self.count += 1;
        let node = match self.nodes {
            Nodes::Items(collection) => {
                if position as u64 >= collection.capacity {
                    return Err(state.unfit(format_args!(
                        "it has more than the {} elements",
                        collection.capacity
                    )));
                } else if collection.checks_repeats {
                    self.expect_new(&Written {
                        node: collection.items[0],
                        state,
                        value,
                    })?;
                }
                self.value = collection.items[1];
                collection.items[0]
            }
            Nodes::Array(element) => element,
            Nodes::Parts(slots) => {
                slots
                    .get(position)
                    .ok_or_else(|| state.unexpected(None))?
                    .node
            }
            Nodes::Open(rewrite) => {
                self.value = field_node(rewrite, value);
                if self.value == EMPTY { EMPTY } else { SAME }
            }
        };
        match node {
            EMPTY => Ok(()),
            _ => state.at(
                write(&mut self.out, &Written { node, state, value }),
                || format!("[{position}]"),
            ),
        }
    }

    #[inline(never)]
    fn expect_new<T: Serialize + ?Sized, E: ser::Error>(
        &mut self,
        element: &Written<T>,
    ) -> Result<(), E> {
        let mut buffer = Buffer::new(self.state.plan.is_human_readable);
        let position = self.count - 1;
        let stored = self
            .state
            .at(buffer.store(element), || format!("[{position}]"));
        stored.map_err(E::custom)?;
        match self.seen.insert(buffer.key()) {
            true => Ok(()),
            false => Err(self
                .state
                .unfit("two elements or keys would be equal in the set or map")),
        }
    }
}

/// The node for the value under `key`, which is a field's name or belongs to a flattened field.
fn field_node(rewrite: &Rewrite, key: &(impl Serialize + ?Sized)) -> usize {
    let Some(shown) = find_name(key, &|name| {
        rewrite.shown.iter().position(|each| **each == *name)
    }) else {
        return SAME;
    };
    let field = rewrite
        .fields
        .iter()
        .find(|field| field.from == Some(shown));
    field.map_or(
        if shown == 0 && rewrite.tag.is_some() {
            SAME
        } else {
            EMPTY
        },
        |field| field.node,
    )
}

macro_rules! compounds {
    ($($compound:ident $method:ident($($key:ident)?);)*) => {$(
        impl<C: $compound> $compound for Members<'_, C> {
            type Ok = C::Ok;
            type Error = C::Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), C::Error> {
                self.next(value, |out, value| out.$method($($key,)? value))
            }

            #[inline]
            fn end(self) -> Result<C::Ok, C::Error> {
                self.out.end()
            }
        }
    )*};
}

compounds! {
    SerializeSeq serialize_element();
    SerializeTuple serialize_element();
    SerializeTupleStruct serialize_field();
    SerializeStruct serialize_field(key);
}

impl<C: SerializeMap> SerializeMap for Members<'_, C> {
    type Ok = C::Ok;
    type Error = C::Error;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), C::Error> {
        self.next(key, |out, key| out.serialize_key(key))
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), C::Error> {
        let (node, state, nodes, count) = (self.value, self.state, self.nodes, self.count);
        if node == EMPTY {
            return Ok(());
        }
        state.at(
            self.out.serialize_value(&Written { node, state, value }),
            || match nodes {
                Nodes::Open(rewrite) => {
                    let field = rewrite.fields.iter().find(|field| field.node == node);
                    format!(".{}", field.map_or("", |field| field.name))
                }
                _ => format!("[{}]", count.saturating_sub(1)),
            },
        )
    }

    #[inline]
    fn end(self) -> Result<C::Ok, C::Error> {
        self.out.end()
    }
}
