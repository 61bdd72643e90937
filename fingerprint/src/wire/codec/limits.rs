//! What one payload may spend, and why it was refused.

#[cfg(feature = "serde")]
use alloc::{boxed::Box, string::String, string::ToString};
use core::cell::{Cell, OnceCell};
use core::fmt::Display;

use serde::de;

use super::raw_value::Watch;
#[cfg(all(feature = "serde", feature = "std"))]
use super::trail::Trail;
use crate::wire::Error;
use crate::wire::reason::Reason;

pub const MAX_DEPTH: usize = 256;

/// How many elements a payload may have beyond one for each of its bytes. Only an element like
/// `()` takes no byte, so a length alone could keep a reader busy for years.
const FREE_ELEMENTS: usize = 1 << 20;

/// The stack that an unoptimized read may take for each level that the codec allows. For the usual 256
/// levels, that is seven eighths of a thread's 2 MB.
#[cfg(any(debug_assertions, feature = "history"))]
const STACK_PER_LEVEL: usize = 7 << 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Refusal {
    Depth,
    Length,
    #[cfg(feature = "serde")]
    Mismatch,
}

/// What one payload may still spend.
pub struct Limits {
    payload_len: usize,
    max_depth: usize,
    depth: Cell<usize>,
    elements: Cell<usize>,
    /// The first one. Kept here, since postcard's errors carry no message and a type may swallow
    /// an error.
    refusal: Cell<Option<Refusal>>,
    #[cfg(feature = "serde")]
    #[expect(clippy::box_collection, reason = "every read sets up one word for it")]
    mismatch: OnceCell<Box<String>>,
    /// Only in a read that repeats a failed one.
    #[cfg(all(feature = "serde", feature = "std"))]
    pub(super) trail: Option<Box<Trail>>,
    /// An address on the stack from when the read began, if the stack is watched.
    #[cfg(any(debug_assertions, feature = "history"))]
    stack: Cell<Option<usize>>,
    pub(super) raw_values: Watch,
    /// Whether the format can lend every string, and all bytes.
    pub(super) borrows_strings: bool,
}

impl Limits {
    #[inline]
    pub fn new(payload_len: usize, max_depth: usize) -> Self {
        Limits {
            payload_len,
            max_depth,
            depth: Cell::new(max_depth),
            elements: Cell::new(payload_len.saturating_add(FREE_ELEMENTS)),
            refusal: Cell::new(None),
            #[cfg(feature = "serde")]
            mismatch: OnceCell::new(),
            #[cfg(all(feature = "serde", feature = "std"))]
            trail: None,
            #[cfg(any(debug_assertions, feature = "history"))]
            stack: Cell::new(None),
            raw_values: Watch::default(),
            borrows_strings: false,
        }
    }

    /// Records that the payload is sound, but does not fit the type. The whole read then fails as
    /// `Incompatible`, even if a type swallows the error that this returns. With `std`, the path of
    /// the value that the format is at goes before `message`.
    #[cfg(feature = "serde")]
    #[cold]
    pub fn mismatch<E: de::Error>(&self, message: impl Display) -> E {
        #[cfg(feature = "std")]
        if let (Some(trail), None) = (&self.trail, self.refusal.get()) {
            trail.fail_here();
        }
        self.refuse(Refusal::Mismatch);
        self.mismatch.get_or_init(|| Box::new(message.to_string()));
        E::custom(message)
    }

    /// Gives an error's path the names of the members that the format is about to be asked for.
    #[cfg(feature = "history")]
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    #[inline]
    pub fn name_members(&self, names: &[Box<str>], are_variants: bool) {
        #[cfg(feature = "std")]
        if let Some(trail) = &self.trail {
            trail.label(names, are_variants);
        }
    }

    /// From here on, a debug build is too deep once it has used the stack that its levels may take.
    /// Unoptimized, a level can take 20 KB, so counting them is not enough.
    #[inline]
    pub fn watch_stack(&self) {
        #[cfg(any(debug_assertions, feature = "history"))]
        self.stack.set(self.stack.get().or(Some(stack_address())));
    }

    #[inline]
    pub fn has_stack(&self) -> bool {
        #[cfg(any(debug_assertions, feature = "history"))]
        if let Some(start) = self.stack.get() {
            let allowed = self
                .max_depth
                .max(MAX_DEPTH)
                .saturating_mul(STACK_PER_LEVEL);
            let used = start.abs_diff(stack_address());
            if used >= allowed && is_spent(used, allowed) {
                self.refuse(Refusal::Depth);
                return false;
            }
        }
        true
    }

    /// The error that the read ends with, whatever the format returned. After this, limits without a
    /// trail own no memory.
    #[inline(always)]
    pub fn take_refusal(&mut self) -> Option<Error> {
        #[cfg(feature = "serde")]
        let mismatch = self.mismatch.take();
        Some(match self.refusal.get()? {
            Refusal::Depth => Error::too_deep(self.max_depth),
            Refusal::Length => Error::unreadable(Reason::FalseLength),
            #[cfg(feature = "serde")]
            Refusal::Mismatch => Error::incompatible(mismatch.as_deref().map_or("", |it| it)),
        })
    }

    #[inline]
    pub(super) fn refuse(&self, refusal: Refusal) {
        if self.refusal.get().is_none() {
            self.refusal.set(Some(refusal));
        }
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.refusal.get() == Some(Refusal::Depth)
    }

    pub(super) fn payload_len(&self) -> usize {
        self.payload_len
    }

    /// Runs `read` as if nothing had been spent. If it fails, an earlier attempt's refusal stands.
    #[inline]
    pub(super) fn attempt<T, E>(&self, read: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        self.elements
            .set(self.payload_len.saturating_add(FREE_ELEMENTS));
        let earlier = self.refusal.take();
        let result = read();
        if result.is_err() && earlier.is_some() {
            self.refusal.set(earlier);
        }
        result
    }

    /// Whether a string keeps the limit on nesting, should it be parsed as JSON.
    #[inline]
    pub(super) fn take_text(&self, text: &str) -> bool {
        let is_allowed = self.raw_values.allows(text, &self.depth);
        if !is_allowed {
            self.refuse(Refusal::Depth);
        }
        is_allowed
    }

    /// Accounts for a sequence or map whose length the input gives.
    #[inline]
    pub fn spend_elements<E: de::Error>(&self, count: usize) -> Result<(), E> {
        if self.take_elements(Some(count)) {
            Ok(())
        } else {
            refused()
        }
    }

    /// Runs `inside` one level down. An enum is one level, with its variant's fields.
    #[inline]
    pub fn nest<T, E: de::Error>(&self, inside: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        let _level = self.level();
        if !self.take_level() {
            return refused();
        }
        inside()
    }

    #[inline]
    pub(super) fn take_elements(&self, count: Option<usize>) -> bool {
        self.take(&self.elements, count.unwrap_or(0), Refusal::Length)
    }

    /// Pays for one more element of a sequence or map that claimed no length.
    #[inline]
    pub(super) fn take_unclaimed(&self, len: Option<usize>) -> bool {
        len.is_some() || self.take_elements(Some(1))
    }

    #[inline]
    pub(super) fn level(&self) -> Level<'_> {
        Level(self, self.depth.get())
    }

    #[inline]
    pub(super) fn take_level(&self) -> bool {
        self.take(&self.depth, 1, Refusal::Depth) && (!cfg!(debug_assertions) || self.has_stack())
    }

    /// Whether `amount` was left.
    #[inline]
    fn take(&self, left: &Cell<usize>, amount: usize, refusal: Refusal) -> bool {
        let rest = left.get().checked_sub(amount);
        match rest {
            Some(rest) => left.set(rest),
            None => self.refuse(refusal),
        }
        rest.is_some()
    }

    /// A collection reserves room by this hint, so one that the bytes do not bear out is dropped.
    #[inline]
    pub(super) fn credible(&self, hint: Option<usize>) -> Option<usize> {
        hint.filter(|_| self.elements.get() >= FREE_ELEMENTS)
    }
}

#[cfg(any(debug_assertions, feature = "history"))]
fn stack_address() -> usize {
    let here = 0_u8;
    core::ptr::from_ref(&here) as usize
}

#[cfg(any(debug_assertions, feature = "history"))]
#[cold]
fn is_spent(used: usize, allowed: usize) -> bool {
    // There, the main thread has 8 MB, where a spawned one has 2.
    #[cfg(all(unix, feature = "std"))]
    let allowed = match std::thread::current().name() {
        Some("main") => allowed.saturating_mul(4),
        _ => allowed,
    };
    // A far larger distance means that the frames are not on one stack, as under a sanitizer.
    (allowed..allowed.saturating_mul(2)).contains(&used)
}

/// Ends the reading. The reason is in the `Limits`.
#[inline]
pub fn refused<T, E: de::Error>() -> Result<T, E> {
    #[cold]
    fn error<E: de::Error>() -> E {
        E::custom("refused")
    }
    Err(error())
}

/// Sets the depth back when dropped, which lets a result be returned without a copy. Storing the
/// old depth is quicker than adding one.
pub struct Level<'a>(&'a Limits, usize);

impl Drop for Level<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.depth.set(self.1);
    }
}
