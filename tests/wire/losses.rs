//! What a codec cannot give back: a test for each row of the table in `docs/codecs.md`.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Codec, Error, ErrorKind, Fingerprint, open, seal, seal_checked};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};

use self::Fate::{Changed, Kept, Refused, Unreadable};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fate {
    Kept,
    /// By `seal`.
    Refused,
    /// `seal` writes it, and `open` fails.
    Unreadable,
    /// `open` gives another value.
    Changed,
}

trait Value: Fingerprint + Serialize + DeserializeOwned + PartialEq + Debug {}
impl<T: Fingerprint + Serialize + DeserializeOwned + PartialEq + Debug> Value for T {}

/// Also checks that `seal_checked` passes exactly what is kept.
#[track_caller]
fn fate<T: Value>(codec: impl Codec + Copy, value: &T) -> Fate {
    let sealed = seal(codec, value);
    let (fate, kind) = match sealed.as_ref().map(|bytes| open::<T>(codec, bytes)) {
        Err(error) => (Refused, error.kind()),
        Ok(Err(error)) if error.kind() == ErrorKind::TooDeep => (Unreadable, ErrorKind::TooDeep),
        Ok(Err(_)) => (Unreadable, ErrorKind::Encode),
        Ok(Ok(opened)) if opened != *value => (Changed, ErrorKind::Encode),
        Ok(Ok(_)) => {
            assert_eq!(seal_checked(codec, value), sealed);
            return Kept;
        }
    };
    assert_eq!(seal_checked(codec, value).unwrap_err().kind(), kind);
    assert!(fate != Refused || kind == ErrorKind::Encode);
    fate
}

/// In postcard, then in JSON.
#[track_caller]
fn fates<T: Value>(value: T) -> [Fate; 2] {
    [fate(Postcard, &value), fate(Json, &value)]
}

macro_rules! values {
    ($($item:item)*) => {$(
        #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
        $item
    )*};
}

fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn json_refuses_a_float_that_is_not_finite_wherever_it_is() {
    values! {
        struct Newtype(f32);
        struct Pair(u8, f64);
        struct Named { x: f64 }
        enum Variants { Newtype(f64), Tuple(u8, f32), Struct { x: f64 } }
        #[serde(tag = "kind")] enum Tagged { Named(Named) }
        struct Flat { #[serde(flatten)] rest: Variants }
    }
    for x in [f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
        let all = [
            fate(Json, &x),
            fate(Json, &Some(x as f32)),
            fate(Json, &vec![1.0, x]),
            fate(Json, &(1_u8, x)),
            fate(Json, &BTreeMap::from([(1_u8, x)])),
            fate(Json, &Newtype(x as f32)),
            fate(Json, &Pair(1, x)),
            fate(Json, &Named { x }),
            fate(Json, &Variants::Newtype(x)),
            fate(Json, &Variants::Tuple(1, x as f32)),
            fate(Json, &Variants::Struct { x }),
            fate(Json, &Tagged::Named(Named { x })),
            fate(
                Json,
                &Flat {
                    rest: Variants::Struct { x },
                },
            ),
        ];
        assert_eq!(all, [Refused; 13]);
        let opened: f64 = open(Postcard, &seal(Postcard, &x).unwrap()).unwrap();
        assert_eq!(opened.to_bits(), x.to_bits());
    }
    assert_eq!(
        message(seal(Json, &f32::NEG_INFINITY)),
        "the value cannot be encoded: JSON has no number for the float -inf, so it would not \
         read back: store an `Option` or a string, or use postcard"
    );
}

#[test]
fn json_gives_back_the_bits_of_every_finite_float() {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = [-0.0, f64::MIN_POSITIVE, f64::MAX, 5e-324, 7.038531e-26];
    let random = (0..20_000).map(|_| rng.u64(..));
    for bits in random.chain(edges.map(f64::to_bits)) {
        let wide = f64::from_bits(bits);
        if wide.is_finite() {
            let opened: f64 = open(Json, &seal(Json, &wide).unwrap()).unwrap();
            assert_eq!(opened.to_bits(), bits);
        }
        for narrow in [f32::from_bits(bits as u32), wide as f32] {
            if narrow.is_finite() {
                let opened: f32 = open(Json, &seal(Json, &narrow).unwrap()).unwrap();
                assert_eq!(opened.to_bits(), narrow.to_bits());
            }
        }
    }
}

#[test]
fn postcard_refuses_a_named_field_that_is_left_out() {
    values! {
        struct Entry {
            #[serde(default, skip_serializing_if = "Option::is_none")] limit: Option<u8>,
            active: bool,
        }
        enum Event { Seen { #[serde(default, skip_serializing_if = "Vec::is_empty")] by: Vec<u8> } }
    }
    let entry = |limit| Entry {
        limit,
        active: true,
    };
    assert_eq!(fates(vec![Some(entry(None))]), [Refused, Kept]);
    assert_eq!(fates(Event::Seen { by: vec![] }), [Refused, Kept]);
    assert_eq!(
        fates((entry(Some(1)), Event::Seen { by: vec![1] })),
        [Kept, Kept]
    );
    assert_eq!(
        message(seal(Postcard, &entry(None))),
        "the value cannot be encoded: the field `limit` is left out, and postcard would read it \
         from the bytes that follow: remove its `skip_serializing_if`, or use JSON"
    );
}

#[test]
fn a_tuple_field_that_is_left_out_is_read_from_the_next() {
    values! {
        struct Range(
            #[serde(default, skip_serializing_if = "Option::is_none")] Option<u8>,
            #[serde(default)] u8,
        );
    }
    assert_eq!(fates(Range(None, 1)), [Unreadable, Changed]);
    assert_eq!(
        fate(Postcard, &(Range(None, 1), 5_u8, Some(0_u8))),
        Unreadable
    );
    assert_eq!(fate(Postcard, &(Range(None, 0), vec![0_u8])), Changed);
}

#[test]
fn a_field_that_is_skipped_one_way_is_lost() {
    values! {
        struct Unwritten { #[serde(default, skip_serializing)] a: u8, b: u8 }
        struct Unread { #[serde(skip_deserializing)] a: u8, b: u8 }
    }
    assert_eq!(fates(Unwritten { a: 1, b: 2 }), [Unreadable, Changed]);
    assert_eq!(fates(Unread { a: 1, b: 2 }), [Unreadable, Changed]);
    assert_eq!(
        fate(Postcard, &(Unwritten { a: 1, b: 2 }, vec![0_u8])),
        Changed
    );
}

#[test]
fn postcard_reads_a_variant_after_a_skipped_one_as_the_next() {
    values! { enum Gap { Before, #[serde(skip)] Gone, After, Last } }
    assert_eq!(fates(Gap::Before), [Kept, Kept]);
    assert_eq!(fates(Gap::Gone), [Refused, Refused]);
    assert_eq!(fates(Gap::After), [Changed, Kept]);
    assert_eq!(fates(Gap::Last), [Unreadable, Kept]);
}

#[test]
fn postcard_cannot_read_a_tagged_enum() {
    values! {
        #[serde(tag = "kind")] enum Internal { Open { id: u8 } }
        #[serde(tag = "kind", content = "body")] enum Adjacent { Open { id: u8 } }
    }
    assert_eq!(fates(Internal::Open { id: 1 }), [Unreadable, Kept]);
    assert_eq!(fates(Adjacent::Open { id: 1 }), [Unreadable, Kept]);
    values! { #[serde(tag = "kind", content = "body")] enum Simple { Unit, Newtype(u8) } }
    assert_eq!(fates(Simple::Unit), [Unreadable, Kept]);
    assert_eq!(fates(Simple::Newtype(1)), [Unreadable, Kept]);
}

#[test]
fn an_untagged_enum_opens_as_the_first_variant_that_fits() {
    values! { #[serde(untagged)] enum Amount { Cents(u32), Euros(u32) } }
    assert_eq!(fates(Amount::Cents(1)), [Unreadable, Kept]);
    assert_eq!(fates(Amount::Euros(1)), [Unreadable, Changed]);
}

#[test]
fn postcard_has_no_flattened_field_and_no_json_value() {
    values! { struct Flat { #[serde(flatten)] rest: BTreeMap<String, u8> } }
    assert_eq!(
        fates(Flat {
            rest: [("a".into(), 1)].into()
        }),
        [Refused, Kept]
    );
    assert_eq!(fates(serde_json::json!([1])), [Unreadable, Kept]);
}

#[test]
fn json_cannot_read_some_numbers_that_serde_buffers() {
    values! {
        #[serde(tag = "kind")]
        enum Tagged { Wide { n: u128 }, Keys { map: BTreeMap<u8, u8> } }
        #[serde(untagged)] enum Untagged { Wide(u128), Keys(BTreeMap<u8, u8>) }
        struct Field<T> { value: T }
        struct Flat<T> { #[serde(flatten)] rest: Field<T> }
    }
    fn flat<T>(value: T) -> Flat<T> {
        Flat {
            rest: Field { value },
        }
    }
    let map = BTreeMap::from([(1_u8, 2_u8)]);
    let others = [
        fate(Json, &Untagged::Wide(1)),
        fate(Json, &Untagged::Keys(map.clone())),
        fate(Json, &flat(1_u128)),
        fate(Json, &flat(map)),
    ];
    assert_eq!(others, [Unreadable; 4]);
    assert_eq!(fate(Json, &Tagged::Wide { n: 1 }), Unreadable);
    assert_eq!(
        fate(
            Json,
            &Tagged::Keys {
                map: [(1, 2)].into()
            }
        ),
        Unreadable
    );
}

#[test]
fn an_f32_that_serde_buffers_as_an_f64_comes_back() {
    values! { #[serde(tag = "kind")] enum Tagged { Float { x: f32 } } }
    for x in [7.038531e-26, -7.038531e-26] {
        let value = Tagged::Float { x };
        let bare = serde_json::to_vec(&value).unwrap();
        assert_ne!(serde_json::from_slice::<Tagged>(&bare).unwrap(), value);
        assert_eq!([fate(Json, &value), fate(Json, &x)], [Kept; 2]);
    }
}

#[test]
fn json_reads_some_of_null_as_none() {
    values! { struct Unit; }
    let all = [fates(Some(None::<u8>)), fates(Some(())), fates(Some(Unit))];
    assert_eq!(all, [[Kept, Changed]; 3]);
    assert_eq!(fate(Json, &Some(serde_json::Value::Null)), Changed);
}

#[test]
fn json_refuses_a_compound_key() {
    assert_eq!(
        fates(BTreeMap::from([((1_u8, 2_u8), 3_u8)])),
        [Kept, Refused]
    );
}

#[test]
fn json_cannot_lend_an_escaped_string_or_bytes() {
    let (text, bytes) = ("a \"b\"", &b"ab"[..]);
    assert_eq!(open(Postcard, &seal(Postcard, &text).unwrap()), Ok(text));
    assert_eq!(open(Postcard, &seal(Postcard, &bytes).unwrap()), Ok(bytes));
    let errors = [
        open::<&str>(Json, &seal(Json, &text).unwrap()).unwrap_err(),
        open::<&[u8]>(Json, &seal(Json, &bytes).unwrap()).unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Damaged; 2]);
}

#[test]
fn a_value_beyond_the_limits_seals_and_does_not_open() {
    values! { struct Nest(Vec<Nest>); }
    let nest = |depth| (1..depth).fold(Nest(vec![]), |inner, _| Nest(vec![inner]));
    assert_eq!(fates(nest(128)), [Kept, Kept]);
    assert_eq!(fates(nest(129)), [Unreadable, Unreadable]);
    assert_eq!(fate(Postcard, &vec![(); (1 << 20) + 10]), Unreadable);
}

#[test]
fn a_refusal_of_postcard_names_its_usual_cause() {
    fn refusal<T: Value>(value: T) -> String {
        message(seal(Postcard, &value).and_then(|bytes| open::<T>(Postcard, &bytes)))
    }
    values! {
        #[serde(untagged)] enum Amount { Cents(u32) }
        struct Flat { #[serde(flatten)] rest: BTreeMap<String, u8> }
        enum Gap { #[serde(skip)] Gone, Last }
    }
    let rest = BTreeMap::new();
    for (refusal, cause) in [
        (refusal(Amount::Cents(1)), "`untagged`"),
        (refusal(Flat { rest }), "`flatten`"),
        (refusal(Gap::Gone), "`serde(skip)`"),
        (refusal(Gap::Last), "unknown variant"),
    ] {
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn seal_checked_says_why_it_refuses() {
    values! { enum Gap { #[serde(skip)] _Gone, Last } }
    assert_eq!(
        message(seal_checked(Json, &Some(()))),
        "the value cannot be encoded: the codec would read it back as another value"
    );
    let unreadable = message(seal_checked(Postcard, &Gap::Last));
    let start = "the value cannot be encoded: the codec cannot read it back: ";
    assert!(
        unreadable.starts_with(start) && !unreadable.contains("damaged"),
        "{unreadable}"
    );
    assert_eq!(
        message(seal_checked(Postcard, &[f32::NAN])),
        "the value cannot be encoded: it is not equal to itself, as a NaN is not, so it cannot be \
         checked: use `seal`"
    );
}

#[test]
fn an_encode_that_fails_or_panics_leaves_the_buffer_as_it_was() {
    struct Fails(bool);
    impl Serialize for Fails {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            assert!(!self.0, "asked to panic");
            Err(serde::ser::Error::custom("no"))
        }
    }
    fn check(codec: impl Codec, seven: u8) {
        let mut out = vec![1, 2, 3];
        assert!(codec.encode(&("text", Fails(false)), &mut out).is_err());
        assert_eq!(out, [1, 2, 3]);
        let panics = AssertUnwindSafe(|| codec.encode(&("text", Fails(true)), &mut out));
        assert!(catch_unwind(panics).is_err());
        codec.encode(&7_u8, &mut out).unwrap();
        assert_eq!(out, [1, 2, 3, seven]);
    }
    check(Postcard, 7);
    check(Json, b'7');
}
