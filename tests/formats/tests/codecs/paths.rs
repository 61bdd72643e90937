//! An error says where the read failed, and why.

use std::cell::Cell;
use std::collections::BTreeMap;

use fingerprint::codec::{Bincode1, Cbor, Guarded, Json, MessagePack, Postcard};
use fingerprint::{Codec, ErrorKind};
use fingerprint_format_tests::{every_codec, with_codecs};
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize};

use crate::values::payload;

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// Any number can be written, but only an even one is read.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(transparent)]
struct Even(u8);

impl<'de> Deserialize<'de> for Even {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        match u8::deserialize(format)? {
            number if number % 2 == 0 => Ok(Even(number)),
            number => Err(D::Error::custom(format_args!("{number} is odd"))),
        }
    }
}

macro_rules! types {
    ($($item:item)*) => {$( #[derive(Debug, Serialize, Deserialize)] $item )*};
}

/// What follows "the payload is damaged: ".
#[track_caller]
fn damage<T: DeserializeOwned>(codec: impl Codec, payload: &[u8]) -> String {
    let error = codec.decode::<T>(payload).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Damaged);
    error.to_string().split_once(": ").unwrap().1.into()
}

/// The path at which `value` is refused for holding a 7.
#[track_caller]
fn path_of<T: Serialize + DeserializeOwned>(codec: impl Codec + Copy, value: &T) -> String {
    let said = damage::<T>(codec, &payload(codec, value));
    assert!(said.contains("7 is odd"), "{said}");
    said.split_once(": ").unwrap().0.into()
}

types! {
    struct Save { #[serde(alias = "hero", alias = "title")] name: String, bag: Vec<Item>, gold: u8 }
    struct Item { #[serde(skip)] _cache: u8, #[serde(alias = "a")] id: u8, count: Even, weight: u8 }
}

fn save(counts: [u8; 5]) -> Save {
    let item = |count| Item {
        _cache: 0,
        id: 1,
        count: Even(count),
        weight: 1,
    };
    Save {
        name: "Ferris".into(),
        bag: counts.map(item).into(),
        gold: 1,
    }
}

#[test]
fn every_codec_gives_the_path_and_the_types_message_despite_aliases() {
    let paths = every_codec!(codec => path_of(codec, &save([0, 2, 4, 7, 9])));
    assert_eq!(paths, ["Save.bag[3].count"; 10]);
}

#[test]
fn a_read_that_succeeds_is_not_repeated() {
    every_codec!(codec => {
        let payload = payload(codec, &save([2; 5]));
        READS.set(0);
        codec.decode::<Save>(&payload).unwrap();
        assert_eq!(READS.get(), 5);
    });
}

#[test]
fn a_path_goes_through_every_kind_of_value() {
    types! {
        struct Wrapper(Even);
        struct Pair(u8, Even);
        enum Shape {
            #[serde(alias = "Blank", alias = "Void")] Empty,
            Newtype(Option<Wrapper>),
            Tuple(u8, Pair),
            Struct { #[serde(alias = "z")] x: u8, y: (u8, Even) },
            Named(BTreeMap<String, Even>),
            Numbered(BTreeMap<u8, Even>),
            Keys(BTreeMap<Even, u8>),
        }
    }
    let cases = [
        (Shape::Newtype(Some(Wrapper(Even(7)))), "Shape::Newtype"),
        (Shape::Tuple(1, Pair(1, Even(7))), "Shape::Tuple.1.1"),
        (
            Shape::Struct {
                x: 1,
                y: (1, Even(7)),
            },
            "Shape::Struct.y[1]",
        ),
        (
            Shape::Named([("a\n".into(), Even(7))].into()),
            r#"Shape::Named["a\n"]"#,
        ),
        (
            Shape::Numbered([(1, Even(2)), (40, Even(7))].into()),
            "Shape::Numbered[40]",
        ),
        (
            Shape::Keys([(Even(2), 1), (Even(7), 1)].into()),
            "Shape::Keys[#1]",
        ),
    ];
    for (shape, path) in &cases {
        let paths =
            with_codecs!(codec in [Postcard, Json, MessagePack, Cbor] => path_of(codec, shape));
        assert_eq!(paths, [*path; 4]);
    }
    let long = Shape::Named([("é".repeat(10_000), Even(7))].into());
    assert!(path_of(Postcard, &long).len() < 200);
    assert_eq!(
        damage::<Shape>(Postcard, &[9]),
        "Shape: unknown variant: invalid value: integer `9`, expected variant index 0 <= i < 7"
    );
}

#[test]
fn a_field_with_aliases_has_all_its_names_where_the_bytes_have_none() {
    types! { struct Renamed { #[serde(alias = "amount")] count: Even } }
    let value = Renamed { count: Even(7) };
    assert_eq!(path_of(Json, &value), "Renamed.count");
    assert_eq!(path_of(Postcard, &value), "Renamed.amount|count");
}

#[test]
fn the_formats_own_error_gets_a_path_too() {
    with_codecs!(codec in [Postcard, Bincode1, MessagePack, Cbor, Guarded::new("wrapped", Postcard)] => {
        let mut payload = payload(codec, &(1_u8, vec![Some("one"), Some("two")]));
        payload.pop();
        let said = damage::<(u8, Vec<Option<String>>)>(codec, &payload);
        assert_eq!(said, "[1][1]: the bytes end inside a value");
    });
    assert_eq!(
        damage::<Save>(Json, br#"{"hero":"","bag":[{"a":1}]}"#),
        "Save.bag[0]: missing field `count` at line 1 column 25"
    );
}

#[test]
fn an_error_that_a_type_swallows_is_not_the_one_reported() {
    fn or_zero<'de, D: Deserializer<'de>>(format: D) -> Result<Even, D::Error> {
        Ok(Even::deserialize(format).unwrap_or(Even(0)))
    }
    types! { struct Lenient { #[serde(deserialize_with = "or_zero")] first: Even, second: Even } }
    let value = Lenient {
        first: Even(5),
        second: Even(7),
    };
    assert_eq!(path_of(Postcard, &value), "Lenient.second");
}

#[test]
fn a_failure_below_64_levels_or_a_quarter_of_the_limit_has_no_path() {
    types! { enum List { End(Even), More(Box<List>) } }
    let list = |levels| (1..levels).fold(List::End(Even(7)), |rest, _| List::More(Box::new(rest)));
    let path = ["List", &"::More".repeat(63), "::End"].concat();
    assert_eq!(path_of(Bincode1, &list(64)), path);
    for (limit, levels) in [(256, 65), (100, 26), (10_000, 65)] {
        let said = damage::<List>(
            Bincode1.with_max_depth(limit),
            &payload(Bincode1, &list(levels)),
        );
        assert_eq!(said, "7 is odd");
    }
}
