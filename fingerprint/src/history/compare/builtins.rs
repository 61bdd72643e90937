//! Compares two built-in types, by their layouts.

use alloc::boxed::Box;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::drafts::Need;
use super::problems::Hop;
use super::{At, Comparison, Pair, Tagging};
use crate::history::model::layout::{self, Layout, Numeric, Order, UNBOUNDED, Wire};
use crate::history::model::side::View;
use crate::history::plan::{Case, Collection, EMPTY, Enum, Link, Node, Record, SAME, Step};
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
        if let Some(&node) = self.known.get(&(pair, at.context, None)) {
            return node;
        }
        let problems = self.problems.count;
        let node = match layouts {
            [Layout::Number(old), Layout::Number(new)] if new.holds(*old) => {
                self.numbers([*old, *new], at)
            }
            [Layout::Text(old), Layout::Text(new)] if old == new => SAME,
            [Layout::Text(old), Layout::Text(new)] if old < new => {
                self.drafts.add_with(Node::Text(*old), self.harmless())
            }
            [Layout::Number(_), Layout::Number(_)] | [Layout::Text(_), Layout::Text(_)] => {
                self.too_small(whole, at)
            }
            [Layout::Bytes, Layout::Bytes] => SAME,
            [_, Layout::Bytes] => match self.old.byte_list(pair[0]) {
                Some(capacity) => self.bytes(Node::ListAsBytes(capacity)),
                None => self.mismatch(whole, at),
            },
            [Layout::Bytes, _] if self.new.byte_list(pair[1]) == Some(UNBOUNDED) => {
                self.bytes(Node::BytesAsList)
            }
            [Layout::Collection { .. }, Layout::Collection { .. }] => {
                self.collections(layouts, whole, at)
            }
            [Layout::Own(old), Layout::Own(new)] => self.instances(pair, [old, new], whole, at),
            _ => self.mismatch(whole, at),
        };
        // A pair with a problem is compared again, so that each place where it stands is listed.
        if self.problems.count == problems && !self.has_entries {
            self.known.insert((pair, at.context, None), node);
        }
        node
    }

    fn too_small(&mut self, pair: Pair, at: At<'a>) -> usize {
        let (became, advice) = (self.became(pair), self.advice(at, at.field.is_none()));
        self.refuse(
            at,
            format!("{became}, which cannot hold every old value. {advice}"),
        )
    }

    pub(super) fn numbers(&mut self, [old, new]: [Numeric; 2], at: At<'a>) -> usize {
        let (from, to, tagging) = (old.primitive, new.primitive, at.context.tagging);
        let is_buffered =
            tagging == Tagging::Internal || (tagging == Tagging::Adjacent && from != to);
        if is_buffered && to.bits() == 128 {
            let problem = "serde cannot read a 128-bit number inside an enum that has `tag`. Use 64 bits, or a string.";
            return self.refuse(at, problem.into());
        }
        let need = match from == to {
            true if old.is_nonzero == new.is_nonzero => return SAME,
            true => self.harmless(),
            // Planned even where the bytes are alike, since the plan checks what the type asks for.
            false => self.edit(tagging == Tagging::Internal || self.habits.widens([from, to])),
        };
        self.drafts.add_with(Node::Number { from: old, to }, need)
    }

    fn bytes(&mut self, node: Node) -> usize {
        let need = if self.habits.lists_bytes() {
            self.harmless()
        } else {
            Need::INDIRECT
        };
        self.drafts.add_with(node, need)
    }

    fn collections(&mut self, layouts: [&'a Layout; 2], whole: Pair, at: At<'a>) -> usize {
        let [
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
        ] = layouts
        else {
            return SAME;
        };
        match (from, to) {
            (Order::Map, Order::Map)
            | (Order::Sequence, Order::Sequence)
            | (Order::Set, Order::Set)
            | (Order::Heap | Order::Set, Order::Heap | Order::Sequence) => {}
            (Order::Map, _) | (_, Order::Map) => return self.mismatch(whole, at),
            _ => {
                let became = self.became(whole);
                return self.refuse_edit(
                    at,
                    format!("{became}, which would lose the order or the repeats of old values"),
                );
            }
        }
        if needed > capacity {
            self.too_small(whole, at);
        }
        let is_map = *to == Order::Map;
        let mut first = self.go(at, Hop::Sign(if is_map { "[key]" } else { "[]" }));
        first.context.is_key |= matches!(to, Order::Set | Order::Map);
        let mut items = [SAME; 2];
        if is_map {
            let value = self.go(at, Hop::Sign("[]"));
            items[0] = self.types([old[0], new[0]], first.inside(0));
            items[1] = self.types([old[1], new[1]], value.inside(1));
        } else {
            items = [self.types([old[0], new[0]], first); 2];
        }
        let was_set = *from == Order::Set && from != to;
        let collection = Collection {
            items,
            capacity: *needed,
            is_distinct: matches!(
                if self.writes() { from } else { to },
                Order::Set | Order::Map
            ),
            checks_repeats: was_set && self.writes(),
        };
        let need = if needed < capacity || was_set {
            self.harmless()
        } else {
            Need::NOTHING
        };
        self.drafts.add_with(
            if is_map {
                Node::Map(collection)
            } else {
                Node::List(collection)
            },
            need,
        )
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
        if has_grown && self.habits.is_lenient() {
            let (became, codec) = (self.became(whole), self.habits.name);
            return self.refuse_edit(
                at,
                format!("{became}, and serde reads no tuple from a shorter array of {codec}"),
            );
        } else if has_grown {
            self.note_growth(
                [&Vec::from_iter(old.held()), &Vec::from_iter(new.held())],
                at,
            );
        } else if count != new_count {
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

    /// Notes a tuple whose old types fit later positions exactly, and their own do not.
    pub(super) fn note_growth(&mut self, [old, new]: [&[usize]; 2], at: At<'a>) {
        let is = |old: usize, new: usize| self.old.is(old, self.new, new);
        let mut rest = new.iter();
        let fits_later = old.iter().all(|&old| rest.any(|&new| is(old, new)));
        if fits_later && !old.iter().zip(new).all(|(&old, &new)| is(old, new)) {
            let guess = "this tuple grew, and its old types fit later positions exactly, so a field may have gone into its \
                middle. If one did, convert it with `was`. If not, make the two edits in two updates: first change the old \
                fields, and then add the new ones.";
            self.guesses.push((at.place, guess.into()));
        }
    }

    /// `pair` is the built-in that the wires are parts of.
    fn wires(&mut self, wires: [&'a Wire; 2], pair: Pair, whole: Pair, at: At<'a>) -> usize {
        let mut part = |wires: [&'a Wire; 2], at: At<'a>| self.wires(wires, pair, whole, at);
        let mut each = |[old, new]: [&'a [Wire]; 2]| {
            let parts = old.iter().zip(new).enumerate();
            Vec::from_iter(
                parts.map(|(position, (old, new))| part([old, new], at.inside(position))),
            )
        };
        let unbounded = |items: [usize; 2], is_distinct: bool| Collection {
            items,
            capacity: UNBOUNDED,
            is_distinct,
            checks_repeats: false,
        };
        let mut need = Need::NOTHING;
        let node = match wires {
            [Wire::Type(old), Wire::Type(new)] => return self.argument([*old, *new], pair, at),
            [Wire::Array(old, len), Wire::Array(new, new_len)] if len == new_len => {
                let element = part([old, new], at);
                match usize::try_from(*len) {
                    // Some crates write a few equal parts as a struct.
                    Ok(len @ ..=16) => in_order(vec![element; len], len),
                    Ok(len) => Node::Array(element, len),
                    Err(_) => return self.mismatch(whole, at),
                }
            }
            [Wire::List(old), Wire::List(new)] => {
                Node::List(unbounded([part([old, new], at); 2], false))
            }
            [Wire::Option(old), Wire::Option(new)] => Node::Option(part([old, new], at)),
            [Wire::Map(old), Wire::Map(new)] => {
                let mut key = at.inside(0);
                key.context.is_key = true;
                Node::Map(unbounded(
                    [
                        part([&old[0], &new[0]], key),
                        part([&old[1], &new[1]], at.inside(1)),
                    ],
                    true,
                ))
            }
            [Wire::Tuple(old), Wire::Tuple(new)] if old.len() <= new.len() => {
                let mut nodes = each([old, new]);
                if new.len() > old.len() {
                    need = if self.writes() {
                        Need::MERGING
                    } else {
                        Need::INDIRECT
                    };
                }
                nodes.resize(new.len(), EMPTY);
                in_order(nodes, old.len())
            }
            [Wire::Enum(old), Wire::Enum(new)] if old.len() == new.len() => {
                let case = |(index, body)| {
                    Some(Case {
                        reader: 0,
                        index,
                        body,
                        link: Link::Value,
                    })
                };
                Node::Enum(Box::new(Enum {
                    old: None,
                    readers: Box::default(),
                    variants: (0..).zip(each([old, new])).map(case).collect(),
                    aliases: Box::default(),
                }))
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

impl At<'_> {
    fn inside(self, position: usize) -> Self {
        At {
            spot: self.spot.inside(position),
            ..self
        }
    }
}

/// `len` of the nodes have old bytes.
fn in_order(nodes: Vec<usize>, len: usize) -> Node {
    let steps = (0..)
        .zip(nodes)
        .map(|(index, node)| Step::Read { index, node });
    Node::Record(Box::new(Record::new(None, len, steps.collect(), false)))
}
