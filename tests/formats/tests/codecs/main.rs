//! What holds in every codec: the built-in ones, and four formats behind `Guarded`.

#[path = "../../../support/allocator.rs"]
mod allocator;
mod bad_input;
mod guarded;
mod inputs;
mod losses;
mod paths;
mod round_trip;
mod values;
