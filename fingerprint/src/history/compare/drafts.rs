//! The nodes of a plan while it is made. Most turn out not to be needed: whatever holds no change
//! goes straight to the bare codec.

use alloc::vec;
use alloc::vec::Vec;

use crate::history::model::habits::Habits;
use crate::history::model::layout::Scalar;
use crate::history::plan::{Linked, Node, Pass, Plan, SAME, Unread};

/// What a node's own difference calls for. It passes to every node that leads there.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Need {
    /// The bare codec is not to get it unseen.
    pub is_planned: bool,
    /// Nor if the type asks for something else than its declaration says.
    pub is_strict: bool,
    /// The bare codec may give another value.
    pub is_indirect: bool,
    /// Two values may become one.
    pub may_merge: bool,
}

impl Need {
    pub const NOTHING: Need = Need {
        is_planned: false,
        is_strict: false,
        is_indirect: false,
        may_merge: false,
    };
    /// A plan looks at the request, and leaves what it does not expect to the bare codec.
    pub const WATCH: Need = Need {
        is_planned: true,
        ..Need::NOTHING
    };
    pub const PLAN: Need = Need {
        is_strict: true,
        ..Need::WATCH
    };
    pub const INDIRECT: Need = Need {
        is_indirect: true,
        ..Need::PLAN
    };
    pub const MERGING: Need = Need {
        may_merge: true,
        ..Need::INDIRECT
    };

    /// Returns whether that changed it.
    pub fn join(&mut self, other: Need) -> bool {
        let before = *self;
        self.is_planned |= other.is_planned;
        self.is_strict |= other.is_strict;
        self.is_indirect |= other.is_indirect;
        self.may_merge |= other.may_merge;
        *self != before
    }
}

pub struct Drafts {
    nodes: Vec<Node>,
    needs: Vec<Need>,
}

impl Drafts {
    pub fn new() -> Self {
        Drafts {
            nodes: vec![Node::Same],
            needs: vec![Need::NOTHING],
        }
    }

    pub fn add(&mut self, node: Node) -> usize {
        self.add_with(node, Need::NOTHING)
    }

    pub fn add_with(&mut self, node: Node, need: Need) -> usize {
        self.nodes.push(node);
        self.needs.push(need);
        self.nodes.len() - 1
    }

    pub fn set(&mut self, index: usize, node: Node) {
        self.nodes[index] = node;
    }

    pub fn require(&mut self, index: usize, need: Need) {
        if index != SAME {
            self.needs[index].join(need);
        }
    }

    pub fn need(&self, index: usize) -> Need {
        self.needs[index]
    }

    pub fn spread(&mut self) {
        let mut holders: Vec<Vec<usize>> = vec![Vec::new(); self.nodes.len()];
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.for_each_child(|&mut child| {
                holders[child].extend((child != SAME).then_some(index))
            });
        }
        let mut waiting = Vec::from_iter(0..self.nodes.len());
        while let Some(index) = waiting.pop() {
            let need = self.needs[index];
            for &holder in &holders[index] {
                waiting.extend(self.needs[holder].join(need).then_some(holder));
            }
        }
    }

    /// After [`spread`](Self::spread).
    pub fn into_plan(mut self, root: usize, passes: Vec<Pass>, habits: &Habits) -> Plan {
        let is_direct = !self.needs[root].is_indirect;
        // The planned nodes that the root leads to, and the new index of each.
        let mut kept: Vec<usize> = vec![SAME];
        let mut indexes: Vec<usize> = vec![SAME; self.nodes.len()];
        let mut keep = |drafts: &mut Drafts, kept: &mut Vec<usize>, index: usize| {
            let index = drafts.past_inner(index);
            if index != SAME && indexes[index] == SAME {
                indexes[index] = kept.len();
                kept.push(index);
            }
            indexes[index]
        };
        let root = keep(&mut self, &mut kept, root);
        let mut nodes: Vec<Linked> = Vec::new();
        while let Some(&draft) = kept.get(nodes.len()) {
            let mut node = core::mem::replace(&mut self.nodes[draft], Node::Same);
            if let Node::List(collection) | Node::Map(collection) = &mut node {
                collection.checks_repeats |=
                    collection.is_distinct && self.needs[collection.items[0]].may_merge;
            }
            node.for_each_child(|child| *child = keep(&mut self, &mut kept, *child));
            let need = self.needs[draft];
            nodes.push(Linked {
                asks_first: matches!(
                    node,
                    Node::Same
                        | Node::Converted { .. }
                        | Node::Split(_)
                        | Node::Newtype { is_new: false, .. }
                ),
                node,
                index: nodes.len(),
                yields: !need.is_strict && !need.is_indirect,
            });
        }
        find_shortcuts(&mut nodes, &passes);
        Plan {
            root,
            nodes,
            passes,
            is_direct,
            is_human_readable: habits.properties.is_human_readable,
            max_depth: habits.max_depth,
        }
    }

    /// A cycle of newtypes leads to no change, and so is not planned.
    fn past_inner(&mut self, start: usize) -> usize {
        if !self.needs[start].is_planned {
            return SAME;
        }
        let mut end = start;
        while let Node::Inner(inner) = self.nodes[end] {
            end = inner;
        }
        let mut index = start;
        while let Node::Inner(inner) = &mut self.nodes[index] {
            index = core::mem::replace(inner, end);
        }
        end
    }
}

/// Works out what a reader would otherwise test for each value.
fn find_shortcuts(nodes: &mut [Linked], passes: &[Pass]) {
    let shorten = |unread: &mut Unread| {
        if let Unread::Fields(all) = unread {
            if let (1, Pass::Scalar(Scalar::Number(number))) = (all.len(), &passes[all[0]]) {
                *unread = Unread::Number(*number);
            }
        }
    };
    let is_converted = Vec::from_iter(
        nodes
            .iter()
            .map(|it| matches!(it.node, Node::Converted { .. })),
    );
    for linked in nodes {
        let Node::Record(record) = &mut linked.node else {
            continue;
        };
        shorten(&mut record.last_passes);
        for slot in &mut record.slots {
            shorten(&mut slot.passes);
            slot.is_plain = slot.node == SAME && matches!(slot.passes, Unread::Nothing);
        }
        for (position, slot) in record.slots.iter().take(64).enumerate() {
            record.plain |= u64::from(slot.is_plain) << position;
        }
        let Some(declared) = &mut record.declared else {
            continue;
        };
        for key in &declared.keys {
            let node = key.to.map_or(SAME, |(_, node)| node);
            declared.takes_map_as_is &= node == SAME;
            declared.converted_options |= if is_converted[node] { key.bit } else { 0 };
        }
    }
}
