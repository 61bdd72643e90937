//! Which edits change which id.

#![allow(dead_code)]

// For the runtime crate's file that `casing` includes.
extern crate alloc;

#[path = "../support/round_trip.rs"]
mod round_trip;

use fingerprint::{Fingerprint, diff};

use crate::round_trip::round_trip;

/// Whether the two types have one `FINGERPRINT`, and one `WIRE_ID`. On the way, it checks that
/// descriptions and their diff tell the same story.
fn compare<A: Fingerprint + ?Sized, B: Fingerprint + ?Sized>() -> (bool, bool) {
    let equal = (A::FINGERPRINT == B::FINGERPRINT, A::WIRE_ID == B::WIRE_ID);
    let changes = diff(&round_trip::<A>(), &round_trip::<B>());
    let by_diff = (
        !changes.iter().any(|change| change.changes_fingerprint()),
        changes.is_empty(),
    );
    assert_eq!(by_diff, equal, "{changes}");
    equal
}

macro_rules! both_same {
    ($a:ty, $b:ty) => {
        assert_eq!(crate::compare::<$a, $b>(), (true, true))
    };
}

macro_rules! wire_differs {
    ($a:ty, $b:ty) => {
        assert_eq!(crate::compare::<$a, $b>(), (true, false))
    };
}

macro_rules! both_differ {
    ($a:ty, $b:ty) => {
        assert_eq!(crate::compare::<$a, $b>(), (false, false))
    };
}

/// Declares a type `S` in a block of its own, and gives its two ids.
macro_rules! ids_of {
    ($($item:tt)*) => {{
        #[derive(fingerprint::Fingerprint)]
        $($item)*
        crate::round_trip::<S>();
        (<S as fingerprint::Fingerprint>::FINGERPRINT, <S as fingerprint::Fingerprint>::WIRE_ID)
    }};
}

#[track_caller]
fn all_differ(ids: &[u64]) {
    for (index, id) in ids.iter().enumerate() {
        assert_eq!(
            ids.iter().position(|other| other == id),
            Some(index),
            "two of {ids:x?}"
        );
    }
}

mod attributes;
mod casing;
mod conversions;
mod declarations;
mod fragments;
mod generics;
mod identity;
mod lists;
mod notes;
mod promises;
mod syntax;
