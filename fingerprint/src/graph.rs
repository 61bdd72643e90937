//! What a walk leaves behind: the stream of format 1, and where each type stands in it.
//!
//! This is plain data, so hashing, comparing and describing need no generics. The code avoids
//! calls, even to `len`, since each costs const evaluation as much as dozens of statements.

use fingerprint_derive::label;

use crate::shape::Shape;
use crate::xxh64;

#[derive(Clone, Copy)]
pub enum Id {
    Fingerprint,
    Wire,
}

impl Id {
    /// The first word of the stream.
    pub const fn label(self) -> u64 {
        match self {
            Id::Fingerprint => label!("fingerprint", "1", "FINGERPRINT"),
            Id::Wire => label!("fingerprint", "1", "WIRE_ID"),
        }
    }
}

/// A list of fields as data.
#[derive(Clone, Copy)]
pub struct List {
    pub arity: usize,
    pub keys: Keys,
}

/// What tells the fields' types apart.
#[derive(Clone, Copy)]
pub enum Keys {
    Of(&'static [u64]),
    Nest(&'static [List]),
}

#[derive(Clone, Copy)]
pub struct Node {
    pub shape: &'static Shape,
    /// Where the numbers of its fields' types start in the stream.
    pub start: usize,
    pub arity: usize,
}

pub struct Graph<'a> {
    id: Id,
    words: &'a mut [u64],
    written: usize,
    /// Set to 0 when anything overflows, which ends the walk.
    word_room: usize,
    /// By number.
    nodes: &'a mut [Option<Node>],
    pub len: usize,
    node_room: usize,
    /// Open addressing, at most half full: a key and its type's number.
    table: &'a mut [Option<(u64, usize)>],
    mask: usize,
}

/// The memory of a [`Graph`]. Filling it takes time, so a walk tries a small one first.
pub struct Room<const TYPES: usize, const SLOTS: usize, const WORDS: usize> {
    nodes: [Option<Node>; TYPES],
    table: [Option<(u64, usize)>; SLOTS],
    words: [u64; WORDS],
}

pub type Small = Room<64, 128, 512>;
pub type Medium = Room<2048, 4096, 32_768>;
pub type Large = Room<MOST_TYPES, 32_768, 262_144>;

pub const MOST_TYPES: usize = 16_384;
pub const TOO_LARGE: &str = "this type is past the limit of a fingerprint, which is 16384 distinct \
    types and 262144 words (about 4 a type, 2 a variant and 1 a field): mark a part of it \
    `#[fingerprint(opaque = \"a label\")]` and pin that part's id by itself";

impl<const TYPES: usize, const SLOTS: usize, const WORDS: usize> Room<TYPES, SLOTS, WORDS> {
    pub const fn new() -> Self {
        Room {
            nodes: [None; TYPES],
            table: [None; SLOTS],
            words: [0; WORDS],
        }
    }

    pub const fn graph(&mut self, id: Id) -> Graph<'_> {
        self.words[0] = id.label();
        Graph {
            id,
            words: &mut self.words,
            written: 1,
            word_room: WORDS,
            nodes: &mut self.nodes,
            len: 1,
            node_room: TYPES,
            table: &mut self.table,
            mask: SLOTS - 1,
        }
    }
}

/// How far a walk has come through the fields of one type.
pub struct Cursor {
    /// In the stream.
    at: usize,
    /// The number of the next type to visit.
    pub next: usize,
}

impl Graph<'_> {
    /// Gives number 0 to the root.
    pub const fn start(&mut self, key: u64) {
        self.table[key as usize & self.mask] = Some((key, 0));
    }

    /// Writes the type that has `number`, and numbers its fields' types. For [`Keys::Of`], the
    /// result has a bit for each field whose type is new.
    pub const fn enter(&mut self, number: usize, shape: &'static Shape, list: &List) -> u8 {
        let mut at = self.written;
        if at + 4 + 2 * shape.numbers.len() + list.arity > self.word_room {
            self.word_room = 0;
            return 0;
        }
        let words = &mut *self.words;
        words[at] = shape.members;
        words[at + 1] = shape.name;
        if let Id::Wire = self.id {
            words[at + 2] = shape.notes;
            at += 1;
        }
        let count = at + 2;
        at += 3;
        let mut numbers = shape.numbers;
        while let [number, ref rest @ ..] = *numbers {
            words[at] = number as u64;
            words[at + 1] = (number >> 64) as u64;
            words[count] += 1;
            at += 2;
            numbers = rest;
        }
        self.written = at;
        self.nodes[number] = Some(Node {
            shape,
            start: at,
            arity: list.arity,
        });
        if list.arity == 0 {
            0
        } else {
            self.claim(&list.keys)
        }
    }

    const fn claim(&mut self, keys: &Keys) -> u8 {
        let mut keys = match *keys {
            Keys::Of(keys) => keys,
            Keys::Nest(mut lists) => {
                while let [list, rest @ ..] = lists {
                    self.claim(&list.keys);
                    lists = rest;
                }
                return u8::MAX;
            }
        };
        let mut fresh: u8 = 0;
        let mut bit: u8 = 1;
        while let [key, ref rest @ ..] = *keys {
            let mut slot = key as usize & self.mask;
            self.words[self.written] = loop {
                match self.table[slot] {
                    Some((other, number)) if other == key => break number as u64,
                    Some(_) => slot = (slot + 1) & self.mask,
                    None if self.len == self.node_room => {
                        self.word_room = 0;
                        return 0;
                    }
                    None => {
                        self.table[slot] = Some((key, self.len));
                        self.len += 1;
                        fresh |= bit;
                        break self.len as u64 - 1;
                    }
                }
            };
            self.written += 1;
            bit <<= 1;
            keys = rest;
        }
        fresh
    }

    /// The start of the fields of type `number`, whose first new type is `next`.
    pub const fn cursor(&self, number: usize, next: usize) -> Option<Cursor> {
        match self.nodes[number] {
            Some(node) if self.word_room != 0 => Some(Cursor {
                at: node.start,
                next,
            }),
            _ => None,
        }
    }

    /// Passes `count` fields, with a bit for each that gave its type a number.
    pub const fn pass(&self, cursor: &mut Cursor, count: usize) -> u8 {
        let mut fresh: u8 = 0;
        let mut index: usize = 0;
        while index < count {
            if self.words[cursor.at + index] == cursor.next as u64 {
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
        xxh64::hash(self.words.split_at(self.written).0)
    }

    pub const fn node(&self, number: usize) -> Node {
        self.nodes[number].expect("a whole graph has a node for each number")
    }

    /// The number of the type of a node's field.
    pub const fn held(&self, node: Node, field: usize) -> usize {
        self.words[node.start + field] as usize
    }
}
