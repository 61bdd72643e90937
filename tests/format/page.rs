//! The pinned vectors, recomputed by the reference and looked up on the page.

use crate::reference::{
    Declaration, Field, Note, Ty, Variant, hash, ids, label, leaf, of, sized, stream,
};
use crate::vectors;

pub const PAGE: &str = include_str!("../../docs/format.md");

fn variant(
    name: &str,
    style: &'static str,
    discriminant: Option<i128>,
    fields: &[(&str, Ty)],
) -> Variant {
    let field = |(name, ty): &(&str, Ty)| Field {
        name: name.to_string(),
        ty: ty.clone(),
        notes: vec![],
    };
    Variant {
        name: name.into(),
        style,
        discriminant,
        notes: vec![],
        fields: fields.iter().map(field).collect(),
    }
}

fn declare(kind: &'static str, name: &str, notes: &[Note], variants: Vec<Variant>) -> Declaration {
    Declaration {
        kind,
        name: name.into(),
        notes: notes.into(),
        variants,
        ..Declaration::default()
    }
}

fn declarations() -> [Declaration; 5] {
    let braces = |fields: &[(&str, Ty)]| vec![variant("", "braces", None, fields)];
    let point = declare(
        "struct",
        "Point",
        &[],
        braces(&[("x", leaf("i32")), ("y", leaf("i32"))]),
    );
    let tree_fields = [
        ("leaves", sized("[;]", [Ty::Declared(0)], 2)),
        ("below", of("Vec", [Ty::Declared(1)])),
    ];
    let tree = Declaration {
        consts: vec![2],
        ..declare("struct", "Tree", &[], braces(&tree_fields))
    };
    let mut event = declare(
        "enum",
        "Event",
        &[
            ("repr.i8", None),
            ("serde.content", Some("c")),
            ("serde.tag", Some("t")),
        ],
        vec![
            variant("Größe", "unit", Some(-2), &[]),
            variant("Move", "tuple", Some(-1), &[("", Ty::Declared(0))]),
            variant(
                "Say",
                "braces",
                Some(7),
                &[("type", leaf("()")), ("text", leaf("String"))],
            ),
        ],
    );
    event.variants[1].notes = vec![("arity", Some("2")), ("serde.rename.serialize", Some("mv"))];
    event.variants[2].fields[1].notes = vec![("serde.with", Some("a::As<Vec<u8>>"))];
    let on = variant(
        "On",
        "braces",
        None,
        &[("a", Ty::Opaque("socket")), ("b", leaf("u8"))],
    );
    let settings = declare(
        "enum",
        "Config",
        &[],
        vec![variant("Off", "unit", None, &[]), on],
    );
    let settings = Declaration {
        unordered: true,
        version: Some(2),
        ..settings
    };
    let bits = declare(
        "union",
        "Bits",
        &[],
        braces(&[("int", leaf("u32")), ("float", leaf("f32"))]),
    );
    [point, tree, event, settings, bits]
}

#[test]
fn the_reference_gives_the_pinned_ids() {
    let tuple = of(
        "()",
        [
            leaf("String"),
            of("Option", [leaf("String")]),
            sized("[;]", [leaf("u8")], 3),
        ],
    );
    let roots = [leaf("u8"), tuple]
        .into_iter()
        .chain((0..5).map(Ty::Declared));
    let computed: Vec<_> = roots.map(|root| ids(&root, &declarations())).collect();
    assert_eq!(computed, vectors::IDS);
    for [fingerprint, wire_id] in computed {
        assert!(PAGE.contains(&format!("| `{fingerprint:#018x}` | `{wire_id:#018x}` |")));
    }
}

#[test]
fn the_reference_gives_the_pinned_protocol_ids() {
    let mut wire_ids =
        [Ty::Declared(0), Ty::Declared(2), leaf("u8")].map(|ty| ids(&ty, &declarations())[1]);
    wire_ids.sort();
    let computed = [8, 2].map(|width| {
        hash(
            &[
                &[label(&["fingerprint", "1", "PROTOCOL_ID"]), width],
                &wire_ids[..],
            ]
            .concat(),
        )
    });
    assert_eq!(computed, vectors::PROTOCOL_IDS);
    assert!(
        computed
            .iter()
            .all(|id| PAGE.contains(&format!("`{id:#018x}`")))
    );
}

#[test]
fn the_page_works_through_the_stream_of_point() {
    let shown = PAGE
        .lines()
        .filter_map(|line| u64::from_str_radix(line.split_once("  ")?.0, 16).ok());
    assert_eq!(
        shown.collect::<Vec<_>>(),
        stream("WIRE_ID", &Ty::Declared(0), &declarations())
    );
}

#[test]
fn the_page_shows_the_pinned_types() {
    let source = include_str!("vectors.rs")
        .split_once("from here")
        .unwrap()
        .1
        .split_once("// to here")
        .unwrap()
        .0;
    let tokens = |text: &str| text.replace([' ', '\r', '\n', ','], "");
    assert!(tokens(PAGE).contains(&tokens(source)));
}
