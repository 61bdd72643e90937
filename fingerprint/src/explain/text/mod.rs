//! A description as text. `print` writes it; `scan`, `parse` and `link` read it back, in that order.

mod items;
mod link;
mod parse;
pub mod print;
pub mod scan;

use core::str::FromStr;

use self::scan::{ParseError, Result};
use super::description::Description;

impl FromStr for Description {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self> {
        read(text, 1)
    }
}

/// `text` starts at `line` of some file.
pub fn read(text: &str, line: usize) -> Result<Description> {
    link::link(parse::items(text, line)?)
}
