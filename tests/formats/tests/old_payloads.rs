//! An old payload that is cut, padded, too deep or lying is an error under a plan too: one that
//! reorders, passes over and converts.

#[path = "../../support/allocator.rs"]
mod allocator;
#[path = "codecs/inputs.rs"]
mod inputs;
#[path = "codecs/values.rs"]
#[allow(dead_code, unused_imports, reason = "the other tests use more of it")]
mod values;

use std::sync::LazyLock;

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Json, MessagePack, Postcard};
use fingerprint::{Codec, Error, ErrorKind, Fingerprint, Reader, describe};
use fingerprint_format_tests::{BCS, BITCODE, Bitcode, every_codec, with_codecs};
use serde::{Deserialize, Serialize};

use self::allocator::ALLOCATED;
use self::inputs::{on_stack, pouches, random_save, spoil};
use self::values::{self as old, payload};

#[derive(Debug, Fingerprint, Deserialize)]
#[fingerprint(dropped(pet, flags))]
struct Save {
    bag: Vec<Item>,
    #[serde(default)]
    level: u8,
    place: (i32, Option<i64>),
    #[fingerprint(was(old::Gold => in_copper))]
    gold: u128,
    hero: Box<str>,
    #[serde(with = "serde_bytes")]
    #[fingerprint(as = "Vec<u8>")]
    portrait: Vec<u8>,
}

fn in_copper(gold: old::Gold) -> u128 {
    u128::from(gold.0) * 100
}

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Item {
    kind: Kind,
    count: u16,
}

/// A pouch is converted, with the pouches in it.
#[derive(Debug, Fingerprint, Serialize, Deserialize)]
#[fingerprint(version = 2, was(Pouch))]
enum Kind {
    Map(i8, i16),
    Sack(Vec<Item>),
    Potion(u32),
    Sword,
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Kind")]
enum Pouch {
    Pouch { items: Vec<Item> },
}

impl From<Pouch> for Kind {
    fn from(Pouch::Pouch { items }: Pouch) -> Self {
        Kind::Sack(items)
    }
}

/// The whole save is converted, and its bag is passed over.
#[derive(Debug, Fingerprint, Serialize, Deserialize)]
#[fingerprint(was(WithoutBag))]
struct Hero {
    name: String,
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Save", dropped(gold, place, pet, flags, bag))]
struct WithoutBag {
    hero: String,
    #[serde(with = "serde_bytes")]
    #[fingerprint(as = "Vec<u8>")]
    portrait: Vec<u8>,
}

impl From<WithoutBag> for Hero {
    fn from(old: WithoutBag) -> Self {
        Hero {
            name: format!("{} in {} bytes", old.hero, old.portrait.len()),
        }
    }
}

type Write = dyn Fn(&old::Save) -> Vec<u8> + Sync + Send;
type Read = dyn Fn(&[u8]) -> Result<old::Save, Error> + Sync + Send;

/// One codec, with no type of its own.
struct Format {
    name: &'static str,
    write: Box<Write>,
    /// As the old type.
    read: Box<Read>,
    save: Reader<Save>,
    hero: Reader<Hero>,
}

const NAMES: [&str; 10] = [
    "postcard",
    "json",
    "bincode-1",
    "bincode-2",
    "msgpack",
    "cbor",
    "ron",
    "toml",
    "bcs",
    "bitcode",
];

fn formats(max_depth: usize) -> [Format; 10] {
    let (old, mut names) = (describe::<old::Save>(), NAMES.into_iter());
    every_codec!(codec => {
        let codec = codec.with_max_depth(max_depth);
        Format {
            name: names.next().unwrap(),
            write: Box::new(move |save| payload(codec, save)),
            read: Box::new(move |payload| codec.decode(payload)),
            save: Reader::new(codec, &old).unwrap(),
            hero: Reader::new(codec, &old).unwrap(),
        }
    })
}

static FORMATS: LazyLock<[Format; 10]> = LazyLock::new(|| formats(256));

impl Format {
    /// Each reader's refusal. On average they may allocate 64 KB, and 2 KB for each byte.
    #[track_caller]
    fn refusals(&self, payload: &[u8]) -> [Option<ErrorKind>; 2] {
        ALLOCATED.set(0);
        // bitcode allocates by itself, in each of the reads that find where a payload is damaged.
        if self.name == "bitcode" && payload.len() < 500 {
            drop(Bitcode.decode::<old::Save>(payload));
        }
        let allowed = 1024 * (64 + 2 * payload.len()) + 10 * ALLOCATED.replace(0);
        let errors = [self.save.read(payload).err(), self.hero.read(payload).err()];
        let allocated = ALLOCATED.get();
        assert!(
            allocated <= 2 * allowed,
            "{}: {allocated} bytes for {payload:x?}",
            self.name
        );
        errors.map(|error| error.map(|error| error.kind()))
    }
}

const DAMAGED: [Option<ErrorKind>; 2] = [Some(ErrorKind::Damaged); 2];
const TOO_DEEP: [Option<ErrorKind>; 2] = [Some(ErrorKind::TooDeep); 2];

/// Not in TOML, in which the first lines of a document may be a document too.
#[test]
fn a_payload_that_is_cut_is_damaged() {
    for format in FORMATS.iter().filter(|it| it.name != "toml") {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..4 {
            let payload = (format.write)(&random_save(&mut rng));
            for len in 0..payload.len() {
                assert_eq!(
                    format.refusals(&payload[..len]),
                    DAMAGED,
                    "{} at {len}",
                    format.name
                );
            }
        }
    }
}

#[test]
fn a_payload_that_is_padded_is_damaged() {
    for format in FORMATS.iter() {
        let payload = (format.write)(&old::save());
        assert_eq!(format.refusals(&payload), [None; 2], "{}", format.name);
        for padding in [&[0][..], &[1], &[0xff; 3], &payload] {
            assert_eq!(
                format.refusals(&[&payload, padding].concat()),
                DAMAGED,
                "{}",
                format.name
            );
        }
    }
}

/// What a bag must be read as.
fn converted(items: &[old::Item]) -> Vec<Item> {
    let item = |item: &old::Item| Item {
        count: item.count.into(),
        kind: match &item.kind {
            old::Kind::Sword => Kind::Sword,
            old::Kind::Potion(size) => Kind::Potion((*size).into()),
            old::Kind::Map(x, y) => Kind::Map(*x, (*y).into()),
            old::Kind::Pouch { items } => Kind::Sack(converted(items)),
        },
    };
    items.iter().map(item).collect()
}

#[test]
fn a_spoiled_payload_is_an_error_or_what_the_old_type_reads_from_it() {
    for format in FORMATS.iter() {
        let (mut rng, mut compared) = (fastrand::Rng::with_seed(2), 0);
        for _ in 0..1000 {
            let mut bytes = (format.write)(&random_save(&mut rng));
            (0..rng.u8(1..3)).for_each(|_| spoil(&mut rng, &mut bytes));
            let (which, refusals) = (
                format!("{}: {bytes:x?}", format.name),
                format.refusals(&bytes),
            );
            assert!(
                refusals
                    .iter()
                    .flatten()
                    .all(|kind| *kind == ErrorKind::Damaged),
                "{which}: {refusals:?}"
            );
            // A new type may take more than the old one: a larger number, or a lost field that it drops.
            let Ok(old) = (format.read)(&bytes) else {
                continue;
            };
            let (Ok(new), Ok(hero)) = (format.save.read(&bytes), format.hero.read(&bytes)) else {
                // ciborium takes a variant's name and content without their map, but cannot pass over them.
                assert_eq!(format.name, "cbor", "{which}: {refusals:?}");
                continue;
            };
            assert_eq!(
                hero.name,
                format!("{} in {} bytes", old.hero, old.portrait.len()),
                "{which}"
            );
            assert_eq!(
                format!("{:?}", new.bag),
                format!("{:?}", converted(&old.bag)),
                "{which}"
            );
            assert_eq!(
                (new.level, new.place, new.gold, &*new.hero, new.portrait),
                (
                    0,
                    (old.place.0.into(), Some(old.place.1)),
                    in_copper(old.gold),
                    &*old.hero,
                    old.portrait
                ),
                "{which}"
            );
            compared += 1;
        }
        assert!(compared > 10, "{}: {compared}", format.name);
    }
}

/// Each byte in turn is made the start of a long length.
#[test]
fn a_length_that_lies_reserves_nothing() {
    let varint = [0xff, 0xff, 0xff, 0xff, 0x07];
    let lies: [(&str, &[&[u8]]); 6] = [
        ("postcard", &[&varint]),
        ("bcs", &[&varint]),
        ("bincode-1", &[&[0xff, 0xff, 0xff, 0x7f], &[0xff; 8]]),
        (
            "bincode-2",
            &[
                b"\xfc\xff\xff\xff\x7f",
                b"\xfd\xff\xff\xff\xff\xff\xff\xff\xff",
            ],
        ),
        (
            "msgpack",
            &[
                b"\xdb\x7f\0\0\0",
                b"\xc6\x7f\0\0\0",
                b"\xdd\x7f\0\0\0",
                b"\xdf\x7f\0\0\0",
            ],
        ),
        (
            "cbor",
            &[
                b"\x7a\x7f\0\0\0",
                b"\x5a\x7f\0\0\0",
                b"\x9a\x7f\0\0\0",
                b"\xba\x7f\0\0\0",
            ],
        ),
    ];
    for (name, lies) in lies {
        let format = FORMATS.iter().find(|it| it.name == name).unwrap();
        let payload = (format.write)(&old::save());
        for lie in lies {
            for at in 0..payload.len() {
                assert_eq!(
                    format.refusals(&[&payload[..at], lie].concat())[0],
                    DAMAGED[0],
                    "{name} at {at}"
                );
                format.refusals(&[&payload[..at], lie, &payload[at + 1..]].concat());
            }
        }
    }
}

#[test]
fn the_limit_on_depth_holds_inside_conversions_and_in_what_is_passed_over() {
    // The save and its bag, then an item, its kind and its items for each pouch.
    for (max_depth, expected) in [(11, [None; 2]), (10, TOO_DEEP)] {
        for format in formats(max_depth) {
            let refusals = format.refusals(&(format.write)(&pouches(3)));
            assert_eq!(refusals[0], expected[0], "{} to {max_depth}", format.name);
            // Where the format can pass over a value by itself, it says what a level is.
            if ["postcard", "bincode-1", "bincode-2", "bcs", "bitcode"].contains(&format.name) {
                assert_eq!(refusals[1], expected[1], "{} to {max_depth}", format.name);
            }
        }
    }
}

/// RON and TOML have lower limits of their own.
#[test]
fn deep_pouches_are_refused_on_a_stack_of_two_megabytes() {
    for format in FORMATS
        .iter()
        .filter(|it| !["ron", "toml"].contains(&it.name))
    {
        let mut payload: Vec<u8> = Vec::new();
        on_stack(32, || payload = (format.write)(&pouches(240)));
        on_stack(2, || {
            let refusals = format.refusals(&payload);
            assert_eq!(refusals[0], TOO_DEEP[0], "{}", format.name);
            // serde_json passes over any depth in a loop.
            assert!(
                refusals[1] == TOO_DEEP[1] || format.name == "json",
                "{}: {refusals:?}",
                format.name
            );
        });
    }
}

macro_rules! trees {
    ($($field:ident)*) => {
        #[derive(Fingerprint, Serialize)]
        #[fingerprint(name = "Tree")]
        #[expect(clippy::large_enum_variant)]
        enum OldTree { Leaf, Node { $($field: String,)* next: Box<OldTree> } }

        #[derive(Fingerprint, Deserialize)]
        #[expect(dead_code, clippy::large_enum_variant)]
        enum Tree { Node { next: Box<Tree>, $($field: String,)* }, Leaf }

        fn tree(levels: usize) -> OldTree {
            (1..levels).fold(OldTree::Leaf, |next, _| OldTree::Node { $($field: String::new(),)* next: next.into() })
        }
    };
}
trees!(a b c d e f g h i j k l m n o p q r s t);

/// A debug build may run short of stack before the limit, and then says so.
#[test]
fn a_reordered_variant_of_twenty_strings_never_overflows_a_stack_of_two_megabytes() {
    with_codecs!(codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor, BCS, BITCODE] => {
        let reader = Reader::<Tree>::new(codec, &describe::<OldTree>()).unwrap();
        let refusal = |payload: &[u8]| reader.read(payload).err().map(|error| error.kind());
        for levels in [20, 64, 128, 200, 255, 400] {
            let mut bytes: Vec<u8> = Vec::new();
            on_stack(32, || bytes = payload(codec, &tree(levels)));
            on_stack(2, || {
                let [whole, cut] = [refusal(&bytes), refusal(&bytes[..bytes.len() - 1])];
                match levels {
                    ..=20 => assert_eq!([whole, cut], [None, DAMAGED[0]]),
                    400 => assert_eq!(whole, TOO_DEEP[0]),
                    _ => assert!(whole.is_none_or(|kind| kind == ErrorKind::TooDeep) && cut.is_some()),
                }
            });
        }
    });
}

#[test]
fn a_format_that_checks_the_length_of_a_tuple_is_asked_for_the_old_one() {
    #[derive(Debug, PartialEq, Fingerprint, Deserialize)]
    enum Move {
        To(u8, u8, #[serde(default)] u8),
    }
    let old = "enum Move { To(u8, u8) }".parse().unwrap();
    let reader = Reader::<Move>::new(fingerprint_format_tests::TOML, &old).unwrap();
    assert_eq!(reader.read(b"To = [1, 2]"), Ok(Move::To(1, 2, 0)));
    assert!(!reader.is_direct());
}

#[test]
fn a_copy_need_not_list_a_skipped_variant_that_todays_type_still_has() {
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    #[fingerprint(version = 2, was(InGold => to_copper))]
    enum Price {
        Copper(u32),
        #[serde(skip)]
        #[expect(dead_code)]
        Unknown,
    }
    #[derive(Fingerprint, Deserialize)]
    #[fingerprint(name = "Price")]
    enum InGold {
        Gold(u8),
    }
    fn to_copper(InGold::Gold(gold): InGold) -> Price {
        Price::Copper(u32::from(gold) * 100)
    }
    let old = "enum Price { Gold(u8), #[serde(skip)] Unknown }"
        .parse()
        .unwrap();
    let reader = Reader::<Price>::new(Postcard, &old).unwrap();
    assert_eq!(reader.read(&[0, 7]), Ok(Price::Copper(700)));
}
