//! Runs a reading inside a user's codec.

use serde::{Deserialize, Deserializer};

use crate::wire::Error;
use crate::wire::codec::format::{Context, Reading};
use crate::wire::codec::guard::quirk;
use crate::wire::codec::limits::Limits;
use crate::wire::codec::parked::{park, resume};
use crate::wire::sealed::Codec;

/// All that an unknown format might do. Not `LARGE_FRAMES`, which changes a visitor's value: RON
/// looks at the type of that, to know serde's buffer.
const QUIRKS: u8 = quirk::DESCRIBES_VALUES
    | quirk::NESTS_IN_TEXT
    | quirk::NESTS_IN_NUMBERS
    | quirk::HIDES_LENGTHS
    | quirk::RESERVES_STRINGS;

/// The type that the codec is asked for.
struct Resumed<'de, R: Reading<'de>>(R::Value);

impl<'de, R: Reading<'de>> Deserialize<'de> for Resumed<'de, R> {
    fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
        resume::<R, D, QUIRKS>(|_| format).map(Resumed)
    }
}

#[inline]
pub fn read_through<'de, R: Reading<'de>>(
    codec: &impl Codec,
    context: Context<'_, R::Context>,
    limits: &mut Limits,
    payload: &'de [u8],
) -> Result<R::Value, Error> {
    let resumed = park(context, limits, || codec.decode::<Resumed<'de, R>>(payload));
    resumed.map(|resumed| resumed.0)
}
