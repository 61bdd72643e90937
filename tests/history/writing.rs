//! `seal_as` gives the bytes of the old type, or an error.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU8;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Fingerprint, Registry, seal};

use crate::support::*;

/// Holds what each codec writes for the new value to what it seals for the old one.
macro_rules! writes {
    ($($codec:ident)*; $new:ty: $value:expr => $old:ty: $right:expr) => {$({
        let (value, right): ($new, $old) = ($value, $right);
        let history = after!($codec, $new; $old);
        history.check_writes(<$old>::WIRE_ID);
        let text = |bytes: Vec<u8>| bytes.escape_ascii().to_string();
        assert_eq!(history.seal_as(<$old>::WIRE_ID, &value).map(text), seal($codec, &right).map(text));
    })*};
}

macro_rules! fails {
    ($codec:ident; $new:ty: $value:expr => $old:ty: $kind:ident $(, $word:literal)*) => {{
        let error = after!($codec, $new; $old).seal_as(<$old>::WIRE_ID, &$value).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::$kind, "{error}");
        says(&error.to_string(), &[$($word),*]);
    }};
}

#[test]
fn members_get_their_old_names_and_order() {
    old! {
        pub enum Kind { Sword, Potion(u8), Bow { range: u8, hero: String }, Net }
        pub struct Save { pub hero: String, pub mana: Option<u8>, pub bag: Vec<Kind>, pub pet: String }
    }
    types! {
        enum Kind { Shield, Net { size: Option<u8> }, Bow(Bow), Potion(i16, #[serde(default)] u16), #[serde(alias = "Sword")] Blade }
        struct Bow { hero: String, range: u32 }
        #[fingerprint(dropped(mana))]
        struct Save { pet: Option<String>, #[serde(default)] level: u8, bag: Vec<Kind>, #[serde(alias = "hero")] name: String }
    }
    let save = |bag, pet: Option<&str>| Save {
        pet: pet.map(String::from),
        level: 3,
        bag,
        name: "Jo".into(),
    };
    let bag = || {
        vec![
            Kind::Blade,
            Kind::Potion(200, 1),
            Kind::Bow(Bow {
                hero: "a".into(),
                range: 201,
            }),
            Kind::Net { size: Some(1) },
        ]
    };
    let old = || {
        vec![
            old::Kind::Sword,
            old::Kind::Potion(200),
            old::Kind::Bow {
                range: 201,
                hero: "a".into(),
            },
            old::Kind::Net,
        ]
    };
    writes!(Postcard Json; Save: save(bag(), Some("cat")) => old::Save: old::Save { hero: "Jo".into(), mana: None, bag: old(), pet: "cat".into() });
    fails!(Postcard; Save: save(bag(), None) => old::Save: Encode, "Save.pet", "None");
    fails!(Postcard; Save: save(vec![Kind::Blade, Kind::Shield], Some("")) => old::Save: Encode, "Save.bag[1]", "Shield");
    fails!(Json; Save: save(vec![Kind::Potion(-1, 0)], Some("")) => old::Save: Encode, "Save.bag[0]::Potion.0", "-1");
}

#[test]
fn no_number_is_rounded_and_no_two_keys_become_one() {
    type Numbers = (f64, f64, u8);
    writes!(Postcard Json; Numbers: (0.5, 7.0, 1) => (f32, u8, NonZeroU8): (0.5, 7, NonZeroU8::MIN));
    for unfit in [
        (0.1, 7.0, 1),
        (1e300, 7.0, 1),
        (0.5, 7.5, 1),
        (0.5, -0.0, 1),
        (0.5, f64::NAN, 1),
        (0.5, 7.0, 0),
    ] {
        fails!(Postcard; Numbers: unfit => (f32, u8, NonZeroU8): Encode);
    }
    old! { #[derive(Eq, PartialOrd, Ord)] pub struct Key { pub a: u8 } }
    types! { #[derive(Eq, PartialOrd, Ord)] struct Key { a: u8, b: Option<u8> } }
    let keys = |second| {
        BTreeMap::from([
            (Key { a: 1, b: None }, ()),
            (
                Key {
                    a: second,
                    b: Some(1),
                },
                (),
            ),
        ])
    };
    writes!(Postcard; BTreeMap<Key, ()>: keys(2) => BTreeMap<old::Key, ()>: [1, 2].map(|a| (old::Key { a }, ())).into());
    fails!(Postcard; BTreeMap<Key, ()>: keys(1) => BTreeMap<old::Key, ()>: Encode, "equal");
    fails!(Postcard; Vec<u8>: vec![1, 1] => BTreeSet<u8>: Encode, "equal");
}

#[test]
fn tags_flatten_and_left_out_fields_are_written_as_they_were() {
    old! {
        #[serde(tag = "t")] pub enum Inner { A { n: u8 }, B, C(Point), #[serde(other)] Other }
        #[serde(tag = "t", content = "c")] pub enum Beside { A(u8), B { x: u8, y: u8 }, C }
        pub struct Point { pub x: u8 }
        pub struct Job { #[serde(skip_serializing_if = "Option::is_none")] pub a: Option<u8>, pub b: Option<u8> }
        pub struct Flat { pub n: u8, #[serde(flatten)] pub job: Rest }
        pub struct Rest { pub r: u8 }
    }
    types! {
        #[serde(tag = "t")] enum Inner { New(Point), #[serde(alias = "A")] Z { m: Option<u8>, n: u16 }, B { o: Option<u8> }, C(Point), #[serde(other)] Other }
        #[serde(tag = "t", content = "c")] enum Beside { B { y: u8, x: u16 }, #[serde(alias = "A")] Z(u16), #[serde(alias = "C")] D }
        struct Point { y: Option<u8>, x: u16 }
        struct Job { #[serde(skip_serializing_if = "Option::is_none")] b: Option<u8>, #[serde(skip_serializing_if = "Option::is_none")] a: Option<u16> }
        struct Flat { new: Option<u8>, n: u16, #[serde(flatten)] job: old::Rest }
    }
    let point = || Point { y: Some(1), x: 2 };
    writes!(Json; Vec<Inner>: vec![Inner::New(point()), Inner::Z { m: Some(1), n: 2 }, Inner::B { o: Some(1) }, Inner::C(point())]
        => Vec<old::Inner>: vec![old::Inner::Other, old::Inner::A { n: 2 }, old::Inner::B, old::Inner::C(old::Point { x: 2 })]);
    writes!(Json; Vec<Beside>: vec![Beside::B { y: 1, x: 2 }, Beside::Z(3), Beside::D]
        => Vec<old::Beside>: vec![old::Beside::B { x: 2, y: 1 }, old::Beside::A(3), old::Beside::C]);
    writes!(Json; [Job; 2]: [Job { b: None, a: None }, Job { b: Some(1), a: Some(2) }]
        => [old::Job; 2]: [old::Job { a: None, b: None }, old::Job { a: Some(2), b: Some(1) }]);
    writes!(Json; Flat: Flat { new: Some(1), n: 2, job: old::Rest { r: 3 } } => old::Flat: old::Flat { n: 2, job: old::Rest { r: 3 } });
}

#[test]
fn a_version_that_lost_something_is_not_written() {
    old! { pub struct Save { gold: u8, mana: u8 } }
    types! {
        #[fingerprint(dropped(mana))] struct Less { gold: u8 }
        struct Converted { gold: u8, #[fingerprint(was(u8))] mana: char }
    }
    fails!(Postcard; Less: Less { gold: 1 } => old::Save: Incompatible, "Less.mana", "dropped");
    fails!(Postcard; Converted: Converted { gold: 1, mana: 'a' } => old::Save: Incompatible, "Converted.mana", "was(u8)");
    let unknown = after!(Postcard, Less; old::Save).seal_as(5, &Less { gold: 1 });
    assert_eq!(unknown.unwrap_err().kind(), ErrorKind::UnknownId);
}

#[test]
fn a_changed_type_that_writes_something_else_is_refused() {
    old! { pub struct Size { width: u8, height: u8 } }
    #[derive(Fingerprint, serde::Deserialize)]
    struct Size {
        width: u16,
        height: u8,
    }
    impl serde::Serialize for Size {
        fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
            (self.height, self.width).serialize(out)
        }
    }
    fails!(Postcard; Size: Size { width: 1, height: 2 } => old::Size: Incompatible, "`Serialize` of `Size`");
}

#[test]
fn a_registry_answers_in_the_newest_version_that_the_peer_knows() {
    types! { struct First { text: String } struct Second { room: Option<u8>, text: String } struct Reply { room: Option<u16>, text: String } }
    let mut registry = Registry::with_id_bytes(Postcard, 2);
    let history = Box::leak(Box::new(after!(Postcard, Reply; First, Second)));
    registry
        .on_history(history, |(): &mut (), _: Reply| ())
        .unwrap();
    let reply = Reply {
        room: Some(200),
        text: "a".into(),
    };
    let [first, second, own] =
        [First::WIRE_ID, Second::WIRE_ID, Reply::WIRE_ID].map(|id| id & 0xffff);
    let message = |id: u64, payload: &[u8]| Ok([&id.to_le_bytes()[..2], payload].concat());
    assert_eq!(
        registry.seal_for(&[first], &reply),
        message(first, &[1, b'a'])
    );
    assert_eq!(
        registry.seal_for(&[second, first], &reply),
        message(second, &[1, 200, 1, b'a'])
    );
    assert_eq!(
        registry.seal_for(&[first, own], &reply),
        registry.seal(&reply)
    );
    assert_eq!(
        registry.seal_for(&[7], &reply).unwrap_err().kind(),
        ErrorKind::UnknownId
    );
}
