//! Generated code raises no lint, and leans on nothing in the user's scope.

#![forbid(
    unsafe_code,
    non_local_definitions,
    non_upper_case_globals,
    non_camel_case_types
)]
#![deny(
    warnings,
    future_incompatible,
    let_underscore,
    nonstandard_style,
    rust_2018_idioms,
    unused,
    absolute_paths_not_starting_with_crate,
    missing_docs,
    missing_debug_implementations,
    private_bounds,
    private_interfaces,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unnameable_types,
    unreachable_pub,
    unused_lifetimes,
    unused_qualifications,
    unused_results,
    variant_size_differences,
    clippy::all,
    clippy::pedantic,
    clippy::nursery,
    clippy::as_conversions,
    clippy::arithmetic_side_effects,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::default_numeric_fallback,
    clippy::absolute_paths,
    clippy::missing_trait_methods
)]
#![allow(dead_code, clippy::redundant_pub_crate)]

use std::borrow::Cow;

use fingerprint::{Fingerprint, MessageSet};
use serde::{Serialize, Serializer};

#[derive(Debug, Fingerprint)]
struct Hidden(u8);

/// A public type with a private field.
#[derive(Debug, Fingerprint)]
pub struct Api<'a, T, const N: usize> {
    hidden: Hidden,
    values: &'a [T; N],
    #[fingerprint(opaque = "callback")]
    callback: fn(),
}

/// serde's derives would not compile under these lints.
#[derive(Debug, Fingerprint)]
#[fingerprint(was(u8, Vec<T> => Self::of))]
pub struct After<T>(Vec<T>, #[fingerprint(was(u64))] u8);

impl<T> Serialize for After<T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_unit()
    }
}

impl<T> After<T> {
    const fn of(old: Vec<T>) -> Self {
        Self(old, 0)
    }
}

impl<T> From<u8> for After<T> {
    fn from(_: u8) -> Self {
        Self::of(Vec::new())
    }
}

#[derive(Fingerprint)]
#[repr(i8)]
enum Level {
    Low = -1,
    Middle,
    High = 0b100 | 1,
}

#[derive(Fingerprint)]
#[deprecated]
struct Old(u8);

#[derive(Fingerprint)]
struct UsesOld {
    #[expect(deprecated)]
    old: Old,
    #[allow(deprecated)]
    older: Old,
}

#[forbid(deprecated)]
mod retiring {
    use fingerprint::Fingerprint;

    #[derive(Fingerprint)]
    enum Members {
        #[deprecated]
        Old(u8),
        New(#[deprecated] u8),
    }

    #[derive(Fingerprint)]
    #[deprecated]
    struct Tree<T>(T, Vec<(Tree<u8>, Self)>);
}

#[derive(Fingerprint)]
#[fingerprint(as(Cow = Cow, View = Cow), opaque(Unlisted))]
struct Listed<'a>(Cow<'a, str>, View<'a, str>, Option<Unlisted>);
struct View<'a, T: ?Sized>(&'a T);
struct Unlisted;

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Borrowed<'a>(&'a str);

#[derive(MessageSet)]
#[message_set(id_bytes = 4)]
enum Message<'a> {
    Level(Level),
    Text(Borrowed<'a>),
}

/// A public set.
#[derive(Debug, MessageSet)]
pub enum Public {
    /// A number.
    Number(u8),
}

fingerprint::assert_same!(Borrowed<'_>, &str);
fingerprint::assert_distinct!(Level, Hidden);
fingerprint::assert_wire_id!(Borrowed<'_>, <&str>::WIRE_ID);

#[no_implicit_prelude]
mod hostile {
    pub(crate) mod sdk {
        pub(crate) use ::fingerprint as fp;
    }
    mod core {}
    mod fingerprint {}
    struct Some;
    struct None;
    struct Err;
    type Option = ();
    type Result = ();
    #[allow(unused_macros)]
    macro_rules! line {
        () => {
            compile_error!("captured")
        };
    }

    #[derive(sdk::fp::Fingerprint)]
    #[fingerprint(crate = sdk::fp)]
    pub(crate) enum Choice<F> {
        A(F),
        B { x: u8 },
    }

    #[derive(sdk::fp::Fingerprint)]
    #[fingerprint(crate = sdk::fp)]
    struct Converted(#[fingerprint(was(u64, u16 => same))] u16);

    const fn same(old: u16) -> u16 {
        old
    }

    #[derive(sdk::fp::MessageSet)]
    #[message_set(crate = "sdk::fp")]
    pub(crate) enum Set {
        Choice(Choice<u8>),
    }

    sdk::fp::assert_distinct!(Choice<u8>, u8);
    pub(crate) const KEY: &str = sdk::fp::key!("k", Choice<u8>);
}

mod shadowed {
    /// Not the standard one.
    #[derive(fingerprint::Fingerprint)]
    pub(crate) struct String(u8);

    #[derive(fingerprint::Fingerprint)]
    pub(crate) struct User(String);
}

pub(crate) use fingerprint as reexported;

macro_rules! declare {
    ($name:ident, $ty:ty, $value:expr, $label:literal) => {
        #[derive($crate::reexported::Fingerprint)]
        #[fingerprint(crate = $crate::reexported, name = $label)]
        #[repr(u8)]
        #[allow(clippy::as_conversions)]
        enum $name {
            A($ty) = $value,
            B { x: u8 },
        }
    };
}
declare!(ByMacro, u8, 2 / 3, "Choice");

#[test]
fn the_scope_does_not_change_an_id() {
    #[derive(Fingerprint)]
    enum Choice {
        A(u8),
        B { x: u8 },
    }
    assert_eq!(hostile::Choice::<u8>::WIRE_ID, Choice::WIRE_ID);
    assert_eq!(hostile::Set::name_of(Choice::WIRE_ID), Some("Choice"));
    assert_eq!(hostile::KEY, format!("k:{:016x}", Choice::WIRE_ID));
    assert_eq!(ByMacro::FINGERPRINT, Choice::FINGERPRINT);
}

#[test]
fn a_type_named_like_a_standard_one_is_its_own() {
    #[derive(Fingerprint)]
    struct User(String);
    assert_ne!(shadowed::User::FINGERPRINT, User::FINGERPRINT);
}
