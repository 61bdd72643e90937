//! A line that holds more than a comment.

use alloc::format;
use alloc::string::String;

use crate::explain::ParseError;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// Trimmed.
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> {
        let lines = text.lines().zip(1..).map(|(text, number)| Line {
            number,
            text: text.trim(),
        });
        // A lone `/` is a comment that was cut off.
        lines.filter(|line| !matches!(line.text, "" | "/") && !line.text.starts_with("//"))
    }

    pub fn error(self, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.number, cause)
    }

    /// What follows `name` on this line.
    pub fn value(self, name: &str) -> Result<&'a str, ParseError> {
        match self.text.split_once(char::is_whitespace) {
            Some((found, value)) if found == name => Ok(value.trim_start()),
            _ => Err(self.error(format!("expected `{name}` and its value"))),
        }
    }

    /// The id that follows `name` on this line.
    pub fn id(self, name: &str) -> Result<u64, ParseError> {
        self.parse_id(self.value(name)?)
    }

    /// `word` is a part of this line.
    pub fn parse_id(self, word: &str) -> Result<u64, ParseError> {
        let digits = word.strip_prefix("0x");
        let id = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
        id.ok_or_else(|| self.error("expected an id: `0x` and 16 hex digits"))
    }
}
