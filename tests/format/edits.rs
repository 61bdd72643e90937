//! One edit for each row of the table of what changes an id.

use fastrand::Rng;
use fingerprint::ChangeKind::{self, *};

use crate::graphs::Graph;
use crate::reference::{Field, Ty, Variant, leaf};

pub struct Edit {
    pub name: &'static str,
    /// Whether `FINGERPRINT` and `WIRE_ID` change.
    pub changes: [bool; 2],
    /// What a diff calls it, and what it calls the way back.
    pub kinds: &'static [ChangeKind],
    /// `None` if the place that it picked does not allow it.
    pub apply: fn(&mut Graph, &mut Rng) -> Option<()>,
}

const fn both(
    name: &'static str,
    kinds: &'static [ChangeKind],
    apply: fn(&mut Graph, &mut Rng) -> Option<()>,
) -> Edit {
    Edit {
        name,
        changes: [true, true],
        kinds,
        apply,
    }
}

const fn wire(
    name: &'static str,
    kinds: &'static [ChangeKind],
    apply: fn(&mut Graph, &mut Rng) -> Option<()>,
) -> Edit {
    Edit {
        changes: [false, true],
        ..both(name, kinds, apply)
    }
}

fn variant<'a>(graph: &'a mut Graph, rng: &mut Rng) -> Option<&'a mut Variant> {
    let it = rng.choice(graph)?;
    rng.choice(&mut it.variants)
}

fn braces<'a>(graph: &'a mut Graph, rng: &mut Rng) -> Option<&'a mut Vec<Field>> {
    variant(graph, rng)
        .filter(|it| it.style == "braces")
        .map(|it| &mut it.fields)
}

fn variants<'a>(graph: &'a mut Graph, rng: &mut Rng) -> Option<&'a mut Vec<Variant>> {
    rng.choice(graph)
        .filter(|it| it.kind == "enum")
        .map(|it| &mut it.variants)
}

/// A field's type, or a part of it.
fn part<'a>(graph: &'a mut Graph, rng: &mut Rng) -> Option<&'a mut Ty> {
    let fields = &mut variant(graph, rng)?.fields;
    let mut ty = &mut rng.choice(fields)?.ty;
    while matches!(ty, Ty::Builtin(_, arguments, _) if !arguments.is_empty()) && rng.bool() {
        let Ty::Builtin(_, arguments, _) = ty else {
            unreachable!()
        };
        ty = rng.choice(arguments)?;
    }
    Some(ty)
}

fn renumber(variants: &mut [Variant]) {
    variants
        .iter_mut()
        .zip(0..)
        .for_each(|(variant, value)| variant.discriminant = Some(value));
}

/// Each is also tried backwards, which removes and merges.
pub const EDITS: &[Edit] = &[
    both("add a field", &[Added, Removed], |graph, rng| {
        let fields = braces(graph, rng)?;
        let new = Field {
            name: "new".into(),
            ty: leaf("u8"),
            notes: vec![],
        };
        fields.insert(rng.usize(..=fields.len()), new);
        Some(())
    }),
    both("add a variant", &[Added, Removed], |graph, rng| {
        let variants = variants(graph, rng)?;
        let new = Variant {
            name: "New".into(),
            style: "unit",
            ..Variant::default()
        };
        variants.insert(rng.usize(..=variants.len()), new);
        renumber(variants);
        Some(())
    }),
    both("rename a field", &[Renamed], |graph, rng| {
        let fields = braces(graph, rng)?;
        rng.choice(fields).map(|field| field.name.push('x'))
    }),
    both("rename a variant", &[Renamed], |graph, rng| {
        let variants = variants(graph, rng)?;
        rng.choice(variants).map(|variant| variant.name.push('x'))
    }),
    both("retype a field", &[Retyped], |graph, rng| {
        part(graph, rng)
            .filter(|ty| **ty == leaf("u8"))
            .map(|ty| *ty = leaf("i64"))
    }),
    both("reorder fields", &[Reordered], |graph, rng| {
        braces(graph, rng)
            .filter(|fields| fields.len() > 1)
            .map(|fields| fields.rotate_left(1))
    }),
    both("reorder variants", &[Reordered], |graph, rng| {
        let variants = variants(graph, rng).filter(|variants| variants.len() > 1)?;
        variants.swap(0, 1);
        renumber(variants);
        Some(())
    }),
    both("change a discriminant", &[Discriminant], |graph, rng| {
        variant(graph, rng)?
            .discriminant
            .as_mut()
            .map(|value| *value -= 100)
    }),
    both("change a length", &[Length], |graph, rng| {
        match part(graph, rng)? {
            Ty::Builtin(_, _, numbers) => numbers.first_mut().map(|length| *length += 1),
            _ => None,
        }
    }),
    both("switch the style", &[Retyped], |graph, rng| {
        let variant = variant(graph, rng).filter(|it| it.fields.is_empty())?;
        variant.style = if variant.style == "unit" {
            "tuple"
        } else {
            "unit"
        };
        Some(())
    }),
    both("raise the version", &[Version], |graph, rng| {
        rng.choice(graph).map(|it| it.version = Some(2))
    }),
    both("rename a field's type", &[Renamed], |graph, rng| {
        rng.choice(&mut graph[1..]).map(|it| it.name.push('x'))
    }),
    both("split a type", &[Split, Merged], |graph, rng| {
        let (before, twin) = (graph.clone(), graph.len());
        let Ty::Builtin("Box", arguments, _) = part(graph, rng)? else {
            return None;
        };
        let Ty::Declared(index) = std::mem::replace(&mut arguments[0], Ty::Declared(twin)) else {
            unreachable!()
        };
        graph.push(before[index].clone());
        Some(())
    }),
    wire("rename the root", &[Renamed], |graph, _| {
        graph.first_mut().map(|root| root.name.push('x'))
    }),
    wire("change repr", &[Note], |graph, rng| {
        rng.choice(graph)
            .filter(|it| it.kind == "struct")
            .map(|it| it.notes.push(("repr.C", None)))
    }),
    wire("add a serde attribute", &[Note], |graph, rng| {
        let fields = &mut variant(graph, rng)?.fields;
        rng.choice(fields)
            .map(|field| field.notes.push(("serde.skip", None)))
    }),
    Edit {
        name: "change the spelling alone",
        changes: [false, false],
        kinds: &[],
        apply: |_, _| Some(()),
    },
];
