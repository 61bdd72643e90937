//! Counts the levels of JSON that hides in a string.
//!
//! With serde_json's feature `raw_value`, a `Value` that meets the key [`TOKEN`] parses the string
//! after it with a new parser, behind no guard. It does so in any format, and also from the buffer
//! of `tag`, `untagged` and `flatten`, where the guard cannot see which type will read. To any
//! other type the key is an ordinary one. So the key passes, and the string must keep the limit.

use core::cell::Cell;

/// Also the name of the newtype that a real `RawValue` asks for.
pub const TOKEN: &str = "$serde_json::private::RawValue";

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Elsewhere,
    AfterToken,
    /// A real `RawValue` gets the token and then its text, and parses nothing.
    InRawValue,
}

/// Follows the strings of one payload.
#[derive(Default)]
pub struct Watch(Cell<Place>);

impl Watch {
    /// Whether the next string of the payload keeps within `levels`.
    #[inline]
    pub fn allows(&self, text: &str, levels: &Cell<usize>) -> bool {
        let is_plain = self.0.get() == Place::Elsewhere && text != TOKEN;
        is_plain || self.allows_near_token(text, levels.get())
    }

    #[cold]
    fn allows_near_token(&self, text: &str, levels: usize) -> bool {
        let before = self.0.get();
        if before != Place::InRawValue {
            let is_token = text == TOKEN;
            self.0.set(if is_token {
                Place::AfterToken
            } else {
                Place::Elsewhere
            });
        }
        before != Place::AfterToken || fits(text, levels)
    }

    /// Lets every string pass until the result is dropped, if a newtype's `name` is the token.
    #[inline]
    pub fn pause_for(&self, name: &str) -> Option<Pause<'_>> {
        (name == TOKEN).then(|| Pause(self, self.0.replace(Place::InRawValue)))
    }
}

pub struct Pause<'a>(&'a Watch, Place);

impl Drop for Pause<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.0.set(self.1);
    }
}

/// Whether `json` nests at most `levels` deep, and cannot hold the token again. Only `\u` can
/// escape one of the token's characters.
fn fits(json: &str, levels: usize) -> bool {
    let (mut depth, mut is_in_string): (usize, bool) = (0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' if is_in_string => drop(bytes.next()),
            b'"' => is_in_string = !is_in_string,
            b'[' | b'{' if !is_in_string => depth += 1,
            b']' | b'}' if !is_in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > levels {
            return false;
        }
    }
    !(json.contains('{') && (json.contains(TOKEN) || json.contains("\\u00")))
}
