// They are warnings. trybuild shows those only for a build that fails.
#![deny(deprecated)]

use std::collections::BTreeMap;
use std::marker::PhantomData;

use fingerprint::Fingerprint;

#[derive(Fingerprint)]
struct Count(#[serde(skip)] #[fingerprint(skip)] u32);

#[derive(Fingerprint)]
enum Row {
    A { #[fingerprint(skip)] #[serde(skip_deserializing)] a: u8 },
    B(u8, #[fingerprint(skip)] #[serde(default)] u8),
}

#[derive(Fingerprint)]
#[serde(into = "i32", from = "i32")]
#[fingerprint(as = u32)]
struct Signed(i64);

#[derive(Fingerprint)]
struct Time<Scale> {
    #[serde(serialize_with = "write::<Scale, _>")]
    ms: u64,
    #[serde(skip)]
    unit: PhantomData<Scale>,
}

#[derive(Fingerprint)]
#[fingerprint(unordered)]
struct Page {
    #[serde(flatten)]
    known: BTreeMap<String, u8>,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(Fingerprint)]
#[serde(tag = "kind")]
enum Event {
    #[fingerprint(rename = "Start")]
    Begin {
        #[fingerprint(rename = "at")]
        time: u64,
        #[serde(flatten)]
        rest: BTreeMap<String, u8>,
    },
}

fn main() {}
