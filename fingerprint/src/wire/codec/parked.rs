//! Takes a reading's context and limits to a format that takes no seed.
//!
//! Such a format is handed a type alone, so they wait in the thread until it calls that type's
//! `Deserialize`. They wait on a stack, since a codec may wrap another, and a type may open bytes
//! of its own.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::cell::RefCell;
use core::mem;

use serde::de::{self, Deserializer};

use super::format::{Context, Reading};
use super::guard::guard;
use super::limits::Limits;

struct Entry {
    context: Option<Arc<dyn Any + Send + Sync>>,
    limits: Limits,
}

std::thread_local!(static WAITING: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) });

/// Runs `decode`, in which [`resume`] finds `context` and `limits`.
#[inline]
pub fn park<C: Any + Send + Sync, T>(
    context: Context<'_, C>,
    limits: &mut Limits,
    decode: impl FnOnce() -> T,
) -> T {
    let _parked = Parked::new(context.owner.map(|it| Arc::clone(it) as _), limits);
    decode()
}

/// Runs `R` on the guarded `format`, with what the innermost [`park`] was given.
#[inline]
pub fn resume<'de, R: Reading<'de>, D: Deserializer<'de>, const Q: u8>(
    format: impl FnOnce(&Limits) -> D,
) -> Result<R::Value, D::Error> {
    let resumed = Resumed(WAITING.with_borrow_mut(Vec::pop));
    let found = resumed.0.as_ref().and_then(|entry| {
        let context: &(dyn Any + Send + Sync) = entry.context.as_deref().unwrap_or(&());
        Some((context.downcast_ref()?, &entry.limits))
    });
    let Some((context, limits)) = found else {
        return Err(de::Error::custom("the codec read outside its `decode`"));
    };
    // A codec may try one format and then another.
    limits.attempt(|| R::read(context, limits, guard::<D, Q>(format(limits), limits)))
}

/// Takes the entry off the stack when dropped, after a panic too, and gives the limits back.
struct Parked<'a>(&'a mut Limits);

impl<'a> Parked<'a> {
    fn new(context: Option<Arc<dyn Any + Send + Sync>>, home: &'a mut Limits) -> Self {
        let limits = mem::replace(home, Limits::new(0, 0));
        WAITING.with_borrow_mut(|waiting| waiting.push(Entry { context, limits }));
        Parked(home)
    }
}

impl Drop for Parked<'_> {
    fn drop(&mut self) {
        if let Some(entry) = WAITING.with_borrow_mut(Vec::pop) {
            *self.0 = entry.limits;
        }
    }
}

/// An entry in use. It is off the stack until dropped, so that a wrapping codec finds its own.
struct Resumed(Option<Entry>);

impl Drop for Resumed {
    fn drop(&mut self) {
        WAITING.with_borrow_mut(|waiting| waiting.extend(self.0.take()));
    }
}
