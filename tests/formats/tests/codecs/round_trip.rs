//! Each codec writes its crate's bytes, and reads them wherever a codec is taken.

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Json, MessagePack, Postcard};
use fingerprint::{Codec, MessageSet, Registry, open, seal};
use fingerprint_format_tests::{every_codec, with_codecs};
use serde_bytes::ByteBuf;

use crate::values::{Item, Kind, Save, save};

#[test]
fn the_payload_is_what_the_bare_crate_writes() {
    let save = save();
    let mut cbor: Vec<u8> = Vec::new();
    ciborium::into_writer(&save, &mut cbor).unwrap();
    let bare = [
        postcard::to_allocvec(&save).unwrap(),
        serde_json::to_vec(&save).unwrap(),
        bincode_1::serialize(&save).unwrap(),
        bincode_2::serde::encode_to_vec(&save, bincode_2::config::standard()).unwrap(),
        rmp_serde::to_vec(&save).unwrap(),
        cbor,
        ron::to_string(&save).unwrap().into(),
        toml::to_string(&save).unwrap().into(),
        bcs::to_bytes(&save).unwrap(),
        bitcode::serialize(&save).unwrap(),
    ];
    let ours = every_codec!(codec => seal(codec, &save).unwrap().split_off(8));
    assert_eq!(ours, bare);
}

#[test]
fn a_value_comes_back_alone_from_a_set_and_from_a_registry() {
    #[derive(Debug, PartialEq, MessageSet)]
    enum Message {
        Save(Save),
        Item(Item),
    }
    let item = Item {
        count: 1,
        kind: Kind::Potion(2),
    };
    every_codec!(codec => {
        let bytes = seal(codec, &save()).unwrap();
        assert_eq!(open(codec, &bytes), Ok(save()));
        assert_eq!(Message::open(codec, &bytes), Ok(Message::Save(save())));

        let bytes = Message::Item(item.clone()).seal(codec).unwrap();
        let mut registry = Registry::<_, Vec<Item>>::new(codec);
        registry.on(|seen: &mut Vec<Item>, item: Item| seen.push(item)).unwrap();
        assert_eq!(registry.seal(&item).as_ref(), Ok(&bytes));
        let mut seen: Vec<Item> = Vec::new();
        registry.dispatch(&mut seen, &bytes).unwrap();
        assert_eq!(seen, std::slice::from_ref(&item));
    });
}

#[test]
fn messagepack_also_reads_fields_by_name() {
    let named = rmp_serde::to_vec_named(&save()).unwrap();
    assert_eq!(MessagePack.decode(&named), Ok(save()));
}

#[test]
fn characters_floats_and_wide_numbers_come_back() {
    let value = (
        ['a', 'é', '€', '🦀'],
        0.1_f32,
        -0.1_f64,
        u128::MAX,
        i128::MIN,
    );
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor] => {
        assert_eq!(open(codec, &seal(codec, &value).unwrap()), Ok(value));
    });
}

#[test]
fn binary_codecs_but_cbor_lend_their_strings() {
    with_codecs!(codec in [Postcard, Bincode1, Bincode2, MessagePack] => {
        assert_eq!(open(codec, &seal(codec, &"a \"b\"").unwrap()), Ok("a \"b\""));
    });
    assert!(open::<&str>(Cbor, &seal(Cbor, &"a").unwrap()).is_err());
}

/// `IpAddr` and the like ask for a `str`, which bare ciborium reads only up to 4,096 bytes.
#[test]
fn cbor_reads_strings_and_bytes_longer_than_its_buffer() {
    let value = (
        std::ffi::CString::new("c".repeat(5000)).unwrap(),
        "é".repeat(5000),
        ByteBuf::from(vec![7; 5000]),
    );
    let mut payload: Vec<u8> = Vec::new();
    Cbor.encode(&value, &mut payload).unwrap();
    assert_eq!(Cbor.decode(&payload), Ok(value));
}

#[test]
fn cbor_refuses_a_tuple_with_an_element_too_many() {
    // `[[1, 2, 3]]` with the outer length 2, which bare ciborium reads as `((1, 2), 3)`.
    let payload = [0x82, 0x83, 1, 2, 3];
    assert!(ciborium::from_reader::<((u8, u8), u8), _>(&payload[..]).is_ok());
    assert!(Cbor.decode::<((u8, u8), u8)>(&payload).is_err());
}

#[test]
#[expect(clippy::serde_api_misuse, reason = "bare bincode allows it")]
fn bincode_hands_an_owned_value_to_a_type_that_takes_no_other() {
    use serde::de::{Deserialize, Deserializer, Visitor};

    macro_rules! owned {
        ($name:ident($ty:ty), $request:ident, $visit:ident) => {
            #[derive(Debug, PartialEq)]
            struct $name($ty);

            impl Visitor<'_> for $name {
                type Value = Self;

                fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
                    out.write_str("an owned value")
                }

                fn $visit<E>(self, value: $ty) -> Result<Self, E> {
                    Ok(Self(value))
                }
            }

            impl<'de> Deserialize<'de> for $name {
                fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
                    format.$request(Self(Default::default()))
                }
            }
        };
    }
    owned!(Text(String), deserialize_string, visit_string);
    owned!(Blob(Vec<u8>), deserialize_byte_buf, visit_byte_buf);

    let value = ("é", ByteBuf::from([0xff, 7]));
    let expected = (Text("é".into()), Blob(vec![0xff, 7]));
    let bare = bincode_1::serialize(&value).unwrap();
    assert_eq!(
        bincode_1::deserialize::<(Text, Blob)>(&bare).unwrap(),
        expected
    );
    with_codecs!(codec in [Bincode1, Bincode2] => {
        let mut payload: Vec<u8> = Vec::new();
        codec.encode(&value, &mut payload).unwrap();
        assert_eq!(codec.decode::<(Text, Blob)>(&payload).unwrap(), expected);
    });
}
