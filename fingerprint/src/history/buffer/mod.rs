//! Holds one value between its `Serialize` and its `Deserialize`, as a flat list of the calls that
//! it made. A buffer that is used again allocates nothing. The crates serde_buf and serde-value would
//! not do: they allocate for each value, and always claim to be human-readable.
//!
//! Where the two impls disagree about a member, loading fails. The buffer cannot see that in three
//! places, where the value arrives as it would through a format that names its fields:
//!
//! - Under `tag`, `untagged` and `flatten`, serde reads from a buffer of its own.
//! - A variant that is written under the name of an earlier one looks like one after a skipped one.
//! - In a tuple, a field that is only written can take the place of one that is only read.

mod error;
mod load;
mod replay;
mod store;
#[cfg(test)]
mod tests;
mod token;

use serde::de::DeserializeSeed;
use serde::ser::Serialize;

pub use self::error::BufferError;
use self::token::Recording;

/// One value, or none.
pub struct Buffer {
    recording: Recording,
    is_human_readable: bool,
}

/// Equal for two values that made the same calls. It outlives the buffer's content.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(Recording);

impl Buffer {
    /// Takes what the codec answers to `is_human_readable`. Allocates nothing.
    pub const fn new(is_human_readable: bool) -> Self {
        Buffer {
            recording: Recording::new(),
            is_human_readable,
        }
    }

    /// Forgets the value, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.recording.clear();
    }

    /// Replaces the content. After an error the buffer is empty.
    #[inline]
    pub fn store<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), BufferError> {
        self.clear();
        let recorder = store::Recorder::new(&mut self.recording, self.is_human_readable);
        value.serialize(recorder).inspect_err(|_| self.clear())
    }

    /// Hands the whole value to `seed`, which can borrow none of it.
    #[inline]
    pub fn load<'de, S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value, BufferError> {
        load::Cursor::new(&self.recording, self.is_human_readable).read(seed)
    }

    /// Makes the calls that the stored value made.
    pub fn replay(&self) -> impl Serialize + '_ {
        replay::Replay::new(&self.recording)
    }

    /// Takes all NaNs for one value, and both zeros, as a set of ordered floats does.
    pub fn key(&self) -> Key {
        Key(self.recording.with_canonical_floats())
    }
}
