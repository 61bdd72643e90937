//! How to read one old type's postcard bytes as one new type. `compare` writes a plan, and
//! `follow` reads by it. Nodes refer to each other by index, since types can be recursive.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use crate::history::compare::passing::Pass;
use crate::history::model::declaration::{Form, Member};
use crate::history::model::layout::Primitive;

/// The node for all that goes straight to the bare codec.
pub const SAME: usize = 0;
/// The node [`Node::Empty`].
pub const EMPTY: usize = 1;
/// In place of a node, leaves a field to its default.
pub const DEFAULT: usize = usize::MAX;

pub struct Plan {
    pub root: usize,
    pub nodes: Vec<Node>,
    /// What a [`Step::Pass`] refers to.
    pub passes: Vec<Pass>,
    /// The bare codec gives the same values.
    pub is_direct: bool,
}

impl Plan {
    /// The plan that leaves all to the bare codec.
    pub fn direct() -> Plan {
        Plan {
            root: SAME,
            nodes: Vec::new(),
            passes: Vec::new(),
            is_direct: true,
        }
    }
}

/// The `repr` gives it a tag of its own, which is quicker to test than one in a niche.
#[repr(u8)]
pub enum Node {
    Same,
    /// A newtype, which adds no bytes. A finished plan leads past it.
    Inner(usize),
    /// Reads nothing, and gives `None` or a unit.
    Empty,
    Widen {
        from: Primitive,
        to: Primitive,
    },
    /// The old value goes into a `Some`.
    Some(usize),
    Option(usize),
    Array(usize, usize),
    List(usize),
    Map([usize; 2]),
    Record(Record),
    Enum(Enum),
}

/// The fields of a struct, a variant or a tuple.
pub struct Record {
    /// `None` for a built-in, whose form is not checked.
    pub expected: Option<Expected>,
    /// In the order of the old bytes.
    pub slots: Box<[Slot]>,
    /// For the old fields after the last one that the new type asks for.
    pub last_passes: Box<[usize]>,
    /// The order differs from the new type's, so each field is handed over with its index.
    pub is_keyed: bool,
}

/// One for each time that the new type asks for a field. In a sequence, the compiler then knows
/// where each field's slot is.
pub struct Slot {
    /// For the old fields just before this one that nobody reads.
    pub passes: Box<[usize]>,
    /// Or [`DEFAULT`].
    pub node: usize,
    pub index: u32,
    /// It has no passes, and its node is [`SAME`]: one test for the common case.
    pub is_plain: bool,
}

/// What a record is made from.
#[derive(Clone, Copy)]
pub enum Step {
    /// `index` is the field's among those that the new type reads.
    Read { index: u32, node: usize },
    /// Passes over a field that nobody reads.
    Pass(usize),
    /// Leaves a new field to its default.
    Default,
}

impl Record {
    pub fn new(expected: Option<Expected>, steps: Vec<Step>, is_keyed: bool) -> Self {
        let mut slots: Vec<Slot> = Vec::with_capacity(steps.len());
        let mut passes: Vec<usize> = Vec::new();
        for step in steps {
            let (index, node) = match step {
                Step::Read { index, node } => (index, node),
                Step::Default => (0, DEFAULT),
                Step::Pass(pass) => {
                    passes.push(pass);
                    continue;
                }
            };
            slots.push(Slot {
                passes: core::mem::take(&mut passes).into(),
                node,
                index,
                is_plain: false,
            });
        }
        Record {
            expected,
            slots: slots.into(),
            last_passes: passes.into(),
            is_keyed,
        }
    }
}

impl Step {
    pub fn index(&self) -> Option<u32> {
        match self {
            Step::Read { index, .. } => Some(*index),
            _ => None,
        }
    }
}

pub struct Enum {
    pub expected: Option<Expected>,
    /// By old index.
    pub variants: Box<[Target]>,
}

pub enum Target {
    Kept {
        index: u32,
        body: usize,
    },
    /// With its old name.
    Dropped(Box<str>),
}

/// What a derived `Deserialize` asks for. Any other may number its members in another way.
pub struct Expected {
    /// Of the declaration, for the error.
    pub name: Box<str>,
    pub form: Form,
    /// For each member that serde reads, its name and aliases.
    members: Box<[Box<[String]>]>,
    /// The address of a list that has passed, so that no later value compares names again.
    passed: AtomicUsize,
}

impl Expected {
    pub fn new<'a>(name: &str, form: Form, members: impl Iterator<Item = &'a Member<'a>>) -> Self {
        let names = |member: &Member| member.accepted().into_iter().map(String::from).collect();
        Expected {
            name: name.into(),
            form,
            members: members.filter(|member| member.is_read).map(names).collect(),
            passed: AtomicUsize::new(0),
        }
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    #[inline]
    pub fn has_names(&self, asked: &'static [&'static str]) -> bool {
        // With the length in its top bits, since one list can be the start of another.
        let address = (asked.as_ptr() as usize).wrapping_add(asked.len().rotate_right(16));
        self.passed.load(Ordering::Relaxed) == address || self.compare_names(asked, address)
    }

    /// serde's derive lists the members in order. Whether it adds the aliases depends on its version.
    #[cold]
    fn compare_names(&self, mut asked: &[&str], address: usize) -> bool {
        let has_all = self.members.iter().all(|names| {
            let own = asked
                .iter()
                .take(names.len())
                .take_while(|asked| names.iter().any(|name| name == *asked));
            let count = own.count();
            asked = &asked[count..];
            count > 0
        });
        let is_equal = has_all && asked.is_empty();
        if is_equal {
            self.passed.store(address, Ordering::Relaxed);
        }
        is_equal
    }
}

impl Node {
    /// Calls `each` on the index of every node that this one leads to. It may change the index.
    pub fn for_each_child(&mut self, mut each: impl FnMut(&mut usize)) {
        match self {
            Node::Same | Node::Empty | Node::Widen { .. } => {}
            Node::Inner(only)
            | Node::Some(only)
            | Node::Option(only)
            | Node::Array(only, _)
            | Node::List(only) => each(only),
            Node::Map(entry) => entry.iter_mut().for_each(each),
            Node::Record(record) => {
                for slot in record.slots.iter_mut().filter(|slot| slot.node != DEFAULT) {
                    each(&mut slot.node);
                    slot.is_plain = slot.node == SAME && slot.passes.is_empty();
                }
            }
            Node::Enum(choice) => {
                for target in &mut choice.variants {
                    if let Target::Kept { body, .. } = target {
                        each(body);
                    }
                }
            }
        }
    }
}
