//! What a codec cannot give back: the table in `docs/codecs.md` is what these values meet with.

use std::collections::BTreeMap;

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Guarded, Json, MessagePack, Postcard};
use fingerprint::{Codec, ErrorKind, Fingerprint, open, seal, seal_checked};
use fingerprint_format_tests::{BCS, BITCODE, RON, Ron, with_codecs};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::Fate::{Changed, Kept, Refused, Unreadable};
use crate::values::{payload, values};

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Kept,
    /// By `seal`.
    Refused,
    /// `seal` writes it, and `open` fails.
    Unreadable,
    /// `open` gives another value.
    Changed,
}

trait Value: Fingerprint + Serialize + DeserializeOwned + PartialEq {}
impl<T: Fingerprint + Serialize + DeserializeOwned + PartialEq> Value for T {}

/// Also checks that `seal_checked` passes exactly what is kept.
fn fate<T: Value>(codec: impl Codec + Copy, value: &T) -> Fate {
    let fate = match seal(codec, value).map(|bytes| open::<T>(codec, &bytes)) {
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Encode);
            Refused
        }
        Ok(Err(_)) => Unreadable,
        Ok(Ok(opened)) if opened != *value => Changed,
        Ok(Ok(_)) => Kept,
    };
    assert_eq!(seal_checked(codec, value).is_ok(), fate == Kept);
    fate
}

/// The table's columns, the first of which is for postcard and both bincodes.
type Row = [Fate; 4];

fn row(of_each: [Fate; 6]) -> Row {
    let [postcard, bincode_1, bincode_2, json, message_pack, cbor] = of_each;
    assert_eq!([bincode_1, bincode_2], [postcard; 2]);
    [postcard, json, message_pack, cbor]
}

macro_rules! in_built_ins {
    ($codec:ident => $fate:expr) => {
        row(with_codecs!($codec in [Postcard, Bincode1, Bincode2, Json, MessagePack, Cbor] => $fate))
    };
}

/// The worst that each codec does to any of `values`.
fn worst<T: Value>(values: &[T]) -> Row {
    in_built_ins!(codec => values.iter().map(|value| fate(codec, value)).max().unwrap())
}

/// The cells of the row whose first one starts with `start`.
fn documented(start: &str) -> Row {
    let page = include_str!("../../../../docs/codecs.md");
    let line = page
        .lines()
        .find_map(|line| line.strip_prefix("| ")?.strip_prefix(start));
    let mut cells = line
        .unwrap_or_else(|| panic!("no row for {start}"))
        .split('|')
        .skip(1);
    [(); 4].map(|()| {
        let cell = cells.next().unwrap().trim().trim_start_matches('*');
        let all = [Kept, Refused, Unreadable, Changed];
        all.into_iter()
            .find(|fate| cell.starts_with(&format!("{fate:?}")))
            .unwrap()
    })
}

values! {
    struct Entry { #[serde(default, skip_serializing_if = "Option::is_none")] limit: Option<u8>, on: bool }
    struct Range(#[serde(default, skip_serializing_if = "Option::is_none")] Option<u8>, #[serde(default)] u8);
    struct Unwritten { #[serde(default, skip_serializing)] a: u8, #[serde(default)] b: u8 }
    enum Gap { #[serde(skip)] Gone, After, Last }
    #[serde(tag = "kind")] enum Internal { Unit, Open { id: u8 } }
    #[serde(tag = "kind", content = "body")] enum Adjacent { Unit, Newtype(u8) }
    #[serde(tag = "kind", content = "body")] enum AdjacentFields { Open { id: u8 } }
    #[serde(untagged)] enum Amount { Cents(u32), Euros(u32), Split { cents: u8 } }
    struct Flat { on: bool, #[serde(flatten)] rest: BTreeMap<String, u8> }
    #[serde(tag = "kind")] enum Buffered { Wide { n: u128 }, Keys { map: BTreeMap<u8, u8> } }
}

fn flat() -> Flat {
    Flat {
        on: true,
        rest: [("a".into(), 1)].into(),
    }
}

#[test]
fn the_manuals_table_is_what_the_codecs_do() {
    fn lent<'a, T: serde::Deserialize<'a> + PartialEq>(
        codec: impl Codec,
        bytes: &'a [u8],
        value: T,
    ) -> Fate {
        codec.decode::<T>(bytes).map_or(
            Unreadable,
            |read| if read == value { Kept } else { Changed },
        )
    }
    let (text, bytes) = ("a \"b\"", &b"ab"[..]);
    let rows = [
        ("NaN or an infinity", worst(&[f64::INFINITY])),
        (
            "A named field that `skip_serializing_if`",
            worst(&[Entry {
                limit: None,
                on: true,
            }]),
        ),
        (
            "A tuple's field that",
            worst(&[(Range(None, 1), vec![0_u8]), (Range(None, 0), vec![0])]),
        ),
        (
            "A field with only `skip_",
            worst(&[(Unwritten { a: 1, b: 2 }, vec![0_u8])]),
        ),
        ("A variant with `skip`", worst(&[Gap::Gone])),
        (
            "A variant after one with `skip`",
            worst(&[Gap::After, Gap::Last]),
        ),
        (
            "An enum with `tag` alone",
            worst(&[Internal::Unit, Internal::Open { id: 1 }]),
        ),
        (
            "An enum with `tag` and `content`",
            worst(&[Adjacent::Unit, Adjacent::Newtype(1)]),
        ),
        (
            "An enum with `tag` and `content`",
            worst(&[AdjacentFields::Open { id: 1 }]),
        ),
        (
            "An `untagged` variant with named",
            worst(&[Amount::Split { cents: 1 }]),
        ),
        (
            "An `untagged` variant that",
            worst(&[Amount::Cents(1), Amount::Euros(1)]),
        ),
        ("A `flatten` field", worst(&[flat()])),
        (
            "A 128-bit number",
            worst(&[Buffered::Wide { n: 1 }, Buffered::Wide { n: u128::MAX }]),
        ),
        (
            "A map with numbers as keys",
            worst(&[Buffered::Keys {
                map: [(1, 2)].into(),
            }]),
        ),
        (
            "`serde_json::Value`",
            worst(&[serde_json::json!({ "a": [1, -1, 0.5, null, "b"] })]),
        ),
        ("`Some(None)`", worst(&[Some(None::<u8>)])),
        ("`Some(None)`", worst(&[Some(())])),
        (
            "A map whose keys are tuples",
            worst(&[BTreeMap::from([((1_u8, 2_u8), 3_u8)])]),
        ),
        (
            "A borrowed `&str`",
            in_built_ins!(codec => lent(codec, &payload(codec, &text), text)),
        ),
        (
            "A borrowed `&[u8]`",
            in_built_ins!(codec => lent(codec, &payload(codec, &bytes), bytes)),
        ),
    ];
    for (start, found) in rows {
        assert_eq!(found, documented(start), "{start}");
    }
}

#[test]
fn guarded_refuses_what_its_format_would_lose() {
    let left_out = Entry {
        limit: None,
        on: true,
    };
    // Bare bitcode panics at a map that gives no length.
    with_codecs!(codec in [BCS, BITCODE] => {
        assert_eq!([fate(codec, &left_out), fate(codec, &flat())], [Refused; 2]);
    });
    assert_eq!([fate(RON, &left_out), fate(RON, &flat())], [Kept; 2]);
    assert_eq!(fate(RON, &f64::INFINITY), Kept);
    assert_eq!(fate(Guarded::new("wrapped", Json), &f64::INFINITY), Refused);
}

/// RON looks at the type that a visitor returns, to know when serde fills its buffer.
#[test]
fn the_guard_does_not_change_what_ron_gives_to_serdes_buffer() {
    values! {
        enum Colour { Red, Grey(u8) }
        #[serde(tag = "kind")] enum Pen { Ink { first: Colour, second: Colour } }
    }
    let pen = Pen::Ink {
        first: Colour::Red,
        second: Colour::Grey(1),
    };
    assert_eq!([fate(Ron, &pen), fate(RON, &pen)], [Kept; 2]);
}
