//! What each codec supplies, and what reads from it.

// Where pointers are not atomic, there is no `Arc`, and no thread to share a context with.
#[cfg(all(feature = "serde", not(target_has_atomic = "ptr")))]
pub use alloc::rc::Rc as Arc;
#[cfg(all(feature = "serde", target_has_atomic = "ptr"))]
pub use alloc::sync::Arc;
use core::any::Any;

use serde::Deserializer;

use super::limits::Limits;
use crate::wire::Error;
use crate::wire::reason::Reason;

/// What a format can hold. Rules go by these, and never by a codec's name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Properties {
    pub is_human_readable: bool,
    /// It writes a struct's fields under their names, and reads them by name.
    pub names_fields: bool,
    /// It writes a variant by its name.
    pub names_variants: bool,
    /// `deserialize_ignored_any` passes over any value, all forms of variant included.
    pub passes_over_unknown: bool,
    /// serde's `tag`, `untagged` and `flatten` come back.
    pub describes_itself: bool,
    /// `None`, `Some(None)` and `Some(())` are all told apart.
    pub marks_some: bool,
    /// It has NaN and the infinities.
    pub has_every_float: bool,
}

impl Properties {
    /// Those of a binary format that writes values in their order, and nothing about them.
    pub const POSITIONAL: Self = Properties {
        is_human_readable: false,
        names_fields: false,
        names_variants: false,
        passes_over_unknown: false,
        describes_itself: false,
        marks_some: true,
        has_every_float: true,
    };
}

/// A way to get a value from a guarded format.
///
/// It is a type and no value, since some formats take no seed. A read that fails is repeated to
/// find where, so `read` must do the same each time.
pub trait Reading<'de> {
    type Value;
    type Context: Any + Send + Sync;

    fn read<D: Deserializer<'de>>(
        context: &Self::Context,
        limits: &Limits,
        format: D,
    ) -> Result<Self::Value, D::Error>;

    /// The same from an erased format, where the reading has a way that is compiled only once. A read
    /// that repeats a failed one takes it.
    #[cfg(feature = "history")]
    const READ_ERASED: Option<ReadErased<'de, Self::Context, Self::Value>> = None;
}

#[cfg(feature = "history")]
pub type ReadErased<'de, C, T> =
    fn(&C, &Limits, super::erased::Erased<'_, 'de>) -> super::erased::Outcome<T>;

/// A reading's context. Any but `()` also has an owner, which a thread-local can hold.
pub struct Context<'a, C> {
    pub value: &'a C,
    #[cfg(feature = "serde")]
    pub owner: Option<&'a Arc<C>>,
}

impl Context<'_, ()> {
    pub const NONE: Self = Context {
        value: &(),
        #[cfg(feature = "serde")]
        owner: None,
    };
}

#[cfg(feature = "serde")]
impl<'a, C> Context<'a, C> {
    #[inline]
    pub fn shared(owner: &'a Arc<C>) -> Self {
        Context {
            value: owner,
            owner: Some(owner),
        }
    }
}

impl<C> Clone for Context<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Context<'_, C> {}

/// A codec's limit on nesting.
pub trait Limited {
    fn max_depth(&self) -> usize;
}

/// A codec's own part in reading and writing.
pub trait Format: Limited {
    /// Whether an `f32` is written as its shortest decimal, which serde may read as an `f64` first.
    const WRITES_SHORTEST_F32: bool = false;

    /// Whether a debug build limits the stack too. postcard and JSON limit only the levels, since
    /// programs with a larger stack rely on that.
    const WATCHES_STACK: bool = true;

    fn name(&self) -> &'static str;

    /// Its name in a sentence.
    fn title(&self) -> &'static str {
        self.name()
    }

    fn properties(&self) -> Properties;

    /// Runs `R` once on the guarded format, and refuses bytes after the value. The caller looks for
    /// a refusal in `limits`.
    fn read<'de, R: Reading<'de>>(
        &self,
        context: Context<'_, R::Context>,
        limits: &mut Limits,
        payload: &'de [u8],
    ) -> Result<R::Value, Error>;
}

/// Refuses `count` bytes that follow the value.
#[inline]
pub fn expect_no_more(count: usize) -> Result<(), Error> {
    match count {
        0 => Ok(()),
        _ => Err(Error::unreadable(Reason::MoreBytes(count))),
    }
}
