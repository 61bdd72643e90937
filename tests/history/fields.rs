//! Fields that come, go, move or are renamed.

use std::collections::{BTreeMap, BTreeSet};
use std::marker::PhantomData;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Reader, describe, seal};

use crate::support::*;

fn seven() -> u8 {
    7
}

#[test]
fn fields_of_one_type_are_reordered_by_name() {
    old! { pub struct Size { pub width: u8, pub height: u8 } }
    types! { struct Size { height: u8, width: u8 } }
    reads(
        old::Size {
            width: 1,
            height: 2,
        },
        Size {
            height: 2,
            width: 1,
        },
    );
    assert!(!is_direct::<old::Size, Size>());
}

#[test]
fn a_new_field_is_filled_in_wherever_it_stands() {
    old! { pub struct Row { pub a: u8, pub b: u8 } }
    types! {
        struct Row {
            #[serde(default = "seven")] first: u8,
            a: u8,
            middle: Option<u8>,
            #[serde(skip)] cache: u8,
            b: u8,
            #[serde(default = "some")] last: Option<u8>,
        }
        struct Turned { note: Option<u8>, b: u8, #[serde(default = "seven")] level: u8, a: u8 }
    }
    fn some() -> Option<u8> {
        Some(9)
    }
    reads(
        old::Row { a: 1, b: 2 },
        Row {
            first: 7,
            a: 1,
            middle: None,
            cache: 0,
            b: 2,
            last: Some(9),
        },
    );
    reads(
        old::Row { a: 1, b: 2 },
        Turned {
            note: None,
            b: 2,
            level: 7,
            a: 1,
        },
    );
}

#[test]
fn a_structs_default_fills_in_its_new_fields() {
    old! { pub struct Row { pub a: u8 } }
    types! { #[serde(default)] struct Row { b: u8, a: u8, c: Option<u8> } }
    impl Default for Row {
        fn default() -> Self {
            Row {
                b: 5,
                a: 6,
                c: Some(7),
            }
        }
    }
    reads(
        old::Row { a: 1 },
        Row {
            b: 5,
            a: 1,
            c: Some(7),
        },
    );
}

#[test]
fn a_new_field_that_serde_cannot_fill_in_is_refused() {
    old! { pub struct Row { pub a: u8 } }
    types! {
        struct Plain { a: u8, level: u8 }
        struct Boxed { a: u8, level: Box<Option<u8>> }
        struct With { a: u8, #[serde(deserialize_with = "Option::deserialize")] level: Option<u8> }
        struct Disguised { a: u8, #[fingerprint(as = Option<u8>)] level: Vec<u8> }
        struct Listed { a: u8, level: Maybe }
        #[fingerprint(transparent)] struct Maybe(Option<u8>);
    }
    refuses::<old::Row, Plain>(&["Plain.level", "#[serde(default)]", "or make it an `Option`"]);
    refuses::<old::Row, Boxed>(&["Boxed.level"]);
    refuses::<old::Row, With>(&["With.level"]);
    refuses::<old::Row, Disguised>(&["Disguised.level"]);
    refuses::<old::Row, Listed>(&["Listed.level"]);
}

#[test]
fn a_tuple_grows_only_at_its_end() {
    old! { pub struct Pair(pub u8, pub u16); }
    types! {
        struct Longer(u8, u32, #[serde(default = "seven")] u8);
        struct Optional(u8, u16, Option<u8>);
        struct Shifted(u8, #[serde(skip)] u16, u16);
    }
    reads(old::Pair(1, 300), Longer(1, 300, 7));
    reads_postcard(&old::Pair(1, 300), &Optional(1, 300, None));
    reads_postcard(&(1_u8, 2_u8), &(1_u8, 2_u16, None::<u8>));
    json_refuses::<old::Pair, Optional>(&["Optional.2", "#[serde(default)]"]);
    json_refuses::<(u8, u8), (u8, u8, Option<u8>)>(&["shorter"]);
    refuses::<old::Pair, Shifted>(&["Shifted.1", "is now skipped"]);
    refuses::<Longer, old::Pair>(&["Pair.2", "gone"]);
    refuses::<(u8,), (u8, Option<u8>)>(&["`(u8,)` became `(u8, Option<u8>)`"]);
}

#[test]
fn a_renamed_field_is_found_by_its_old_serde_name() {
    old! { #[serde(rename_all = "camelCase")] pub struct Row { pub user_name: u8, #[serde(rename = "n")] pub count: u8 } }
    types! {
        struct Aliased { #[serde(alias = "n")] total: u8, #[serde(alias = "userName")] login: u8 }
        struct Kept { #[serde(rename = "userName")] login: u8, n: u8 }
        struct Plain { user_name: u8, count: u8 }
    }
    let old = || old::Row {
        user_name: 1,
        count: 2,
    };
    reads(old(), Aliased { total: 2, login: 1 });
    reads(old(), Kept { login: 1, n: 2 });
    assert!(is_direct::<old::Row, Kept>());
    reads_postcard(
        &old(),
        &Plain {
            user_name: 1,
            count: 2,
        },
    );
    json_refuses::<old::Row, Plain>(&[
        "Plain.user_name",
        r#"alias = "userName""#,
        r#"alias = "n""#,
    ]);
}

#[test]
fn every_rule_of_rename_all_gives_serdes_names() {
    macro_rules! each {
        ($($rule:literal)*) => {$({
            types! {
                #[serde(rename_all = $rule, rename_all_fields = $rule)]
                enum Cased { HTTPCall2Go { r#type: u8, two_words_2: u8, _lead: u8 } }
            }
            let value = Cased::HTTPCall2Go { r#type: 1, two_words_2: 2, _lead: 3 };
            let json = serde_json::to_value(&value).unwrap();
            let (variant, fields) = json.as_object().unwrap().iter().next().unwrap();
            let name = |number: u8| fields.as_object().unwrap().iter().find(|(_, value)| **value == number).unwrap().0;
            let old = format!("enum Cased {{ {variant:?} {{ {:?}: u8, {:?}: u8, {:?}: u8 }} }}", name(3), name(2), name(1));
            let reader = Reader::<Cased>::new(Postcard, &old.parse().unwrap()).unwrap();
            assert_eq!(reader.read(&[0, 3, 2, 1]).unwrap(), value);
            Reader::<Cased>::new(Json, &old.parse().unwrap()).unwrap();
        })*};
    }
    each!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
}

#[test]
fn a_rename_with_more_than_one_candidate_is_refused() {
    old! { pub struct Row { pub a: u8, pub b: u8 } }
    types! {
        struct Swapped { #[serde(rename = "b")] a: u8, #[serde(rename = "a")] b: u8 }
        struct Merged { #[serde(alias = "b")] a: u8 }
    }
    refuses::<old::Row, Swapped>(&["Swapped.a", "`a` or to `b`"]);
    refuses::<old::Row, Merged>(&["Merged.b", "both"]);
}

#[test]
fn a_removed_field_must_be_dropped() {
    old! { pub struct Row { pub first: String, pub a: u8, pub mid: Vec<u32>, pub b: u8, pub last: f64, #[serde(skip)] pub cache: u8 } }
    types! {
        #[fingerprint(dropped(first, mid, last))] struct Row { a: u8, b: u8 }
        #[fingerprint(dropped(first, mid, last))] struct Turned { b: u8, a: u8 }
        #[fingerprint(dropped(first, last))] struct Forgot { a: u8, b: u8 }
    }
    let old = || old::Row {
        first: "x".into(),
        a: 1,
        mid: vec![1 << 30],
        b: 2,
        last: 0.5,
        cache: 3,
    };
    reads(old(), Row { a: 1, b: 2 });
    reads(old(), Turned { b: 2, a: 1 });
    refuses::<old::Row, Forgot>(&[
        "Forgot.mid",
        r#"alias = "mid""#,
        "#[fingerprint(dropped(mid))]` on `Forgot`",
    ]);
}

#[test]
fn a_dropped_fields_serde_name_goes_to_no_other() {
    old! { pub struct Row { #[serde(rename = "m")] pub mana: u8 } }
    types! { #[fingerprint(dropped(mana))] struct Row { #[serde(default)] m: u8 } }
    refuses::<old::Row, Row>(&["Row.mana", "`m` would take"]);
}

#[test]
fn no_field_is_dropped_from_a_key() {
    old! { #[derive(Eq, PartialOrd, Ord)] pub struct Key { pub a: u8, pub b: u8 } }
    types! { #[derive(Eq, PartialOrd, Ord)] #[fingerprint(dropped(b))] struct Key { a: u8 } }
    refuses::<BTreeSet<Vec<old::Key>>, BTreeSet<Vec<Key>>>(&[
        "[][].b (Key.b)",
        "could then be one",
    ]);
    refuses::<(old::Key, BTreeMap<old::Key, u8>), (Key, BTreeMap<Key, u8>)>(&[".1[key].b"]);
    reads(
        BTreeSet::from([old::Key { a: 1, b: 1 }, old::Key { a: 1, b: 2 }]),
        vec![Key { a: 1 }, Key { a: 1 }],
    );
    reads(
        BTreeMap::from([(1_u8, old::Key { a: 2, b: 3 })]),
        BTreeMap::from([(1_u8, Key { a: 2 })]),
    );
}

#[test]
fn a_field_that_is_skipped_one_way_always_gets_a_plan() {
    types! { struct Row { #[serde(skip_serializing, default = "seven")] a: u8, #[serde(skip_deserializing)] b: u16, c: u8 } }
    reads(Row { a: 1, b: 300, c: 3 }, Row { a: 7, b: 0, c: 3 });
    assert!(!is_direct::<Row, Row>());
    types! { struct Unreadable { #[serde(skip_serializing)] a: u8, c: u8 } }
    refuses::<Unreadable, Unreadable>(&["Unreadable.a", "#[serde(default)]"]);
}

#[test]
fn a_field_is_skipped_only_if_it_is_dropped() {
    types! {
        struct Written { a: u8, #[serde(default)] b: u8 }
        struct Skipped { a: u8, #[serde(skip)] b: u8 }
        struct Hidden { a: u8, #[serde(skip)] #[fingerprint(skip)] b: u8 }
        #[fingerprint(dropped(b))] struct Dropped { a: u8, #[serde(skip)] b: u8 }
        struct Needed { a: u8, b: u8 }
    }
    refuses::<Written, Skipped>(&["Skipped.b", "was written and is now skipped"]);
    reads(Written { a: 1, b: 2 }, Dropped { a: 1, b: 0 });
    reads(Skipped { a: 1, b: 2 }, Written { a: 1, b: 0 });
    refuses::<Skipped, Needed>(&["Needed.b", "#[serde(default)]"]);
    refuses::<Written, Hidden>(&["Hidden.b"]);
    reads(Skipped { a: 1, b: 2 }, Hidden { a: 1, b: 0 });
}

#[test]
fn a_field_that_the_id_skips_keeps_its_index_for_serde() {
    old! { pub struct Row { pub a: u8, pub b: u8 } }
    types! {
        struct Turned { #[fingerprint(skip)] marker: PhantomData<u8>, b: u8, #[fingerprint(skip)] #[serde(default)] hint: (), a: u8 }
        struct Wider { #[fingerprint(skip)] marker: PhantomData<u8>, a: u16, b: u8 }
        struct Unknown { #[fingerprint(skip)] cache: Vec<u8>, a: u16, b: u8 }
    }
    reads_postcard(
        &old::Row { a: 1, b: 2 },
        &Turned {
            marker: PhantomData,
            b: 2,
            hint: (),
            a: 1,
        },
    );
    reads_postcard(
        &old::Row { a: 200, b: 2 },
        &Wider {
            marker: PhantomData,
            a: 200,
            b: 2,
        },
    );
    postcard_refuses::<old::Row, Unknown>(&["Unknown.cache", "#[serde(skip)]"]);
}

#[test]
fn a_body_keeps_its_form_or_grows() {
    types! { struct Unit; struct Braces {} struct Tuple(u8, u8); struct Named { a: u8, b: u8 } }
    refuses::<Unit, Braces>(&["had no fields and now has named fields"]);
    refuses::<Tuple, Named>(&["had a tuple of fields"]);
    old! { pub struct Id(pub u8); }
    types! { struct Id(u8, #[serde(default)] u8); }
    reads(old::Id(7), Id(7, 0));
    refuses::<Id, old::Id>(&["had a tuple of fields"]);
}

#[test]
fn recursive_and_generic_types_change_at_every_depth() {
    old! {
        pub struct Tree<T> { pub value: T, pub below: Vec<Tree<T>> }
        pub struct Both { pub a: Tree<u8>, pub b: Tree<u8> }
    }
    types! {
        struct Tree<T> { below: Vec<Tree<T>>, value: T }
        struct Both { a: Tree<u8>, b: Tree<i16> }
    }
    let old = || old::Tree {
        value: 1,
        below: vec![old::Tree {
            value: 200,
            below: vec![],
        }],
    };
    let a = Tree {
        value: 1,
        below: vec![Tree {
            value: 200,
            below: vec![],
        }],
    };
    let b = Tree {
        value: 1,
        below: vec![Tree {
            value: 200,
            below: vec![],
        }],
    };
    reads(old::Both { a: old(), b: old() }, Both { a, b });
}

#[test]
fn a_refusal_lists_each_problem_once_with_its_path_and_declaration() {
    old! {
        pub struct Item { count: u32 }
        pub struct Save { gold: u64, bag: Vec<Item>, chest: Option<Item>, kept: u8 }
    }
    types! {
        struct Item { count: u8 }
        struct Save { gold: u32, bag: Vec<Item>, chest: Option<Item>, kept: u8, level: u8 }
    }
    let refusal = Reader::<Save>::new(Postcard, &describe::<old::Save>()).unwrap_err();
    let text = refusal.to_string();
    let starts = Vec::from_iter(
        text.lines()
            .skip(1)
            .map(|line| line.split(": ").next().unwrap()),
    );
    assert_eq!(
        starts,
        [
            "- Save.gold",
            "- Save.level",
            "- Save.bag[].count (Item.count)"
        ]
    );
    assert_eq!(
        fingerprint::Error::from(refusal).kind(),
        ErrorKind::Incompatible
    );
}

#[test]
fn a_reader_checks_the_tag_and_the_end_and_may_borrow() {
    old! { pub struct Note { pub text: String, pub size: u8 } }
    #[derive(fingerprint::Fingerprint, serde::Serialize)]
    struct Borrowed<'a> {
        size: u8,
        text: &'a str,
    }
    types! { struct Note<'a> { text: &'a str, size: u16 } }
    let reader = Reader::<Note>::new(Postcard, &describe::<Borrowed>()).unwrap();
    let bytes = seal(
        Postcard,
        &Borrowed {
            size: 200,
            text: "hi",
        },
    )
    .unwrap();
    assert_eq!(
        reader.open(&bytes).unwrap(),
        Note {
            text: "hi",
            size: 200
        }
    );
    let kind = |bytes: &[u8]| {
        Reader::<Note>::new(Postcard, &describe::<Borrowed>())
            .unwrap()
            .open(bytes)
            .unwrap_err()
            .kind()
    };
    assert_eq!(
        kind(
            &seal(
                Postcard,
                &Note {
                    text: "hi",
                    size: 1
                }
            )
            .unwrap()
        ),
        ErrorKind::WrongType
    );
    assert_eq!(kind(&bytes[..7]), ErrorKind::TooShort);
    assert_eq!(kind(&bytes[..10]), ErrorKind::Damaged);
    assert_eq!(kind(&[&bytes[..], &[0]].concat()), ErrorKind::Damaged);
    reads(
        Borrowed {
            size: 1,
            text: "hi",
        },
        old::Note {
            text: "hi".into(),
            size: 1,
        },
    );
    refuses::<old::Note, Note>(&["`String` became `&str`"]);
}

#[test]
fn a_tolerant_reader_drops_what_it_does_not_know_unless_it_may_be_a_rename() {
    old! { pub struct Newer { pub extra: Vec<String>, pub x: u8 } }
    types! { struct Older { x: u8 } struct Doubtful { x: u8, tags: Option<u8> } }
    let (newer, value) = (
        describe::<old::Newer>(),
        old::Newer {
            extra: vec!["a".into()],
            x: 3,
        },
    );
    let bytes = [seal(Postcard, &value).unwrap(), seal(Json, &value).unwrap()];
    assert_eq!(
        Reader::tolerant(Postcard, &newer).unwrap().open(&bytes[0]),
        Ok(Older { x: 3 })
    );
    assert_eq!(
        Reader::tolerant(Json, &newer).unwrap().open(&bytes[1]),
        Ok(Older { x: 3 })
    );
    let refusal = Reader::<Doubtful>::tolerant(Postcard, &newer)
        .unwrap_err()
        .to_string();
    says(&refusal, &["Doubtful.extra", "`tags`", "renamed"]);
}
