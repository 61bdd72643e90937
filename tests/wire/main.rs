//! Keys, tags, sealed values and message sets.

mod bad_input;
mod depth;
mod losses;
mod messages;
#[path = "../support/scratch.rs"]
mod scratch;
mod sealed;
mod set_scopes;
