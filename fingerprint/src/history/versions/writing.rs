//! Seals a value in the current version of a history, or in an earlier one.

use std::vec::Vec;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::History;
use super::opening::{self, PROBES, Writing};
use crate::history::read::IS_ERASED;
use crate::history::write::{State, Written};
use crate::id::Fingerprint;
use crate::wire::Error;

impl<T: Fingerprint + DeserializeOwned + Serialize> History<T> {
    /// As [`seal`](crate::seal), with the history's codec. It writes only a version that the embedded
    /// file records, so every later build can open the bytes.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{Fingerprint, History, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    ///
    /// fn store(save: &Save) -> Result<(), Box<dyn std::error::Error>> {
    ///     Ok(std::fs::write("game.save", SAVES.seal(save)?)?)
    /// }
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// [`Incompatible`](crate::ErrorKind::Incompatible), while the file does not record the current
    /// version. Otherwise those of [`seal`](crate::seal).
    #[inline]
    pub fn seal(&self, value: &T) -> Result<Vec<u8>, Error> {
        let may_seal = || opening::may_seal(self.path, self.embedded, &self.program(PROBES));
        self.sealing
            .get_or_init(may_seal)
            .as_ref()
            .map_err(Error::clone)?;
        let mut bytes = tagged(T::WIRE_ID, 8);
        self.encode(value, &mut bytes).map(|()| bytes)
    }

    /// The bytes that the recorded version with this `WIRE_ID` would have sealed, for a build that knows
    /// no later one. **A field that the old version lacks is left out.**
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{Fingerprint, History, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    /// const LAST_RELEASE: u64 = 0x3071_b1f5_9f7e_7015;
    ///
    /// fn for_a_rollback(save: &Save) -> Result<Vec<u8>, fingerprint::Error> {
    ///     SAVES.seal_as(LAST_RELEASE, save)
    /// }
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// [`UnknownId`](crate::ErrorKind::UnknownId) for an id that is not recorded.
    /// [`Encode`](crate::ErrorKind::Encode), with its path, for a value that the old type cannot hold.
    /// [`Incompatible`](crate::ErrorKind::Incompatible) where [`check_writes`](Self::check_writes) would
    /// fail, and for a changed type whose `Serialize` is not like a derived one.
    #[inline]
    pub fn seal_as(&self, id: u64, value: &T) -> Result<Vec<u8>, Error> {
        if id == T::WIRE_ID {
            return self.seal(value);
        }
        let (writing, mut bytes) = (self.writing(id)?, tagged(id, 8));
        write(writing, value, |written| self.encode(written, &mut bytes)).map(|()| bytes)
    }

    /// Call it in a test. It makes sure that [`seal_as`](Self::seal_as) can write this version.
    ///
    /// ```no_run
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{Fingerprint, History, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    ///
    /// // In a `#[test]` function:
    /// SAVES.check_writes(0x3071_b1f5_9f7e_7015);
    /// # }
    /// ```
    ///
    /// # Panics
    ///
    /// With every problem: if the version is not recorded, if a field that is no `Option` was dropped
    /// since, or if a conversion or a copy reads it.
    #[track_caller]
    pub fn check_writes(&self, id: u64) {
        let result = match id == T::WIRE_ID {
            true => opening::may_seal(self.path, self.embedded, &self.program(true)),
            false => self.writing(id).map(drop),
        };
        if let Err(error) = result {
            panic!("{} cannot write version {id:#018x}: {error}", self.path);
        }
    }

    #[inline]
    fn encode<V: Serialize>(&self, value: &V, out: &mut Vec<u8>) -> Result<(), Error> {
        let described = self.reader.described();
        match described.built_in() {
            Some(codec) if const { !IS_ERASED } => codec.encode(value, out),
            _ => described.codec().append(value, out),
        }
    }
}

impl<T: Fingerprint + DeserializeOwned> History<T> {
    #[inline]
    fn writing(&self, id: u64) -> Result<&Writing, Error> {
        self.versions()?.find(id)?.writing(&|| self.program(PROBES))
    }
}

/// A history, as a registry keeps it.
pub trait WritesOld: Sync {
    /// The plan for the newest earlier version that `is_known`.
    fn newest(&self, is_known: &dyn Fn(u64) -> bool) -> Result<Option<&Writing>, Error>;
}

impl<T: Fingerprint + DeserializeOwned> WritesOld for History<T> {
    fn newest(&self, is_known: &dyn Fn(u64) -> bool) -> Result<Option<&Writing>, Error> {
        let newest = self.versions()?.old().rfind(|version| is_known(version.id));
        newest.map(|version| self.writing(version.id)).transpose()
    }
}

/// The first `width` bytes of a message, with room for a small payload.
#[inline]
pub fn tagged(id: u64, width: usize) -> Vec<u8> {
    let mut bytes: Vec<u8> = Vec::with_capacity(128);
    bytes.extend_from_slice(&id.to_le_bytes()[..width]);
    bytes
}

/// Hands `encode` the value in its old form.
#[inline]
pub fn write<T: ?Sized>(
    writing: &Writing,
    value: &T,
    encode: impl FnOnce(&Written<T>) -> Result<(), Error>,
) -> Result<(), Error> {
    let state = State::new(&writing.plan);
    let written = encode(&Written::root(&state, value));
    state.finish(written, &writing.name, writing.id)
}
