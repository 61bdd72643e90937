//! What `str` and `format!` cannot do in const evaluation.

/// For bytes that were put together from whole characters.
pub const fn as_str(bytes: &[u8]) -> &str {
    match core::str::from_utf8(bytes) {
        Ok(text) => text,
        Err(_) => panic!("a text was cut inside a character"),
    }
}

pub const fn equal(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

/// An id in 16 lower-case digits.
pub const fn hex(id: u64) -> [u8; 16] {
    let mut digits = [0; 16];
    let mut index: usize = 0;
    while index < 16 {
        digits[index] = b"0123456789abcdef"[(id >> (60 - 4 * index)) as usize & 15];
        index += 1;
    }
    digits
}
