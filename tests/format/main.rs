//! The ids are those that `docs/format.md` defines.

mod builtins;
#[path = "../support/check.rs"]
mod check;
mod edits;
mod graphs;
mod page;
mod random;
#[path = "../support/reference.rs"]
mod reference;
#[path = "../support/round_trip.rs"]
mod round_trip;
#[path = "../support/scratch.rs"]
mod scratch;
mod vectors;
