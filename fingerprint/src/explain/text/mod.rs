//! A description as text. `display` writes it; `scan`, `parse` and `link` read it back, in that order.

mod code;
pub mod display;
mod link;
pub mod names;
mod note;
mod parse;
pub mod print;
pub mod scan;

use alloc::vec::Vec;
use core::str::FromStr;

use self::scan::{ParseError, Result};
use super::description::Description;
use crate::id::shape::Number;

impl FromStr for Description {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        read(text, 1).map(|(description, _)| description)
    }
}

/// `text` starts at `line` of some file. Also gives the suffix that it has for each type.
pub fn read(text: &str, line: usize) -> Result<(Description, Vec<Number>)> {
    link::link(parse::items(text, line)?)
}
