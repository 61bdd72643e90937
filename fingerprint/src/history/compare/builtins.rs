//! Compares two built-in types, by their layouts.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::drafts::Need;
use super::problems::{Hop, UNDO};
use super::{At, Comparison, Pair, Tag};
use crate::history::model::layout::{self, Layout, Numeric, Order, Wire};
use crate::history::model::side::View;
use crate::history::plan::{EMPTY, Enum, Node, Record, SAME, Step, Target};
use crate::names::notation;

impl<'a> Comparison<'a> {
    /// `whole` is the pair as the user wrote it, for messages.
    pub(super) fn builtins(
        &mut self,
        pair: Pair,
        layouts: [&'a Layout; 2],
        whole: Pair,
        at: At<'a>,
    ) -> usize {
        if let Some(&node) = self.known.get(&(pair, at.context)) {
            return node;
        }
        let problems = self.problems.count;
        let node = match layouts {
            [Layout::Number(old), Layout::Number(new)] => self.numbers([*old, *new], whole, at),
            [Layout::Text(old), Layout::Text(new)] if old <= new => SAME,
            [Layout::Text(_), Layout::Text(_)] => self.too_small(whole, at),
            [
                Layout::Collection {
                    order: from,
                    items: old,
                    capacity: needed,
                },
                Layout::Collection {
                    order: to,
                    items: new,
                    capacity,
                },
            ] => match (from, to) {
                (Order::Map, Order::Map)
                | (Order::Sequence, Order::Sequence)
                | (Order::Set, Order::Set)
                | (Order::Heap | Order::Set, Order::Heap | Order::Sequence) => {
                    if needed > capacity {
                        self.too_small(whole, at);
                    }
                    self.items([old, new], *to, at)
                }
                (Order::Map, _) | (_, Order::Map) => self.mismatch(whole, at),
                _ => {
                    let became = self.became(whole);
                    self.refuse(at, format!("{became}, which would lose the order or the repeats of old values. {UNDO}"))
                }
            },
            [Layout::Own(old), Layout::Own(new)] => self.instances(pair, [old, new], whole, at),
            _ => self.mismatch(whole, at),
        };
        // A pair with a problem is compared again, so that each place where it stands is listed.
        if self.problems.count == problems {
            self.known.insert((pair, at.context), node);
        }
        node
    }

    fn too_small(&mut self, pair: Pair, at: At<'a>) -> usize {
        self.refuse(
            at,
            format!(
                "{}, which cannot hold every old value. {UNDO}",
                self.became(pair)
            ),
        )
    }

    fn numbers(&mut self, [old, new]: [Numeric; 2], whole: Pair, at: At<'a>) -> usize {
        let (from, to) = (old.primitive, new.primitive);
        let is_buffered =
            at.context.tag == Tag::Internal || (at.context.tag == Tag::Adjacent && from != to);
        if !new.holds(old) {
            self.too_small(whole, at)
        } else if is_buffered && to.bits() == 128 {
            let problem = "serde cannot read a 128-bit number inside an enum that has `tag`. Use 64 bits, or a string.";
            self.refuse(at, problem.into())
        } else if from == to {
            SAME
        } else {
            // Planned even where the bytes are alike, since the plan checks what the type asks for.
            let need = Need {
                is_planned: true,
                is_indirect: !from.is_written_as(to),
            };
            self.drafts.add_with(Node::Widen { from, to }, need)
        }
    }

    fn items(&mut self, [old, new]: [&[usize]; 2], order: Order, at: At<'a>) -> usize {
        let mut first = self.go(
            at,
            Hop::Sign(if order == Order::Map { "[key]" } else { "[]" }),
        );
        first.context.is_key |= matches!(order, Order::Set | Order::Map);
        let first = self.types([old[0], new[0]], first);
        if order != Order::Map {
            return self.drafts.add(Node::List(first));
        }
        let at = self.go(at, Hop::Sign("[]"));
        let value = self.types([old[1], new[1]], at);
        self.drafts.add(Node::Map([first, value]))
    }

    /// Two types that must be instances of one built-in.
    fn instances(&mut self, pair: Pair, wires: [&'a Wire; 2], whole: Pair, at: At<'a>) -> usize {
        let (old, new) = (&self.old.types[pair[0]], &self.new.types[pair[1]]);
        if old.kind != new.kind
            || layout::owner(&old.name) != layout::owner(&new.name)
            || old.consts != new.consts
        {
            return self.mismatch(whole, at);
        }
        let (count, new_count) = (old.variants[0].fields.len(), new.variants[0].fields.len());
        let is_option =
            |held: usize| matches!(self.new.views[held], View::Builtin(Layout::Option(_)));
        let has_grown = new.name == "()"
            && (2..new_count).contains(&count)
            && new.held().skip(count).all(is_option);
        if has_grown && self.rules.is_json {
            let became = self.became(whole);
            return self.refuse(
                at,
                format!("{became}, and serde reads no tuple from a shorter JSON array. {UNDO}"),
            );
        } else if count != new_count && !has_grown {
            return self.mismatch(whole, at);
        }
        for (position, (old_held, new_held)) in old.held().zip(new.held()).enumerate() {
            if !wires[0].names(old_held) || !wires[1].names(new_held) {
                let at = self.go(
                    at,
                    Hop::Sign(notation::step(&new.name, new_count, position)),
                );
                self.frozen([old_held, new_held], &new.name, at);
            }
        }
        self.wires(wires, pair, whole, at)
    }

    /// `pair` is the built-in that the wires are parts of.
    fn wires(&mut self, wires: [&'a Wire; 2], pair: Pair, whole: Pair, at: At<'a>) -> usize {
        let mut part = |wires: [&'a Wire; 2], at: At<'a>| self.wires(wires, pair, whole, at);
        let mut need = Need::NOTHING;
        let node = match wires {
            [Wire::Type(old), Wire::Type(new)] => return self.argument([*old, *new], pair, at),
            [Wire::Array(old, len), Wire::Array(new, new_len)] if len == new_len => {
                let element = part([old, new], at);
                match usize::try_from(*len) {
                    // Some crates write a few equal parts as a struct.
                    Ok(len @ ..=16) => in_order(vec![element; len]),
                    Ok(len) => Node::Array(element, len),
                    Err(_) => return self.mismatch(whole, at),
                }
            }
            [Wire::List(old), Wire::List(new)] => Node::List(part([old, new], at)),
            [Wire::Option(old), Wire::Option(new)] => Node::Option(part([old, new], at)),
            [Wire::Map(old), Wire::Map(new)] => {
                let mut key = at;
                key.context.is_key = true;
                Node::Map([part([&old[0], &new[0]], key), part([&old[1], &new[1]], at)])
            }
            [Wire::Tuple(old), Wire::Tuple(new)]
                if old.len() == new.len() || self.new.types[pair[1]].name == "()" =>
            {
                let mut nodes = Vec::from_iter(
                    old.iter()
                        .zip(new)
                        .map(|(old, new)| self.wires([old, new], pair, whole, at)),
                );
                need = Need::both(new.len() > old.len());
                nodes.resize(new.len(), EMPTY);
                in_order(nodes)
            }
            [Wire::Enum(old), Wire::Enum(new)] if old.len() == new.len() => {
                let bodies = old
                    .iter()
                    .zip(new)
                    .map(|(old, new)| self.wires([old, new], pair, whole, at));
                Node::Enum(Enum {
                    expected: None,
                    variants: (0..)
                        .zip(bodies)
                        .map(|(index, body)| Target::Kept { index, body })
                        .collect(),
                })
            }
            [old, new] if old == new && old.parts().is_empty() => return SAME,
            _ => return self.mismatch(whole, at),
        };
        self.drafts.add_with(node, need)
    }

    /// Compares the `arguments` of the built-ins `pair`.
    fn argument(&mut self, arguments: Pair, [old, new]: Pair, at: At<'a>) -> usize {
        let (old, new) = (&self.old.types[old], &self.new.types[new]);
        let position = old
            .held()
            .zip(new.held())
            .position(|(old, new)| [old, new] == arguments);
        let sign = notation::step(
            &new.name,
            new.variants[0].fields.len(),
            position.unwrap_or(0),
        );
        let at = self.go(at, Hop::Sign(sign));
        self.types(arguments, at)
    }
}

fn in_order(nodes: Vec<usize>) -> Node {
    let steps = (0..)
        .zip(nodes)
        .map(|(index, node)| Step::Read { index, node });
    Node::Record(Record::new(None, steps.collect(), false))
}
