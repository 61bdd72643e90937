//! An edit inside a type is listed whatever happened to the types around it.

use std::collections::BTreeSet;

use fastrand::Rng;
use fingerprint::{Description, diff};

use crate::changes::check;

#[test]
fn an_edit_is_listed_at_its_path_through_the_new_wrapper() {
    for (old, new, steps) in [
        ("V", "Box<V>", ""),
        ("V", "Option<V>", "?"),
        ("Option<V>", "V", ""),
        ("Vec<V>", "VecDeque<V>", "[]"),
        ("Vec<V>", "[V; 2]", "[]"),
        ("HashMap<V, u8>", "BTreeMap<V, u8>", "[key]"),
        ("(V, u8)", "(u8, u8, V)", ".2"),
        ("Box<[V]>", "Arc<Option<Vec<V>>>", "?[]"),
    ] {
        check(
            &format!("struct A({old}); struct V {{ slot: u64 }}"),
            &format!("struct A({new}); struct V {{ slot: u32 }}"),
            &[
                &format!("A.0: {old} -> {new} (both ids)"),
                &format!("V.slot at A.0{steps}.slot: u64 -> u32 (both ids)"),
            ],
        );
    }
}

#[test]
fn a_declared_wrapper_is_looked_into_though_both_instances_stay_in_use() {
    let pages = "struct Page(u8); struct Page#2(i8); enum Signed { By { it: Page#2 } }";
    let bare = format!("struct A(Page, Page, Signed); {pages}");
    let wrapped = format!("struct A(Signed, Page, Signed); {pages}");
    check(
        &bare,
        &wrapped,
        &[
            "A.0: Page{u8} -> Signed (both ids)",
            "Page{i8}.0 at A.0.By.it.0: u8 -> i8 (both ids)",
        ],
    );
    check(
        &wrapped,
        &bare,
        &[
            "A.0: Signed -> Page{u8} (both ids)",
            "Page{u8}.0 at A.0.0: i8 -> u8 (both ids)",
        ],
    );
}

#[test]
fn a_type_can_be_wrapped_renamed_and_edited_at_once() {
    check(
        "struct A(Vote); struct Vote { slot: u64 }",
        "struct A(Box<Ballot>); struct Ballot { slot: u32 }",
        &[
            "A.0: Vote -> Box<Ballot> (both ids)",
            "Ballot at A.0: type renamed Vote -> Ballot (both ids)",
            "Ballot.slot at A.0.slot: u64 -> u32 (both ids)",
        ],
    );
}

#[test]
fn a_type_that_moved_is_compared_with_the_namesake_that_is_most_like_it() {
    check(
        "struct A { old: P } struct P { x: u8 }",
        "struct A { other: Vec<P>, new: Vec<P#2> } struct P { row: u8 } struct P#2 { x: i8 }",
        &[
            "A.old: removed field of type P (both ids)",
            "A.other: added field of type Vec<P> (both ids)",
            "A.new: added field of type Vec<P#2> (both ids)",
            "P#2.x at A.new[].x: u8 -> i8 (both ids)",
        ],
    );
}

const TYPES: usize = 6;

/// `T0` to `T5`, each with a field `own` and with random uses of the others.
struct Side {
    is_wide: [bool; TYPES],
    /// Each use has a seed for its field's name and its wrappers.
    uses: [Vec<(usize, u64)>; TYPES],
    root_seed: u64,
}

impl Side {
    fn reached(&self) -> BTreeSet<usize> {
        let mut reached = BTreeSet::from([0]);
        for _ in 0..TYPES {
            let held = reached.iter().flat_map(|&number| &self.uses[number]);
            reached.extend(Vec::from_iter(held.map(|(held, _)| *held)));
        }
        reached
    }

    fn description(&self) -> Description {
        let mut items: Vec<String> = Vec::new();
        let root = wrapped("T0".into(), self.root_seed, &mut items);
        for number in self.reached() {
            let own = if self.is_wide[number] { "u64" } else { "u32" };
            let mut text = format!("struct T{number} {{ own: {own}");
            for (index, &(held, seed)) in self.uses[number].iter().enumerate() {
                let ty = wrapped(format!("T{held}"), seed, &mut items);
                text += &format!(", f{index}_{}: {ty}", seed % 2);
            }
            items.push(text + " }");
        }
        format!("type Root = {root}; {}", items.join(" "))
            .parse()
            .unwrap()
    }
}

/// Declares the generic wrappers' instances in `items`.
fn wrapped(mut ty: String, seed: u64, items: &mut Vec<String>) -> String {
    const BUILT_IN: &str = "Box<_>|Option<_>|Vec<_>|VecDeque<_>|[_; 2]|&[_]|(u8, _)|(_, _, u8)|\
        HashMap<u8, _>|BTreeMap<_, u8>|Result<u8, _>";
    const DECLARED: [&str; 3] = [
        "struct Signed#? { it: _ }",
        "struct Id#?(_);",
        "enum Maybe#? { No, Yes(_) }",
    ];
    let mut rng = Rng::with_seed(seed);
    for _ in 0..rng.usize(..4) {
        ty = if rng.usize(..3) > 0 {
            rng.choice(Vec::from_iter(BUILT_IN.split('|')))
                .unwrap()
                .replace('_', &ty)
        } else {
            let suffix = (items.len() + 2).to_string();
            let item = rng.choice(DECLARED).unwrap().replace('?', &suffix);
            items.push(item.replace('_', &ty));
            item.split([' ', '(']).nth(1).unwrap().into()
        };
    }
    ty
}

#[test]
fn every_edited_declaration_is_listed_once_and_no_other() {
    let mut edits = 0;
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let mut some_use = || (rng.usize(..TYPES), rng.u64(..));
        let uses = [2, 2, 1, 1, 1, 0].map(|count| Vec::from_iter((0..count).map(|_| some_use())));
        let old = Side {
            is_wide: [false; TYPES],
            uses,
            root_seed: seed,
        };
        let mut new = Side {
            is_wide: [(); TYPES].map(|()| rng.bool()),
            uses: old.uses.clone(),
            root_seed: seed + rng.u64(..2),
        };
        for (held, seed) in new.uses.iter_mut().flatten() {
            match rng.usize(..6) {
                0..3 => *seed = rng.u64(..),
                3 => *held = rng.usize(..TYPES),
                _ => {}
            }
        }
        let (before, after) = (old.description(), new.description());
        let changes = diff(&before, &after);
        for number in &old.reached() & &new.reached() {
            let listed = changes.iter().filter(|change| {
                change.declaration() == format!("T{number}")
                    && change.to_string().ends_with(".own: u32 -> u64 (both ids)")
            });
            let expected = usize::from(new.is_wide[number]);
            assert_eq!(
                listed.count(),
                expected,
                "seed {seed}, T{number}:\n{changes}\n{before}\n{after}"
            );
            edits += expected;
        }
    }
    assert!(edits > 2000, "{edits}");
}
