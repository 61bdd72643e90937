//! Holds a type to the reference.

use fingerprint::Fingerprint;

use crate::reference::{Ty, ids};
use crate::round_trip::round_trip;

#[track_caller]
pub fn check<T: Fingerprint + ?Sized>(expected: Ty) {
    assert_eq!(
        [T::FINGERPRINT, T::WIRE_ID],
        ids(&expected, &[]),
        "{expected:?}"
    );
    round_trip::<T>();
}
