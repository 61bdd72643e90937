//! Random type graphs, cycles included, and their text.

use std::fmt::Write;

use fastrand::Rng;

use crate::reference::{Declaration, Field, Note, Ty, Variant, leaf, of, sized};

/// The root is the first declaration, and reaches all others.
pub type Graph = Vec<Declaration>;

pub fn graph(rng: &mut Rng) -> Graph {
    let count = rng.usize(1..7);
    let mut graph: Graph = (0..count)
        .map(|index| declaration(rng, index, count))
        .collect();
    for index in 1..count {
        let holder = &mut graph[rng.usize(..index)];
        let variant = rng.choice(&mut holder.variants).unwrap();
        if variant.style == "unit" {
            variant.style = "tuple";
        }
        let ty = of("Vec", [Ty::Declared(index)]);
        variant.fields.push(Field {
            name: format!("link{index}"),
            ty,
            notes: vec![],
        });
    }
    graph
}

fn declaration(rng: &mut Rng, index: usize, count: usize) -> Declaration {
    let is_enum = rng.bool();
    let variants = (0..if is_enum { rng.usize(1..5) } else { 1 }).map(|position| {
        let style = rng.choice(["unit", "tuple", "braces", "braces"]).unwrap();
        let most = if rng.u8(..8) == 0 { 20 } else { 4 };
        let fields = (0..if style == "unit" {
            0
        } else {
            rng.usize(..most)
        })
            .map(|position| Field {
                name: format!("f{position}"),
                ty: ty(rng, count, 2),
                notes: Vec::from_iter((rng.u8(..6) == 0).then_some(("serde.flatten", None))),
            });
        let fields = fields.collect();
        Variant {
            name: format!("V{position}"),
            style,
            discriminant: is_enum.then_some(position as i128),
            notes: vec![],
            fields,
        }
    });
    let variants = variants.collect();
    Declaration {
        kind: if is_enum { "enum" } else { "struct" },
        name: format!("T{index}"),
        // It lets any variant have a discriminant.
        notes: Vec::from_iter(is_enum.then_some(("repr.i32", None))),
        version: (rng.u8(..6) == 0).then_some(1),
        variants,
        ..Declaration::default()
    }
}

fn ty(rng: &mut Rng, count: usize, depth: usize) -> Ty {
    match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 | 1 => leaf(rng.choice(["u8", "i64", "bool", "String"]).unwrap()),
        2 => of("Box", [Ty::Declared(rng.usize(..count))]),
        3 => of("Option", [ty(rng, count, depth - 1)]),
        4 => sized("[;]", [ty(rng, count, depth - 1)], rng.i128(0..3)),
        5 => of("()", [ty(rng, count, depth - 1), ty(rng, count, depth - 1)]),
        _ => of(
            "Result",
            [ty(rng, count, depth - 1), ty(rng, count, depth - 1)],
        ),
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// With the root as `D0`.
    Rust,
    /// The same, with everything that must not count.
    DressedRust,
    Description,
}

pub fn text(graph: &Graph, dialect: Dialect) -> String {
    let mut out = String::new();
    let dress = if dialect == Dialect::DressedRust {
        "/** Docs. */ #[allow(unused)] "
    } else {
        ""
    };
    for (index, it) in graph.iter().enumerate() {
        let mut item = notes(&it.notes);
        if let Some(version) = it.version {
            write!(item, "#[fingerprint(version = {version})] ").unwrap();
        }
        let name = match dialect {
            Dialect::Description => reference(graph, index, dialect),
            _ => it.name.clone(),
        };
        let variants = it
            .variants
            .iter()
            .map(|variant| match variant.discriminant {
                Some(value) => format!(
                    "{dress}{}{} = {value},",
                    variant.name,
                    fields(graph, variant, dialect)
                ),
                None => {
                    fields(graph, variant, dialect)
                        + if variant.style == "braces" { "" } else { ";" }
                }
            });
        let body = variants.collect::<String>();
        let body = if it.kind == "enum" {
            format!("{{ {body} }}")
        } else {
            body
        };
        let kind = it.kind;
        match dialect {
            Dialect::Description => writeln!(out, "{item}{kind} {name}{body}"),
            _ => writeln!(
                out,
                "pub type D{index} = m{index}::{name}; pub mod m{index} {{ use super::*; \
                 {dress}#[derive(fingerprint::Fingerprint)] {item}pub {kind} {name}{body} }}"
            ),
        }
        .unwrap();
    }
    out
}

fn fields(graph: &Graph, variant: &Variant, dialect: Dialect) -> String {
    let raw = if dialect == Dialect::DressedRust {
        "/** Docs. */ r#"
    } else {
        ""
    };
    let fields = variant.fields.iter().map(|field| {
        let name = if variant.style == "braces" {
            format!("{raw}{}: ", field.name)
        } else {
            String::new()
        };
        format!(
            "{}{name}{},",
            notes(&field.notes),
            spell(graph, &field.ty, dialect)
        )
    });
    match (variant.style, fields.collect::<String>()) {
        ("unit", _) => String::new(),
        ("tuple", fields) => format!("({fields})"),
        (_, fields) => format!(" {{ {fields} }}"),
    }
}

fn notes(notes: &[Note]) -> String {
    notes.iter().fold(String::new(), |out, (key, _)| {
        out + "#[" + &key.replace('.', "(") + ")] "
    })
}

fn reference(graph: &Graph, index: usize, dialect: Dialect) -> String {
    match dialect {
        Dialect::Rust => format!("m{index}::{}", graph[index].name),
        Dialect::DressedRust => format!("D{index}"),
        Dialect::Description => format!("{}#{}", graph[index].name, index + 2),
    }
}

fn spell(graph: &Graph, ty: &Ty, dialect: Dialect) -> String {
    let (name, arguments, numbers) = match ty {
        Ty::Declared(index) => return reference(graph, *index, dialect),
        Ty::Opaque(_) => unreachable!("none is generated"),
        Ty::Builtin(name, arguments, numbers) => (*name, arguments, numbers),
    };
    let inner = Vec::from_iter(arguments.iter().map(|ty| spell(graph, ty, dialect))).join(", ");
    match name {
        "[;]" if dialect == Dialect::DressedRust => format!("[{inner}; {} + 1 - 1]", numbers[0]),
        "[;]" => format!("[{inner}; {}]", numbers[0]),
        "()" => format!("({inner})"),
        _ if arguments.is_empty() => name.into(),
        _ => format!("{name}<{inner}>"),
    }
}
