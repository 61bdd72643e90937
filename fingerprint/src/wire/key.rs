//! `key!`: a cache key that changes with the type.

use crate::names::const_str::hex;

/// A `&'static str` made at compile time: the prefix, a colon, and the type's
/// [`WIRE_ID`](crate::Fingerprint::WIRE_ID) in 16 lower-case hex digits.
///
/// The prefix is a const `&str`. The type may depend on generic parameters, but the prefix may not,
/// since its length sizes an array: `T::PREFIX` does not compile.
///
/// ```
/// use fingerprint::Fingerprint;
///
/// #[derive(Fingerprint)]
/// struct User { id: u64 }
///
/// const USERS: &str = fingerprint::key!("user", User);
/// assert_eq!(USERS, format!("user:{:016x}", User::WIRE_ID));
/// ```
#[macro_export]
macro_rules! key {
    ($prefix:expr, $ty:ty $(,)?) => {
        const {
            $crate::__private::as_str(
                const {
                    &$crate::__private::key::<{ $crate::__private::key_len($prefix) }>(
                        $prefix,
                        <$ty as $crate::Fingerprint>::WIRE_ID,
                    )
                },
            )
        }
    };
}

/// The length of a key.
pub const fn key_len(prefix: &str) -> usize {
    prefix.len() + 17
}

/// The bytes of a key.
pub const fn key<const LEN: usize>(prefix: &str, id: u64) -> [u8; LEN] {
    let (prefix, digits) = (prefix.as_bytes(), hex(id));
    let mut key = [b':'; LEN];
    let mut index: usize = 0;
    while index < LEN {
        if index < prefix.len() {
            key[index] = prefix[index];
        } else if index > prefix.len() {
            key[index] = digits[index - prefix.len() - 1];
        }
        index += 1;
    }
    key
}
