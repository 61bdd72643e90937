//! Reads the words, strings, numbers and signs of a description's text.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::string::String;
use core::fmt::{self, Display, Formatter};

use crate::id::shape::Number;

/// Why a text is no [`Description`](crate::Description). Needs the feature `explain`.
///
/// ```
/// let error = "struct Order { item: Item }".parse::<fingerprint::Description>().unwrap_err();
/// assert_eq!(error.to_string(), "line 1: `Item` is neither declared nor built in");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub(crate) line: usize,
    pub(crate) cause: String,
}

impl ParseError {
    pub(crate) fn at(line: usize, cause: impl Into<String>) -> Self {
        ParseError {
            line,
            cause: cause.into(),
        }
    }

    /// The line of the mistake, counted from 1.
    ///
    /// ```
    /// let text = "struct Order {\n    cents u32,\n}";
    /// assert_eq!(text.parse::<fingerprint::Description>().unwrap_err().line(), 2);
    /// ```
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }
}

impl Display for ParseError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "line {}: {}", self.line, self.cause)
    }
}

impl core::error::Error for ParseError {}

pub type Result<T> = core::result::Result<T, ParseError>;

/// Always stands at a token or at the end.
pub struct Scanner<'a> {
    rest: &'a str,
    pub line: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, line: usize) -> Self {
        let mut scanner = Scanner {
            rest: text.trim_start_matches('\u{feff}'),
            line,
        };
        scanner.advance(0);
        scanner
    }

    /// Passes `len` bytes, then space and comments. At the end it stays on the last token's line.
    fn advance(&mut self, len: usize) {
        let mut rest = &self.rest[len..];
        let mut lines: usize = 0;
        loop {
            let trimmed = rest.trim_start();
            lines += rest[..rest.len() - trimmed.len()].matches('\n').count();
            rest = trimmed;
            if !rest.starts_with("//") {
                break;
            }
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        }
        self.rest = rest;
        if !rest.is_empty() {
            self.line += lines;
        }
    }

    pub fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.line, cause)
    }

    pub fn expected(&self, what: &str) -> ParseError {
        let found: String = self
            .rest
            .lines()
            .next()
            .unwrap_or_default()
            .chars()
            .take(20)
            .collect();
        match self.is_done() {
            true => self.error(format!("expected {what}, but the text ends")),
            false => self.error(format!("expected {what}, found `{}`", found.trim_end())),
        }
    }

    pub fn is_at(&self, sign: &str) -> bool {
        self.rest.starts_with(sign)
    }

    pub fn is_at_number(&self) -> bool {
        self.rest
            .starts_with(|first: char| first == '-' || first.is_ascii_digit())
    }

    pub fn eat(&mut self, sign: &str) -> bool {
        let is_there = self.is_at(sign);
        if is_there {
            self.advance(sign.len());
        }
        is_there
    }

    pub fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{sign}`")))
        }
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.next_word() == word && self.eat(word)
    }

    fn next_word(&self) -> &'a str {
        let end = self.rest.find(|character| !is_in_word(character));
        &self.rest[..end.unwrap_or(self.rest.len())]
    }

    /// A word, a string with its quotes and escapes, or a sign. `None` at the end, and at a string
    /// that its line does not close.
    pub fn token(&mut self) -> Option<&'a str> {
        let len = match self.rest.strip_prefix('"') {
            Some(inside) => {
                let mut is_escaped = false;
                let end = inside.find(|character| {
                    let is_end = character == '\n' || (character == '"' && !is_escaped);
                    is_escaped = character == '\\' && !is_escaped;
                    is_end
                });
                end.filter(|&end| inside[end..].starts_with('"'))? + 2
            }
            None => self.next_word().len().max(1),
        };
        let token = self.rest.get(..len)?;
        self.advance(len);
        Some(token)
    }

    /// A word or a string.
    pub fn name(&mut self, what: &str) -> Result<String> {
        if self.is_at("\"") {
            return self.string();
        }
        let word = self.next_word();
        if word.is_empty() {
            return Err(self.expected(what));
        }
        self.advance(word.len());
        Ok(word.to_owned())
    }

    pub fn number(&mut self) -> Result<Number> {
        let digits = self.rest.strip_prefix('-').unwrap_or(self.rest);
        let after = digits.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let len = self.rest.len() - after.len();
        let number = self.rest[..len]
            .parse()
            .map_err(|_| self.expected("a 128-bit number"))?;
        self.advance(len);
        Ok(number)
    }

    pub fn string(&mut self) -> Result<String> {
        let mut rest = self
            .rest
            .strip_prefix('"')
            .ok_or_else(|| self.expected("a string"))?;
        let mut text = String::new();
        loop {
            let (plain, special) =
                rest.split_at(rest.find(['"', '\\', '\n']).unwrap_or(rest.len()));
            text.push_str(plain);
            if let Some(after) = special.strip_prefix('"') {
                self.advance(self.rest.len() - after.len());
                return Ok(text);
            }
            let escape = special
                .strip_prefix('\\')
                .ok_or_else(|| self.error("a string has no closing quote"))?;
            let (character, after) =
                unescape(escape).ok_or_else(|| self.error("a string has an unknown escape"))?;
            text.push(character);
            rest = after;
        }
    }
}

/// Wider than an identifier, so that no version of Unicode matters.
pub fn is_in_word(character: char) -> bool {
    match character.is_ascii() {
        true => character == '_' || character.is_ascii_alphanumeric(),
        false => !character.is_whitespace(),
    }
}

/// The character that follows a backslash, and the text after it.
fn unescape(text: &str) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let character = match letter {
        "\"" => '"',
        "\\" => '\\',
        "n" => '\n',
        "r" => '\r',
        "t" => '\t',
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
        }
        _ => return None,
    };
    Some((character, rest))
}
