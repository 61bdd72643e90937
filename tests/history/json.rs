//! What only JSON can hold: tags, `untagged`, `flatten` and fields that are left out.

use std::collections::BTreeMap;

use crate::support::*;

#[test]
fn a_tagged_enum_evolves_but_keeps_its_tag() {
    old! {
        #[serde(tag = "t")] pub enum Inner { A { n: u8 } }
        #[serde(tag = "t", content = "c")] pub enum Beside { A(u8) }
    }
    types! {
        #[serde(tag = "t")] enum Inner { B, A { note: Option<u8>, n: f64 } }
        #[serde(tag = "t", content = "c")] enum Beside { B, A(u64) }
        #[serde(tag = "type")] enum Retagged { A { n: u8 } }
    }
    reads_json(&old::Inner::A { n: 1 }, &Inner::A { note: None, n: 1.0 });
    reads_json(&old::Beside::A(1), &Beside::A(1));
    json_refuses::<old::Inner, Retagged>(&[r#"from `tag = "t"` to `tag = "type"`"#]);
}

#[test]
fn no_128_bit_number_is_read_under_a_tag() {
    types! { struct Deep<T> { n: Vec<T> } #[serde(tag = "t")] enum Event<T> { A(Deep<T>) } }
    json_refuses::<Event<u64>, Event<u128>>(&["Event.A.0.n[] (Deep.n[])", "128-bit"]);
    reads_json(
        &Deep { n: vec![u64::MAX] },
        &Deep {
            n: vec![u128::from(u64::MAX)],
        },
    );
}

#[test]
fn nothing_changes_in_or_under_untagged() {
    types! {
        #[serde(untagged)] enum Either<T> { A(T), B(u64) }
        enum Last<T> { A(T), #[serde(untagged)] B(String) }
    }
    json_refuses::<Either<u8>, Either<u16>>(&["`untagged`"]);
    json_refuses::<Last<u8>, Last<u16>>(&["`untagged`"]);
    reads_json(
        &(Either::<u8>::B(300), 200_u8),
        &(Either::<u8>::B(300), 200_u16),
    );
}

#[test]
fn no_field_comes_or_goes_beside_flatten() {
    types! {
        struct Row<A, B> { a: A, #[serde(flatten)] rest: BTreeMap<String, B> }
        struct More { a: u8, b: Option<u8>, #[serde(flatten)] rest: BTreeMap<String, u8> }
        #[fingerprint(dropped(a))] struct Less { #[serde(flatten)] rest: BTreeMap<String, u8> }
    }
    json_refuses::<Row<u8, u8>, Row<u8, u16>>(&["Row.rest", "`flatten`"]);
    json_refuses::<Row<u8, u8>, More>(&["More.b", "`flatten`"]);
    json_refuses::<Row<u8, u8>, Less>(&["Less.a", "`flatten`"]);
    let rest = || BTreeMap::from([("b".to_owned(), 2_u8)]);
    reads_json(
        &Row {
            a: 1_u8,
            rest: rest(),
        },
        &Row {
            a: 1_u16,
            rest: rest(),
        },
    );
}

#[test]
fn reordered_fields_leave_the_keys_of_a_flattened_map_alone() {
    old! { pub struct Row { pub a: u8, pub b: u8, #[serde(flatten)] pub rest: BTreeMap<String, u8> } }
    types! { struct Row { b: u8, a: u8, #[serde(flatten)] rest: BTreeMap<String, u8> } }
    let rest = || BTreeMap::from([("0".to_owned(), 3_u8), ("\n".to_owned(), 4)]);
    let (a, b) = (1, 2);
    reads_json(
        &old::Row { a, b, rest: rest() },
        &Row { b, a, rest: rest() },
    );
}

#[test]
fn a_field_that_may_be_left_out_keeps_its_type_and_may_be_missing() {
    old! {
        pub struct Item { pub a: u8 }
        pub struct Row { #[serde(default, skip_serializing_if = "Vec::is_empty")] pub items: Vec<Item> }
    }
    types! {
        struct Item { a: u16 }
        struct Row { #[serde(default, skip_serializing_if = "Vec::is_empty")] items: Vec<Item> }
        struct Needed { #[serde(skip_serializing_if = "Vec::is_empty")] items: Vec<Item> }
    }
    #[derive(fingerprint::Fingerprint)]
    struct Sparse<T> {
        #[serde(default, skip_serializing_if = "is_zero")]
        n: T,
    }
    reads_json(&old::Row { items: vec![] }, &Row { items: vec![] });
    reads_json(
        &old::Row {
            items: vec![old::Item { a: 1 }],
        },
        &Row {
            items: vec![Item { a: 1 }],
        },
    );
    json_refuses::<old::Row, Needed>(&["Needed.items", "#[serde(default)]"]);
    json_refuses::<Sparse<u8>, Sparse<Option<u8>>>(&["Sparse.n", "`skip_serializing_if`"]);
    json_refuses::<Sparse<old::Item>, Sparse<Item>>(&["Sparse.n"]);
}

#[test]
fn a_field_is_dropped_under_deny_unknown_fields_where_a_plan_reaches() {
    types! {
        struct Row { a: u8, b: u8 }
        #[fingerprint(dropped(b))] #[serde(deny_unknown_fields)] struct Strict { a: u8 }
    }
    reads(Row { a: 1, b: 2 }, Strict { a: 1 });

    old! { pub struct Strict { a: u8, b: u8 } }
    types! { #[serde(tag = "t")] enum Tagged<T> { A { inner: T } } }
    json_refuses::<Tagged<old::Strict>, Tagged<Strict>>(&["`tag`", "Convert `Tagged`"]);
}

#[test]
fn no_new_field_takes_a_structs_tag() {
    old! { #[serde(tag = "kind")] pub struct Row { pub a: u8 } }
    #[derive(fingerprint::Fingerprint)]
    #[serde(tag = "kind")]
    struct Row {
        a: u8,
        kind: Option<String>,
    }
    json_refuses::<old::Row, Row>(&["Row.kind"]);
}
