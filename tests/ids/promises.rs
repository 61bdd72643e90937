//! A promise that is kept raises no warning, nor does what a warning advises.

#![deny(deprecated)]

use std::collections::BTreeMap;
use std::marker::PhantomData;

use fingerprint::Fingerprint;
use serde::Serialize;

#[derive(Fingerprint, Serialize)]
struct Skipped<T> {
    #[fingerprint(skip)]
    #[serde(skip, default)]
    both_ways: u8,
    #[fingerprint(skip)]
    #[serde(skip_serializing, default)]
    unwritten: u8,
    #[fingerprint(skip)]
    #[serde(default)]
    empty: PhantomData<T>,
}

#[derive(Fingerprint)]
struct WithoutSerde(#[fingerprint(skip)] u8);

#[derive(Fingerprint)]
#[serde(into = "usize")]
#[fingerprint(as = u64)]
struct Wide;

#[derive(Fingerprint)]
#[serde(into = "&'static str")]
#[fingerprint(as = String)]
struct Text;

#[derive(Fingerprint)]
#[serde(remote = "other::Id<T>")]
struct Remote<T>(#[serde(with = "other::T")] u64, PhantomData<T>);

#[derive(Fingerprint)]
struct Held<T> {
    #[serde(skip_serializing_if = "Option::<T>::is_none")]
    value: Option<T>,
}

#[derive(Fingerprint)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[fingerprint(unordered)]
enum Renamed {
    #[fingerprint(rename = "Start")]
    #[serde(rename = "start")]
    Begin {
        #[serde(flatten)]
        #[fingerprint(rename = "others")]
        rest: BTreeMap<String, u8>,
    },
    #[fingerprint(rename = "HTTP")]
    Http {
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    },
}

#[test]
fn serde_writes_a_newtypes_skipped_field_but_not_a_variants() {
    #[derive(Fingerprint, Serialize)]
    #[allow(deprecated)]
    struct Count(
        #[fingerprint(skip)]
        #[serde(skip)]
        u8,
    );

    #[derive(Fingerprint, Serialize)]
    enum Source {
        Live(
            #[fingerprint(skip)]
            #[serde(skip)]
            u8,
        ),
        #[serde(skip)]
        Local(
            #[fingerprint(skip)]
            #[serde(default)]
            u8,
        ),
    }
    assert_eq!(postcard::to_allocvec(&Count(7)).unwrap(), [7]);
    assert_eq!(postcard::to_allocvec(&Source::Live(7)).unwrap(), [0]);
}

#[test]
fn as_on_the_phantom_makes_a_parameter_count() {
    #[derive(Fingerprint)]
    struct Time<Scale> {
        #[serde(with = "Scale")]
        ticks: u64,
        #[serde(skip)]
        #[fingerprint(as = Scale)]
        unit: PhantomData<Scale>,
    }
    #[derive(Fingerprint)]
    struct Seconds;
    #[derive(Fingerprint)]
    struct Millis;
    both_differ!(Time<Seconds>, Time<Millis>);
}
