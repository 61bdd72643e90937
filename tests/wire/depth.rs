//! What counts as a level, and that the limit fits a thread's stack.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::thread;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Codec, ErrorKind, Fingerprint, open, seal, tag};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The lowest limit under which each codec opens `value`.
fn levels<T: Fingerprint + Serialize + DeserializeOwned + PartialEq + Debug>(
    value: T,
) -> [usize; 2] {
    fn lowest<T, C: Codec>(value: &T, limited: impl Fn(usize) -> C) -> usize
    where
        T: Fingerprint + Serialize + DeserializeOwned + PartialEq + Debug,
    {
        let bytes = seal(limited(0), value).unwrap();
        let opens = |&limit: &usize| match open::<T>(limited(limit), &bytes) {
            Ok(opened) => opened == *value,
            Err(error) if error.kind() == ErrorKind::TooDeep => false,
            Err(error) => panic!("{value:?}: {error}"),
        };
        (0..300).find(opens).unwrap()
    }
    [
        lowest(&value, |limit| Postcard.with_max_depth(limit)),
        lowest(&value, |limit| Json.with_max_depth(limit)),
    ]
}

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
enum List {
    End,
    Newtype(Box<List>),
    Tuple(u8, Box<List>),
    Struct { rest: Box<List> },
}

#[test]
fn each_container_is_one_level() {
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    struct Unit;
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    struct Newtype(u8);
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    struct Pair(u8, u8);
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    struct Named {
        a: u8,
    }
    let none = [
        levels(1_u8),
        levels(Box::new(Unit)),
        levels(None::<u8>),
        levels(String::new()),
    ];
    assert_eq!(none, [[0; 2]; 4]);
    let one = [
        levels(Some(1_u8)),
        levels(vec![1_u8]),
        levels([1_u64; 32]),
        levels((1_u8, 2_u8)),
        levels(BTreeMap::from([(1_u8, 2_u8)])),
        levels(Newtype(1)),
        levels(Pair(1, 2)),
        levels(Named { a: 1 }),
        levels(List::End),
    ];
    assert_eq!(one, [[1; 2]; 9]);
    assert_eq!(levels(vec![Some(Named { a: 1 }), None]), [3; 2]);
}

#[test]
fn an_enum_is_one_level_whatever_its_variant_holds() {
    let links: [fn(Box<List>) -> List; 3] = [
        List::Newtype,
        |rest| List::Tuple(7, rest),
        |rest| List::Struct { rest },
    ];
    for link in links {
        let list = (0..255).fold(List::End, |rest, _| link(Box::new(rest)));
        assert_eq!(levels(list), [256; 2]);
    }
}

#[test]
fn an_internally_tagged_enum_counts_the_brackets_of_its_json() {
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Rows { rows: Option<Vec<u8>> },
    }
    let bytes = seal(
        Json,
        &Tagged::Rows {
            rows: Some(vec![1]),
        },
    )
    .unwrap();
    let opens = |limit| open::<Tagged>(Json.with_max_depth(limit), &bytes).is_ok();
    assert_eq!([1, 2].map(opens), [false, true]);
}

macro_rules! tree {
    ($($field:ident)*) => {
        #[derive(Default, PartialEq, Fingerprint, Serialize, Deserialize)]
        struct Tree { children: Vec<Tree>, $($field: String,)* }
    };
}
tree!(a b c d e f g h i j k l m n o p q r s t);

#[test]
fn a_struct_of_twenty_fields_reaches_the_limit_on_a_stack_of_two_megabytes() {
    fn check(codec: impl Codec + Copy, opening: &[u8]) {
        let deepest = (1..128).fold(Tree::default(), |child, n| Tree {
            children: vec![child],
            t: n.to_string(),
            ..Tree::default()
        });
        assert!(open(codec, &seal(codec, &deepest).unwrap()) == Ok(deepest));
        let endless = [&tag::<Tree>()[..], &opening.repeat(10_000)].concat();
        let refused = open::<Tree>(codec, &endless).err();
        assert_eq!(refused.unwrap().kind(), ErrorKind::TooDeep);
    }
    let both = thread::Builder::new().stack_size(2 << 20).spawn(|| {
        check(Postcard, &[1]);
        check(Json, br#"{"children":["#);
    });
    both.unwrap().join().unwrap();
}

/// Values of more than 128 bytes take another way through the guard.
#[test]
fn large_values_open_from_json_exactly_as_the_bare_codec_reads_them() {
    type Row = [u64; 20];
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    enum Large {
        Unit,
        Newtype(Row),
        Tuple(Row, u8),
        Struct { rows: Vec<Option<Row>> },
    }
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Any {
        Number(u8),
        Large(Large),
    }
    let row: Row = std::array::from_fn(|at| at as u64);
    let rows = vec![Some(row), None];
    let value = (
        vec![
            Large::Unit,
            Large::Newtype(row),
            Large::Tuple(row, 1),
            Large::Struct { rows },
        ],
        vec![Any::Number(1), Any::Large(Large::Newtype(row))],
    );
    type Both = (Vec<Large>, Vec<Any>);
    let sealed = seal(Json, &value).unwrap();
    assert_eq!(open(Json, &sealed), Ok(value));
    for at in 8..sealed.len() {
        for byte in *b"7]}\"" {
            let mut bytes = sealed.clone();
            bytes[at] = byte;
            let bare = serde_json::from_slice::<Both>(&bytes[8..]);
            match (open::<Both>(Json, &bytes), bare) {
                (Err(ours), Err(bare)) => {
                    assert_eq!(ours.kind(), ErrorKind::Damaged);
                    assert!(ours.to_string().ends_with(&format!(": {bare}")), "{ours}");
                }
                (ours, bare) => assert_eq!(ours, bare.map_err(fingerprint::Error::damaged)),
            }
        }
    }
}
