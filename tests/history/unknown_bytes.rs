//! Bytes that other code writes: `with`, `into`, `opaque`, a hand-written `Deserialize`.

use fingerprint::{ErrorKind, Fingerprint};
use serde::{Deserialize, Deserializer};

use crate::support::*;

types! {
    struct With<T: ToString + std::str::FromStr> { #[serde(with = "text")] id: T, size: u8 }
}

#[test]
fn an_unchanged_field_under_with_reads_itself_among_changes() {
    types! { struct Turned { size: u16, #[serde(with = "text", alias = "id")] key: u32 } }
    reads(
        With {
            id: 4096_u32,
            size: 200,
        },
        Turned {
            size: 200,
            key: 4096,
        },
    );
}

#[test]
fn nothing_changes_in_or_under_with() {
    types! { struct Without { id: u32, size: u8 } }
    refuses::<With<u16>, With<u32>>(&["With.id", "`u16` became `u32` in or under `with`"]);
    refuses::<With<u32>, Without>(&["Without.id", r#"from `with = "text"` to none"#]);
    refuses::<Without, With<u32>>(&["With.id"]);

    old! { pub struct Inner { a: u8, b: u8 } }
    types! { struct Inner { b: u8, a: u8 } }
    #[derive(Fingerprint)]
    enum Held<T> {
        #[serde(with = "any")]
        A(Vec<T>),
    }
    refuses::<Held<old::Inner>, Held<Inner>>(&["Held.A", "`Inner` changed in or under `with`"]);
}

#[test]
fn nothing_changes_in_a_type_that_is_converted() {
    #[derive(Fingerprint)]
    #[fingerprint(as = Self)]
    #[serde(try_from = "Raw")]
    struct Checked<T> {
        value: T,
    }
    refuses::<Checked<u8>, Checked<u16>>(&["`try_from`"]);
    assert!(is_direct::<Checked<u8>, Checked<u8>>());
}

#[test]
fn an_opaque_type_is_read_only_as_itself() {
    types! {
        struct Before { #[fingerprint(opaque = "code")] code: u16, size: u8 }
        struct Turned { size: u8, #[fingerprint(opaque = "code")] code: u16 }
        struct Other { #[fingerprint(opaque = "sign")] code: u16, size: u8 }
        #[fingerprint(dropped(code))] struct Less { size: u8 }
    }
    reads(Before { code: 300, size: 1 }, Turned { size: 1, code: 300 });
    refuses::<Before, Other>(&["Other.code"]);
    postcard_refuses::<Before, Less>(&["Less.code", "cannot pass over"]);
    reads_json(&Before { code: 300, size: 1 }, &Less { size: 1 });
}

#[test]
fn postcard_drops_no_field_whose_end_it_cannot_find() {
    types! {
        #[fingerprint(dropped(id))] struct Less { size: u8 }
        struct Deep { id: Vec<Option<With<u32>>>, size: u8 }
        #[fingerprint(unordered)] struct Loose { a: u8, b: String }
        struct HasLoose { id: Loose, size: u8 }
    }
    postcard_refuses::<With<u32>, Less>(&["Less.id", "`with`"]);
    postcard_refuses::<Deep, Less>(&["Less.id", "`With`", "`with`"]);
    postcard_refuses::<HasLoose, Less>(&["`unordered`"]);
    reads_json(&With { id: 1_u32, size: 2 }, &Less { size: 2 });
}

#[test]
fn an_unordered_type_changes_only_in_json() {
    types! { #[fingerprint(unordered)] struct Loose<T> { b: T, a: u8 } }
    postcard_refuses::<Loose<u8>, Loose<u16>>(&["`unordered`"]);
    reads_json(&Loose { b: 200_u8, a: 1 }, &Loose { b: 200_u16, a: 1 });
    reads(
        (Loose { b: 2_u8, a: 1 }, 200_u8),
        (Loose { b: 2_u8, a: 1 }, 200_u16),
    );
}

#[test]
fn postcard_refuses_what_it_cannot_read_back_though_nothing_changed() {
    types! {
        #[serde(tag = "t")] enum Tagged { A }
        #[serde(untagged)] enum Untagged { A(u8) }
        struct Flat { #[serde(flatten)] rest: With<u8> }
        struct Sparse { #[serde(skip_serializing_if = "Option::is_none")] a: Option<u8> }
        struct Adds { #[serde(default)] new: Vec<Tagged> }
        struct Skips { #[serde(skip)] new: Vec<Tagged> }
        struct Empty {}
    }
    postcard_refuses::<Tagged, Tagged>(&["serde(tag)"]);
    postcard_refuses::<Vec<Untagged>, Vec<Untagged>>(&["serde(untagged)"]);
    postcard_refuses::<Flat, Flat>(&["Flat.rest", "serde(flatten)"]);
    postcard_refuses::<Sparse, Sparse>(&["Sparse.a", "serde(skip_serializing_if)"]);
    postcard_refuses::<Empty, Adds>(&["Adds.new[] (Tagged)"]);
    reads(Empty {}, Skips { new: vec![] });
}

#[test]
fn a_changed_type_that_asks_for_something_else_is_an_error() {
    old! { pub struct Size { pub width: u8, pub height: u8 } }
    macro_rules! reading_as {
        ($name:ident: $($other:tt)*) => {{
            #[derive(Fingerprint, Debug, PartialEq)]
            struct Size { width: u16, height: u8 }
            #[derive(Deserialize)]
            $($other)*
            impl<'de> Deserialize<'de> for Size {
                fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    // Even a type that swallows the error gives no value.
                    $name::deserialize(from).ok();
                    Ok(Size { width: 0, height: 0 })
                }
            }
            let error = open_postcard::<_, Size>(&old::Size { width: 1, height: 2 }).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Incompatible, "{error}");
        }};
    }
    reading_as!(Other: struct Other { height: u8, width: u16 });
    reading_as!(Other: struct Other { width: u16 });
    reading_as!(Other: struct Other { width: u32, height: u8 });
    reading_as!(Other: struct Other(u16, u8););
    reading_as!(Other: struct Other(String););
    reading_as!(Other: enum Other { A });
}

#[test]
fn with_comes_to_a_field_whose_own_as_names_the_old_type() {
    old! { pub struct Row { pub id: String, pub size: u8 } }
    types! {
        struct Promised { size: u16, #[serde(with = "text")] #[fingerprint(as = String)] id: u32 }
        #[fingerprint(as(u32 = String))]
        struct Listed { size: u16, #[serde(with = "text")] id: u32 }
    }
    let id = "4096".into();
    reads(
        old::Row { id, size: 200 },
        Promised {
            size: 200,
            id: 4096,
        },
    );
    refuses::<old::Row, Listed>(&["Listed.id", "with"]);
}
