//! The nodes of a plan while it is made. Most turn out not to be needed: whatever holds no change
//! goes straight to the bare codec.

use alloc::vec;
use alloc::vec::Vec;

use crate::history::compare::passing::Pass;
use crate::history::plan::{EMPTY, Node, Plan, SAME};

/// What a node's own difference calls for. It passes to every node that leads there.
#[derive(Clone, Copy, Default)]
pub struct Need {
    /// The bare codec is not to read it.
    pub is_planned: bool,
    /// The bare codec may give another value.
    pub is_indirect: bool,
}

impl Need {
    pub const NOTHING: Need = Need::both(false);
    pub const PLAN: Need = Need::both(true);

    pub const fn both(is_needed: bool) -> Need {
        Need {
            is_planned: is_needed,
            is_indirect: is_needed,
        }
    }

    /// Returns whether that changed it.
    pub fn join(&mut self, other: Need) -> bool {
        let grows =
            (other.is_planned && !self.is_planned) || (other.is_indirect && !self.is_indirect);
        self.is_planned |= other.is_planned;
        self.is_indirect |= other.is_indirect;
        grows
    }
}

pub struct Drafts {
    nodes: Vec<Node>,
    needs: Vec<Need>,
}

impl Drafts {
    pub fn new() -> Self {
        Drafts {
            nodes: vec![Node::Same, Node::Empty],
            needs: vec![Need::NOTHING; 2],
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

    pub fn is_planned(&self, index: usize) -> bool {
        self.needs[index].is_planned
    }

    pub fn spread(&mut self) {
        let mut holders: Vec<Vec<usize>> = vec![Vec::new(); self.nodes.len()];
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.for_each_child(|&mut child| {
                holders[child].extend((child > EMPTY).then_some(index))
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
    pub fn into_plan(mut self, root: usize, passes: Vec<Pass>) -> Plan {
        let is_direct = !self.needs[root].is_indirect;
        // The planned nodes that the root leads to, and the new index of each.
        let mut kept: Vec<usize> = vec![SAME];
        let mut indexes: Vec<usize> = vec![SAME; self.nodes.len()];
        let mut keep = |drafts: &mut Drafts, kept: &mut Vec<usize>, index: usize| {
            let index = drafts.past_newtypes(index);
            if index != SAME && indexes[index] == SAME {
                indexes[index] = kept.len();
                kept.push(index);
            }
            indexes[index]
        };
        let root = keep(&mut self, &mut kept, root);
        let mut nodes: Vec<Node> = Vec::new();
        while let Some(&index) = kept.get(nodes.len()) {
            let mut node = core::mem::replace(&mut self.nodes[index], Node::Same);
            node.for_each_child(|child| *child = keep(&mut self, &mut kept, *child));
            nodes.push(node);
        }
        Plan {
            root,
            nodes,
            passes,
            is_direct,
        }
    }

    /// A cycle of newtypes leads to no change, and so is not planned.
    fn past_newtypes(&mut self, start: usize) -> usize {
        if !self.is_planned(start) && start != EMPTY {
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
