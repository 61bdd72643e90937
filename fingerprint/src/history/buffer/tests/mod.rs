//! Values of derived types go through the buffer, and are compared with what went in.

mod calls;
mod disagreements;
mod random;
mod values;

use core::fmt::Debug;
use core::marker::PhantomData;

use alloc::format;
use alloc::string::{String, ToString};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Buffer, BufferError};

fn pass<T: DeserializeOwned>(
    value: &impl Serialize,
    is_human_readable: bool,
) -> Result<T, BufferError> {
    let mut buffer = Buffer::new(is_human_readable);
    buffer.store(value)?;
    buffer.load(PhantomData)
}

/// Compares by `Debug`, in which a NaN equals itself and the two zeros differ.
#[track_caller]
fn arrives<T: Serialize + DeserializeOwned + Debug>(value: T) {
    for is_human_readable in [false, true] {
        let loaded = pass::<T>(&value, is_human_readable).unwrap();
        assert_eq!(format!("{loaded:?}"), format!("{value:?}"));
    }
}

#[track_caller]
fn is_refused<T: Serialize + DeserializeOwned + Debug>(value: T, reason: &str) {
    for is_human_readable in [false, true] {
        let error: String = pass::<T>(&value, is_human_readable)
            .unwrap_err()
            .to_string();
        assert!(error.contains(reason), "{error}");
    }
}
