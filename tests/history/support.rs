//! Seals a value as its old type, and holds the reader to an expected new value.

use std::fmt::Debug;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Error, Fingerprint, Reader, describe, seal};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Derives what the tests need for each item.
macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(fingerprint::Fingerprint, serde::Serialize, serde::Deserialize, Debug, PartialEq)]
        $item
    )*};
}

/// The same in a module `old`, whose types have the same names as the new ones.
macro_rules! old {
    ($($item:item)*) => {
        mod old {
            #[allow(unused_imports)]
            use std::collections::*;
            types! { $($item)* }
        }
    };
}

pub trait Old: Fingerprint + Serialize {}
impl<T: Fingerprint + Serialize + ?Sized> Old for T {}

pub trait New: Fingerprint + DeserializeOwned + Debug + PartialEq {}
impl<T: Fingerprint + DeserializeOwned + Debug + PartialEq> New for T {}

#[track_caller]
pub fn open_postcard<O: Old, N: New>(old: &O) -> Result<N, Error> {
    Reader::<N>::new(Postcard, &describe::<O>())
        .unwrap()
        .open(&seal(Postcard, old).unwrap())
}

#[track_caller]
pub fn open_json<O: Old, N: New>(old: &O) -> Result<N, Error> {
    Reader::<N>::new(Json, &describe::<O>())
        .unwrap()
        .open(&seal(Json, old).unwrap())
}

pub fn is_direct<O: Fingerprint, N: Fingerprint>() -> bool {
    Reader::<N>::new(Postcard, &describe::<O>())
        .unwrap()
        .is_direct()
}

/// Also holds `is_direct` to the bare codec.
#[track_caller]
pub fn reads_postcard<O: Old, N: New>(old: &O, new: &N) {
    assert_eq!(&open_postcard::<O, N>(old).unwrap(), new);
    if is_direct::<O, N>() {
        let bytes = postcard::to_allocvec(old).unwrap();
        let (bare, rest) = postcard::take_from_bytes::<N>(&bytes).unwrap();
        assert_eq!((&bare, rest), (new, &[][..]));
    }
}

#[track_caller]
pub fn reads_json<O: Old, N: New>(old: &O, new: &N) {
    assert_eq!(&open_json::<O, N>(old).unwrap(), new);
}

#[track_caller]
pub fn reads<O: Old, N: New>(old: O, new: N) {
    reads_postcard(&old, &new);
    reads_json(&old, &new);
}

#[track_caller]
pub fn says(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "`{word}` is not in:\n{text}");
    }
}

#[track_caller]
pub fn postcard_refuses<O: Fingerprint, N: Fingerprint>(words: &[&str]) {
    says(
        &Reader::<N>::new(Postcard, &describe::<O>())
            .unwrap_err()
            .to_string(),
        words,
    );
}

#[track_caller]
pub fn json_refuses<O: Fingerprint, N: Fingerprint>(words: &[&str]) {
    says(
        &Reader::<N>::new(Json, &describe::<O>())
            .unwrap_err()
            .to_string(),
        words,
    );
}

#[track_caller]
pub fn refuses<O: Fingerprint, N: Fingerprint>(words: &[&str]) {
    postcard_refuses::<O, N>(words);
    json_refuses::<O, N>(words);
}

/// Writes a number as text, as the module behind a `with`.
pub mod text {
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(number: &impl ToString, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(&number.to_string())
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: std::str::FromStr>(
        from: D,
    ) -> Result<T, D::Error> {
        String::deserialize(from)?
            .parse()
            .map_err(|_| serde::de::Error::custom("no number"))
    }
}

/// The history of `$ty` with a file that has these old types, and no record of what they ask for.
macro_rules! after {
    ($codec:expr, $ty:ty; $($old:ty),*) => {{
        let root = |version: fingerprint::Description| {
            let (fingerprint, wire_id) = (version.fingerprint(), version.wire_id());
            format!("@root Old\n@fingerprint {fingerprint:#018x}\n@wire_id {wire_id:#018x}\n{version}")
        };
        let roots = [$(root(fingerprint::describe::<$old>())),*].concat();
        let text: &'static str = format!("@history 1\n{roots}@end\n").leak();
        macro_rules! include_bytes { ($path:expr) => { text.as_bytes() }; }
        fingerprint::history!($codec, "generated", $ty)
    }};
}
