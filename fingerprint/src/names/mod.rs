//! Types in words, for const evaluation and for run time alike.

pub mod const_str;
pub mod message;
pub mod notation;
pub mod texts;
