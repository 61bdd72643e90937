//! A payload that is being appended to the caller's buffer.

use alloc::vec::Vec;
use core::mem;

/// Holds the buffer, which is quicker to write to than a reference. When dropped, after an error or
/// a panic too, it puts the buffer back, without the new bytes unless they were kept.
pub struct Draft<'a> {
    pub bytes: Vec<u8>,
    kept: usize,
    home: &'a mut Vec<u8>,
}

impl<'a> Draft<'a> {
    #[inline]
    pub fn after(home: &'a mut Vec<u8>) -> Self {
        Draft {
            kept: home.len(),
            bytes: mem::take(home),
            home,
        }
    }

    #[inline]
    pub fn keep(mut self) {
        self.kept = self.bytes.len();
    }
}

impl Drop for Draft<'_> {
    #[inline]
    fn drop(&mut self) {
        self.bytes.truncate(self.kept);
        mem::swap(self.home, &mut self.bytes);
    }
}
