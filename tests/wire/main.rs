//! Keys, tags, sealed values and message sets.

mod bad_input;
mod messages;
mod sealed;
