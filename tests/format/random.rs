//! Seeded random graphs with one edit each, through the derive and through text.

use std::fmt::Write;

use fastrand::Rng;
use fingerprint::{Description, diff};

use crate::edits::{EDITS, Edit};
use crate::graphs::{Dialect, Graph, graph, text};
use crate::reference::{Ty, ids};
use crate::scratch::Scratch;

/// A graph before and after an edit. Every edit gets its turn.
fn case(seed: usize) -> (&'static Edit, [Graph; 2]) {
    let edit = &EDITS[seed % EDITS.len()];
    let mut rng = Rng::with_seed(seed as u64);
    loop {
        let old = graph(&mut rng);
        let mut new = old.clone();
        if (edit.apply)(&mut new, &mut rng).is_some() {
            return (edit, [old, new]);
        }
    }
}

fn expected(graph: &Graph) -> [u64; 2] {
    ids(&Ty::Declared(0), graph)
}

fn parse(graph: &Graph) -> Description {
    text(graph, Dialect::Description).parse().unwrap()
}

#[test]
fn a_compiled_edit_changes_the_ids_that_the_table_says() {
    let cases: Vec<_> = (0..8 * EDITS.len()).map(case).collect();
    let (mut source, mut main) = (
        String::from("#![allow(warnings)]\nuse fingerprint::Fingerprint;\n"),
        String::new(),
    );
    for (seed, (_, [old, new])) in cases.iter().enumerate() {
        for (module, text) in [
            ("old", text(old, Dialect::Rust)),
            ("new", text(new, Dialect::DressedRust)),
        ] {
            writeln!(source, "mod {module}{seed} {{\n{text}}}").unwrap();
            writeln!(main, r#"println!("{{}} {{}}", {module}{seed}::D0::FINGERPRINT, {module}{seed}::D0::WIRE_ID);"#).unwrap();
        }
    }
    let program = format!("{source}fn main() {{\n{main}}}");
    let printed = Scratch::new("random-graphs", "", &[("src/main.rs", &program)]).cargo(&["run"]);
    let numbers: Vec<u64> = printed
        .split_whitespace()
        .map(|id| id.parse().unwrap())
        .collect();
    assert_eq!(numbers.len(), 4 * cases.len());
    for (seed, ((edit, graphs), got)) in cases.iter().zip(numbers.chunks(4)).enumerate() {
        assert_eq!(
            [got[0] != got[2], got[1] != got[3]],
            edit.changes,
            "seed {seed}: {}",
            edit.name
        );
        assert_eq!(got, graphs.each_ref().map(expected).concat(), "seed {seed}");
    }
}

#[test]
fn text_gives_the_reference_ids_and_survives_a_round_trip() {
    for (_, [_, graph]) in (0..1000).map(case) {
        let parsed = parse(&graph);
        assert_eq!(
            [parsed.fingerprint(), parsed.wire_id()],
            expected(&graph),
            "{parsed}"
        );
        assert_eq!(parsed.to_string().parse(), Ok(parsed));
    }
}

#[test]
fn a_diff_lists_one_edit_once_and_by_its_kind() {
    for seed in 0..3000 {
        let (edit, graphs) = case(seed);
        let [old, new] = graphs.each_ref().map(parse);
        for (changes, kind) in [
            (diff(&old, &new), edit.kinds.first()),
            (diff(&new, &old), edit.kinds.last()),
        ] {
            let listed = Vec::from_iter(
                changes
                    .iter()
                    .map(|change| (change.kind(), change.changes_fingerprint())),
            );
            let expected = Vec::from_iter(kind.map(|kind| (*kind, edit.changes[0])));
            assert_eq!(
                listed, expected,
                "seed {seed}: {}\n{changes}\n{old}\n{new}",
                edit.name
            );
        }
    }
}

#[test]
fn a_diff_agrees_with_the_ids_after_any_edits() {
    let mut rng = Rng::with_seed(1);
    let mut compared = 0;
    for _ in 0..3000 {
        let base = graph(&mut rng);
        let sides = [(); 2].map(|()| {
            let mut side = base.clone();
            for _ in 0..rng.usize(..4) {
                let mut edited = side.clone();
                if (EDITS[rng.usize(..EDITS.len())].apply)(&mut edited, &mut rng).is_some() {
                    side = edited;
                }
            }
            // Edits can pile up into no valid graph, such as two fields named `new`.
            text(&side, Dialect::Description).parse::<Description>()
        });
        let [Ok(old), Ok(new)] = sides else { continue };
        let changes = diff(&old, &new);
        assert_eq!(
            changes.is_empty(),
            old.wire_id() == new.wire_id(),
            "{changes}\n{old}\n{new}"
        );
        let is_structural = changes.iter().any(|change| change.changes_fingerprint());
        assert_eq!(
            is_structural,
            old.fingerprint() != new.fingerprint(),
            "{changes}\n{old}\n{new}"
        );
        compared += 1;
    }
    assert!(compared > 2500, "{compared}");
}

#[test]
fn damaged_text_is_an_error_or_a_description_that_prints_as_itself() {
    let pieces = [
        "#",
        "#[",
        "]",
        "<",
        ">",
        "(",
        ")",
        "{",
        "}",
        "\"",
        "\\",
        "\\u{",
        "::",
        ";",
        ",",
        "=",
        "-",
        "9",
        "&",
        "mut",
        "é",
        "\n",
        "//",
        "type A = ",
        "struct ",
        "opaque!",
        "\u{feff}",
        "\0",
    ];
    let mut rng = Rng::with_seed(2);
    for (_, [graph, _]) in (0..300).map(case) {
        let whole: Vec<char> = parse(&graph).to_string().chars().collect();
        for _ in 0..40 {
            let start = rng.usize(..whole.len());
            let end = whole
                .len()
                .min(start + rng.choice([0, 1, 5, usize::MAX / 2]).unwrap());
            let mut damaged = whole.clone();
            damaged.splice(
                start..end,
                (0..rng.usize(..3)).flat_map(|_| rng.choice(pieces).unwrap().chars()),
            );
            let damaged = String::from_iter(damaged);
            match damaged.parse::<Description>() {
                Ok(parsed) => assert_eq!(parsed.to_string().parse(), Ok(parsed), "{damaged}"),
                Err(error) => assert!(
                    (1..=damaged.lines().count().max(1)).contains(&error.line()),
                    "{error}"
                ),
            }
        }
    }
}
