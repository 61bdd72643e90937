//! The derive splits common declarations itself, and leaves the others to syn. It also packs the
//! common shapes, and computes the others. Each way must give the same ids.

#![allow(clippy::type_complexity)]

use std::collections::BTreeMap;

use fingerprint::Fingerprint;

#[derive(Fingerprint)]
pub struct Leaf;

pub trait Has<A, B> {
    type It;
}
impl<A, B> Has<A, B> for u8 {
    type It = (A, B);
}

macro_rules! pair {
    ($a:ty, $b:ty) => {
        ($a, $b)
    };
}

/// Declares `It` twice. The fragment in the second's attribute sends it to syn.
macro_rules! either_way {
    ($($test:ident { $($item:tt)* })*) => {$(
        either_way!(@ $test, allow(dead_code), $($item)*);
    )*};
    (@ $test:ident, $fragment:meta, $($item:tt)*) => {
        #[test]
        fn $test() {
            mod scanned {
                use super::*;
                #[derive(Fingerprint)]
                $($item)*
            }
            mod parsed {
                use super::*;
                #[derive(Fingerprint)]
                #[$fragment]
                $($item)*
            }
            both_same!(scanned::It, parsed::It);
        }
    };
}

either_way! {
    brackets_after_pub_may_be_a_scope_or_a_type {
        pub(crate) struct It(
            pub (crate::syntax::Leaf, u8),
            pub (self::Leaf,),
            pub(crate) (u8, u16),
            pub(in crate::syntax) Leaf,
            pub(super) [u8; 2],
            pub (),
        );
    }
    a_comma_inside_a_type_ends_no_field {
        pub struct It {
            map: BTreeMap<u8, Vec<BTreeMap<u16, (u8, i8)>>>,
            projected: <u8 as Has<u8, <u8 as Has<i8, i16>>::It>>::It,
            shifted: [u8; 1 << 2],
            made: pair!(u8, u16),
            #[fingerprint(opaque = "callback")]
            callback: BTreeMap<fn(u8) -> Vec<u8>, Box<dyn Iterator<Item = fn() -> u8>>>,
            last: &'static str
        }
    }
    comments_and_attributes_keep_their_places {
        /// A comment.
        #[serde(rename_all = "camelCase")]
        #[doc(hidden)]
        #[repr(u8)]
        pub enum It {
            /** Another. */
            #[serde(rename = "one")]
            Unit = 2,
            Empty(),
            Braces {},
            Größe { #[doc = "A third."] #[serde(with = "a")] r#type: u8, #[cfg(any())] gone: u8 } = 7,
            r#Tuple(#[fingerprint(as(Leaf = u8))] Option<Leaf>, #[fingerprint(skip)] u8)
        }
    }
    a_discriminant_may_be_any_expression {
        pub enum It { A = 1 << 2, B = -1, C = size_of::<Result<u8, i8>>() as isize }
    }
    a_struct_may_end_in_a_where_clause {
        pub struct It(u8) where u8: Copy;
    }
}

/// A written discriminant makes the shape a computed one.
macro_rules! counted_or_written {
    ($($variant:ident)*) => {{
        #[derive(Fingerprint)]
        #[fingerprint(name = "It")]
        enum Counted { First, $($variant),* }
        #[derive(Fingerprint)]
        #[fingerprint(name = "It")]
        enum Written { First = 0, $($variant),* }
        both_same!(Counted, Written);
    }};
}

#[test]
fn implied_discriminants_count_up_in_an_enum_of_any_size() {
    macro_rules! around_128 {
        ($($many:ident)*) => {
            counted_or_written!($($many)*);
            counted_or_written!($($many)* Y);
            counted_or_written!($($many)* Y Z);
        };
    }
    counted_or_written!();
    around_128!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 A16 A17
        B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12 B13 B14 B15 B16 B17
        C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17
        E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12 E13 E14 E15 E16 E17
        F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 G10 G11 G12 G13 G14 G15 G16 G17
    );
}
