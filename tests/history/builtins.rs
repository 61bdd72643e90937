//! Numbers, collections, and the layout of each standard type.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::*;
use std::num::*;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, RwLock};

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, Reader, describe};

use crate::support::*;

#[test]
fn a_number_is_read_as_exactly_those_that_hold_it() {
    macro_rules! all {
        ($($old:ty: $($wider:ty)*;)*) => {$(
            $(for value in [<$old>::MIN, <$old>::MAX, 1 as $old] {
                reads_postcard(&value, &<$wider>::from(value));
            })*
            let accepted = all!(@accepted $old: u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64 bool char);
            assert_eq!(accepted, [$(stringify!($wider)),*]);
        )*};
        (@accepted $old:ty: $($new:ty)*) => {
            [$((stringify!($new), Reader::<$new>::new(Postcard, &describe::<$old>()).is_ok())),*]
                .into_iter().filter_map(|(name, is_ok)| is_ok.then_some(name)).collect::<Vec<_>>()
        };
    }
    // The standard library's `From` is the judge of what is lossless.
    all! {
        u8: u8 u16 u32 u64 u128 i16 i32 i64 i128 f32 f64;
        u16: u16 u32 u64 u128 i32 i64 i128 f32 f64;
        u32: u32 u64 u128 i64 i128 f64;
        u64: u64 u128 i128;
        u128: u128;
        i8: i8 i16 i32 i64 i128 f32 f64;
        i16: i16 i32 i64 i128 f32 f64;
        i32: i32 i64 i128 f64;
        i64: i64 i128;
        i128: i128;
        f32: f32 f64;
        f64: f64;
    }
}

#[test]
fn sizes_and_nonzero_numbers_widen_on_every_machine() {
    reads(u32::MAX, u32::MAX as usize);
    reads(7_usize, 7_u64);
    reads(NonZeroU8::MAX, 255_u8);
    reads(NonZeroU8::MAX, NonZeroI16::new(255).unwrap());
    refuses::<u64, usize>(&["cannot hold"]);
    refuses::<usize, u32>(&["cannot hold"]);
    refuses::<u32, isize>(&["cannot hold"]);
    refuses::<u8, NonZeroU64>(&["cannot hold"]);
}

#[test]
fn json_reads_the_decimal_that_it_wrote() {
    reads_json(&0.1_f32, &0.1_f64);
    reads_postcard(&0.1_f32, &f64::from(0.1_f32));
}

#[test]
fn only_varints_of_one_signedness_widen_directly() {
    assert!(is_direct::<u16, u64>() && is_direct::<i16, i128>());
    assert!(!is_direct::<u8, u16>() && !is_direct::<u16, i32>() && !is_direct::<f32, f64>());
}

#[test]
fn a_collection_becomes_one_that_holds_all_it_could() {
    reads(vec![2_u8, 2, 200], VecDeque::from([2_u16, 2, 200]));
    reads(LinkedList::from([2_u8, 1]), vec![2_u8, 1]);
    reads(BTreeSet::from([200_u8, 1]), vec![1_u16, 200]);
    reads(HashSet::from([200_u8, 1]), BTreeSet::from([1_u16, 200]));
    reads(BinaryHeap::from([200_u8, 200]), vec![200_u16, 200]);
    reads(
        HashMap::from([(200_u8, 201_u8)]),
        BTreeMap::from([(200_u16, Some(201_u16))]),
    );
    reads([200_u8; 2], [200_u16; 2]);
    refuses::<Vec<u8>, BTreeSet<u8>>(&["repeats"]);
    refuses::<BinaryHeap<u8>, HashSet<u8>>(&["repeats"]);
    refuses::<Vec<u8>, BinaryHeap<u8>>(&["order"]);
    refuses::<BTreeMap<u8, u8>, Vec<(u8, u8)>>(&["became"]);
    refuses::<[u8; 2], [u8; 3]>(&["`[u8; 2]` became `[u8; 3]`"]);
    refuses::<[u8; 2], Vec<u8>>(&["became"]);
    refuses::<String, Vec<u8>>(&["became"]);
}

#[test]
fn an_argument_changes_inside_every_standard_holder() {
    reads((200_u8, "a", 201_u8), (200_u16, String::from("a"), 201_u16));
    reads(
        [Ok::<u8, u8>(200), Err(201)],
        [Ok::<u16, i16>(200), Err(201)],
    );
    reads(200_u8..201, 200_u16..201);
    reads(200_u8..=201, 200_u16..=201);
    reads((200_u8.., ..201_u8), (200_u16.., ..201_u16));
    let bounds = [
        Bound::Unbounded,
        Bound::Included(200_u8),
        Bound::Excluded(201),
    ];
    reads(bounds, bounds.map(|bound| bound.map(u16::from)));
    reads(
        (Cell::new(200_u8), RefCell::new(201_u8)),
        (Cell::new(200_u16), RefCell::new(201_u16)),
    );
    reads(
        (Reverse(200_u8), Wrapping(201_u8), Saturating(202_u8)),
        (Reverse(200_u16), Wrapping(201_u16), Saturating(202_u16)),
    );
    reads(Box::<Path>::from(Path::new("a")), PathBuf::from("a"));
    let (was, payload) = (describe::<(Mutex<u8>, RwLock<u8>)>(), [200, 201]);
    let (first, second): (Mutex<u16>, RwLock<u16>) =
        Reader::new(Postcard, &was).unwrap().read(&payload).unwrap();
    assert_eq!(
        (first.into_inner().unwrap(), second.into_inner().unwrap()),
        (200, 201)
    );
}

#[track_caller]
fn passes_over<T: Old>(gone: T) {
    #[derive(Fingerprint, serde::Serialize)]
    struct Before<T> {
        first: u8,
        gone: T,
        last: String,
    }
    types! { #[fingerprint(dropped(gone))] struct After { first: u8, last: String } }
    reads_postcard(
        &Before {
            first: 1,
            gone,
            last: "end".into(),
        },
        &After {
            first: 1,
            last: "end".into(),
        },
    );
}

#[test]
fn every_standard_type_is_passed_over_as_serde_wrote_it() {
    for_standard_values!(passes_over);
}

#[test]
fn every_form_of_declaration_is_passed_over() {
    types! {
        struct Unit;
        struct Newtype(u16);
        #[serde(transparent)] struct Transparent { #[serde(skip)] other: u8, value: String }
        struct Skips { #[serde(skip)] a: u8, #[serde(skip_serializing)] b: u8, #[serde(skip_deserializing)] c: u16 }
        enum Tree { Leaf, #[serde(skip)] Local, One(Box<Tree>), Two(u16, Vec<Tree>), Named { a: Newtype } }
    }
    passes_over((
        Unit,
        Transparent {
            other: 1,
            value: "a".into(),
        },
        Skips { a: 1, b: 2, c: 300 },
    ));
    passes_over(Tree::One(Box::new(Tree::Two(
        300,
        vec![Tree::Leaf, Tree::Named { a: Newtype(300) }],
    ))));
}
