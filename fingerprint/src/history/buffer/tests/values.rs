//! Types with impls of their own, and the buffer's use of memory.

extern crate std;

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::net::{IpAddr, SocketAddr};
use core::ops::Bound;
use core::time::Duration;

use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::json;
use serde_json::value::RawValue;

use super::{arrives, pass};
use crate::history::buffer::Buffer;

#[derive(Debug, Serialize, Deserialize)]
pub struct Blob(#[serde(serialize_with = "as_bytes", deserialize_with = "from_bytes")] pub Vec<u8>);

fn as_bytes<S: Serializer>(bytes: &[u8], out: S) -> Result<S::Ok, S::Error> {
    out.serialize_bytes(bytes)
}

fn from_bytes<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<u8>, D::Error> {
    struct Bytes;
    impl de::Visitor<'_> for Bytes {
        type Value = Vec<u8>;
        fn expecting(&self, out: &mut core::fmt::Formatter) -> core::fmt::Result {
            out.write_str("bytes")
        }
        fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Vec<u8>, E> {
            Ok(bytes.into())
        }
    }
    input.deserialize_byte_buf(Bytes)
}

#[derive(Debug)]
pub struct Shown(pub u32);

impl Serialize for Shown {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(&format_args!("{}", self.0))
    }
}

impl<'de> Deserialize<'de> for Shown {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input)?
            .parse()
            .map(Shown)
            .map_err(de::Error::custom)
    }
}

/// A sequence of unknown length.
#[derive(Debug, Deserialize)]
pub struct Filtered<T>(pub Vec<T>);

impl<T: Serialize> Serialize for Filtered<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.iter().filter(|_| true))
    }
}

#[derive(Debug, Deserialize)]
pub struct LoneKeys<T>(pub BTreeMap<u8, T>);

impl<T: Serialize> Serialize for LoneKeys<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut map = out.serialize_map(None)?;
        for (key, value) in &self.0 {
            map.serialize_key(key)?;
            map.serialize_value(value)?;
        }
        map.end()
    }
}

#[test]
fn standard_types_arrive() {
    arrives((
        i128::MIN,
        u128::MAX,
        Duration::MAX,
        1..4,
        Bound::Excluded(2),
        Err::<u8, _>('x'),
    ));
    arrives((
        "::1".parse::<IpAddr>().unwrap(),
        "10.0.0.1:80".parse::<SocketAddr>().unwrap(),
    ));
    let nan = f32::from_bits(0xffc0_1234);
    assert_eq!(pass::<f32>(&nan, true).unwrap().to_bits(), 0xffc0_1234);
}

#[test]
fn both_sides_get_the_codecs_answer_to_is_human_readable() {
    let address = "10.0.0.1".parse::<core::net::Ipv4Addr>().unwrap();
    assert_eq!(pass::<String>(&address, true).unwrap(), "10.0.0.1");
    assert_eq!(pass::<[u8; 4]>(&address, false).unwrap(), [10, 0, 0, 1]);
    assert_eq!(
        pass::<core::net::Ipv4Addr>(&"10.0.0.1", true).unwrap(),
        address
    );
    assert_eq!(
        pass::<core::net::Ipv4Addr>(&[10u8, 0, 0, 1], false).unwrap(),
        address
    );
}

#[test]
fn json_values_arrive() {
    arrives(json!({"a": [1, -2, 0.5, null, "x", {}], "b": {"c": true}}));
    arrives(vec![RawValue::from_string("[1,  2]".into()).unwrap()]);
}

#[test]
fn enums_arrive_by_repr_and_with_a_catch_all() {
    #[derive(Debug, serde_repr::Serialize_repr, serde_repr::Deserialize_repr)]
    #[repr(i16)]
    enum Level {
        Low = -3,
        High = 700,
    }
    #[derive(Debug, Serialize, Deserialize)]
    enum Open {
        Known,
        #[serde(other)]
        Unknown,
    }

    arrives((Level::Low, Level::High, Open::Known, Open::Unknown));
}

#[test]
fn structs_arrive_with_a_tag_or_with_aliases() {
    #[derive(Debug, Serialize, Deserialize)]
    #[serde(tag = "type")]
    struct Tagged {
        #[serde(alias = "n")]
        number: u8,
    }
    #[derive(Debug, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        #[serde(alias = "a", alias = "z")]
        first: u8,
        second: u8,
    }
    #[derive(Debug, Serialize, Deserialize)]
    struct Moving {
        #[serde(rename(serialize = "new", deserialize = "old"), alias = "new")]
        field: Option<u8>,
    }
    #[derive(Debug, Serialize, Deserialize)]
    struct Empty {}

    arrives((
        Tagged { number: 1 },
        Closed {
            first: 2,
            second: 3,
        },
        Moving { field: Some(4) },
        Empty {},
    ));
}

#[test]
fn a_flattened_map_may_have_newtypes_as_keys() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
    struct Id(String);
    #[derive(Debug, Serialize, Deserialize)]
    struct Flat {
        #[serde(flatten)]
        all: BTreeMap<Id, u8>,
    }

    arrives(Flat {
        all: [(Id("a".into()), 1)].into(),
    });
}

#[test]
fn a_type_may_ask_for_a_form_that_holds_the_same() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Meters(u8);
    #[derive(Debug, PartialEq, Deserialize)]
    enum Side {
        Buy,
    }

    assert_eq!(pass::<u64>(&Meters(5), false).unwrap(), 5);
    assert_eq!(pass::<Meters>(&5u8, false).unwrap(), Meters(5));
    assert_eq!(pass::<Option<u8>>(&5u8, false).unwrap(), Some(5));
    assert_eq!(pass::<Vec<u8>>(&Blob(vec![1, 2]), false).unwrap(), [1, 2]);
    assert_eq!(pass::<Side>(&"Buy", true).unwrap(), Side::Buy);
    assert!(pass::<u8>(&256, false).is_err());
}

#[test]
fn floats_that_a_set_takes_for_one_have_one_key() {
    let key = |float: f64| {
        let mut buffer = Buffer::new(false);
        buffer.store(&(float, float as f32)).unwrap();
        buffer.key()
    };
    assert!(key(0.0) == key(-0.0) && key(f64::NAN) == key(-f64::NAN));
    assert!(key(1.0) != key(-1.0) && key(0.0) != key(f64::NAN));
}

#[test]
fn an_empty_buffer_gives_errors() {
    let mut buffer = Buffer::new(true);
    buffer.store(&()).unwrap();
    buffer.clear();
    let error = buffer.load(PhantomData::<()>).unwrap_err();
    assert_eq!(error.to_string(), "the buffer has no value here");
    assert!(serde_json::to_string(&buffer.replay()).is_err());
}

#[test]
fn a_buffer_that_is_used_again_keeps_its_memory() {
    let memory = |buffer: &Buffer| {
        let kept = &buffer.recording;
        [
            kept.tokens.capacity(),
            kept.text.capacity(),
            kept.bytes.capacity(),
        ]
    };
    let mut buffer = Buffer::new(false);
    assert_eq!(memory(&buffer), [0; 3]);
    let value = ("text", Blob(vec![1; 9]));
    buffer.store(&value).unwrap();
    let first = memory(&buffer);
    (0..100).for_each(|_| buffer.store(&value).unwrap());
    assert_eq!(memory(&buffer), first);
}

#[test]
fn five_hundred_levels_fit_in_a_megabyte_of_stack() {
    #[derive(PartialEq, Serialize, Deserialize)]
    enum Chain {
        End,
        Link { next: Box<Chain> },
    }

    let run = || {
        let chain = (0..500).fold(Chain::End, |next, _| Chain::Link { next: next.into() });
        let (mut buffer, mut copy) = (Buffer::new(true), Buffer::new(true));
        buffer.store(&chain).unwrap();
        copy.store(&buffer.replay()).unwrap();
        assert!(copy.load(PhantomData::<Chain>).unwrap() == chain);
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(run);
    thread.unwrap().join().unwrap();
}
