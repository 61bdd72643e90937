//! Keys, tags, sealed values and message sets.

mod bad_input;
mod depth;
mod losses;
mod messages;
mod sealed;
