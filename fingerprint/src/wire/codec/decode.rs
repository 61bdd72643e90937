//! Reads one payload, in any format.

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use serde::{Deserialize, Deserializer};

use super::format::{Context, Format, Reading};
use super::limits::Limits;
#[cfg(all(feature = "serde", feature = "std"))]
use super::locate::locate;
use crate::wire::Error;

/// Leaves the reading to `T`.
struct Plain<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Reading<'de> for Plain<T> {
    type Value = T;
    type Context = ();

    #[inline]
    fn read<D: Deserializer<'de>>((): &(), _: &Limits, format: D) -> Result<T, D::Error> {
        T::deserialize(format)
    }
}

#[inline]
pub fn plain<'de, T: Deserialize<'de>>(
    format: &impl Format,
    payload: &'de [u8],
) -> Result<T, Error> {
    by::<Plain<T>, _>(format, Context::NONE, payload)
}

#[inline]
pub fn by<'de, R: Reading<'de>, F: Format>(
    format: &F,
    context: Context<'_, R::Context>,
    payload: &'de [u8],
) -> Result<R::Value, Error> {
    // The code to drop them would take their address, so they would be built in memory even for a
    // message that needs none. `take_refusal` frees all that they own.
    let mut limits = ManuallyDrop::new(Limits::new(payload.len(), format.max_depth()));
    if F::WATCHES_STACK && cfg!(debug_assertions) {
        limits.watch_stack();
    }
    let value = format.read::<R>(context, &mut limits, payload);
    match (limits.take_refusal(), value) {
        (None, Ok(value)) => Ok(value),
        (Some(error), _) | (None, Err(error)) => {
            #[cfg(all(feature = "serde", feature = "std"))]
            let error = locate::<R, F>(format, context, payload, error);
            Err(error)
        }
    }
}
