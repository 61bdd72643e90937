//! Finds the first difference between two graphs, for the error of `assert_same!`.
//!
//! The first unequal word of the streams would mislead, because one new type renumbers the others.
//! So both graphs are read side by side, in a loop, since const evaluation allows few frames.

use crate::id::graph::{Graph, MOST_TYPES, Node};
use crate::names::const_str::equal;
use crate::names::message::Message;
use crate::names::notation::{spelling, step};
use crate::names::texts::{Head, Kind, Member, Style, TextReader};

/// The most pairs of types that are compared.
const PAIRS: usize = 2 * MOST_TYPES;
/// Of a longer path, the first and the last half of this many steps are shown.
const STEPS: usize = 40;

/// Two types at one path, and how many of their fields have been entered.
#[derive(Clone, Copy)]
struct Frame {
    nodes: [Node; 2],
    entered: usize,
}

pub const fn first(graphs: [&Graph; 2], message: &mut Message) {
    let roots = [graphs[0].node(0), graphs[1].node(0)];
    let mut stack = [Frame {
        nodes: roots,
        entered: 0,
    }; PAIRS];
    let mut depth: usize = 0;
    let mut seen = Seen {
        slots: [None; 2 * PAIRS],
        len: 0,
    };
    let mut partners: [[Option<usize>; MOST_TYPES]; 2] = [[None; MOST_TYPES]; 2];
    // Said only if nothing else differs, since any retyped field looks like a split at first.
    let mut split: Option<Message> = None;
    let mut pair: [usize; 2] = [0, 0];
    loop {
        if seen.insert(pair) {
            let nodes = [graphs[0].node(pair[0]), graphs[1].node(pair[1])];
            let path = stack.split_at(depth).0;
            if !look_alike(nodes, depth == 0) {
                push_path(path, message);
                return push_difference(graphs, nodes, depth == 0, message);
            }
            let is_shared = [
                partners[0][pair[0]].is_some(),
                partners[1][pair[1]].is_some(),
            ];
            let is_declared = nodes[0].shape.name != 0;
            if split.is_none() && is_declared && (is_shared[0] || is_shared[1]) {
                split = Some(split_at(path, nodes[0], is_shared[0]));
            }
            (partners[0][pair[0]], partners[1][pair[1]]) = (Some(pair[1]), Some(pair[0]));
            stack[depth] = Frame { nodes, entered: 0 };
            depth += 1;
        }
        while depth > 0 && stack[depth - 1].entered == stack[depth - 1].nodes[0].arity {
            depth -= 1;
        }
        if depth == 0 {
            break;
        }
        let Frame { nodes, entered } = stack[depth - 1];
        pair = [
            graphs[0].held(nodes[0], entered),
            graphs[1].held(nodes[1], entered),
        ];
        stack[depth - 1].entered += 1;
    }
    if let Some(split) = &split {
        message.push(split.as_str());
    }
}

struct Seen {
    slots: [Option<[usize; 2]>; 2 * PAIRS],
    len: usize,
}

impl Seen {
    /// Whether the pair is new, and there is room for it.
    const fn insert(&mut self, pair: [usize; 2]) -> bool {
        let mut slot = (pair[0] * 40_503 + pair[1] * 31) % (2 * PAIRS);
        while let Some(other) = self.slots[slot] {
            if other[0] == pair[0] && other[1] == pair[1] {
                return false;
            }
            slot = (slot + 1) % (2 * PAIRS);
        }
        if self.len == PAIRS {
            return false;
        }
        self.slots[slot] = Some(pair);
        self.len += 1;
        true
    }
}

const fn look_alike([a, b]: [Node; 2], is_root: bool) -> bool {
    a.shape.members == b.shape.members
        && (is_root || a.shape.name == b.shape.name)
        && first_unequal_number([a, b]).is_none()
}

const fn first_unequal_number([a, b]: [Node; 2]) -> Option<usize> {
    let (a, b) = (a.shape.numbers, b.shape.numbers);
    let mut index: usize = 0;
    while index < a.len() && index < b.len() && a[index] == b[index] {
        index += 1;
    }
    if index < a.len() || index < b.len() {
        Some(index)
    } else {
        None
    }
}

const fn split_at(path: &[Frame], node: Node, first_is_shared: bool) -> Message {
    let mut message = Message::of(&[]);
    push_path(path, &mut message);
    let name = TextReader::new(node.shape.text).head.name;
    let [a, b] = match first_is_shared {
        true => ["the same type", "another type"],
        false => ["another type", "the same type"],
    };
    message.push_all(&[a, " as the earlier ", name, " vs ", b]);
    message
}

/// ` at items[].cents: `, or `: ` for the root.
const fn push_path(path: &[Frame], message: &mut Message) {
    let mut steps = Message::of(&[]);
    let mut index: usize = 0;
    while index < path.len() {
        if index == STEPS / 2 && path.len() > STEPS {
            steps.push(" … ");
            index = path.len() - STEPS / 2;
        }
        push_step(path[index].nodes[0], path[index].entered - 1, &mut steps);
        index += 1;
    }
    match steps.as_str().as_bytes() {
        [] => {}
        [b'.', path @ ..] | path => {
            message.push_all(&[" at ", crate::names::const_str::as_str(path)])
        }
    }
    message.push(": ");
}

const fn push_step(node: Node, field: usize, steps: &mut Message) {
    let mut reader = TextReader::new(node.shape.text);
    if let Kind::Builtin = reader.head.kind {
        return steps.push(step(reader.head.name, node.arity, field));
    }
    let mut variant = "";
    let mut passed: usize = 0;
    while let Some(member) = reader.member() {
        match member {
            Member::Variant { name, .. } => variant = name,
            Member::Field { .. } if passed < field => passed += 1,
            Member::Field { name, index } => {
                if let Kind::Enum = reader.head.kind {
                    steps.push_all(&[".", variant]);
                }
                steps.push(".");
                return push_field(name, index, steps);
            }
        }
    }
}

const fn push_field(name: Option<&str>, index: usize, message: &mut Message) {
    match name {
        Some(name) => message.push(name),
        None => message.push_number(index as i128),
    }
}

const fn push_difference(graphs: [&Graph; 2], nodes: [Node; 2], is_root: bool, out: &mut Message) {
    let [a, b] = nodes;
    let has_nameless = a.shape.name == 0 || b.shape.name == 0;
    if has_nameless || (!is_root && a.shape.name != b.shape.name) {
        push_type(graphs[0], a, 0, out);
        out.push(" vs ");
        push_type(graphs[1], b, 0, out);
    } else if a.shape.members != b.shape.members {
        push_members(nodes, out);
    } else if let Some(index) = first_unequal_number(nodes) {
        push_number(a, index, out);
        out.push(" vs ");
        push_number(b, index, out);
    }
}

const fn push_type(graph: &Graph, node: Node, depth: usize, out: &mut Message) {
    let head = TextReader::new(node.shape.text).head;
    match head.kind {
        _ if depth > 16 || out.is_cut() => return out.push("…"),
        Kind::Opaque => return out.push_all(&["opaque \"", head.name, "\""]),
        Kind::Struct | Kind::Enum | Kind::Union => return out.push(head.name),
        Kind::Builtin => {}
    }
    let count = node.arity + node.shape.numbers.len();
    let spelling = spelling(head.name, count);
    out.push_all(&[
        if spelling.is_named { head.name } else { "" },
        spelling.open,
    ]);
    let mut index: usize = 0;
    while index < count {
        out.push(if index > 0 { spelling.separator } else { "" });
        if index < node.arity {
            push_type(graph, graph.node(graph.held(node, index)), depth + 1, out);
        } else {
            out.push_number(node.shape.numbers[index - node.arity]);
        }
        index += 1;
    }
    out.push(spelling.close);
}

const fn push_members(nodes: [Node; 2], out: &mut Message) {
    let (mut a, mut b) = (
        TextReader::new(nodes[0].shape.text),
        TextReader::new(nodes[1].shape.text),
    );
    let is_one_head = a.head.kind as u8 == b.head.kind as u8
        && a.head.unordered == b.head.unordered
        && equal(a.head.version, b.head.version);
    if !is_one_head {
        push_head(a.head, out);
        out.push(" vs ");
        return push_head(b.head, out);
    }
    let mut variant = "";
    loop {
        let members = (a.member(), b.member());
        match members {
            (Some(x), Some(y)) if is_one_member(x, y) => {
                if let Member::Variant { name, .. } = x {
                    variant = name;
                }
            }
            _ => {
                push_member(members.0, variant, a.head.unordered, out);
                out.push(" vs ");
                return push_member(members.1, variant, a.head.unordered, out);
            }
        }
    }
}

const fn is_one_member(a: Member, b: Member) -> bool {
    match (a, b) {
        (Member::Field { name: Some(a), .. }, Member::Field { name: Some(b), .. }) => equal(a, b),
        (Member::Field { name: None, .. }, Member::Field { name: None, .. }) => true,
        (
            Member::Variant {
                name,
                has_discriminant,
                style,
            },
            Member::Variant {
                name: other,
                has_discriminant: has_other,
                style: other_style,
            },
        ) => {
            equal(name, other) && has_discriminant == has_other && style as u8 == other_style as u8
        }
        _ => false,
    }
}

const fn push_head(head: Head, out: &mut Message) {
    out.push(if head.unordered { "unordered " } else { "" });
    out.push(head.kind.keyword());
    if !head.version.is_empty() {
        out.push_all(&[" version ", head.version]);
    }
}

const fn push_member(member: Option<Member>, variant: &str, unordered: bool, out: &mut Message) {
    match member {
        None => out.push("nothing"),
        Some(Member::Field { name, index }) => {
            out.push_all(&["field ", variant, if variant.is_empty() { "" } else { "." }]);
            push_field(name, index, out);
        }
        Some(Member::Variant {
            name,
            has_discriminant,
            style,
        }) => {
            out.push_all(&[
                if name.is_empty() {
                    "struct"
                } else {
                    "variant "
                },
                name,
            ]);
            out.push(match style {
                Style::Unit => "",
                Style::Tuple => "(…)",
                Style::Braces => " {…}",
            });
            out.push(if has_discriminant && unordered {
                " = …"
            } else {
                ""
            });
        }
    }
}

/// A declared type's number at `index`: a discriminant or, after those, a const argument.
const fn push_number(node: Node, index: usize, out: &mut Message) {
    if index >= node.shape.numbers.len() {
        return out.push("nothing");
    }
    let mut reader = TextReader::new(node.shape.text);
    let mut passed: usize = 0;
    loop {
        match reader.member() {
            Some(Member::Variant {
                name,
                has_discriminant: true,
                ..
            }) if passed == index => {
                break out.push_all(&[name, " = "]);
            }
            Some(Member::Variant {
                has_discriminant: true,
                ..
            }) => passed += 1,
            Some(_) => {}
            None => break out.push("const argument "),
        }
    }
    out.push_number(node.shape.numbers[index]);
}
