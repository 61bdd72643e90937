//! Reads one old version.

use alloc::format;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

use serde::Deserialize;

use crate::explain::Description;
use crate::history::codec::{Format, KnownCodec};
use crate::history::compare::incompatible::Incompatible;
use crate::history::compare::{Rules, compare};
use crate::history::model::current::Current;
use crate::history::model::side::Side;
use crate::history::plan::Plan;
use crate::id::Fingerprint;
use crate::wire::{Error, split_id};

/// Reads what one other version of a type wrote, as a `T`. Needs the feature `history`, and
/// `postcard` or `json`.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{Description, Fingerprint, Reader, codec::Postcard};
///
/// #[derive(Fingerprint, serde::Deserialize, Debug, PartialEq)]
/// #[fingerprint(dropped(mana))]
/// struct Save {
///     #[serde(alias = "hero")] name: String,
///     gold: u64,
///     #[serde(default)] level: u8,
/// }
///
/// let old: Description = "struct Save { gold: u8, mana: u8, hero: String }".parse()?;
/// let reader = Reader::<Save>::new(Postcard, &old)?;
/// assert_eq!(reader.read(b"\xc8\x07\x02Jo")?, Save { name: "Jo".into(), gold: 200, level: 0 });
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// These edits are read, at any depth. Any other is refused when the reader is made.
///
/// | Edit | If |
/// | --- | --- |
/// | Reorder members, add a variant | With an integer `repr`, each variant keeps its discriminant |
/// | Add a field | It has `serde(default)`, or is an `Option`, or serde skips it |
/// | Rename a member | The old name is a `serde(alias)` |
/// | Remove a member | It is in `#[fingerprint(dropped(…))]`. A value of a dropped variant is an error |
/// | A wider number | It holds every old value |
/// | `T` to `Option<T>` | `T` is no `Option`, and never `null` in JSON |
/// | Into or out of `Box`, `Arc`, `Cow` or a newtype | The newtype has no `version` |
/// | Another sequence, set or map | It holds all that the old one could |
///
/// Nothing may change under an attribute that hands the bytes to other code, such as `with`.
pub struct Reader<T> {
    id: u64,
    format: Format,
    plan: Plan,
    reads: PhantomData<fn() -> T>,
}

impl<T: Fingerprint> Reader<T> {
    /// A reader for what `codec` wrote for the type that `old` describes. The codec is
    /// `Postcard` or `Json`, and its limits hold.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Fingerprint, Reader, codec::Postcard};
    ///
    /// #[derive(Fingerprint)]
    /// struct Score { points: u32 }
    ///
    /// assert!(Reader::<Score>::new(Postcard, &"struct Score { points: u8 }".parse()?).is_ok());
    /// assert!(Reader::<Score>::new(Postcard, &"struct Score { points: u64 }".parse()?).is_err());
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an edit is not one that can be read.
    pub fn new(codec: impl KnownCodec, old: &Description) -> Result<Self, Incompatible> {
        Reader::make(codec.format(), old, false)
    }

    /// As [`new`](Self::new), but every member that `T` does not know counts as `dropped`: for an
    /// old program that is handed a newer description.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Fingerprint, Reader, codec::Postcard};
    ///
    /// #[derive(Fingerprint, serde::Deserialize)]
    /// struct Move { x: u8 }
    ///
    /// let newer = "struct Move { run: bool, x: u8 }".parse()?;
    /// assert_eq!(Reader::<Move>::tolerant(Postcard, &newer)?.read(&[1, 7])?.x, 7);
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also for a struct with both an unknown field and one to fill in, which may be a rename.
    pub fn tolerant(codec: impl KnownCodec, other: &Description) -> Result<Self, Incompatible> {
        Reader::make(codec.format(), other, true)
    }

    fn make(format: Format, old: &Description, is_tolerant: bool) -> Result<Self, Incompatible> {
        Ok(Reader {
            id: old.wire_id(),
            plan: plan(format, old, &Side::new(&Current::of::<T>()), is_tolerant)?,
            format,
            reads: PhantomData,
        })
    }
}

impl<T> Reader<T> {
    /// The value in `sealed`, which starts with the old version's tag. It may borrow from them.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Reader, codec::Postcard, describe, seal};
    ///
    /// let reader = Reader::<Option<u32>>::new(Postcard, &describe::<u8>())?;
    /// assert_eq!(reader.open(&seal(Postcard, &200_u8)?)?, Some(200));
    /// assert!(reader.open(&seal(Postcard, &200_u16)?).is_err());
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`open`](crate::open) and of [`read`](Self::read).
    pub fn open<'de>(&self, sealed: &'de [u8]) -> Result<T, Error>
    where
        T: Deserialize<'de>,
    {
        match split_id::<8>(sealed)? {
            (found, payload) if found == self.id => self.read(payload),
            (found, _) => Err(Error::wrong_type(self.id, found)),
        }
    }

    /// The value in a payload with no tag, such as data from before this crate was adopted. Nothing
    /// then checks that the old version wrote it.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Reader, codec::Postcard, describe};
    ///
    /// let reader = Reader::<Vec<u32>>::new(Postcard, &describe::<Vec<u8>>())?;
    /// assert_eq!(reader.read(&[2, 200, 7])?, [200, 7]);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `Damaged` or `TooDeep`. With postcard, [`ErrorKind::Incompatible`](crate::ErrorKind) for a
    /// dropped variant, and for a changed type whose `Deserialize` is not like a derived one.
    pub fn read<'de>(&self, payload: &'de [u8]) -> Result<T, Error>
    where
        T: Deserialize<'de>,
    {
        self.format.follow(&self.plan, payload)
    }

    /// Whether the bare codec reads the old payloads as `T`, to the same values.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// use fingerprint::{Fingerprint, Reader, codec::Postcard};
    ///
    /// #[derive(Fingerprint)]
    /// enum Mode { Easy, Hard, Brutal }
    ///
    /// assert!(Reader::<Mode>::new(Postcard, &"enum Mode { Easy, Hard }".parse()?)?.is_direct());
    /// assert!(!Reader::<Mode>::new(Postcard, &"enum Mode { Hard }".parse()?)?.is_direct());
    /// # }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn is_direct(&self) -> bool {
        self.plan.is_direct
    }
}

impl<T> Debug for Reader<T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Reader")
            .field("id", &format_args!("{:#018x}", self.id))
            .field("codec", &self.format)
            .field("is_direct", &self.is_direct())
            .finish_non_exhaustive()
    }
}

/// The one verdict, for a reader and for a history.
pub fn plan(
    format: Format,
    old: &Description,
    new: &Side,
    is_tolerant: bool,
) -> Result<Plan, Incompatible> {
    let rules = Rules {
        is_json: format.is_json(),
        is_tolerant,
    };
    compare(&Side::old(old), new, rules).map_err(|problems| Incompatible {
        heading: format!(
            "`{}` cannot read the {format} of version {:#018x}",
            new.spelled(0),
            old.wire_id()
        ),
        problems,
    })
}
