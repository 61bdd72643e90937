use fingerprint::Fingerprint;

use crate::all_differ;

struct Foreign;

#[test]
fn name_and_rename_keep_both_ids() {
    #[derive(Fingerprint)]
    #[fingerprint(name = "S")]
    enum Renamed {
        #[fingerprint(rename = "Old")]
        New {
            #[fingerprint(rename = "b")]
            a: u8,
            #[fingerprint(rename = "a")]
            b: u16,
        },
    }
    assert_eq!(
        (Renamed::FINGERPRINT, Renamed::WIRE_ID),
        ids_of! { enum S { Old { b: u8, a: u16 } } }
    );
}

#[test]
fn each_version_has_its_own_ids() {
    all_differ(&[
        ids_of! { struct S(u8); }.0,
        ids_of! { #[fingerprint(version = 0)] struct S(u8); }.0,
        ids_of! { #[fingerprint(version = 1)] struct S(u8); }.0,
    ]);
    assert_eq!(
        ids_of! { #[fingerprint(version = 16)] struct S; },
        ids_of! { #[fingerprint(version = 0x1_0u8)] struct S; },
    );
}

#[test]
fn unordered_frees_named_members_only() {
    macro_rules! unordered {
        ($($item:tt)*) => { ids_of! { #[fingerprint(unordered)] $($item)* } };
    }
    assert_eq!(
        unordered! { enum S { A { x: u8, #[serde(skip)] y: u16 }, B(u8, u16) } },
        unordered! { enum S { B(u8, u16), A { #[serde(skip)] y: u16, x: u8 } } },
    );
    assert_eq!(
        unordered! { enum S { A = 5, B, C = 1 } },
        unordered! { enum S { C = 1, B, A = 5 } }
    );
    all_differ(&[
        unordered! { enum S { B(u8, u16) } }.0,
        unordered! { enum S { B(u16, u8) } }.0,
        unordered! { enum S { A = 1, B } }.0,
        unordered! { enum S { A, B = 1 } }.0,
        unordered! { enum S { A, B } }.0,
        unordered! { struct S { a: u8, b: u16 } }.0,
        unordered! { struct S { b: u8, a: u16 } }.0,
        ids_of! { struct S { a: u8, b: u16 } }.0,
    ]);
}

#[test]
fn transparent_and_as_are_exactly_the_other_type() {
    #[derive(Fingerprint)]
    struct Base(u8);
    #[derive(Fingerprint)]
    #[fingerprint(transparent)]
    struct Wrapper<T> {
        #[fingerprint(skip)]
        cache: Foreign,
        inner: T,
    }
    #[derive(Fingerprint)]
    #[fingerprint(as = "Vec<T>")]
    struct Packed<T>(Foreign, T);
    both_same!(Wrapper<Base>, Base);
    both_same!((Wrapper<Wrapper<Base>>, Packed<Base>), (Base, Vec<Base>));
    both_differ!((Packed<u8>, Packed<u8>), (Packed<u8>, Packed<u16>));
    assert_eq!(
        ids_of! { struct S(#[fingerprint(as = Result<u8, u16>)] Foreign); },
        ids_of! { struct S(Result<u8, u16>); }
    );
}

#[test]
fn a_cycle_may_pass_through_a_transparent_type() {
    #[derive(Fingerprint)]
    #[fingerprint(transparent)]
    struct Children(Vec<Node>);
    #[derive(Fingerprint)]
    struct Node(Children);
    #[derive(Fingerprint)]
    #[fingerprint(name = "Node")]
    struct Plain(Vec<Plain>);
    both_same!(Node, Plain);
    both_same!(Children, Vec<Plain>);
}

#[test]
fn equal_opaque_labels_are_one_type() {
    #[derive(Fingerprint)]
    #[fingerprint(opaque = "u64")]
    struct Handle(Foreign);
    assert_eq!(
        ids_of! { struct S(Handle, Handle); },
        ids_of! { struct S(Handle, #[fingerprint(opaque = "u64")] Foreign); },
    );
    both_differ!(Handle, u64);
    assert_ne!(
        Handle::FINGERPRINT,
        ids_of! { #[fingerprint(opaque = "other")] struct S; }.0
    );
}

#[test]
fn a_skipped_field_takes_its_notes_along() {
    assert_eq!(
        ids_of! { struct S { #[fingerprint(skip)] #[serde(skip)] hook: Box<dyn Fn()>, #[serde(flatten)] a: u8 } },
        ids_of! { struct S { #[serde(flatten)] a: u8 } },
    );
}

#[test]
fn skip_keeps_the_arity_of_a_short_tuple_in_the_wire_id() {
    let newtype = ids_of! { struct S(u8); };
    let skipped = ids_of! { struct S(u8, #[fingerprint(skip)] Foreign); };
    assert_eq!(newtype.0, skipped.0);
    assert_ne!(newtype.1, skipped.1);
    assert_ne!(
        ids_of! { enum S { A() } }.1,
        ids_of! { enum S { A(#[fingerprint(skip)] u8) } }.1
    );
    assert_eq!(
        ids_of! { struct S(u8, u8); },
        ids_of! { struct S(u8, #[fingerprint(skip)] Foreign, u8); }
    );
}

#[test]
fn was_changes_no_id_and_no_description() {
    #[derive(Fingerprint, serde::Serialize)]
    #[fingerprint(name = "Plain", was(u8 => Self::of))]
    struct Converted<T>(T, #[fingerprint(was(u64, i8))] u32);
    impl<T> Converted<T> {
        fn of(_: u8) -> Result<Self, &'static str> {
            Err("gone")
        }
    }
    #[derive(Fingerprint)]
    struct Plain<T>(T, u32);
    both_same!(Vec<Converted<u8>>, Vec<Plain<u8>>);
    assert_eq!(
        fingerprint::describe::<Converted<u8>>(),
        fingerprint::describe::<Plain<u8>>()
    );
}

#[test]
fn a_quoted_type_may_hold_any_literal() {
    #[derive(Fingerprint)]
    struct Sep<const C: char>;
    #[derive(Fingerprint)]
    #[fingerprint(name = "Plain", bound = "Sep<']'>: Sized")]
    struct Quoted(
        #[fingerprint(as = "Sep<'('>")] u8,
        #[fingerprint(as = "Sep<'\"'> /* { */")] u8,
        #[fingerprint(as = r##"[u8; ")".len() + r#"\"#.len()]"##)] u8,
    );
    #[derive(Fingerprint)]
    struct Plain(Sep<'('>, Sep<'"'>, [u8; 2]);
    both_same!(Quoted, Plain);
}

#[test]
fn an_unsized_type_of_ours_may_have_a_standard_name() {
    #[derive(Fingerprint)]
    struct String([u8]);
    #[derive(Fingerprint)]
    struct Packet(u8, String);
    #[derive(Fingerprint)]
    struct Standard(u8, std::string::String);
    assert_ne!(Packet::FINGERPRINT, Standard::FINGERPRINT);
}
