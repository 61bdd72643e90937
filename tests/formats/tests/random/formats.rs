//! The ten formats, chosen at run time.

use bincode_1::Options;
use fingerprint::codec::Guarded;
use fingerprint::{Codec, Error};
use fingerprint_format_tests as wrapped;
use serde::de::DeserializeSeed;
use serde::{Deserialize, Serialize};

use self::Format::*;
use crate::erased::{Erased, SHOW, Seed, Show, Shown, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Postcard,
    Json,
    Bincode1,
    Bincode2,
    MessagePack,
    Cbor,
    Ron,
    Toml,
    Bcs,
    Bitcode,
}

/// The format's own crate, with no code of ours.
impl Codec for Format {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        self.write(&value).map(|bytes| out.extend(bytes))
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        let mut value = None;
        match self {
            Bitcode => return wrapped::Bitcode.decode(payload).map(|Erased(value)| value),
            _ => self.seed(
                payload,
                Seed(&mut |format| T::deserialize(format).map(|read| value = Some(read))),
            )?,
        }
        Ok(value.unwrap())
    }
}

impl Format {
    pub const fn guarded(self) -> Guarded<Format> {
        const NAMES: [&str; 10] = [
            "postcard",
            "json",
            "bincode-1",
            "bincode-2",
            "msgpack",
            "cbor",
            "ron",
            "toml",
            "bcs",
            "bitcode",
        ];
        Guarded::new(NAMES[self as usize], self)
    }

    /// It writes neither the names of members, nor what kind of value comes next.
    pub fn is_positional(self) -> bool {
        matches!(self, Postcard | Bincode1 | Bincode2 | Bcs | Bitcode)
    }

    pub fn names_fields(self) -> bool {
        !self.is_positional() && self != MessagePack
    }

    /// With the format's own crate alone.
    pub fn write(self, value: &dyn erased_serde::Serialize) -> Result<Vec<u8>, Error> {
        let mut bytes: Vec<u8> = Vec::new();
        match self {
            Postcard => return postcard::to_allocvec(value).map_err(Error::encode),
            Json => serde_json::to_writer(&mut bytes, value).map_err(Error::encode),
            Bincode1 => bincode_1::serialize_into(&mut bytes, value).map_err(Error::encode),
            Bincode2 => {
                return bincode_2::serde::encode_to_vec(value, bincode_2::config::standard())
                    .map_err(Error::encode);
            }
            MessagePack => rmp_serde::encode::write(&mut bytes, value).map_err(Error::encode),
            Cbor => ciborium::into_writer(value, &mut bytes).map_err(Error::encode),
            Ron => wrapped::Ron.encode(value, &mut bytes),
            Toml => wrapped::Toml.encode(value, &mut bytes),
            Bcs => wrapped::Bcs.encode(value, &mut bytes),
            Bitcode => wrapped::Bitcode.encode(value, &mut bytes),
        }
        .map(|()| bytes)
    }

    /// Whether it is also tested behind `Guarded`. These two take no seed, and so would cost much more.
    pub fn is_wrapped(self) -> bool {
        !matches!(self, Bincode2 | Cbor)
    }

    fn seed<'de>(self, bytes: &'de [u8], seed: Seed<'_, 'de>) -> Result<(), Error> {
        match self {
            Postcard => {
                let mut format = postcard::Deserializer::from_bytes(bytes);
                seed.deserialize(&mut format).map_err(Error::damaged)?;
                nothing(format.finalize().unwrap())
            }
            Json => {
                let mut format = serde_json::Deserializer::from_slice(bytes);
                seed.deserialize(&mut format)
                    .and_then(|()| format.end())
                    .map_err(Error::damaged)
            }
            Bincode1 => bincode_1::options()
                .with_fixint_encoding()
                .deserialize_seed(seed, bytes)
                .map_err(Error::damaged),
            MessagePack => {
                let mut format = rmp_serde::Deserializer::new(bytes);
                seed.deserialize(&mut format).map_err(Error::damaged)?;
                nothing(format.into_inner())
            }
            Ron => ron::Options::default()
                .from_bytes_seed(bytes, seed)
                .map_err(Error::damaged),
            Toml => {
                let format = toml::Deserializer::parse(std::str::from_utf8(bytes).unwrap());
                seed.deserialize(format.map_err(Error::damaged)?)
                    .map_err(Error::damaged)
            }
            Bcs => bcs::from_bytes_seed(seed, bytes).map_err(Error::damaged),
            Bincode2 | Cbor | Bitcode => unreachable!("it takes no seed"),
        }
    }

    /// With the format's own crate alone, and to the last byte.
    pub fn read(self, show: Show, mut bytes: &[u8]) -> Result<String, Error> {
        SHOW.set(Some(show));
        let (Shown(shown), rest) = match self {
            Bincode2 => {
                let read = bincode_2::serde::borrow_decode_from_slice(
                    bytes,
                    bincode_2::config::standard(),
                );
                read.map(|(value, used)| (value, &bytes[used..]))
                    .map_err(Error::damaged)?
            }
            Cbor => (
                ciborium::from_reader(&mut bytes).map_err(Error::damaged)?,
                bytes,
            ),
            _ => (self.decode(bytes)?, &[][..]),
        };
        nothing(rest).map(|()| shown)
    }

    /// The bytes of `value`, unless the format cannot hold it. `show` reads its type.
    pub fn holds(self, value: &dyn Value, show: Show) -> Option<Vec<u8>> {
        let bytes = match (self, self.write(&value)) {
            // One has no floats, and the other has no units and only tables at the top.
            (Bcs | Toml, written) => written.ok()?,
            (_, written) => written.unwrap(),
        };
        let comes_back = || {
            self.read(show, &bytes)
                .is_ok_and(|read| read == format!("{value:?}"))
        };
        (self != Toml || comes_back()).then_some(bytes)
    }
}

fn nothing(rest: &[u8]) -> Result<(), Error> {
    match rest {
        [] => Ok(()),
        _ => Err(Error::damaged("bytes follow the value")),
    }
}
