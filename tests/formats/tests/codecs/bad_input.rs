//! A payload that is cut, padded, too deep or lying is an error, within limits of memory and stack.

use std::collections::HashMap;

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Guarded, Json, MessagePack, Postcard};
use fingerprint::{Codec, Error, ErrorKind};
use fingerprint_format_tests::{BCS, BITCODE, Bitcode, RON, TOML, every_codec, with_codecs};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_json::Value;

use crate::allocator::ALLOCATED;
use crate::inputs::{on_stack, pouches, random_save, spoil};
use crate::values::{Item, Save, payload, save};

/// All reads of `payload` together, with what they free again, must allocate no more than
/// `kilobytes` and one more for each of its bytes.
#[track_caller]
fn decode<T: DeserializeOwned>(
    codec: impl Codec,
    payload: &[u8],
    kilobytes: usize,
) -> Result<T, Error> {
    // `Guarded` tries its codec at the first use.
    drop(codec.decode::<bool>(&[]));
    ALLOCATED.set(0);
    let value = codec.decode(payload);
    let allocated = ALLOCATED.get();
    assert!(
        allocated <= 1024 * (kilobytes + payload.len()),
        "{allocated} bytes for {payload:x?}"
    );
    value
}

#[track_caller]
fn refusal<T: DeserializeOwned>(codec: impl Codec, payload: &[u8]) -> Option<ErrorKind> {
    decode::<T>(codec, payload, 16)
        .err()
        .map(|error| error.kind())
}

const DAMAGED: Option<ErrorKind> = Some(ErrorKind::Damaged);
const TOO_DEEP: Option<ErrorKind> = Some(ErrorKind::TooDeep);

/// Not TOML, in which the first lines of a document may be a document too.
#[test]
fn a_payload_that_is_cut_is_damaged() {
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor, RON, BCS, BITCODE] => {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..8 {
            let payload = payload(codec, &random_save(&mut rng));
            for len in 0..payload.len() {
                assert_eq!(refusal::<Save>(codec, &payload[..len]), DAMAGED);
            }
        }
    });
}

#[test]
fn a_payload_that_is_padded_is_damaged() {
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor, BCS, BITCODE] => {
        for byte in 0..=255 {
            let padded = [payload(codec, &save()), vec![byte; 1 + usize::from(byte) % 3]].concat();
            assert_eq!(refusal::<Save>(codec, &padded), DAMAGED);
        }
    });
    // Their own decoders let whitespace and comments pass.
    with_codecs!(codec in [RON, TOML] => {
        let padded = [payload(codec, &save()), vec![1]].concat();
        assert_eq!(refusal::<Save>(codec, &padded), DAMAGED);
    });
}

#[test]
fn a_spoiled_payload_is_an_error_or_a_value_that_can_be_written() {
    fn check(codec: impl Codec + Copy, kilobytes: fn(&[u8]) -> usize) {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut refused: usize = 0;
        for _ in 0..1500 {
            let mut bytes = payload(codec, &random_save(&mut rng));
            (0..rng.u8(1..4)).for_each(|_| spoil(&mut rng, &mut bytes));
            match decode::<Save>(codec, &bytes, kilobytes(&bytes)) {
                Ok(save) => assert_eq!(codec.decode(&payload(codec, &save)), Ok(save)),
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Damaged);
                    refused += 1;
                }
            }
        }
        assert!((750..1500).contains(&refused), "{refused}");
    }
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor, RON, TOML, BCS] => {
        check(codec, |_| 16);
    });
    // What bitcode allocates by itself, in each read: two, and one for each of three structs.
    check(BITCODE, |bytes| {
        ALLOCATED.set(0);
        drop(Bitcode.decode::<Save>(bytes));
        16 + 5 * ALLOCATED.get() / 1024
    });
}

#[test]
fn random_bytes_never_panic_a_type_that_takes_any_value() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..5000 {
        let bytes: Vec<u8> = (0..rng.usize(..12)).map(|_| rng.u8(..)).collect();
        with_codecs!(codec in [MessagePack, Cbor] => {
            assert_ne!(refusal::<Value>(codec, &bytes), TOO_DEEP);
            assert_ne!(refusal::<serde::de::IgnoredAny>(codec, &bytes), TOO_DEEP);
        });
    }
}

#[test]
fn a_length_that_lies_reserves_nothing() {
    /// The starts of a string, of bytes, of a sequence and of a map.
    fn check(codec: impl Codec + Copy, [text, bytes, sequence, map]: [Vec<u8>; 4]) {
        let kinds = [
            refusal::<String>(codec, &text),
            refusal::<ByteBuf>(codec, &bytes),
            refusal::<Vec<u64>>(codec, &sequence),
            refusal::<HashMap<u64, u64>>(codec, &map),
        ];
        assert_eq!(kinds, [DAMAGED; 4]);
    }
    /// bincode 2 without the guard, which reserves the length of a string.
    #[derive(Clone, Copy)]
    struct Reserves;
    impl Codec for Reserves {
        fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
            Bincode2.encode(value, out)
        }

        fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
            let read =
                bincode_2::serde::borrow_decode_from_slice(payload, bincode_2::config::standard());
            read.map(|(value, _)| value).map_err(Error::damaged)
        }
    }
    for length in [100_000, (1 << 31) - 1, 1 << 62, u64::MAX] {
        with_codecs!(codec in [Postcard, Bincode1, Bincode2, Guarded::new("reserves", Reserves)] => {
            check(codec, [(); 4].map(|()| payload(codec, &length)));
        });
        check(BCS, [(); 4].map(|()| payload(Postcard, &length)));
        let (long, short) = (
            length.to_be_bytes(),
            (length as u32).max(100_000).to_be_bytes(),
        );
        check(
            Cbor,
            [0x7b, 0x5b, 0x9b, 0xbb].map(|marker| [&[marker], &long[..]].concat()),
        );
        check(
            MessagePack,
            [0xdb, 0xc6, 0xdd, 0xdf].map(|marker| [&[marker], &short[..]].concat()),
        );
    }
}

#[test]
fn elements_that_take_no_bytes_are_limited() {
    with_codecs!(codec in [Postcard, Bincode1, Bincode2, BCS, BITCODE] => {
        let units = |count: usize| payload(codec, &vec![(); count]);
        assert_eq!(refusal::<Vec<()>>(codec, &units(1000)), None);
        assert_eq!(refusal::<Vec<()>>(codec, &units((1 << 20) + 100)), DAMAGED);
    });
}

#[test]
fn every_codec_counts_the_same_levels() {
    // The save and its bag, then an item, its kind and its items for each pouch.
    every_codec!(codec => {
        let payload = payload(codec, &pouches(3));
        assert_eq!(refusal::<Save>(codec.with_max_depth(11), &payload), None);
        assert_eq!(refusal::<Save>(codec.with_max_depth(10), &payload), TOO_DEEP);
    });
}

#[test]
fn endless_nesting_is_refused_on_a_stack_of_two_megabytes() {
    let endless = |piece: &[u8]| piece.repeat(100_000);
    on_stack(2, || {
        let kinds = [
            refusal::<Vec<Item>>(Postcard, &endless(&[1, 0, 3])),
            refusal::<Vec<Item>>(Bincode2, &endless(&[1, 0, 3])),
            refusal::<Vec<Item>>(BCS, &endless(&[1, 0, 3])),
            refusal::<Vec<Item>>(Bincode1, &endless(&[1, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0])),
            refusal::<Vec<Item>>(MessagePack, &endless(b"\x91\x92\0\x81\xa5Pouch\x91")),
            refusal::<Value>(MessagePack, &endless(&[0x91])),
            refusal::<Value>(Cbor, &endless(&[0x81])),
            refusal::<Value>(Cbor, &endless(&[0x9f])),
            // An unknown field, and CBOR's tags.
            refusal::<Item>(MessagePack, &endless(b"\x81\xa1?")),
            refusal::<Item>(Cbor, &endless(b"\xa1\x61?")),
            refusal::<serde::de::IgnoredAny>(Cbor, &endless(&[0xc6])),
        ];
        assert_eq!(kinds, [TOO_DEEP; 11]);
        // These two have lower limits of their own.
        assert_eq!(refusal::<Value>(RON, &endless(b"[")), DAMAGED);
        assert_eq!(
            refusal::<Value>(TOML, &[b"a=", &endless(b"[")[..]].concat()),
            DAMAGED
        );
    });
}

macro_rules! tree {
    ($($field:ident)*) => {
        #[derive(Default, Serialize, Deserialize)]
        struct Tree { $($field: String,)* children: Vec<Tree> }
    };
}
tree!(a b c d e f g h i j k l m n o p q r s t);

#[test]
fn a_struct_of_twenty_strings_is_read_and_found_damaged_on_a_spawned_threads_stack() {
    fn check(codec: impl Codec + Copy, deepest: usize) {
        let parent = |child, _| Tree {
            children: vec![child],
            ..Tree::default()
        };
        let tree = |levels: usize| (1..levels / 2).fold(Tree::default(), parent);
        assert_eq!(
            refusal::<Tree>(codec, &payload(codec, &tree(258))),
            TOO_DEEP
        );
        for levels in [64, deepest] {
            let payload = payload(codec, &tree(levels));
            assert_eq!(refusal::<Tree>(codec, &payload), None);
            assert_eq!(
                refusal::<Tree>(codec, &payload[..payload.len() - 1]),
                DAMAGED
            );
        }
    }
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2] => on_stack(2, || check(codec, 256)));
    // Unoptimized, these two reach the limit on the stack before that on the levels.
    with_codecs!(codec in [MessagePack, Cbor] => on_stack(2, || check(codec, 128)));
}

/// With serde_json's feature `raw_value`, a `Value` parses the string after this key as JSON.
const RAW_KEY: &str = "$serde_json::private::RawValue";

/// A `Value` that is read from serde's buffer, where no guard is.
#[derive(Deserialize)]
#[serde(untagged)]
enum Buffered {
    Any(#[expect(dead_code)] Value),
}

#[test]
fn json_in_the_string_after_serde_jsons_raw_key_counts_its_levels() {
    let raw = |text: String| HashMap::from([(RAW_KEY, text)]);
    let arrays = |count: usize| ["[".repeat(count), "]".repeat(count)].concat();
    let twice = serde_json::to_string(&raw(arrays(100))).unwrap();
    let escaped = twice.replace('$', "\\u0024");
    with_codecs!(codec in [Json, MessagePack, Cbor, RON, TOML] => {
        let codec = codec.with_max_depth(4);
        assert_eq!(refusal::<Value>(codec, &payload(codec, &raw(arrays(3)))), None);
        for text in [arrays(4), twice.clone(), escaped.clone()] {
            let payload = payload(codec, &raw(text));
            assert_eq!(refusal::<Value>(codec, &payload), TOO_DEEP);
            assert_eq!(refusal::<Buffered>(codec, &payload), TOO_DEEP);
        }
    });
}

#[test]
fn the_raw_key_counts_as_bytes_and_in_escapes_too() {
    let arrays = "[[[[[[]]]]]]";
    let escaped = format!(r#"{{"\u0024{}":"{arrays}"}}"#, &RAW_KEY[1..]);
    assert_eq!(
        refusal::<Value>(Json.with_max_depth(4), escaped.as_bytes()),
        TOO_DEEP
    );
    let bytes = |text: &str| ByteBuf::from(text.as_bytes());
    with_codecs!(codec in [MessagePack.with_max_depth(4), Cbor.with_max_depth(4)] => {
        for payload in [
            payload(codec, &HashMap::from([(bytes(RAW_KEY), arrays)])),
            payload(codec, &HashMap::from([(RAW_KEY, bytes(arrays))])),
        ] {
            assert!(refusal::<Value>(codec, &payload).is_some());
            assert!(refusal::<Buffered>(codec, &payload).is_some());
        }
    });
}

#[test]
fn a_real_raw_value_is_not_parsed_and_so_has_no_levels() {
    let text = "[[[[[[1]]]]]]";
    let raw: Box<serde_json::value::RawValue> =
        Json.with_max_depth(2).decode(text.as_bytes()).unwrap();
    assert_eq!(raw.get(), text);
}
