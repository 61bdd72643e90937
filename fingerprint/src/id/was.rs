//! How a type hands over the entries of its `was(…)`.
//!
//! Generated code cannot know which features of this crate are on, so it is the same for all: it
//! passes an entry to a [`Visit`]. Only a program that reads old data has a visitor, and so only
//! such a program compiles the conversions.

use core::fmt::Display;
use core::marker::PhantomData;

use super::Fingerprint;
use super::fields::{Fields, same_as};

/// Receives one entry of a `T`. `N` numbers the entries: those on the type, then those on its fields.
pub trait Visit<T: ?Sized> {
    type Output;

    /// An entry on the type. `written` is its source text. `New` is `T`, named again so that the
    /// errors of several entries about it have one place, and rustc prints one.
    fn on_type<const N: usize, Old: Described + Readable, New: Writable + Into<T>>(
        self,
        written: &'static str,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Self::Output
    where
        T: Sized;

    /// An entry on a field, which is counted through all variants in the order of the ids.
    fn on_field<const N: usize, Old: Described + Readable, New: Writable>(
        self,
        field: usize,
        written: &'static str,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Self::Output;

    /// There is no such entry.
    fn none(self) -> Self::Output;
}

/// Why a conversion failed.
pub struct Message(#[cfg(feature = "history")] pub(crate) alloc::string::String);

impl Message {
    #[cold]
    fn of(_error: impl Display) -> Self {
        Message(
            #[cfg(feature = "history")]
            alloc::string::ToString::to_string(&_error),
        )
    }
}

// Each trait below is a bound of a conversion, with the error for a type that does not meet it.

#[diagnostic::on_unimplemented(
    message = "the old type `{Self}` has no fingerprint",
    label = "it, or a type inside it, does not implement `Fingerprint`",
    note = "add `#[derive(Fingerprint)]` to it, or wrap it in a `#[fingerprint(transparent)]` struct of yours that says what its field counts as"
)]
pub trait Described: Fingerprint {}

#[diagnostic::do_not_recommend]
impl<T: Fingerprint> Described for T {}

#[cfg(feature = "serde")]
use serde::{Serialize, de::DeserializeOwned};

/// Without the feature `serde`, nothing can be asked of a type.
#[cfg(not(feature = "serde"))]
mod unchecked {
    pub trait Anything {}
    impl<T: ?Sized> Anything for T {}
}
#[cfg(not(feature = "serde"))]
use unchecked::{Anything as DeserializeOwned, Anything as Serialize};

#[diagnostic::on_unimplemented(
    message = "the old type `{Self}` cannot be read",
    label = "does not implement `DeserializeOwned`",
    note = "add `#[derive(serde::Deserialize)]` to it, and let it own its data, as `String` does and `&str` does not"
)]
pub trait Readable: DeserializeOwned {}

#[diagnostic::do_not_recommend]
impl<T: DeserializeOwned> Readable for T {}

#[diagnostic::on_unimplemented(
    message = "`was` needs `{Self}` to implement `Serialize`",
    label = "a converted value reaches its holder through its `Serialize`",
    note = "add `#[derive(serde::Serialize)]` to it"
)]
pub trait Writable: Serialize {}

#[diagnostic::do_not_recommend]
impl<T: Serialize + ?Sized> Writable for T {}

#[diagnostic::on_unimplemented(
    message = "nothing converts `{Old}` to `{Self}`",
    label = "this entry has no conversion",
    note = "write `impl From<{Old}> for {Self}`, or a `TryFrom` whose error implements `Display`",
    note = "or name a function: `was({Old} => convert)`",
    note = "if a generic impl has more bounds than the type, repeat them in `#[fingerprint(bound = \"…\")]`"
)]
pub trait FromOld<Old>: Sized {
    fn from_old(old: Old) -> Result<Self, Message>;
}

#[diagnostic::do_not_recommend]
impl<Old, New: TryFrom<Old, Error: Display>> FromOld<Old> for New {
    #[inline]
    fn from_old(old: Old) -> Result<Self, Message> {
        New::try_from(old).map_err(Message::of)
    }
}

/// What a function after `=>` returns. `Error` is inferred, and keeps the two impls apart.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, where `was` needs `{New}`",
    label = "has the wrong return type",
    note = "return `{New}`, or a `Result<{New}, E>` whose error implements `Display`"
)]
pub trait Returned<New, Error> {
    fn into_result(self) -> Result<New, Message>;
}

#[diagnostic::do_not_recommend]
impl<New> Returned<New, ()> for New {
    #[inline]
    fn into_result(self) -> Result<New, Message> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<New, E: Display> Returned<New, (E,)> for Result<New, E> {
    #[inline]
    fn into_result(self) -> Result<New, Message> {
        self.map_err(Message::of)
    }
}

/// Lists the conversions of one type. What is in the box is the business of `history`.
#[cfg(feature = "history")]
pub type Link = fn() -> alloc::boxed::Box<dyn core::any::Any>;

/// `history` implements it for every type.
#[cfg(feature = "history")]
pub trait Linked {
    const LINK: Link;
}

/// The fields `F` of a `T` that has entries. The walk learns of them from the list, which a type
/// that counts as `T` hands on, and a type without entries pays nothing.
struct WithEntries<T: ?Sized, F>(PhantomData<T>, PhantomData<F>);

pub fn with_entries<T: Fingerprint + ?Sized, F: Fields>(_: F) -> impl Fields {
    WithEntries::<T, F>(PhantomData, PhantomData)
}

impl<T: Fingerprint + ?Sized, F: Fields> Fields for WithEntries<T, F> {
    #[cfg(feature = "history")]
    const LINK: Option<Link> = Some(<T as Linked>::LINK);
    same_as!(F);
}

/// Reads the old type of an entry on the type, and converts it.
#[cfg(feature = "history")]
pub(super) struct Convert<'de, D>(pub D, pub PhantomData<&'de ()>);

#[cfg(feature = "history")]
impl<'de, T, D: serde::Deserializer<'de>> Visit<T> for Convert<'de, D> {
    type Output = Result<Result<T, alloc::string::String>, D::Error>;

    #[inline]
    fn on_type<const N: usize, Old: Described + Readable, New: Writable + Into<T>>(
        self,
        _: &'static str,
        convert: fn(Old) -> Result<New, Message>,
    ) -> Self::Output {
        let new = convert(Old::deserialize(self.0)?);
        Ok(new.map(New::into).map_err(|message| message.0))
    }

    fn on_field<const N: usize, Old: Described + Readable, New: Writable>(
        self,
        _: usize,
        _: &'static str,
        _: fn(Old) -> Result<New, Message>,
    ) -> Self::Output {
        self.none()
    }

    fn none(self) -> Self::Output {
        Ok(Err("the type has no such entry in its `was`".into()))
    }
}
