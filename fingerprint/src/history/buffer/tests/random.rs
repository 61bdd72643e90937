//! Random trees that nest every form of serde in every other.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use fastrand::Rng;
use serde::{Deserialize, Serialize};

use super::calls::calls;
use super::values::{Blob, Filtered, LoneKeys, Shown};
use crate::history::buffer::Buffer;

type Child = Box<Tree>;

#[derive(Debug, Serialize, Deserialize)]
enum Tree {
    #[serde(skip)]
    _Skipped,
    Unit,
    #[serde(alias = "Aardvark", alias = "Zebra")]
    Signed(i8, i16, i32, i64),
    Unsigned(u8, u16, u32, u64),
    Wide(i128, u128),
    Floats(f32, f64),
    Text {
        letter: char,
        text: String,
        shown: Shown,
        flag: bool,
    },
    Bytes(Blob),
    Options(Option<Option<()>>, Option<Option<Child>>),
    List(Vec<Tree>),
    Filtered(Filtered<Tree>),
    Map(BTreeMap<(u8, Option<bool>), Tree>),
    LoneKeys(LoneKeys<Tree>),
    Newtype(Newtype),
    Pair(Pair),
    Record(Record),
    Sparse {
        #[serde(skip_serializing_if = "Option::is_none")]
        first: Option<Child>,
        #[serde(alias = "end")]
        last: Option<u8>,
    },
    Internal(Internal),
    Adjacent(Adjacent),
    Untagged(Untagged),
    Flat(Flat),
}

#[derive(Debug, Serialize, Deserialize)]
struct Marker;

#[derive(Debug, Serialize, Deserialize)]
struct Newtype(Child);

#[derive(Debug, Serialize, Deserialize)]
struct Pair(Child, [Marker; 2]);

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Record {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    some_trees: Vec<Tree>,
    #[serde(skip)]
    _cache: (),
    count: u8,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Internal {
    Unit,
    Newtype(Record),
    Struct { tree: Child },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "kind", content = "content")]
enum Adjacent {
    Unit,
    Newtype(Option<Child>),
    Tuple(u8, Child),
    Struct { tree: Child },
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Unit,
    Number(u8),
    Tuple(u8, Child),
    Struct { tree: Child },
}

#[derive(Debug, Serialize, Deserialize)]
struct Flat {
    own: u8,
    #[serde(flatten)]
    record: Record,
    #[serde(flatten)]
    rest: BTreeMap<String, Tree>,
}

/// `is_typed` is false under `tag`, `untagged` and `flatten`, where serde has no 128-bit numbers.
fn tree(rng: &mut Rng, depth: u8, is_typed: bool) -> Tree {
    let child =
        |rng: &mut Rng, keeps_types: bool| Box::new(tree(rng, depth - 1, is_typed && keeps_types));
    let list = |rng: &mut Rng, keeps_types| {
        Vec::from_iter((0..rng.u8(..3)).map(|_| *child(rng, keeps_types)))
    };
    let maybe = |rng: &mut Rng| rng.bool().then(|| child(rng, true));
    let record = |rng: &mut Rng, keeps_types| Record {
        some_trees: list(rng, keeps_types),
        _cache: (),
        count: rng.u8(..),
    };
    match rng.u8(..if depth == 0 { 7 } else { 28 }) {
        1 => Tree::Signed(rng.i8(..), rng.i16(..), rng.i32(..), rng.i64(..)),
        2 => Tree::Unsigned(rng.u8(..), rng.u16(..), rng.u32(..), rng.u64(..)),
        3 if is_typed => Tree::Wide(rng.i128(..), rng.u128(..)),
        4 => {
            let special = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, rng.f64()];
            Tree::Floats(f32::from_bits(rng.u32(..)), special[rng.usize(..5)])
        }
        5 => Tree::Text {
            letter: rng.char(..),
            text: (0..rng.u8(..4)).map(|_| rng.char(..)).collect(),
            shown: Shown(rng.u32(..)),
            flag: rng.bool(),
        },
        6 => Tree::Bytes(Blob((0..rng.u8(..4)).map(|_| rng.u8(..)).collect())),
        7 => Tree::Options(
            [None, Some(None), Some(Some(()))][rng.usize(..3)],
            rng.bool().then(|| maybe(rng)),
        ),
        8 => Tree::List(list(rng, true)),
        9 => Tree::Filtered(Filtered(list(rng, true))),
        10 => {
            let keys = [(rng.u8(..), None), (rng.u8(..), Some(rng.bool()))];
            Tree::Map(keys.into_iter().zip(list(rng, true)).collect())
        }
        11 => Tree::LoneKeys(LoneKeys((0..).zip(list(rng, true)).collect())),
        12 => Tree::Newtype(Newtype(child(rng, true))),
        13 => Tree::Pair(Pair(child(rng, true), [Marker, Marker])),
        14 => Tree::Record(record(rng, true)),
        15 => Tree::Sparse {
            first: maybe(rng),
            last: rng.bool().then_some(1),
        },
        16 => Tree::Internal(Internal::Unit),
        17 => Tree::Internal(Internal::Newtype(record(rng, false))),
        18 => Tree::Internal(Internal::Struct {
            tree: child(rng, false),
        }),
        19 => Tree::Adjacent(Adjacent::Unit),
        20 => Tree::Adjacent(Adjacent::Newtype(maybe(rng))),
        21 => Tree::Adjacent(Adjacent::Tuple(rng.u8(..), child(rng, true))),
        22 => Tree::Adjacent(Adjacent::Struct {
            tree: child(rng, true),
        }),
        23 => Tree::Untagged(Untagged::Unit),
        24 => Tree::Untagged(Untagged::Number(rng.u8(..))),
        25 => Tree::Untagged(Untagged::Tuple(rng.u8(..), child(rng, false))),
        26 => Tree::Untagged(Untagged::Struct {
            tree: child(rng, false),
        }),
        27 => Tree::Flat(Flat {
            own: rng.u8(..),
            record: record(rng, false),
            rest: ["x".into(), "y".into()]
                .into_iter()
                .zip(list(rng, false))
                .collect(),
        }),
        _ => Tree::Unit,
    }
}

/// Stores each of many trees in a buffer that held the others.
fn for_each_tree(mut check: impl FnMut(&Tree, &Buffer, bool)) {
    for is_human_readable in [false, true] {
        let mut buffer = Buffer::new(is_human_readable);
        for seed in 0..3000 {
            let tree = tree(&mut Rng::with_seed(seed), 5, true);
            buffer.store(&tree).unwrap();
            check(&tree, &buffer, is_human_readable);
        }
    }
}

#[test]
fn a_tree_arrives_as_it_was_made() {
    for_each_tree(|tree, buffer, _| {
        let loaded = buffer.load(PhantomData::<Tree>);
        assert_eq!(format!("{loaded:?}"), format!("Ok({tree:?})"));
    });
}

#[test]
fn a_replay_makes_the_calls_of_the_tree() {
    for_each_tree(|tree, buffer, is_human_readable| {
        assert_eq!(
            calls(&buffer.replay(), is_human_readable),
            calls(tree, is_human_readable)
        );
    });
}

#[test]
fn trees_have_one_key_only_if_they_are_equal() {
    let (mut by_key, mut by_text) = (BTreeMap::new(), BTreeMap::new());
    for_each_tree(|tree, buffer, _| {
        let text = format!("{tree:?}");
        assert_eq!(*by_key.entry(buffer.key()).or_insert(text.clone()), text);
        assert!(*by_text.entry(text).or_insert(buffer.key()) == buffer.key());
    });
}

#[test]
fn a_tree_that_is_loaded_as_a_part_of_itself_gives_no_panic() {
    let mut refusals = 0;
    for_each_tree(|tree, _, is_human_readable| {
        let mut buffer = Buffer::new(is_human_readable);
        match tree {
            Tree::Record(part) => buffer.store(part),
            Tree::Adjacent(part) => buffer.store(part),
            Tree::Flat(part) => buffer.store(part),
            Tree::List(part) => buffer.store(part),
            _ => buffer.store(tree),
        }
        .unwrap();
        refusals += usize::from(buffer.load(PhantomData::<Record>).is_err());
        refusals += usize::from(buffer.load(PhantomData::<Adjacent>).is_err());
        refusals += usize::from(buffer.load(PhantomData::<Flat>).is_err());
        assert!(buffer.load(PhantomData::<Pair>).is_err());
    });
    assert!(refusals > 6000);
}
