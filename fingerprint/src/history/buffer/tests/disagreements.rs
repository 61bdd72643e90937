//! Types whose `Deserialize` does not read what their `Serialize` writes.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::ToString;
use core::fmt::{self, Formatter};
use core::marker::PhantomData;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::ser::{self, SerializeMap, SerializeSeq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{arrives, is_refused, pass};
use crate::history::buffer::Buffer;

/// Declares each type with serde's derives.
macro_rules! derived {
    ($($item:item)*) => {$(#[derive(Debug, Serialize, Deserialize)] #[allow(dead_code)] $item)*};
}

#[test]
fn a_field_with_another_name_on_each_side_is_an_error() {
    derived! {
        struct Renamed { #[serde(rename(serialize = "a", deserialize = "b"))] field: Option<u8> }
        struct Swapped { #[serde(rename(serialize = "b"))] a: u8, #[serde(rename(serialize = "a"))] b: u8 }
        #[serde(tag = "t", content = "c")]
        enum Adjacent { Struct { #[serde(rename(serialize = "a"))] field: Option<u8> } }
    }
    is_refused(Renamed { field: Some(1) }, "the field `a`");
    is_refused(Swapped { a: 1, b: 2 }, "the field `a`");
    is_refused(Adjacent::Struct { field: Some(1) }, "does not read");
}

#[test]
fn a_field_that_is_skipped_one_way_is_an_error() {
    derived! {
        struct Unread { #[serde(skip_deserializing)] a: u8, b: u8 }
        struct First { #[serde(skip_serializing, default)] a: u8, b: u8 }
        struct Last { #[serde(alias = "x")] a: u8, #[serde(skip_serializing)] b: Option<u8> }
        struct Both { #[serde(skip_serializing)] a: u8, #[serde(skip_deserializing)] b: u8 }
        #[serde(deny_unknown_fields)]
        enum Closed { Struct { #[serde(skip_serializing)] a: Option<u8> } }
    }
    is_refused(Unread { a: 1, b: 2 }, "the field `a`");
    is_refused(First { a: 1, b: 2 }, "never written");
    is_refused(Last { a: 1, b: Some(2) }, "never written");
    is_refused(Both { a: 1, b: 2 }, "the field `b`");
    is_refused(Closed::Struct { a: Some(1) }, "never written");
}

#[test]
fn a_tuple_that_leaves_a_field_out_is_an_error() {
    derived! {
        struct Sparse(#[serde(default, skip_serializing_if = "Option::is_none")] Option<u8>, #[serde(default)] Option<u8>);
        struct Unread(#[serde(skip_deserializing)] u8, u8);
        enum Variants {
            Tuple(#[serde(default, skip_serializing)] u8, #[serde(default)] u8),
            Newtype(#[serde(skip_serializing)] Option<u8>),
        }
    }
    arrives(Sparse(Some(1), None));
    is_refused(Sparse(None, Some(2)), "left out");
    is_refused(Unread(1, 2), "unread");
    is_refused(Variants::Tuple(1, 2), "left out");
    is_refused(Variants::Newtype(Some(1)), "the variant `Newtype`");
}

#[test]
fn a_variant_that_is_not_read_under_its_name_is_an_error() {
    derived! {
        enum Open {
            #[serde(rename(serialize = "Written"))] Renamed,
            #[serde(skip_deserializing)] Unread,
            After,
            #[serde(other)] Other,
        }
        #[serde(tag = "t", content = "c")]
        enum Adjacent { #[serde(rename(serialize = "Written"))] Renamed(()), #[serde(other)] Other }
        enum Swapped { #[serde(rename(serialize = "B"))] A, #[serde(rename(serialize = "A"))] B }
    }
    arrives(Open::After);
    is_refused(Open::Renamed, "the variant `Written`");
    is_refused(Open::Unread, "the variant `Unread`");
    is_refused(Adjacent::Renamed(()), "the variant `Written`");
    is_refused(Swapped::A, "the variant `B`");
}

#[test]
fn a_value_that_is_left_unread_is_an_error() {
    fn untouched<'de, D: Deserializer<'de>>(_: D) -> Result<u8, D::Error> {
        Ok(0)
    }
    fn forgiving<'de, D: Deserializer<'de>>(input: D) -> Result<(u8, u8), D::Error> {
        Ok(<(bool, u8)>::deserialize(input).map_or((0, 0), |_| (1, 1)))
    }
    fn keys_only<'de, D: Deserializer<'de>>(input: D) -> Result<BTreeMap<u8, u8>, D::Error> {
        struct Keys;
        impl<'de> Visitor<'de> for Keys {
            type Value = BTreeMap<u8, u8>;
            fn expecting(&self, out: &mut Formatter) -> fmt::Result {
                out.write_str("a map")
            }
            fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
                Ok(map.next_key()?.map(|key| (key, 0)).into_iter().collect())
            }
        }
        input.deserialize_map(Keys)
    }
    derived! {
        struct Untouched(#[serde(deserialize_with = "untouched")] u8, u8);
        struct Forgiving(#[serde(deserialize_with = "forgiving")] (u8, u8), u8);
        struct KeysOnly(#[serde(deserialize_with = "keys_only")] BTreeMap<u8, u8>);
    }
    is_refused(Untouched(1, 2), "unread");
    is_refused(Forgiving((1, 2), 3), "unread");
    is_refused(KeysOnly([(1, 2)].into()), "unread");
    assert!(pass::<(u8, u8)>(&[1u8, 2, 3], false).is_err());
    assert!(pass::<IgnoredAny>(&1, false).is_err());
}

#[test]
fn a_type_that_asks_for_wrappers_without_end_is_an_error() {
    derived!(
        struct Chain(Option<Box<Chain>>);
    );
    assert!(
        pass::<Chain>(&1, false)
            .unwrap_err()
            .to_string()
            .contains("without end")
    );
}

#[test]
fn a_string_cannot_be_borrowed() {
    let mut buffer = Buffer::new(false);
    buffer.store("text").unwrap();
    assert!(buffer.load(PhantomData::<&str>).is_err());
}

#[test]
fn a_value_that_is_written_in_part_leaves_the_buffer_empty() {
    enum Broken {
        Fails,
        GoesOn,
        KeyAlone,
        ValueAlone,
    }

    impl Serialize for Broken {
        fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
            match self {
                Broken::Fails => Err(ser::Error::custom("fails")),
                Broken::GoesOn => {
                    let mut seq = out.serialize_seq(None)?;
                    seq.serialize_element(&Some(Broken::Fails)).ok();
                    seq.end()
                }
                Broken::KeyAlone | Broken::ValueAlone => {
                    let mut map = out.serialize_map(None)?;
                    match self {
                        Broken::KeyAlone => map.serialize_key(&1)?,
                        _ => map.serialize_value(&1)?,
                    }
                    map.end()
                }
            }
        }
    }

    for broken in [
        Broken::Fails,
        Broken::GoesOn,
        Broken::KeyAlone,
        Broken::ValueAlone,
    ] {
        let mut buffer = Buffer::new(false);
        assert!(buffer.store(&(1, broken)).is_err());
        assert!(buffer.recording.tokens.is_empty());
    }
}
