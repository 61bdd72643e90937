//! Reads text as editors and shells save it.

use alloc::string::String;
use alloc::vec::Vec;

/// UTF-8 or UTF-16, with any line endings, to text with LF and no byte-order mark.
///
/// What is no valid text becomes U+FFFD, which the file's parser reports with its line.
pub fn decode(bytes: &[u8]) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes
            .chunks_exact(2)
            .map(|pair| unit([pair[0], pair[1]]))
            .collect();
        String::from_utf16_lossy(&units)
    };
    // Without a byte-order mark, UTF-16 shows by the zero in its first character, which is ASCII.
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    text.trim_start_matches('\u{feff}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}
