//! Whole copies of a type's old versions, listed in a set and kept from drifting by a lock file.

use fingerprint::{Fingerprint, MessageSet, codec::Postcard};
use serde::Deserialize;

#[derive(MessageSet)]
enum AnySave {
    V1(V1),
    V2(V2),
    V3(Save),
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Save")]
struct V1 {
    hero: String,
    gold: u16,
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Save")]
struct V2 {
    hero: String,
    gold: u16,
    level: u8,
}

#[derive(Fingerprint, Deserialize)]
struct Save {
    hero: String,
    purse: Purse,
    level: u8,
}

#[derive(Fingerprint, Deserialize)]
struct Purse {
    copper: u32,
}

#[test]
fn saved_types_are_unchanged() {
    fingerprint::lock!("tests/explain/format-1-saves.lock", V1, V2, Save);
}

#[test]
fn a_set_picks_the_copy_by_the_tag() {
    let save = AnySave::open(Postcard, include_bytes!("../../examples/migrate/v1.save"));
    assert!(matches!(save, Ok(AnySave::V1(V1 { gold: 300, .. }))));
}
