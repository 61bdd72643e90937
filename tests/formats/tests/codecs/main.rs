//! What holds in every codec: the built-in ones, and four formats behind `Guarded`.

mod guarded;
mod round_trip;
mod values;
