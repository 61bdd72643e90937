//! A type's description, by way of its text.

use fingerprint::{Description, Fingerprint, describe};

/// Checks that the text parses back as itself, with the ids of `T`.
#[track_caller]
pub fn round_trip<T: Fingerprint + ?Sized>() -> Description {
    let text = describe::<T>().to_string();
    let parsed: Description = text
        .parse()
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(
        (parsed.fingerprint(), parsed.wire_id()),
        (T::FINGERPRINT, T::WIRE_ID),
        "{text}"
    );
    assert_eq!(parsed, describe::<T>());
    assert_eq!(parsed.to_string(), text);
    parsed
}
