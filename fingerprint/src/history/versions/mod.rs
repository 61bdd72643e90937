//! Every version of a type: the file that records them, and reading by it.

mod check;
mod copies;
mod dropped;
mod file;
mod old;
mod owners;
mod registry;
mod renamed;

use std::fmt::{self, Debug, Formatter};
use std::sync::OnceLock;

use serde::de::DeserializeOwned;

pub use self::copies::OldType;
use self::old::OldVersions;
use crate::history::codec::{Format, KnownCodec};
use crate::history::model::current::{self, Current};
use crate::history::model::side::Side;
use crate::history::plan::Plan;
use crate::history::reader;
use crate::id::Fingerprint;
use crate::snapshot::Place;
use crate::wire::{Error, split_id};

/// Makes a [`History`], as a const. Needs the features `history` and `std`, and `postcard` or `json`.
///
/// It takes the codec, the path of the history file, the type, and then any copies of older forms
/// of the type. The path is relative to the crate's `Cargo.toml`. The file is embedded in the
/// program, so it must exist: start with an empty one.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// # macro_rules! include_bytes { ($path:expr) => { b"" } }
/// use fingerprint::{Fingerprint, History, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Deserialize)]
/// struct Price { cents: u64 }
///
/// // A copy of the type from before an edit that needs logic.
/// #[derive(Fingerprint, serde::Deserialize)]
/// struct PriceInEuros { euros: u32 }
///
/// impl From<PriceInEuros> for Price {
///     fn from(old: PriceInEuros) -> Self {
///         Price { cents: u64::from(old.euros) * 100 }
///     }
/// }
///
/// static PRICES: History<Price> =
///     fingerprint::history!(Postcard, "price.history", Price, PriceInEuros);
/// # }
/// ```
///
/// The update that first meets a copy gives it the earlier versions that it can read, and writes
/// its name beside them. No later version ever goes to it, so no value is converted twice.
#[macro_export]
macro_rules! history {
    ($codec:expr, $path:expr, $ty:ty $(, $copy:ty)* $(,)?) => {
        $crate::__private::history::<$ty>(
            const { &$codec },
            $crate::__place!(),
            $path,
            include_bytes!($crate::__private::concat!(
                $crate::__private::env!("CARGO_MANIFEST_DIR"), "/", $path
            )),
            const { &[$($crate::__private::OldType::of::<$copy>($crate::__private::stringify!($copy))),*] },
        )
    };
}

/// Opens what any recorded version of a type sealed. Needs the features `history` and `std`, and
/// `postcard` or `json`.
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
/// let bytes = fingerprint::seal(Postcard, &Save { gold: 7, level: 1 })?;
/// assert_eq!(SAVES.open(&bytes)?.gold, 7);
///
/// // In a `#[test]`:
/// fn every_save_still_opens() {
///     SAVES.check();
/// }
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
pub struct History<T: 'static> {
    codec: &'static dyn KnownCodec,
    place: Place,
    path: &'static str,
    embedded: &'static [u8],
    copies: &'static [OldType<T>],
    current: OnceLock<(Format, Plan)>,
    old: OnceLock<Result<OldVersions<T>, Error>>,
}

/// What [`history!`] expands to.
pub const fn history<T: Fingerprint + DeserializeOwned>(
    codec: &'static dyn KnownCodec,
    place: Place,
    path: &'static str,
    embedded: &'static [u8],
    copies: &'static [OldType<T>],
) -> History<T> {
    History {
        codec,
        place,
        path,
        embedded,
        copies,
        current: OnceLock::new(),
        old: OnceLock::new(),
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
        self.open_payload(id, payload)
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
    /// version cannot be read, if a dropped or former name is in use again, or if the file is damaged.
    #[track_caller]
    pub fn check(&self) {
        let file = self.place.locate(self.path);
        let program = check::Program::new(self.format(), Current::of::<T>(), self.copies);
        if let Err(failure) = file.check("record this version", |text| program.judge(&file, text)) {
            panic!("{failure}");
        }
    }

    /// `id` is a whole `WIRE_ID`.
    #[inline]
    pub(crate) fn open_payload(&self, id: u64, payload: &[u8]) -> Result<T, Error> {
        if id != T::WIRE_ID {
            return self.old()?.open(id, payload);
        }
        let (format, plan) = self
            .current
            .get_or_init(|| (self.format(), self.own_plan()));
        format.follow(plan, payload)
    }

    /// The `WIRE_ID` of each recorded version but the current one.
    pub(crate) fn old_ids(&self) -> Result<impl Iterator<Item = u64>, Error> {
        Ok(self.old()?.ids().filter(|&id| id != T::WIRE_ID))
    }

    pub(crate) fn format(&self) -> Format {
        self.codec.format()
    }

    fn old(&self) -> Result<&OldVersions<T>, Error> {
        let load = || OldVersions::load(self.format(), self.path, self.embedded, self.copies);
        self.old.get_or_init(load).as_ref().map_err(Error::clone)
    }

    /// Bare postcard misreads a type that skips a variant, or a member one way only. Any other
    /// needs no plan for its own bytes.
    fn own_plan(&self) -> Plan {
        if self.format().is_json() || !current::may_be_lopsided::<T>() {
            return Plan::direct();
        }
        let current = Current::of::<T>();
        reader::plan(
            self.format(),
            &current.description,
            &Side::new(&current),
            false,
        )
        .unwrap_or_else(|_| Plan::direct())
    }
}

impl<T> Debug for History<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("History")
            .field("codec", &self.codec.format())
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}
