//! Compiles random pairs of types, the second made from the first by random edits, with values.
//!
//! The generator works out on its own which pairs must be refused, and what each old value must be
//! read as. `FINGERPRINT_TEST_SEED` picks other pairs.

mod edits;
mod model;
mod values;

use std::fmt::Write;

use self::edits::Editor;
use self::model::{Module, Ty};
use self::values::Values;
use crate::scratch::Scratch;

const PAIRS: u64 = 90;

const CHECKER: &str = r#"
#![allow(warnings)]
use fingerprint::{Fingerprint, Reader, codec::{Json, Postcard}, describe, seal};
use serde::{Serialize, de::DeserializeOwned};

fn check<O, N>(case: &str, is_read: [bool; 2], values: &[(O, N)])
where O: Fingerprint + Serialize, N: Fingerprint + DeserializeOwned + PartialEq + std::fmt::Debug {
    let readers = [Reader::<N>::new(Postcard, &describe::<O>()), Reader::<N>::new(Json, &describe::<O>())];
    assert_eq!(readers.each_ref().map(Result::is_ok), is_read, "{case}: {readers:?}");
    for (old, new) in values {
        if let Ok(reader) = &readers[0] {
            assert_eq!(reader.open(&seal(Postcard, old).unwrap()).as_ref(), Ok(new), "{case}");
            let bytes = postcard::to_allocvec(old).unwrap();
            let bare = postcard::take_from_bytes::<N>(&bytes);
            assert!(!reader.is_direct() || bare.is_ok_and(|(bare, rest)| bare == *new && rest.is_empty()), "{case}: not direct");
        }
        if let Ok(reader) = &readers[1] {
            assert_eq!(reader.open(&seal(Json, old).unwrap()).as_ref(), Ok(new), "{case}");
            assert_eq!(serde_json::from_str::<N>(&serde_json::to_string(old).unwrap()).unwrap(), *new, "{case}");
        }
    }
}
"#;

#[test]
fn a_reader_gives_the_right_value_for_each_allowed_edit_and_refuses_the_others() {
    let first: u64 = std::env::var("FINGERPRINT_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let (mut source, mut calls, mut refused) = (String::from(CHECKER), String::new(), 0);
    for seed in first * PAIRS..(first + 1) * PAIRS {
        let mut random = fastrand::Rng::with_seed(seed);
        let old = Module::random(&mut random);
        let edited = Editor::edit(&old, &mut random, seed % 3 == 0);
        let is_read = edited.is_read;
        refused += u64::from(is_read == [false; 2]);
        let mut writer = Values {
            modules: [&old, &edited.new],
            random: &mut random,
        };
        let values = (0..4)
            .filter(|_| is_read != [false; 2])
            .filter_map(|_| writer.of([&Ty::Declared(0); 2], 2));
        let values = String::from_iter(values.map(|[old, new]| format!("({old}, {new}),\n")));
        let (old_root, new_root) = (old.root(), edited.new.root());
        writeln!(
            source,
            "mod case{seed} {{\npub mod old {{\n{old}}}\npub mod new {{\n{}}}",
            edited.new
        )
        .unwrap();
        writeln!(source, "pub fn run() {{ crate::check::<old::{old_root}, new::{new_root}>(\"case{seed}\", {is_read:?}, &[\n{values}]) }}\n}}").unwrap();
        writeln!(calls, "case{seed}::run();").unwrap();
    }
    assert!(
        (PAIRS / 8..PAIRS / 2).contains(&refused),
        "{refused} pairs are refused"
    );
    writeln!(source, "fn main() {{\n{calls}println!(\"checked\"); }}").unwrap();
    let dependencies = "postcard = { version = '1', default-features = false, features = ['alloc'] }\n\
                        serde = { version = '1', features = ['derive'] }\nserde_json = '1'\n\
                        [features]\ndefault = ['fingerprint/history', 'fingerprint/json', 'fingerprint/postcard']\n\
                        [profile.dev.package.random-edits]\ndebug = false\nincremental = false\n";
    let scratch = Scratch::new("random-edits", dependencies, &[("src/main.rs", &source)]);
    assert_eq!(scratch.cargo(&["run"]), "checked\n");
}
