//! Reads one old version.

use alloc::boxed::Box;
use core::any::Any;
use core::fmt::{self, Debug, Formatter};
use core::panic::AssertUnwindSafe;

use serde::Deserialize;

use super::codec::{Dispatch, KnownCodec, Stored, downcast};
use super::compare::{Goal, Incompatible, compare};
use super::model::current::Current;
use super::model::habits::Habits;
use super::model::side::Side;
use super::model::target::Target;
use super::plan::Plan;
use super::read::Converting;
use crate::explain::Description;
use crate::id::Fingerprint;
use crate::wire::codec::known::{Arc, Known};
use crate::wire::{Error, split_id};

/// Reads what one other version of a type wrote, as a `T`. Needs the feature `history`, and a codec.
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
/// These edits are read, at any depth.
///
/// | Edit | If |
/// | --- | --- |
/// | Reorder members, add a variant | With an integer `repr`, each variant keeps its discriminant |
/// | Add a field, also to a unit or a newtype | It has `serde(default)`, or is an `Option`, or serde skips it |
/// | Rename a member | The old name is a `serde(alias)` |
/// | Remove a member, or skip a field | It is in `#[fingerprint(dropped(…))]`. A value of a dropped variant is an error |
/// | Move a variant's named fields into a struct, or back | |
/// | A wider number | It holds every old value |
/// | `T` to `Option<T>` | `T` is no `Option`, and the format never writes it as it writes `None` |
/// | Into or out of `Box`, `Arc`, `Cow` or a newtype | The newtype has no `version` |
/// | Another sequence, set or map; a list of `u8` and bytes | It holds all that the old one could |
/// | Any other | `#[fingerprint(was(…))]` lists the old type, on the field or on the type |
///
/// An edit that is not covered is refused when the reader is made, and the refusal shows the
/// conversion to write. Nothing may change under an attribute that hands the bytes to other code, such
/// as `with`.
pub struct Reader<T> {
    id: u64,
    plan: Arc<Plan>,
    name: &'static str,
    codec: AssertUnwindSafe<Box<dyn Any + Send + Sync>>,
    dispatch: Dispatch<T>,
}

impl<T: Fingerprint> Reader<T> {
    /// A reader for what `codec` wrote for the type that `old` describes. The codec is one of
    /// [`codec`](crate::codec), and its limits hold. With `Guarded`, `T` is `DeserializeOwned`.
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
    pub fn new(codec: impl KnownCodec<T>, old: &Description) -> Result<Self, Incompatible> {
        Reader::make(codec, old, Goal::Described)
    }

    /// As [`new`](Self::new), but every member that `T` does not know counts as `dropped`: for an
    /// old program that is handed a newer description. An unknown variant is read as the one with
    /// `serde(other)`, if there is one.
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
    pub fn tolerant(codec: impl KnownCodec<T>, other: &Description) -> Result<Self, Incompatible> {
        Reader::make(codec, other, Goal::Tolerant)
    }

    fn make<C: KnownCodec<T>>(
        codec: C,
        old: &Description,
        goal: Goal,
    ) -> Result<Self, Incompatible> {
        let (codec, mut dispatch) = codec.keep();
        let habits = Habits::new(codec.erased(), codec.built_in().is_some());
        let (id, plan) = plan(old, Current::of::<T>(), &habits, goal)?;
        if const { T::__CONVERTS } && Converting::<T>::serves(&plan) {
            dispatch = Dispatch::Erased(|codec, plan, payload| {
                downcast::<C::Kept>(codec).decode_by::<Converting<T>>(plan, payload)
            });
        }
        Ok(Reader {
            id,
            plan: Arc::new(plan),
            name: habits.name,
            codec: AssertUnwindSafe(Box::new(codec)),
            dispatch,
        })
    }
}

/// With the old version's id. It is the same for every type, so it is compiled once.
fn plan(
    old: &Description,
    new: Current,
    habits: &Habits,
    goal: Goal,
) -> Result<(u64, Plan), Incompatible> {
    let (id, target) = (old.wire_id(), Target::new(new));
    let sides = [Side::old(old, &[]), Side::new(&target)];
    Ok((id, compare(sides.each_ref(), id, habits, goal)?.plan))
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
    /// `Damaged` or `TooDeep`. [`ErrorKind::Incompatible`](crate::ErrorKind) for a conversion that
    /// fails, for a dropped variant, and for a changed type whose `Deserialize` is not like a derived one.
    pub fn read<'de>(&self, payload: &'de [u8]) -> Result<T, Error>
    where
        T: Deserialize<'de>,
    {
        match self.dispatch {
            Dispatch::BuiltIn(codec) => codec.read(&self.plan, payload),
            Dispatch::Erased(read) => read(&**self.codec, &self.plan, payload),
        }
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
            .field("codec", &self.name)
            .field("is_direct", &self.is_direct())
            .finish_non_exhaustive()
    }
}
