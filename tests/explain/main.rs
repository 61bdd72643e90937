//! `describe`, `diff` and `lock!`. The tests on random graphs are in `tests/format`.

#![allow(dead_code)]

mod changes;
mod checkout;
#[path = "../support/kept_file.rs"]
mod kept_file;
mod listed_notes;
mod lock;
mod review;
#[path = "../support/round_trip.rs"]
mod round_trip;
mod saves;
#[path = "../support/scratch.rs"]
mod scratch;
mod text;
mod wrappers;

const CHILD: &str = "lock::child";
const FILE_NAME: &str = "fingerprints.lock";
