//! Writes the source of random pairs of types for `tests/random`. The second of each pair is made from
//! the first by random edits.
//!
//! It works out on its own which pairs must be refused, and what each value must be read and written
//! as. `FINGERPRINT_TEST_SEED` picks other pairs, and `FINGERPRINT_TEST_PAIRS` more of them.

mod edits;
#[expect(dead_code, reason = "some of it is only printed")]
mod effects;
mod model;
mod source;
mod values;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use self::edits::{Editor, Edits};
use self::model::{Module, Ty};
use self::source::Source;
use self::values::{EXCEEDS, Values};

const TURNS: [Edits; 6] = [
    Edits::Faulty,
    Edits::Plain,
    Edits::Reshaping,
    Edits::Faulty,
    Edits::ConvertingFields,
    Edits::ConvertingTypes,
];

const BUILT_IN: [&str; 6] = [
    "Postcard",
    "Json",
    "Bincode1",
    "Bincode2",
    "MessagePack",
    "Cbor",
];

fn setting(name: &str, default: usize) -> usize {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |number| number.parse().expect(name))
}

fn main() {
    let (first, count) = (
        setting("FINGERPRINT_TEST_SEED", 0),
        setting("FINGERPRINT_TEST_PAIRS", 90),
    );
    let (mut source, mut list) = (String::new(), String::new());
    for seed in first * count..(first + 1) * count {
        writeln!(source, "mod pair{seed} {{\n{}}}", pair(seed)).unwrap();
        write!(list, "pair{seed}::pair(), ").unwrap();
    }
    writeln!(
        source,
        "pub fn all() -> Vec<crate::Pair> {{ vec![{list}] }}"
    )
    .unwrap();
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap()).join("pairs.rs"),
        source,
    )
    .unwrap();
}

fn pair(seed: usize) -> String {
    let (edits, mut random) = (
        TURNS[seed % TURNS.len()],
        fastrand::Rng::with_seed(seed as u64),
    );
    let mut old = Module::random(&mut random);
    if edits >= Edits::Reshaping {
        old.vary(&mut random);
    }
    let drops_little = matches!(edits, Edits::Plain | Edits::Reshaping) && random.u8(..4) > 0;
    let (new, effects) = Editor::edit(&old, &mut random, edits, drops_little);
    let [old_source, new_source] = [&old, &new].map(|it| Source::of(it, !effects.is_faulty));
    let roots = format!("old::{}, new::{}", old.root(), new.root());

    let (mut to_read, mut to_write) = (String::new(), String::new());
    for turn in (0..4).filter(|_| !effects.is_faulty) {
        let mut values = Values {
            modules: [&old, &new],
            random: &mut random,
            may_exceed: turn >= 2,
        };
        let Some([was, read, is, written]) = values.of([&Ty::Declared(0); 2], 2) else {
            continue;
        };
        writeln!(to_read, "[Box::new({was}),\n    Box::new({read})],").unwrap();
        let written = if is.contains(EXCEEDS) {
            "None".into()
        } else {
            format!("Some(Box::new({written}))")
        };
        writeln!(to_write, "(Box::new(Erased({is})),\n    {written}),").unwrap();
    }
    let (root, codec) = (new.root(), BUILT_IN[seed / TURNS.len() % BUILT_IN.len()]);
    let mut pair = format!("crate::Pair::new::<{roots}>({seed}, crate::{effects:?})");
    if !effects.is_faulty {
        write!(
            pair,
            "\n.reading::<{roots}>(built_in!({codec}, new::{root}), vec![\n{to_read}])"
        )
        .unwrap();
    }
    if !effects.is_faulty && !effects.is_one_way {
        write!(pair, "\n.writing::<new::{root}>(vec![\n{to_write}])").unwrap();
    }
    format!(
        "pub mod old {{\n{old_source}}}\npub mod new {{\n{new_source}}}\nuse {{crate::Erased, serde_bytes::ByteBuf, std::collections::*}};\n\
         pub fn pair() -> crate::Pair {{ {pair} }}\n"
    )
}
