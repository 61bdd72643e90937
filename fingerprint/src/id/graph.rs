//! What a walk leaves behind: the stream of format 1, and where each type stands in it.
//!
//! This is plain data, so hashing, comparing and describing need no generics. The code avoids
//! calls, even to `len`, since each costs const evaluation as much as dozens of statements. It
//! tests for 0 by `match`, which takes no statement at all.

use fingerprint_derive::label;

use super::identity::{Key, casts_doubt};
use super::shape::Shape;
use super::xxh64;

#[derive(Clone, Copy)]
pub enum Id {
    Fingerprint,
    Wire,
}

/// A list of fields as data.
#[derive(Clone, Copy)]
pub struct List {
    pub arity: usize,
    pub keys: Keys,
}

impl List {
    #[cfg(feature = "explain")]
    pub const fn key(&self, mut field: usize) -> &'static Key {
        match self.keys {
            Keys::Of(keys) => &keys[field],
            Keys::Nest(lists) => {
                let mut index: usize = 0;
                while field >= lists[index].arity {
                    field -= lists[index].arity;
                    index += 1;
                }
                lists[index].key(field)
            }
        }
    }

    /// Mixes every key into `state`.
    pub const fn fold(&self, mut state: u64) -> u64 {
        match self.keys {
            Keys::Of(mut keys) => {
                while let [first, rest @ ..] = keys {
                    (state, keys) = (xxh64::mix(state, first.key), rest);
                }
            }
            Keys::Nest(mut lists) => {
                while let [first, rest @ ..] = lists {
                    (state, lists) = (first.fold(state), rest);
                }
            }
        }
        state
    }
}

/// What tells the fields' types apart.
#[derive(Clone, Copy)]
pub enum Keys {
    Of(&'static [Key]),
    Nest(&'static [List]),
}

#[derive(Clone, Copy)]
pub struct Node {
    pub shape: &'static Shape,
    /// Where the numbers of its fields' types start in the stream.
    pub start: usize,
    pub arity: usize,
    #[cfg(feature = "explain")]
    pub list: &'static List,
}

pub const MOST_TYPES: usize = 16_384;
pub const MOST_WORDS: usize = 262_144;
pub const TOO_LARGE: &str = "this type is past the limit of a fingerprint, which is 16384 distinct \
    types and 262144 words (about 4 a type, 2 a variant and 1 a field): mark a part of it \
    `#[fingerprint(opaque = \"a label\")]` and pin that part's id by itself";

/// The memory of a [`Graph`]. Filling it takes time, so a walk tries a small one first.
pub struct Room<const TYPES: usize, const WORDS: usize> {
    nodes: [Option<Node>; TYPES],
    /// Never full, since each type in it has a word in the stream.
    table: [(u64, u64, u64); WORDS],
    words: [u64; WORDS],
}

pub type Small = Room<128, 512>;
pub type Medium = Room<2048, 16_384>;
pub type Large = Room<MOST_TYPES, MOST_WORDS>;

impl<const TYPES: usize, const WORDS: usize> Room<TYPES, WORDS> {
    pub const fn new() -> Self {
        Room {
            nodes: [None; TYPES],
            table: [(0, 0, 0); WORDS],
            words: [0; WORDS],
        }
    }

    /// An id needs the stream alone, and is quicker without nodes.
    pub const fn graph(&mut self, id: Id, has_nodes: bool) -> Graph<'_> {
        let (label, head) = match id {
            Id::Fingerprint => (label!("fingerprint", "1", "FINGERPRINT"), 3),
            Id::Wire => (label!("fingerprint", "1", "WIRE_ID"), 4),
        };
        self.words[0] = label;
        Graph {
            id,
            head,
            words: &mut self.words,
            written: 1,
            word_room: WORDS,
            has_nodes,
            nodes: &mut self.nodes,
            len: 1,
            type_room: TYPES as u64,
            table: &mut self.table,
            is_in_doubt: false,
            mask: WORDS - 1,
        }
    }
}

pub struct Graph<'a> {
    id: Id,
    /// How many words each type has before its numbers.
    head: usize,
    /// Zeroed, so a word that is 0 need not be written.
    words: &'a mut [u64],
    written: usize,
    /// Set to 0 when the stream or the nodes overflow, which ends the walk.
    word_room: usize,
    has_nodes: bool,
    /// By number.
    nodes: &'a mut [Option<Node>],
    /// How many types have a number.
    pub len: u64,
    type_room: u64,
    /// Open addressing: a key, which is never 0, its type's number and its witness.
    table: &'a mut [(u64, u64, u64)],
    /// Two types may have been taken for one. `identity` settles that.
    pub is_in_doubt: bool,
    mask: usize,
}

/// How far a walk has come through the fields of one type.
pub struct Cursor {
    /// In the stream.
    at: usize,
    /// The number of the next type to visit.
    pub next: u64,
}

impl Graph<'_> {
    /// Gives number 0 to the root.
    pub const fn start(&mut self, Key { key, witness, .. }: Key) {
        self.table[key as usize & self.mask] = (key, 0, witness);
    }

    /// Writes the type that has `number`, and numbers its fields' types. For [`Keys::Of`], the
    /// result has a bit for each field whose type is new. It is 0 if there is nothing to visit.
    pub const fn enter(&mut self, number: u64, shape: &'static Shape, list: &'static List) -> u8 {
        let mut at = self.written;
        self.written += self.head;
        if self.written + shape.number_words + list.arity > self.word_room {
            self.word_room = 0;
            return 0;
        }
        self.words[at] = shape.members;
        match shape.name {
            // Only a type with a name has notes.
            0 => {}
            _ => {
                at += 1;
                self.words[at] = shape.name;
                if let Id::Wire = self.id {
                    self.words[at + 1] = shape.notes;
                }
            }
        }
        match shape.number_words {
            0 => {}
            words => {
                self.words[self.written - 1] = words as u64 / 2;
                let mut numbers = shape.numbers;
                while let [number, ref rest @ ..] = *numbers {
                    self.words[self.written] = number as u64;
                    self.words[self.written + 1] = (number >> 64_u32) as u64;
                    self.written += 2;
                    numbers = rest;
                }
            }
        }
        if self.has_nodes {
            self.nodes[number as usize] = Some(Node {
                shape,
                start: self.written,
                arity: list.arity,
                #[cfg(feature = "explain")]
                list,
            });
        }
        match list.arity {
            0 => 0,
            _ => self.claim(list),
        }
    }

    const fn claim(&mut self, list: &List) -> u8 {
        let mut keys = match list.keys {
            Keys::Of(keys) => keys,
            Keys::Nest(mut lists) => {
                while let [list, rest @ ..] = lists {
                    self.claim(list);
                    lists = rest;
                }
                return u8::MAX;
            }
        };
        let mut fresh: u8 = 0;
        while let [
            Key {
                key, witness, bit, ..
            },
            ref rest @ ..,
        ] = *keys
        {
            let mut slot = key as usize & self.mask;
            self.words[self.written] = loop {
                let entry = &mut self.table[slot];
                match entry.0 {
                    0 => {
                        *entry = (key, self.len, witness);
                        self.len += 1;
                        fresh |= bit;
                        break entry.1;
                    }
                    other if other == key => {
                        self.is_in_doubt |= casts_doubt!(witness, entry.2);
                        break entry.1;
                    }
                    _ => slot = (slot + 1) & self.mask,
                }
            };
            self.written += 1;
            keys = rest;
        }
        if self.len > self.type_room {
            self.word_room = 0;
        }
        fresh
    }

    /// The start of the fields that were entered last, whose first new type is `next`.
    pub const fn cursor(&self, list: &List, next: u64) -> Cursor {
        Cursor {
            at: self.written - list.arity,
            next,
        }
    }

    /// Passes `count` fields, with a bit for each that gave its type a number.
    pub const fn pass(&self, cursor: &mut Cursor, count: usize) -> u8 {
        let mut fresh: u8 = 0;
        let mut index: usize = 0;
        while index < count {
            if self.words[cursor.at + index] == cursor.next {
                fresh |= 1 << index;
                cursor.next += 1;
            }
            index += 1;
        }
        cursor.at += count;
        fresh
    }

    /// Whether the room was large enough.
    pub const fn is_whole(&self) -> bool {
        self.word_room != 0
    }

    pub const fn hash(&mut self) -> u64 {
        if let Id::Fingerprint = self.id {
            // The root's name.
            self.words[2] = 0;
        }
        xxh64::hash(self.words, self.written)
    }

    pub const fn node(&self, number: usize) -> Node {
        match self.nodes[number] {
            Some(node) => node,
            None => panic!("a whole graph with nodes has one for each number"),
        }
    }

    /// The number of the type of a node's field.
    pub const fn held(&self, node: Node, field: usize) -> usize {
        self.words[node.start + field] as usize
    }
}
