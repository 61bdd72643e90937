//! `describe`, `diff` and `lock!`. The tests on random graphs are in `tests/format`.

#![allow(dead_code)]

mod changes;
mod lock;
#[path = "../support/round_trip.rs"]
mod round_trip;
mod text;
