//! Pointers, newtypes, `Option`s, names and versions.

use std::borrow::Cow;

use crate::support::*;

types! {
    struct Meters(u8);
    struct Feet(u8);
    #[serde(transparent)] struct Plain { value: u16 }
    #[fingerprint(version = 2)] struct Cents(u8);
}

#[test]
fn pointers_come_and_go() {
    reads(Box::new(200_u8), 200_u16);
    reads(200_u8, Box::new(Box::new(200_u16)));
    reads("a", String::from("a"));
    reads(String::from("a"), Cow::<str>::Borrowed("a"));
    reads(&[1_u8, 200][..], Box::<[u16]>::from([1, 200]));
    assert!(is_direct::<Box<u8>, u8>());
    let arc = fingerprint::describe::<std::sync::Arc<u8>>();
    assert_eq!(
        fingerprint::Reader::new(fingerprint::codec::Postcard, &arc)
            .unwrap()
            .read(&[200]),
        Ok(200_u16)
    );
}

#[test]
fn a_newtype_is_entered_or_left() {
    reads(vec![200_u8], vec![Meters(200)]);
    reads(vec![Meters(200)], vec![200_i16]);
    reads(vec![200_u8], vec![Plain { value: 200 }]);
    reads(vec![Plain { value: 300 }], vec![300_u32]);
    types! { struct Depth(Meters); }
    reads([Meters(1)], [Depth(Meters(1))]);
    reads([Depth(Meters(1))], [Some(Meters(1))]);
}

#[test]
fn one_inner_type_does_not_become_another() {
    refuses::<[Meters; 1], [Feet; 1]>(&["`Meters` became `Feet`", r#"name = "Meters""#]);
    refuses::<[Meters; 1], [Option<Box<Feet>>; 1]>(&[r#"name = "Meters""#]);
    types! { struct Size { a: u8 } struct Area { a: u8 } #[fingerprint(name = "Size")] struct Extent { a: u16 } }
    refuses::<[Size; 1], [Area; 1]>(&[r#"name = "Size""#]);
    reads([Size { a: 200 }], [Extent { a: 200 }]);
}

#[test]
fn the_root_may_be_renamed_even_if_it_holds_itself() {
    types! { struct Node { next: Option<Box<Node>>, size: u8 } struct Link { next: Option<Box<Link>>, size: u16 } }
    let old = Node {
        next: Some(Box::new(Node {
            next: None,
            size: 200,
        })),
        size: 1,
    };
    reads(
        old,
        Link {
            next: Some(Box::new(Link {
                next: None,
                size: 200,
            })),
            size: 1,
        },
    );
    reads(Meters(1), Feet(1));
}

#[test]
fn identical_types_are_split_and_merged() {
    mod a {
        types! { pub struct Id { pub n: u8 } }
    }
    mod b {
        types! { pub struct Id { pub n: u8 } }
    }
    reads(
        (a::Id { n: 1 }, a::Id { n: 2 }),
        (a::Id { n: 1 }, b::Id { n: 2 }),
    );
    reads(
        (a::Id { n: 1 }, b::Id { n: 2 }),
        (b::Id { n: 1 }, b::Id { n: 2 }),
    );
}

#[test]
fn another_version_or_const_argument_is_refused() {
    old! { pub struct Cents(u8); }
    refuses::<old::Cents, Cents>(&["`version` went from none to 2"]);
    refuses::<[u8; 1], [Cents; 1]>(&["`Cents`", "`version`"]);
    refuses::<Cents, u8>(&["`Cents`", "`version`"]);
    types! { struct Fixed<const DIGITS: u8>(u32); }
    refuses::<Fixed<2>, Fixed<3>>(&["`Fixed<2>` became `Fixed<3>`"]);
}

#[test]
fn a_value_goes_into_one_option() {
    reads(200_u8, Some(200_u16));
    reads(vec![Meters(0)], vec![Some(Meters(0))]);
    reads(vec![Some(200_u8), None], vec![Some(200_u16), None]);
    refuses::<Option<u8>, Option<Option<u8>>>(&["inside another"]);
    refuses::<u8, Option<Option<u8>>>(&["inside another"]);
    refuses::<Option<u8>, u8>(&["`Option<u8>` became `u8`"]);
}

#[test]
fn what_json_writes_as_null_goes_into_no_option() {
    types! { struct Unit; struct Maybe(Option<u8>); }
    reads_postcard(&(), &Some(()));
    reads_postcard(&[Maybe(None)], &[Some(Maybe(None))]);
    json_refuses::<(), Option<()>>(&["`null`"]);
    json_refuses::<[Unit; 1], [Option<Unit>; 1]>(&["`null`"]);
    json_refuses::<[Maybe; 1], [Option<Maybe>; 1]>(&["`null`"]);
    json_refuses::<serde_json::Value, Option<serde_json::Value>>(&["`null`"]);
}

#[test]
fn a_type_that_the_id_sees_through_is_followed() {
    types! { #[fingerprint(transparent)] struct Hidden(u32); }
    reads(vec![200_u8], vec![Hidden(200)]);
}
