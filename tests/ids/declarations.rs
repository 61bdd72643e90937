use fingerprint::Fingerprint;

use crate::all_differ;

#[test]
fn every_edit_to_a_member_changes_both_ids() {
    let ids = [
        ids_of! { struct S { w: u8, h: u16 } },
        ids_of! { struct S { width: u8, h: u16 } },
        ids_of! { struct S { w: i8, h: u16 } },
        ids_of! { struct S { w: u16, h: u8 } },
        ids_of! { struct S { h: u16, w: u8 } },
        ids_of! { struct S { w: u8, h: u16, d: () } },
        ids_of! { struct S { w: u8 } },
        ids_of! { struct S { wh: u8, x: u16 } },
        ids_of! { struct S { w: u8, hx: u16 } },
        ids_of! { union S { w: u8, h: u16 } },
        ids_of! { struct S(u8, u16); },
        ids_of! { struct S; },
        ids_of! { struct S(); },
        ids_of! { struct S {} },
        ids_of! { enum S {} },
        ids_of! { enum S { A } },
        ids_of! { enum S { A() } },
        ids_of! { enum S { A {} } },
        ids_of! { enum S { A, B(u8) } },
        ids_of! { enum S { A(u8), B } },
        ids_of! { enum S { B(u8), A } },
        ids_of! { enum S { A, C(u8) } },
    ];
    all_differ(&ids.map(|ids| ids.0));
    all_differ(&ids.map(|ids| ids.1));
}

#[test]
fn spelling_does_not_count() {
    type Text = std::string::String;
    macro_rules! bytes {
        ($len:expr) => {
            [u8; $len]
        };
    }
    const LEN: usize = 4;
    let plain = ids_of! { struct S { size: u8, name: String, a: [u8; 4], b: [u8; 4], c: [u8; 4] } };
    let dressed = ids_of! {
        /// Documented.
        #[derive(Clone)]
        #[non_exhaustive]
        #[allow(unused_parens)]
        pub(crate) struct S {
            pub r#size: (u8),
            name: Text,
            a: [core::primitive::u8; 2 + 2],
            b: bytes!(LEN),
            c: [u8; if LEN > 2 { match LEN { 4 => 4, _ => 0 } } else { 0 }],
            #[cfg(any())]
            absent: u8,
        }
    };
    assert_eq!(plain, dressed);
}

#[test]
fn discriminants_count_by_value() {
    const BASE: isize = 1;
    assert_eq!(
        ids_of! { enum S { A, B } },
        ids_of! { enum S { A = 0, B = BASE } }
    );
    assert_eq!(
        ids_of! { enum S { A = 1, B } },
        ids_of! { enum S { A = { BASE }, B = S::A as isize + 1 } }
    );
    assert_eq!(
        ids_of! { #[repr(u8)] enum S { A(u8) = b'a', B { x: u8 } } },
        ids_of! { #[repr(u8)] enum S { A(u8) = 97, B { x: u8 } = !157 } },
    );
    all_differ(&[
        ids_of! { enum S { A, B } }.0,
        ids_of! { enum S { A = 1, B } }.0,
        ids_of! { enum S { A = -1, B } }.0,
        ids_of! { enum S { A = 1, B = 0 } }.0,
        ids_of! { #[repr(u64)] enum S { A = u64::MAX, B = 0 } }.0,
    ]);
}

#[test]
fn a_discriminant_may_name_self() {
    #[derive(Fingerprint)]
    #[repr(u8)]
    enum Relative {
        A = Self::FIRST,
        B,
    }
    impl Relative {
        const FIRST: u8 = 7;
    }
    assert_eq!(Relative::FINGERPRINT, ids_of! { enum S { A = 7, B = 8 } }.0);
}

macro_rules! version {
    ($module:ident, $leaf:ty) => {
        mod $module {
            use fingerprint::Fingerprint;
            #[derive(Fingerprint)]
            pub struct Dir {
                entries: Vec<Entry>,
                parent: Option<Box<Self>>,
            }
            #[derive(Fingerprint)]
            pub enum Entry {
                Dir(Dir),
                File {
                    meta: std::collections::BTreeMap<u8, Meta>,
                },
            }
            #[derive(Fingerprint)]
            pub struct Meta($leaf);
        }
    };
}
version!(a, u8);
version!(b, u16);
version!(c, u8);

#[test]
fn an_edit_in_a_cycle_reaches_every_root() {
    both_differ!(a::Dir, b::Dir);
    both_differ!(a::Entry, b::Entry);
    both_same!(a::Dir, c::Dir);
}

#[test]
fn equal_tokens_from_one_macro_are_separate_types() {
    both_differ!((a::Dir, a::Dir), (a::Dir, b::Dir));
    both_differ!((a::Meta, a::Meta), (a::Meta, c::Meta));
}

#[test]
fn a_name_counts_everywhere_but_at_the_root_of_a_fingerprint() {
    #[derive(Fingerprint)]
    struct Meters(f64, Vec<Meters>);
    #[derive(Fingerprint)]
    struct Feet(f64, Vec<Self>);
    wire_differs!(Meters, Feet);
    both_differ!(Vec<Meters>, Vec<Feet>);
}

#[test]
fn an_unsized_last_field_counts() {
    #[derive(Fingerprint)]
    struct Packet<T: ?Sized> {
        kind: u8,
        body: T,
    }
    #[derive(Fingerprint)]
    struct Text {
        kind: u8,
        body: str,
    }
    wire_differs!(Packet<str>, Text);
    both_differ!(Packet<[u8]>, Packet<str>);
}

#[test]
fn every_field_of_a_wide_type_counts() {
    macro_rules! wide {
        ($name:ident: $($ty:ty),*) => {
            #[derive(Fingerprint)]
            struct $name($([$ty; 0], [$ty; 1], [$ty; 2], [$ty; 3], [$ty; 4], [$ty; 5], [$ty; 0], $ty,)*);
        };
    }
    wide!(Base: u8, u16, u32, u64, i8, i16, i32, i64, a::Dir);
    wide!(Twin: u8, u16, u32, u64, i8, i16, i32, i64, c::Dir);
    wide!(Last: u8, u16, u32, u64, i8, i16, i32, i64, b::Dir);
    wide!(Middle: u8, u16, u32, u64, u8, i16, i32, i64, a::Dir);
    wire_differs!(Base, Twin);
    both_differ!(Base, Last);
    both_differ!(Base, Middle);
}

#[test]
fn an_id_is_a_const_like_any_other() {
    struct Tagged<const ID: u64>;
    static TABLE: [u64; 2] = [a::Meta::WIRE_ID, b::Meta::WIRE_ID];
    let _: Tagged<{ a::Meta::FINGERPRINT }> = Tagged;
    assert!(matches!(TABLE, [a::Meta::WIRE_ID, b::Meta::WIRE_ID]));
}
