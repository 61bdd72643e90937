//! Every version of a type: the file that records them, and reading by it.

mod check;
mod copies;
mod file;
mod flows;
mod legacy;
mod lines;
mod memory;
mod opening;
mod pins;
mod probe;
mod program;
mod registry;
mod review;
mod steps;
mod through;
mod writing;

use std::fmt::{self, Debug, Formatter};
use std::sync::OnceLock;
use std::vec::Vec;

use serde::de::DeserializeOwned;

use self::opening::{Own, Versions};
use self::program::Program;
use self::through::Opens;
pub use self::through::{OldType, Through};
use super::model::current;
use crate::id::Fingerprint;
use crate::snapshot::{self, Caller};
use crate::wire::{Error, split_id};

/// Makes a [`History`], as a const. Needs the features `history` and `std`, and a codec.
///
/// It takes the codec, the path of the history file, and the type. The path is relative to the crate's
/// `Cargo.toml`. The file is embedded in the program, so it must exist: start with an empty one.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// # macro_rules! include_bytes { ($path:expr) => { b"" } }
/// use fingerprint::{Fingerprint, History, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Deserialize)]
/// struct Price { cents: u64 }
///
/// static PRICES: History<Price> = fingerprint::history!(Postcard, "price.history", Price);
/// # }
/// ```
///
/// Copies of older forms of the whole type may follow it, each with a `From` for the type:
/// `history!(Postcard, "price.history", Price, PriceInEuros)`. The update that first meets a copy gives
/// it the earlier versions that it can read, and no later version ever goes to it. It is less work to
/// convert only the type that changed, with [`was(…)`](derive@crate::Fingerprint).
#[macro_export]
macro_rules! history {
    ($codec:expr, $path:expr, $ty:ty $(, $copy:ty)* $(,)?) => {
        $crate::__private::history::<$ty>(
            const { &$crate::__private::Through::<_, $ty>::new(const { &$codec }) },
            $crate::__place!(),
            $path,
            include_bytes!($crate::__private::concat!(
                $crate::__private::env!("CARGO_MANIFEST_DIR"), "/", $path
            )),
            const { &[$($crate::__private::OldType::<$ty>::of(
                const { &$crate::__private::Through::<_, $copy>::new(const { &$codec }) },
                $crate::__private::stringify!($copy),
            )),*] },
        )
    };
}

/// Opens what any recorded version of a type sealed, and writes for those versions. Needs the features
/// `history` and `std`, and a codec.
///
/// [`history!`] makes one. Keep it in a `static`, so that the plan for each old version is made
/// once. [`Reader`](crate::Reader) lists the edits that can be read.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// # macro_rules! include_bytes { ($path:expr) => { b"" } }
/// use fingerprint::{Fingerprint, History, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
/// struct Save { gold: u64, #[serde(default)] level: u8 }
///
/// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
///
/// fn save_and_load(save: &Save) -> Result<Save, fingerprint::Error> {
///     SAVES.open(&SAVES.seal(save)?)
/// }
///
/// // In a `#[test]`:
/// fn every_save_still_opens() {
///     SAVES.check();
/// }
/// # }
/// ```
///
/// In a test that runs with `FINGERPRINT_UPDATE=1`, its methods act as if [`check`](Self::check) had
/// already updated the file. So one run is enough, in any order of tests.
pub struct History<T: 'static> {
    reader: &'static dyn Opens<T>,
    caller: Caller,
    path: &'static str,
    embedded: &'static [u8],
    copies: &'static [OldType<T>],
    own: OnceLock<Own>,
    sealing: OnceLock<Result<(), Error>>,
    versions: OnceLock<Result<Versions, Error>>,
}

/// What [`history!`] expands to.
pub const fn history<T: Fingerprint + DeserializeOwned>(
    reader: &'static dyn Opens<T>,
    caller: Caller,
    path: &'static str,
    embedded: &'static [u8],
    copies: &'static [OldType<T>],
) -> History<T> {
    History {
        reader,
        caller,
        path,
        embedded,
        copies,
        own: OnceLock::new(),
        sealing: OnceLock::new(),
        versions: OnceLock::new(),
    }
}

impl<T: Fingerprint + DeserializeOwned> History<T> {
    /// The value in `bytes`, which the current version or a recorded one sealed.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{ErrorKind, Fingerprint, History, codec::Postcard, seal};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    ///
    /// assert_eq!(SAVES.open(&seal(Postcard, &Save { gold: 7 })?)?.gold, 7);
    ///
    /// let other = seal(Postcard, &7_u64)?;
    /// assert!(SAVES.open(&other).is_err_and(|error| error.kind() == ErrorKind::UnknownId));
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`UnknownId`](crate::ErrorKind::UnknownId) for a tag that is not recorded.
    /// [`Incompatible`](crate::ErrorKind::Incompatible) for an old version where
    /// [`check`](Self::check) would fail. Otherwise those of [`Reader::open`](crate::Reader::open).
    #[inline]
    pub fn open(&self, bytes: &[u8]) -> Result<T, Error> {
        let (id, payload) = split_id::<8>(bytes)?;
        self.read(id, payload)
    }

    /// As [`open`](Self::open), for a payload whose `WIRE_ID` is kept elsewhere: in a column, in a file's
    /// name, or in a const for data from before this crate was adopted.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{Fingerprint, History, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    ///
    /// assert_eq!(SAVES.read(Save::WIRE_ID, &[7])?.gold, 7);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`open`](Self::open).
    #[inline]
    pub fn read(&self, id: u64, payload: &[u8]) -> Result<T, Error> {
        if id == T::WIRE_ID {
            let plan = self.own().as_ref().map_err(Error::clone)?;
            return self.reader.open(plan.as_ref(), payload);
        }
        let version = self.versions()?.find(id)?;
        let reader = version
            .copy
            .map_or(self.reader, |copy| self.copies[copy].reader);
        reader.open(Some(version.plan()?), payload)
    }

    /// The `WIRE_ID` of each version that it opens, oldest first and the current one last.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// # use fingerprint::{Fingerprint, History, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Save { gold: u64 }
    /// static SAVES: History<Save> = fingerprint::history!(Postcard, "save.history", Save);
    ///
    /// assert_eq!(SAVES.ids()?.last(), Some(&Save::WIRE_ID));
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Incompatible`](crate::ErrorKind::Incompatible), if a recorded version does not open.
    pub fn ids(&self) -> Result<Vec<u64>, Error> {
        let old = self
            .versions()?
            .old()
            .map(|version| version.plan().map(|_| version.id));
        old.chain([Ok(T::WIRE_ID)]).collect()
    }

    /// Call it in a test. It makes sure that the file records the current version, and that every
    /// version in the file can be read.
    ///
    /// With `FINGERPRINT_UPDATE=1` in the environment, and no `CI`, it records the current version
    /// and mends a merge conflict. It never takes a version out.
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
    /// SAVES.check();
    /// # }
    /// ```
    ///
    /// # Panics
    ///
    /// If the current version is not recorded. Also in an update, which then writes nothing: if a
    /// version cannot be read, if an old member's values would go elsewhere than before, if a
    /// type's `Deserialize` changed under one id, if the file is of another codec, or if it is damaged.
    #[track_caller]
    pub fn check(&self) {
        let (file, program) = (self.caller.locate(self.path), self.program(true));
        let judge = |text: Option<&str>| program.judge(&file, text, snapshot::is_updating());
        if let Err(failure) = file.check("record this version", judge) {
            panic!("{failure}");
        }
    }

    /// `probes` says whether to find out what each type's `Deserialize` asks for.
    fn program(&self, probes: bool) -> Program<'static> {
        let copies = self
            .copies
            .iter()
            .map(|copy| (copy.name(), copy.reader.described()));
        Program::new(self.reader.described(), copies.collect(), probes)
    }

    #[inline]
    fn own(&self) -> &Own {
        self.own.get_or_init(|| {
            let skips_variant_or_one_way = current::skips_variant_or_one_way::<T>();
            opening::own(self.embedded, skips_variant_or_one_way, &|probes| {
                self.program(probes)
            })
        })
    }

    #[inline]
    fn versions(&self) -> Result<&Versions, Error> {
        let load = || Versions::load(self.path, self.embedded, self.program(opening::PROBES));
        self.versions
            .get_or_init(load)
            .as_ref()
            .map_err(Error::clone)
    }
}

impl<T> Debug for History<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("History")
            .field("codec", &self.reader.described().codec().identity().0)
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}
