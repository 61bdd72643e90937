//! Puts erased-serde between a type and a format. Each type is then compiled once, and each format
//! once, where otherwise every type would be compiled for every format.

use std::cell::Cell;
use std::fmt::Debug;

use fingerprint::Fingerprint;
use serde::de::{DeserializeSeed, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub trait Value: erased_serde::Serialize + Debug {}
impl<T: Serialize + Debug> Value for T {}
erased_serde::serialize_trait_object!(Value);

/// Counts as a `T`, and makes the same calls.
#[derive(Fingerprint)]
#[fingerprint(as = T)]
pub struct Erased<T>(pub T);

impl<T: Serialize> Serialize for Erased<T> {
    fn serialize<S: Serializer>(&self, format: S) -> Result<S::Ok, S::Error> {
        (&self.0 as &dyn erased_serde::Serialize).serialize(format)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Erased<T> {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        let mut value = None;
        erase(format, &mut |format| {
            T::deserialize(format).map(|read| value = Some(read))
        })?;
        Ok(Erased(value.unwrap()))
    }
}

type Read<'a, 'de> =
    dyn FnMut(&mut dyn erased_serde::Deserializer<'de>) -> Result<(), erased_serde::Error> + 'a;

fn erase<'de, D: Deserializer<'de>>(format: D, read: &mut Read<'_, 'de>) -> Result<(), D::Error> {
    read(&mut <dyn erased_serde::Deserializer>::erase(format)).map_err(D::Error::custom)
}

/// Hands the format to a function.
pub struct Seed<'a, 'de>(pub &'a mut Read<'a, 'de>);

impl<'de> DeserializeSeed<'de> for Seed<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        erase(format, self.0)
    }
}

/// Reads one type, and gives its `Debug`.
pub type Show = fn(&mut dyn erased_serde::Deserializer) -> Result<String, erased_serde::Error>;

thread_local!(pub static SHOW: Cell<Option<Show>> = const { Cell::new(None) });

/// The `Debug` of a value of the type that [`SHOW`] reads.
pub struct Shown(pub String);

impl<'de> Deserialize<'de> for Shown {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        let (show, mut shown) = (SHOW.get().unwrap(), String::new());
        erase(format, &mut |format| show(format).map(|text| shown = text))?;
        Ok(Shown(shown))
    }
}
