//! `was(…)`: which entry takes an old type, and what becomes of the value.

use std::collections::{BTreeMap, BTreeSet};

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Reader, describe, seal};

use crate::support::*;

fn or_zero(old: Option<u8>) -> u8 {
    old.unwrap_or(0)
}

fn cents(euros: u32) -> u64 {
    u64::from(euros) * 100
}

#[test]
fn an_inner_type_is_converted_without_its_holders_and_at_the_root() {
    old! { pub struct Purse { pub gold: u8 } pub struct Save { pub purses: Vec<Option<Box<Purse>>> } }
    types! {
        #[fingerprint(version = 2, was(InGold))] struct Purse { copper: u64, #[serde(skip)] is_converted: bool }
        #[fingerprint(name = "Purse")] struct InGold { gold: u16 }
        struct Save { purses: Vec<Option<Box<Purse>>> }
    }
    impl From<InGold> for Purse {
        fn from(old: InGold) -> Self {
            Purse {
                copper: u64::from(old.gold) * 100,
                is_converted: true,
            }
        }
    }
    let purse = |is_converted| Purse {
        copper: 300,
        is_converted,
    };
    let old = old::Save {
        purses: vec![Some(old::Purse { gold: 3 }.into()), None],
    };
    reads(
        old,
        Save {
            purses: vec![Some(purse(false).into()), None],
        },
    );
    reads(old::Purse { gold: 3 }, purse(true));
    reads(vec![purse(false)], vec![Some(purse(false))]);

    let reader = Reader::<Save>::new(Postcard, &describe::<old::Save>()).unwrap();
    let error = reader.read(&[2, 0, 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Damaged);
    says(&error.to_string(), &["Save.purses[1].gold"]);
}

#[test]
fn a_conversion_that_fails_is_an_error_with_its_path() {
    old! { pub struct Item { pub level: Option<u8>, pub count: u64 } }
    types! { struct Item { #[fingerprint(was(u64))] count: u32, #[fingerprint(was(Option<u8> => or_zero))] level: u8 } }
    let item = |count| old::Item { level: None, count };
    reads(
        item(70_000),
        Item {
            count: 70_000,
            level: 0,
        },
    );
    let items = vec![item(1), item(1 << 40)];
    for error in [open_postcard::<_, Vec<Item>>(&items), open_json(&items)].map(Result::unwrap_err)
    {
        assert_eq!(error.kind(), ErrorKind::Incompatible);
        says(
            &error.to_string(),
            &["[1].count", "was(u64)", "out of range"],
        );
    }
}

#[test]
fn a_none_that_was_left_out_is_converted_too() {
    old! { pub struct Item { #[serde(skip_serializing_if = "Option::is_none")] pub level: Option<u8> } }
    types! { struct Item { #[serde(default)] #[fingerprint(was(Option<u8> => or_nine))] level: u8 } }
    fn or_nine(old: Option<u8>) -> u8 {
        old.unwrap_or(9)
    }
    reads_json(&old::Item { level: None }, &Item { level: 9 });
    reads_json(&old::Item { level: Some(1) }, &Item { level: 1 });
}

#[test]
fn no_value_slips_past_an_entry() {
    types! {
        struct Plain<T> { amount: T }
        struct Price { #[fingerprint(was(u32 => cents))] amount: u64 }
        struct Twice { #[fingerprint(was(Box<u64> => unbox))] amount: u64 }
        struct AsText { #[serde(with = "text")] amount: u32 }
    }
    #[allow(clippy::boxed_local)]
    fn unbox(old: Box<u64>) -> u64 {
        *old
    }
    reads(
        Plain {
            amount: Box::new(3_u32),
        },
        Price { amount: 300 },
    );
    reads(Plain { amount: 3_u64 }, Price { amount: 3 });
    refuses::<Plain<u16>, Price>(&["Price.amount", "`u16` an entry of its own"]);
    refuses::<AsText, Price>(&["Price.amount", "with"]);
    refuses::<Twice, Twice>(&["today's type", "`version`"]);
}

#[test]
fn a_variant_goes_to_the_first_copy_that_lists_it() {
    mod first {
        types! { pub enum Step { Stop, #[serde(rename = "Hop")] Jump(u8), Walk(u8), Fly(u8) } }
    }
    mod second {
        types! { #[fingerprint(version = 2)] pub enum Step { Stop, Jump(u8), Walk(u8) } }
    }
    types! {
        #[fingerprint(version = 3, was(Second, First))] enum Step { Walk(u16), #[serde(alias = "Hop")] Jump(u16), Stop }
        #[fingerprint(name = "Step")] enum First { Fly(u8), Walk(u8) }
        #[fingerprint(name = "Step", version = 2)] enum Second { #[serde(alias = "Hop")] Jump(u8), Walk(u8) }
    }
    impl From<First> for Step {
        fn from(old: First) -> Step {
            let (First::Fly(far) | First::Walk(far)) = old;
            Step::Walk(100 + u16::from(far))
        }
    }
    impl From<Second> for Step {
        fn from(old: Second) -> Step {
            let (Second::Jump(far) | Second::Walk(far)) = old;
            Step::Jump(200 + u16::from(far))
        }
    }
    use first::Step::*;
    reads(
        vec![Stop, Jump(1), Walk(2), Fly(3)],
        vec![
            Step::Stop,
            Step::Jump(201),
            Step::Walk(102),
            Step::Walk(103),
        ],
    );
    reads(
        vec![second::Step::Walk(2), second::Step::Stop],
        vec![Step::Jump(202), Step::Stop],
    );
}

#[test]
fn two_elements_or_keys_that_become_one_are_an_error() {
    old! { #[derive(Eq, PartialOrd, Ord)] pub enum Kind { Sword, Dagger, Bow } }
    types! {
        #[derive(Eq, PartialOrd, Ord)] #[fingerprint(version = 2, was(Knives))] enum Kind { Bow, Sword }
        #[fingerprint(name = "Kind")] enum Knives { Dagger }
    }
    impl From<Knives> for Kind {
        fn from(_: Knives) -> Kind {
            Kind::Sword
        }
    }
    use old::Kind::*;
    reads(
        BTreeSet::from([(Sword, 1_u8), (Dagger, 2)]),
        BTreeSet::from([(Kind::Sword, 1_u8), (Kind::Sword, 2)]),
    );
    reads(
        BTreeMap::from([(Dagger, 1_u8), (Bow, 1)]),
        BTreeMap::from([(Kind::Sword, 1_u8), (Kind::Bow, 1)]),
    );
    let (set, map) = (
        BTreeSet::from([(Sword, 1_u8), (Dagger, 1)]),
        BTreeMap::from([(Sword, 1_u8), (Dagger, 2)]),
    );
    let errors = [
        open_postcard::<_, BTreeSet<(Kind, u8)>>(&set).err(),
        open_json::<_, BTreeSet<(Kind, u8)>>(&set).err(),
        open_postcard::<_, BTreeMap<Kind, u8>>(&map).err(),
        open_json::<_, BTreeMap<Kind, u8>>(&map).err(),
    ];
    assert_eq!(
        errors.map(|error| error.map(|it| it.kind())),
        [Some(ErrorKind::Incompatible); 4]
    );
}

#[test]
fn a_recursive_type_is_converted_at_every_depth_within_the_limit() {
    old! { pub struct Node { pub size: u8, pub below: Vec<Node> } }
    types! {
        #[fingerprint(version = 2, was(Small))] struct Node { bits: u16, below: Vec<Node> }
        #[fingerprint(name = "Node")] struct Small { size: u8, below: Vec<Node> }
    }
    impl From<Small> for Node {
        fn from(old: Small) -> Node {
            Node {
                bits: u16::from(old.size) * 8,
                below: old.below,
            }
        }
    }
    let old = (1..20).fold(
        old::Node {
            size: 0,
            below: vec![],
        },
        |below, size| old::Node {
            size,
            below: vec![below],
        },
    );
    let new = (1..20).fold(
        Node {
            bits: 0,
            below: vec![],
        },
        |below, size| Node {
            bits: size * 8,
            below: vec![below],
        },
    );
    reads(old, new);
    let reader = Reader::<Node>::new(Postcard, &describe::<old::Node>()).unwrap();
    assert_eq!(
        reader.read(&[1; 4096]).unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn under_a_tag_the_tagged_enum_takes_the_conversion() {
    old! { #[serde(tag = "is")] pub enum Event { Paid { amount: u32 } } }
    types! {
        #[serde(tag = "is")] enum Inside { Paid { #[fingerprint(was(u32 => cents))] amount: u64 } }
        #[serde(tag = "is")] #[fingerprint(version = 2, was(old::Event))] enum Event { Paid { cents: u64 } }
    }
    impl From<old::Event> for Event {
        fn from(old::Event::Paid { amount }: old::Event) -> Event {
            Event::Paid {
                cents: cents(amount),
            }
        }
    }
    json_refuses::<old::Event, Inside>(&["`tag`", "Convert `Inside`"]);
    reads_json(
        &vec![old::Event::Paid { amount: 3 }],
        &vec![Event::Paid { cents: 300 }],
    );
}

#[test]
fn a_variants_fields_move_into_a_struct_and_back() {
    old! { pub enum Stage { Moved { x: u8 }, Held(Until) } pub struct Until { pub day: u8 } }
    types! { enum Stage { Held { day: u16 }, Moved(Box<Step>) } struct Step { y: Option<u8>, x: u16 } }
    let old = [
        old::Stage::Moved { x: 200 },
        old::Stage::Held(old::Until { day: 201 }),
    ];
    reads(
        old,
        [
            Stage::Moved(Step { y: None, x: 200 }.into()),
            Stage::Held { day: 201 },
        ],
    );
}

#[test]
fn a_field_comes_beside_a_flattened_struct_that_has_no_such_key() {
    types! {
        struct Inner { x: Option<u8> }
        struct Job { a: u8, #[serde(flatten)] inner: Inner }
        struct More { a: u16, b: Option<u8>, #[serde(flatten)] inner: Inner }
        struct Clash { a: u8, x: Option<u8>, #[serde(flatten)] inner: Inner }
    }
    let inner = || Inner { x: Some(2) };
    reads_json(
        &Job {
            a: 1,
            inner: inner(),
        },
        &More {
            a: 1,
            b: None,
            inner: inner(),
        },
    );
    json_refuses::<Job, Clash>(&["Clash.x", "`flatten`"]);
}

#[test]
fn a_tolerant_reader_takes_an_unknown_variant_for_the_other_one() {
    old! { pub enum Tool { Lathe { turns: u32 }, Saw, Drill(u8, String) } }
    types! { enum Tool { Saw, #[serde(other)] Other } }
    let tools = vec![
        old::Tool::Lathe { turns: 300 },
        old::Tool::Drill(1, "a".into()),
        old::Tool::Saw,
    ];
    let (newer, right) = (
        describe::<Vec<old::Tool>>(),
        Ok(vec![Tool::Other, Tool::Other, Tool::Saw]),
    );
    assert_eq!(
        Reader::tolerant(Postcard, &newer)
            .unwrap()
            .open(&seal(Postcard, &tools).unwrap()),
        right
    );
    assert_eq!(
        Reader::tolerant(Json, &newer)
            .unwrap()
            .open(&seal(Json, &tools).unwrap()),
        right
    );
}
