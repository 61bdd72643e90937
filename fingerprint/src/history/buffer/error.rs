//! Why a value did not get through the buffer.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{self, Display, Formatter};

use serde::{de, ser};

/// A message, from the value's own impls or from the buffer.
#[derive(Debug)]
pub struct BufferError(Box<str>);

impl BufferError {
    #[cold]
    pub(super) fn new(message: impl Display) -> Self {
        BufferError(message.to_string().into())
    }

    /// The value's `Serialize` and `Deserialize` do not fit each other.
    #[cold]
    pub(super) fn disagreement(detail: impl Display) -> Self {
        BufferError::new(format_args!(
            "the value's `Deserialize` does not read what its `Serialize` writes: {detail}"
        ))
    }

    #[cold]
    pub(super) fn no_value() -> Self {
        BufferError::new("the buffer has no value here")
    }
}

impl Display for BufferError {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl core::error::Error for BufferError {}

impl ser::Error for BufferError {
    fn custom<T: Display>(message: T) -> Self {
        BufferError::new(message)
    }
}

impl de::Error for BufferError {
    fn custom<T: Display>(message: T) -> Self {
        BufferError::new(message)
    }
}
