//! The manual's recipes keep the bytes, and their ids follow what they should.

#![allow(dead_code)]

use std::collections::HashMap;

use fingerprint::Fingerprint;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// postcard's bytes, and the JSON.
fn written(value: &impl Serialize) -> (Vec<u8>, String) {
    (
        postcard::to_allocvec(value).unwrap(),
        serde_json::to_string(value).unwrap(),
    )
}

#[test]
fn a_listed_map_has_the_bytes_and_the_ids_of_its_stand_in() {
    #[derive(Fingerprint, Serialize)]
    #[fingerprint(as(ahash::AHashMap = std::collections::HashMap))]
    struct Listed(ahash::AHashMap<String, u64>);
    #[derive(Fingerprint, Serialize)]
    struct Plain(HashMap<String, u64>);

    let entries = || [(String::from("memory"), 300)];
    assert_eq!(
        written(&Listed(entries().into())),
        written(&Plain(entries().into()))
    );
    assert_eq!(Listed::FINGERPRINT, Plain::FINGERPRINT);
}

#[test]
fn both_recipes_for_bitflags_keep_the_bytes() {
    bitflags::bitflags! {
        #[derive(Serialize)]
        #[serde(transparent)]
        struct Before: u8 { const SHIFT = 1; const CONTROL = 2; }

        #[derive(Fingerprint, Serialize)]
        #[fingerprint(opaque = "Modifiers 1")]
        #[serde(transparent)]
        struct Labelled: u8 { const SHIFT = 1; const CONTROL = 2; }
    }

    #[derive(Fingerprint)]
    #[fingerprint(version = 1)]
    struct Declared(u8);
    bitflags::bitflags! {
        impl Declared: u8 { const SHIFT = 1; const CONTROL = 2; }
    }
    impl Serialize for Declared {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            bitflags::serde::serialize(self, serializer)
        }
    }
    impl<'de> Deserialize<'de> for Declared {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            bitflags::serde::deserialize(deserializer)
        }
    }

    assert_eq!(
        written(&Before::all()),
        (vec![3], r#""SHIFT | CONTROL""#.into())
    );
    for bits in 0..=u8::MAX {
        let before = written(&Before::from_bits_retain(bits));
        assert_eq!(written(&Labelled::from_bits_retain(bits)), before);
        assert_eq!(written(&Declared(bits)), before);
        assert_eq!(postcard::from_bytes::<Declared>(&before.0).unwrap().0, bits);
        assert_eq!(serde_json::from_str::<Declared>(&before.1).unwrap().0, bits);
    }
}

#[test]
fn the_label_keeps_the_bytes_of_bitflags_1() {
    bitflags_1::bitflags! {
        #[derive(Serialize)]
        struct Before: u8 { const SHIFT = 1; const CONTROL = 2; }

        #[derive(Fingerprint, Serialize)]
        #[fingerprint(opaque = "Modifiers 1")]
        struct Labelled: u8 { const SHIFT = 1; const CONTROL = 2; }
    }
    assert_eq!(written(&Labelled::all()), written(&Before::all()));
    crate::check::check::<Labelled>(crate::reference::Ty::Opaque("Modifiers 1"));
}

mod generated {
    use fingerprint::Fingerprint;
    use prost::Message;

    macro_rules! releases {
        ($($name:ident)*) => {$(
            mod $name {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "/_.rs"));
            }
        )*};
    }
    releases!(first commented zigzag retagged renumbered);

    #[test]
    fn the_build_script_runs_the_recipe_as_it_is_printed() {
        let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
        let (_, rest) = include_str!("../../../docs/recipes.md")
            .split_once("```rust,ignore")
            .unwrap();
        let (recipe, _) = rest.split_once("```").unwrap();
        assert!(words(include_str!("../build.rs")).contains(&words(recipe)));
    }

    #[test]
    fn an_encoding_or_a_tag_counts_at_any_depth() {
        let plain = first::Reading {
            value: 1,
            ..Default::default()
        };
        let misread = zigzag::Reading::decode(&plain.encode_to_vec()[..]).unwrap();
        assert_eq!(misread.value, -1);

        assert_ne!(first::Station::WIRE_ID, zigzag::Station::WIRE_ID);
        assert_ne!(first::Station::WIRE_ID, retagged::Station::WIRE_ID);
        assert_eq!(first::Station::WIRE_ID, commented::Station::WIRE_ID);
    }

    #[test]
    fn an_enums_values_count_in_its_own_id_alone() {
        assert_eq!(first::Station::WIRE_ID, renumbered::Station::WIRE_ID);
        assert_ne!(first::Unit::WIRE_ID, renumbered::Unit::WIRE_ID);
    }
}

mod nested {
    use fingerprint::{Fingerprint, Reader, codec::Postcard, describe, seal};
    use serde::{Deserialize, Serialize};

    #[derive(Fingerprint)]
    struct Encoded<const ID: u64>(Vec<u8>);

    macro_rules! release {
        ($name:ident, $volume:ty, $age:ty) => {
            mod $name {
                use super::*;

                #[derive(Fingerprint)]
                pub struct Settings {
                    volume: $volume,
                }

                #[derive(Fingerprint, Serialize, Deserialize)]
                pub struct Profile {
                    #[fingerprint(as = Encoded<{ Settings::WIRE_ID }>)]
                    pub settings: Vec<u8>,
                    pub age: $age,
                }
            }
        };
    }
    release!(first, u8, u8);
    release!(same, u8, u8);
    release!(inner_edit, u16, u8);
    release!(outer_edit, u8, u16);

    #[test]
    fn the_outer_id_follows_the_encoded_type() {
        assert_eq!(first::Profile::WIRE_ID, same::Profile::WIRE_ID);
        assert_ne!(first::Profile::WIRE_ID, inner_edit::Profile::WIRE_ID);
        crate::round_trip::round_trip::<first::Profile>();
    }

    #[test]
    fn old_bytes_are_read_only_while_the_encoded_type_is_the_same() {
        let old = describe::<first::Profile>();
        assert!(Reader::<inner_edit::Profile>::new(Postcard, &old).is_err());

        let profile = first::Profile {
            settings: vec![200],
            age: 201,
        };
        let reader = Reader::<outer_edit::Profile>::new(Postcard, &old).unwrap();
        let read = reader.open(&seal(Postcard, &profile).unwrap()).unwrap();
        assert_eq!((read.settings, read.age), (vec![200], 201));
    }
}

#[test]
fn a_freed_hasher_needs_no_fingerprint_and_the_values_still_count() {
    #[derive(Fingerprint)]
    #[fingerprint(as(S = ()))]
    struct Index<V, S> {
        by_name: HashMap<String, V, S>,
    }
    #[derive(Fingerprint)]
    #[fingerprint(name = "Index")]
    struct Fixed {
        by_name: HashMap<String, u8, ahash::RandomState>,
    }

    assert_eq!(Index::<u8, ahash::RandomState>::WIRE_ID, Fixed::WIRE_ID);
    assert_ne!(Index::<u16, ahash::RandomState>::WIRE_ID, Fixed::WIRE_ID);
}

#[test]
fn a_newtype_ends_a_cycle_through_an_associated_type() {
    trait Phase {
        type Child: Serialize;
    }
    #[derive(Fingerprint, Serialize)]
    enum Expr<P: Phase> {
        Number(i64),
        Negate(P::Child),
    }

    struct Parsed;
    impl Phase for Parsed {
        type Child = ParsedChild;
    }
    #[derive(Fingerprint, Serialize)]
    struct ParsedChild(Box<Expr<Parsed>>);

    struct Located;
    impl Phase for Located {
        type Child = LocatedChild;
    }
    #[derive(Fingerprint, Serialize)]
    #[fingerprint(name = "ParsedChild")]
    struct LocatedChild(Box<(u32, Expr<Located>)>);

    #[derive(Serialize)]
    enum Plain {
        Number(i64),
        Negate(Box<Plain>),
    }

    let value = Expr::<Parsed>::Negate(ParsedChild(Box::new(Expr::Number(300))));
    assert_eq!(
        written(&value),
        written(&Plain::Negate(Box::new(Plain::Number(300))))
    );
    assert_ne!(Expr::<Parsed>::WIRE_ID, Expr::<Located>::WIRE_ID);
}
