//! A note as it is today, with one history for each codec that has stored it.

use fingerprint::codec::{Bincode1, Postcard};
use fingerprint::{Fingerprint, History};
use serde::{Deserialize, Serialize};

/// Reads what earlier releases left. Nothing is written with it.
pub static OLD_NOTES: History<Note> = fingerprint::history!(Bincode1, "bincode.history", Note);

pub static NOTES: History<Note> = fingerprint::history!(Postcard, "postcard.history", Note);

/// Bare bincode wrote no tag. These are the `@wire_id` lines of its two versions in `bincode.history`.
pub const V1: u64 = 0xbc78_fde1_a1fd_5952;
pub const V2: u64 = 0x4361_7798_16cf_5470;

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
pub struct Note {
    #[serde(alias = "body")]
    text: String,
    #[serde(default)]
    tags: Vec<String>,
    views: u64,
    due: Option<u32>,
}

#[test]
fn every_note_still_opens() {
    OLD_NOTES.check();
    NOTES.check();
}
