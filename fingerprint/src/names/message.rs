//! Builds an error's text in const evaluation, which has neither `format!` nor a heap.

use super::const_str::{as_str, hex};
use crate::id::shape::Number;

const CAPACITY: usize = 2048;
const CUT: &str = "…";

pub struct Message {
    bytes: [u8; CAPACITY + CUT.len()],
    len: usize,
    is_cut: bool,
}

impl Message {
    pub const fn of(texts: &[&str]) -> Message {
        let mut message = Message {
            bytes: [0; CAPACITY + CUT.len()],
            len: 0,
            is_cut: false,
        };
        message.push_all(texts);
        message
    }

    pub const fn push_all(&mut self, mut texts: &[&str]) {
        while let [text, rest @ ..] = texts {
            self.push(text);
            texts = rest;
        }
    }

    /// A text that does not fit is left out whole, which keeps the message UTF-8.
    pub const fn push(&mut self, text: &str) {
        if self.is_cut {
            return;
        }
        self.is_cut = self.len + text.len() > CAPACITY;
        let mut bytes = if self.is_cut { CUT } else { text }.as_bytes();
        while let [byte, rest @ ..] = bytes {
            self.bytes[self.len] = *byte;
            self.len += 1;
            bytes = rest;
        }
    }

    pub const fn push_id(&mut self, id: u64) {
        self.push_all(&["0x", as_str(&hex(id))]);
    }

    pub const fn push_number(&mut self, number: Number) {
        let mut digits = [0; 39];
        let mut start = digits.len();
        let mut left = number.unsigned_abs();
        while left > 0 || start == digits.len() {
            start -= 1;
            digits[start] = b'0' + (left % 10) as u8;
            left /= 10;
        }
        self.push_all(&[
            if number < 0 { "-" } else { "" },
            as_str(digits.split_at(start).1),
        ]);
    }

    pub const fn is_cut(&self) -> bool {
        self.is_cut
    }

    pub const fn as_str(&self) -> &str {
        as_str(self.bytes.split_at(self.len).0)
    }
}

#[cfg(test)]
mod tests {
    use super::{CAPACITY, Message};

    #[test]
    fn numbers_are_decimal_to_the_extremes() {
        let mut message = Message::of(&[]);
        for number in [0, -7, i128::MIN] {
            message.push_number(number);
        }
        assert_eq!(
            message.as_str(),
            "0-7-170141183460469231731687303715884105728"
        );
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        let message = Message::of(&["語"; CAPACITY]);
        assert!(message.as_str().ends_with("語語…"));
    }
}
