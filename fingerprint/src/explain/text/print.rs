//! Prints names and strings so that `scan` reads them back.

use core::fmt::{self, Display, Formatter, Write};

/// In quotes, unless it reads as an identifier.
pub struct Name<'a>(pub &'a str);

pub fn is_plain(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|character| character == '_' || character.is_alphanumeric())
        // `&mut` would hide it.
        && name != "mut"
}

impl Display for Name<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if is_plain(self.0) {
            out.write_str(self.0)
        } else {
            Quoted(self.0).fmt(out)
        }
    }
}

/// Not `Debug`, whose escapes depend on the compiler's version of Unicode.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().fmt(out)?,
                _ if is_invisible(character) => character.escape_unicode().fmt(out)?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}

/// Or such that it would reorder a reviewer's screen.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\0'..='\u{1f}'
            | '\u{7f}'..='\u{a0}'
            | '\u{200b}'..='\u{200f}'
            | '\u{2028}'..='\u{202f}'
            | '\u{2060}'..='\u{206f}'
            | '\u{feff}'
            | '\u{fffd}'
    )
}
