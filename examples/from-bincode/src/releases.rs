//! Shows that bare bincode wrote the committed files, from the types that the ids stand for.
//! The program itself needs no copy of an old type.

use fingerprint::Fingerprint;
use serde::Serialize;

use crate::notes::{V1, V2};

#[test]
fn the_first_release_wrote_milk() {
    #[derive(Fingerprint, Serialize)]
    struct Note {
        body: String,
        views: u16,
    }
    let note = Note {
        body: "Buy milk".into(),
        views: 3,
    };
    assert_eq!(
        bincode::serialize(&note).unwrap(),
        include_bytes!("../milk.v1")
    );
    assert_eq!(Note::WIRE_ID, V1);
}

#[test]
fn the_second_release_wrote_trip() {
    #[derive(Fingerprint, Serialize)]
    struct Note {
        body: String,
        views: u32,
        #[serde(default)]
        tags: Vec<String>,
    }
    let note = Note {
        body: "Book the ferry".into(),
        views: 70_000,
        tags: vec!["summer".into()],
    };
    assert_eq!(
        bincode::serialize(&note).unwrap(),
        include_bytes!("../trip.v2")
    );
    assert_eq!(Note::WIRE_ID, V2);
}
