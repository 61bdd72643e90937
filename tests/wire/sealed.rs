use std::collections::BTreeMap;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Fingerprint, key, open, seal, tag, untag};
use serde::{Deserialize, Serialize};

/// The `Point` of `docs/format.md`.
#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

pub const POINT: Point = Point { x: 3, y: -4 };

#[test]
fn released_bytes_open_and_are_written_again() {
    let (postcard, json) = (
        include_bytes!("stored/point.postcard"),
        include_bytes!("stored/point.json"),
    );
    assert_eq!(
        (open(Postcard, postcard), open(Json, json)),
        (Ok(POINT), Ok(POINT))
    );
    assert_eq!(
        (seal(Postcard, &POINT), seal(Json, &POINT)),
        (Ok(postcard.into()), Ok(json.into()))
    );
    assert_eq!(tag::<Point>(), postcard[..8]);
    assert_eq!(untag::<Point>(json), Ok(&br#"{"x":3,"y":-4}"#[..]));
}

#[test]
fn a_key_is_a_const_with_any_prefix_and_type() {
    const PREFIX: &str = "größe:v2";
    const KEYS: [&str; 3] = [key!("point", Point), key!(PREFIX, Point), key!("", Point,)];
    fn generic<T: Fingerprint>() -> &'static str {
        key!(concat!("po", "int"), T)
    }
    assert_eq!(
        KEYS,
        [
            "point:aa13ad53b48a9051",
            "größe:v2:aa13ad53b48a9051",
            ":aa13ad53b48a9051"
        ]
    );
    assert_eq!(generic::<Point>(), KEYS[0]);
    assert_eq!(
        generic::<[u8; 1]>(),
        format!("point:{:016x}", <[u8; 1]>::WIRE_ID)
    );
}

#[test]
fn another_types_bytes_are_a_miss_with_both_ids() {
    let error = open::<(i32, i32)>(Postcard, &seal(Postcard, &POINT).unwrap()).unwrap_err();
    assert_eq!(
        (error.kind(), error.found_id()),
        (ErrorKind::WrongType, Some(Point::WIRE_ID))
    );
    for id in [Point::WIRE_ID, <(i32, i32)>::WIRE_ID] {
        assert!(error.to_string().contains(&format!("{id:016x}")), "{error}");
    }
}

#[test]
fn an_opened_value_may_borrow() {
    for (bytes, is_json) in [
        (seal(Postcard, &"text"), false),
        (seal(Json, &"text"), true),
    ] {
        let bytes = bytes.unwrap();
        let text: &str = if is_json {
            open(Json, &bytes)
        } else {
            open(Postcard, &bytes)
        }
        .unwrap();
        assert!(text == "text" && bytes.as_ptr_range().contains(&text.as_ptr()));
    }
}

#[test]
fn a_value_that_the_codec_cannot_write_is_an_error() {
    assert_eq!(
        seal(Json, &BTreeMap::from([((1, 2), 3)]))
            .unwrap_err()
            .kind(),
        ErrorKind::Encode
    );
}

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
pub enum Everything {
    Unit,
    Scalars(bool, char, f64, i128, u128, (), std::net::Ipv4Addr),
    Text(String, std::ffi::CString),
    Struct {
        point: Point,
        next: Option<Box<Everything>>,
    },
    List(Vec<Everything>),
    Map(BTreeMap<u16, [Everything; 1]>),
}

pub fn everything() -> Everything {
    use Everything::*;
    let scalars = Scalars(
        true,
        'é',
        0.5,
        i128::MIN,
        u128::MAX,
        (),
        [127, 0, 0, 1].into(),
    );
    let nested = Struct {
        point: POINT,
        next: Some(Box::new(Text("a\n".into(), c"b".into()))),
    };
    List(vec![scalars, nested, Map([(300, [Unit])].into())])
}

#[test]
fn payloads_are_those_of_the_bare_codecs() {
    let value = everything();
    let (postcard, json) = (seal(Postcard, &value).unwrap(), seal(Json, &value).unwrap());
    assert_eq!(postcard[8..], postcard::to_allocvec(&value).unwrap());
    assert_eq!(json[8..], serde_json::to_vec(&value).unwrap());
    assert_eq!(
        (open(Postcard, &postcard), open(Json, &json)),
        (Ok(everything()), Ok(value))
    );
}

#[test]
fn self_describing_json_passes_the_guard() {
    #[derive(Fingerprint, Serialize, Deserialize)]
    struct Loose {
        raw: Box<serde_json::value::RawValue>,
        inner: Flat,
    }
    #[derive(Fingerprint, Serialize, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        rest: serde_json::Value,
    }
    let bytes = [
        &tag::<Loose>()[..],
        br#"{"raw":[1, 2],"inner":{"a":[null,{"b":1.5}]}}"#,
    ]
    .concat();
    assert_eq!(seal(Json, &open::<Loose>(Json, &bytes).unwrap()), Ok(bytes));
}

#[test]
fn json_gives_back_every_square_root() {
    for root in (1..=1000).map(|n| f64::from(n).sqrt()) {
        assert_eq!(open::<f64>(Json, &seal(Json, &root).unwrap()), Ok(root));
    }
}
