//! How the time to make plans grows with the types and with the versions.

use fingerprint::codec::Postcard;
use fingerprint::{Description, Fingerprint, Reader, describe};
use serde::Deserialize;

use crate::turns::in_turns;
use crate::{is_picked, recorded};

#[expect(dead_code, reason = "only the declarations matter here")]
mod types {
    // 1,023 types.
    tree!(u32; 1 2 3 4 5 6 7 8 9);

    pub type Five<const A: usize, const B: usize, const C: usize, const D: usize, const E: usize> =
        (Node<A>, Node<B>, Node<C>, Node<D>, Node<E>);
    pub type Ten = (Five<0, 1, 2, 3, 4>, Five<5, 6, 7, 8, 9>);
}

/// Makes a reader for a version in which every type of `T` differs.
fn planner<T: Fingerprint>() -> impl FnMut() -> Reader<T> {
    let old: Description = describe::<T>()
        .to_string()
        .replace("u32", "u8")
        .parse()
        .unwrap();
    move || Reader::new(Postcard, &old).unwrap()
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(dropped(gone))]
struct Save {
    gold: u32,
}

/// Reads the file of a history, and opens a value of each of its versions.
fn opener(count: usize) -> impl FnMut() -> u32 {
    let version = |len: usize| {
        format!("struct Save {{ gone: [(); {len}], gold: u8 }}")
            .parse()
            .unwrap()
    };
    let versions: Vec<Description> = (0..count).map(version).collect();
    let sealed = Vec::from_iter(
        versions
            .iter()
            .map(|old| [&old.wire_id().to_le_bytes()[..], &[1]].concat()),
    );
    let text = recorded(versions);
    move || {
        let saves = history!(Postcard, Save, text);
        sealed
            .iter()
            .map(|bytes| saves.open(bytes).unwrap().gold)
            .sum()
    }
}

fn report(name: &str, [few, many]: [f64; 2]) {
    println!(
        "{name}: {:.2} ms; ten times as many: {:.2} ms, {:.1} times as long",
        few / 1e6,
        many / 1e6,
        many / few
    );
}

pub fn run() {
    let name = "a plan for 1,023 changed types";
    if is_picked(name) {
        report(
            name,
            in_turns(30, 1, planner::<types::Node<0>>(), planner::<types::Ten>()),
        );
    }
    let name = "a file and plans for 100 versions";
    if is_picked(name) {
        report(name, in_turns(100, 1, opener(100), opener(1000)));
    }
}
