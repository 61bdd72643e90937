//! The ids are those that `docs/format.md` defines.

mod builtins;
mod edits;
mod foreign;
mod graphs;
mod page;
mod random;
mod reference;
#[path = "../support/round_trip.rs"]
mod round_trip;
#[path = "../support/scratch.rs"]
mod scratch;
mod vectors;
