//! Tests beside other serializers' own derives. Each makes an edit that changes the bytes and no
//! field, and checks that `attributes(…)` lets `WIRE_ID` see it.

#![cfg(test)]

#[path = "../../support/round_trip.rs"]
mod round_trip;

mod binrw;
mod borsh;
mod minicbor;
mod prost;
mod rkyv;
mod without_serde;

use fingerprint::{Fingerprint, diff};

use crate::round_trip::round_trip;

/// What one version of a type gives.
struct Version {
    description: fingerprint::Description,
    bytes: Vec<u8>,
}

impl Version {
    fn of<T: Fingerprint>(_: &T, bytes: Vec<u8>) -> Self {
        let description = round_trip::<T>();
        Version { description, bytes }
    }
}

/// No two versions write the same bytes, and `WIRE_ID` alone tells them apart.
#[track_caller]
fn wire_id_follows_the_bytes(versions: &[Version]) {
    for (index, new) in versions.iter().enumerate() {
        for old in &versions[..index] {
            let (before, after) = (&old.description, &new.description);
            assert_ne!(old.bytes, new.bytes, "{before}{after}");
            assert_ne!(before.wire_id(), after.wire_id(), "{after}");
            assert_eq!(before.fingerprint(), after.fingerprint(), "{after}");
            assert!(!diff(before, after).is_empty(), "{before}{after}");
        }
    }
}
