//! Gives a type the `String` or `Vec<u8>` that it asked for, where the guard asked the format to lend
//! instead. A visitor that was written for bincode may take nothing else.

use core::fmt::{self, Formatter};

use serde::de::{self, Visitor};

/// For a format that answers such a request with text or bytes alone.
pub struct Owning<V>(pub V);

impl<'de, V: Visitor<'de>> Visitor<'de> for Owning<V> {
    type Value = V::Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.expecting(out)
    }

    #[inline]
    fn visit_str<E: de::Error>(self, text: &str) -> Result<V::Value, E> {
        self.0.visit_string(text.into())
    }

    #[inline]
    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<V::Value, E> {
        self.0.visit_byte_buf(bytes.into())
    }
}
