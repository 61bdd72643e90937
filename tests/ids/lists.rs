//! `as(…)` and `opaque(…)` give the ids of the type that has the stand-ins written out.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::marker::PhantomData;

use fingerprint::Fingerprint;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Platform;
struct Arena<T>(T);
struct View<'a, T: ?Sized>(&'a T);
struct Fixed<T, const N: usize>(T);

mod jep {
    #[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
    pub struct Code;
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Fingerprint)]
#[fingerprint(opaque = "Code")]
struct Label;

#[derive(Fingerprint)]
struct Sorted<T: Ord + Clone>(Vec<T>);

/// With `$list` on the type or on the field, `$real` counts as `$meant`.
macro_rules! counts_as {
    ($real:ty, $meant:ty, $($list:tt)*) => {{
        let meant = ids_of! { struct S { a: $meant } };
        assert_eq!(ids_of! { #[fingerprint($($list)*)] struct S { a: $real } }, meant);
        assert_eq!(ids_of! { struct S { #[fingerprint($($list)*)] a: $real } }, meant);
        let inner = ids_of! { #[fingerprint(transparent, $($list)*)] struct S($real); };
        assert_eq!(inner.1, <$meant>::WIRE_ID);
        let whole = ids_of! { #[fingerprint(as = $real, $($list)*)] struct S; };
        assert_eq!(whole.1, <$meant>::WIRE_ID);
    }};
}

#[test]
fn a_path_is_replaced_at_any_depth() {
    counts_as!(Platform, String, as(Platform = String));
    counts_as!(
        BTreeMap<u8, (&'static [Platform], [Option<Platform>; 2], *const Platform)>,
        BTreeMap<u8, (&'static [String], [Option<String>; 2], *const String)>,
        as(Platform = "String")
    );
    counts_as!(Vec<jep::Code>, Vec<[u8; 2]>, as(jep::Code = [u8; 2]));
}

#[test]
fn arguments_carry_over_but_for_lifetimes() {
    counts_as!(Arena<Arena<Platform>>, Vec<Vec<u8>>, as(Arena = Vec, Platform = u8));
    counts_as!(View<'static, str>, Box<str>, as(View = Box));
    counts_as!(View<'static, str>, Cow<'static, str>, as(View = Cow));
    counts_as!(BTreeMap<u8, i8>, HashMap<u8, i8>, as(BTreeMap = std::collections::HashMap));
}

#[test]
fn a_whole_stand_in_takes_no_arguments() {
    counts_as!(Fixed<f32, 3>, [f32; 3], as(Fixed = [f32; 3]));
    counts_as!(Arena<Platform>, Vec<u8>, as(Arena = Vec<u8>));
    counts_as!(Arena<Platform>, u64, as(Arena = u64));
    counts_as!(Arena<Platform>, Label, as(Arena = Label<>));
}

#[test]
fn a_stand_in_is_not_replaced_again() {
    counts_as!((u8, u16), (u16, u8), as(u8 = u16, u16 = u8));
}

#[test]
fn a_leaf_is_labelled_by_the_last_segment() {
    counts_as!(
        (jep::Code, Label, Vec<jep::Code>),
        (Label, Label, Vec<Label>),
        opaque(jep::Code)
    );
    let generic = ids_of! { #[fingerprint(opaque(Arena))] struct S(Arena<Platform>); };
    assert_eq!(
        generic,
        ids_of! { struct S(#[fingerprint(opaque = "Arena")] u8); }
    );
}

#[test]
fn a_leaf_meets_the_common_bounds() {
    counts_as!(Sorted<jep::Code>, Sorted<Label>, opaque(jep::Code));
    counts_as!(
        Cow<'static, [jep::Code]>,
        Cow<'static, [Label]>,
        opaque(jep::Code)
    );
}

#[test]
fn a_path_matches_only_as_it_is_written() {
    let listed =
        ids_of! { #[fingerprint(as(String = u8), opaque(Unused))] struct S(std::string::String); };
    assert_eq!(listed, ids_of! { struct S(String); });
}

#[test]
fn an_associated_type_keeps_its_owner() {
    trait Keyed {
        type Key;
    }
    impl Keyed for Platform {
        type Key = u8;
    }
    impl Keyed for String {
        type Key = u64;
    }
    counts_as!((Platform, <Platform as Keyed>::Key), (String, u8), as(Platform = String));
}

#[test]
fn a_fields_entry_comes_before_its_types() {
    let listed = ids_of! {
        #[fingerprint(as(Platform = String))]
        #[fingerprint(as(Arena = Vec))]
        enum S {
            A(#[fingerprint(as(Platform = u8))] Arena<Platform>, Platform),
            B { #[fingerprint(as = Option<Platform>)] b: (), #[fingerprint(skip)] c: Platform },
        }
    };
    assert_eq!(
        listed,
        ids_of! { enum S { A(Vec<u8>, String), B { b: Option<String> } } }
    );
}

#[test]
fn a_parameter_counts_unless_it_is_replaced_away() {
    #[derive(Fingerprint)]
    #[fingerprint(as(Arena = Vec, Fixed = u32), opaque(jep::Code))]
    struct Set<T, U>(Arena<T>, Fixed<U, 1>, jep::Code, PhantomData<Arena<U>>);
    both_differ!(Set<u8, Platform>, Set<u16, Platform>);
    both_same!(Set<u8, Platform>, Set<u8, u8>);
}
