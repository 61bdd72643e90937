//! The rare edits go through a deserializer whose type is erased. Their code is then compiled once for
//! each of the user's types, and not again for each codec.

use serde::de::{self, Deserializer};

pub type Erased<'a, 'de> = &'a mut dyn erased_serde::Deserializer<'de>;
pub type Outcome<T> = Result<T, erased_serde::Error>;

/// Runs `read` on `format`. It must only call a function that does not depend on `D`.
#[inline(never)]
pub fn through<'de, D: Deserializer<'de>, T>(
    format: D,
    read: impl FnOnce(Erased<'_, 'de>) -> Outcome<T>,
) -> Result<T, D::Error> {
    read(&mut <dyn erased_serde::Deserializer>::erase(format)).map_err(de::Error::custom)
}
