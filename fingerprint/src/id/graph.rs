//! What a walk leaves behind: the stream of format 1, and where each type stands in it.
//!
//! This is plain data, so hashing, comparing and describing need no generics. The code avoids
//! calls, even to `len`, since each costs const evaluation as much as a dozen statements.

use fingerprint_derive::label;

use super::identity::{FIRST_UNKNOWN, Key};
use super::list::List;
use super::shape::Shape;
use super::xxh64;

#[derive(Clone, Copy)]
pub enum Id {
    Fingerprint,
    Wire,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub shape: Shape,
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

/// A key, or 0, and its type's number. That is wider than it need be, since padding is slow to fill.
pub type Bucket = (Key, u128);

const NO_NODES: usize = usize::MAX;

/// From [`Graph::enter`]: the list has parts.
pub const WIDE: u16 = 0x100;

pub struct Graph<'a> {
    /// How many words each type has before its numbers: 3 for a `FINGERPRINT`, 4 for a `WIRE_ID`.
    head: usize,
    /// Zeroed, so a word that is 0 need not be written.
    words: &'a mut [u64],
    written: usize,
    /// Set to 0 when there are too many words or types, which ends the walk.
    pub word_capacity: usize,
    /// By number.
    nodes: &'a mut [Option<Node>],
    /// A stack of the types that have a number and no node yet.
    waiting: &'a mut [u64],
    /// Its height, or [`NO_NODES`].
    waiters: usize,
    /// How many types have a number.
    pub len: u64,
    type_capacity: u64,
    /// Open addressing. Never full, since it has a bucket for each word and each type in it has a word.
    table: &'a mut [Bucket],
    mask: usize,
    /// Two types may have been taken for one. `identity` settles that.
    pub is_ambiguous: bool,
    /// The start of the fields of the last type that was [`WIDE`].
    pub wide: Cursor,
}

/// How far a walk has come through the fields of one type.
#[derive(Clone, Copy)]
pub struct Cursor {
    /// In the stream.
    at: usize,
    /// The number of the next type to visit.
    next: u64,
}

impl<'a> Graph<'a> {
    /// Gives number 0 to `root`. `words` and `table` are zeroed, and `word_capacity` long, which is a
    /// power of two. `nodes` and `waiting` are `type_capacity` long, or empty: an id needs no nodes.
    pub const fn new(
        id: Id,
        root: Key,
        (words, table, word_capacity): (&'a mut [u64], &'a mut [Bucket], usize),
        (nodes, waiting, type_capacity): (&'a mut [Option<Node>], &'a mut [u64], usize),
    ) -> Self {
        let (label, head) = match id {
            Id::Fingerprint => (label!("fingerprint", "1", "FINGERPRINT"), 3),
            Id::Wire => (label!("fingerprint", "1", "WIRE_ID"), 4),
        };
        words[0] = label;
        table[root as usize & (word_capacity - 1)].0 = root;
        Graph {
            head,
            words,
            written: 1,
            word_capacity,
            waiters: match waiting {
                [] => NO_NODES,
                _ => 1,
            },
            nodes,
            waiting,
            len: 1,
            type_capacity: type_capacity as u64,
            table,
            mask: word_capacity - 1,
            is_ambiguous: false,
            wide: Cursor { at: 0, next: 0 },
        }
    }

    /// Writes the next type, and numbers its fields' types. The result has a bit for each field
    /// whose type is new, or is [`WIDE`]. It is 0 if there is nothing to visit.
    pub const fn enter(&mut self, shape: Shape, list: &'static List) -> u16 {
        let at = self.written + self.head + shape.number_words;
        let end = at + list.arity;
        if end > self.word_capacity {
            self.word_capacity = 0;
            return 0;
        }
        self.words[self.written] = shape.members;
        // Only a type with a name has settings.
        if shape.name != 0 {
            self.words[self.written + 1] = shape.name;
            if self.head == 4 {
                self.words[self.written + 2] = shape.settings;
            }
        }
        self.written = end;
        if shape.number_words != 0 {
            self.write_numbers(&shape, at);
        }
        match self.waiters {
            NO_NODES => match list.arity {
                0 => 0,
                _ => self.claim(list, at, end),
            },
            _ => {
                let first_new = self.len;
                let fresh = if at == end {
                    0
                } else {
                    self.claim(list, at, end)
                };
                self.keep_node(shape, list, first_new);
                fresh
            }
        }
    }

    /// Writes their count, then the numbers, up to `end`.
    const fn write_numbers(&mut self, shape: &Shape, end: usize) {
        let words = &mut *self.words;
        let mut at = end - shape.number_words;
        words[at - 1] = shape.number_words as u64 >> 1_u32;
        let mut numbers = shape.numbers;
        while let [number, ref rest @ ..] = *numbers {
            words[at] = number as u64;
            match number >> 64_u32 {
                0 => {}
                high => words[at + 1] = high as u64,
            }
            at += 2;
            numbers = rest;
        }
    }

    /// Writes the numbers of the list's types from `at` to `end`, and gives one to each that has
    /// none. There is at least one. The result is that of `enter`.
    const fn claim(&mut self, list: &List, mut at: usize, end: usize) -> u16 {
        if let Some(parts) = list.parts {
            return self.claim_parts(parts, at);
        }
        let words = &mut *self.words;
        let table = &mut *self.table;
        let mut index: usize = 0;
        let mut fresh: u16 = 0;
        loop {
            let key = list.keys[index];
            let mut bucket = key as usize;
            words[at] = loop {
                bucket &= self.mask;
                match table[bucket] {
                    (0, _) => {
                        let number = self.len;
                        if number == self.type_capacity {
                            self.word_capacity = 0;
                            return 0;
                        }
                        table[bucket] = (key, number as u128);
                        self.len += 1;
                        fresh |= 1 << index;
                        break number;
                    }
                    (found, number) if found as u64 == key as u64 => {
                        if found != key || key >= FIRST_UNKNOWN {
                            self.is_ambiguous = true;
                        }
                        break number as u64;
                    }
                    _ => bucket += 1,
                }
            };
            at += 1;
            if at == end {
                return fresh;
            }
            index += 1;
        }
    }

    const fn claim_parts(&mut self, mut parts: &[List], mut at: usize) -> u16 {
        let start = Cursor { at, next: self.len };
        while let [part, rest @ ..] = parts {
            match part.parts {
                Some(parts) => self.claim_parts(parts, at),
                None => self.claim(part, at, at + part.arity),
            };
            if self.word_capacity == 0 {
                return 0;
            }
            at += part.arity;
            parts = rest;
        }
        self.wide = start;
        WIDE
    }

    /// For the type that was just written, whose new types are numbered from `first_new`.
    const fn keep_node(&mut self, shape: Shape, list: &'static List, first_new: u64) {
        self.waiters -= 1;
        self.nodes[self.waiting[self.waiters] as usize] = Some(Node {
            shape,
            start: self.written - list.arity,
            arity: list.arity,
            #[cfg(feature = "explain")]
            list,
        });
        let mut number = self.len;
        while number > first_new {
            number -= 1;
            self.waiting[self.waiters] = number;
            self.waiters += 1;
        }
    }

    /// Passes `count` fields, with a bit for each that gave its type a number.
    pub const fn pass(&self, cursor: &mut Cursor, count: usize) -> u16 {
        let mut fresh: u16 = 0;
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

    pub const fn hash(&mut self) -> u64 {
        if self.head == 3 {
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
