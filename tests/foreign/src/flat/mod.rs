//! Formats in which only a type's layout tells where a value ends.

mod marked;

use bincode::Options;
use fingerprint::codec::Guarded;
use fingerprint::{Codec, Error};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug)]
pub enum Flat {
    Bincode,
    Bitcode,
    /// The tests' own, which notices any request that is not the one that wrote the value.
    Marked,
}

impl Flat {
    pub const ALL: [Flat; 3] = [Flat::Bincode, Flat::Bitcode, Flat::Marked];

    pub fn guarded(self) -> Guarded<Flat> {
        Guarded::new(["bincode", "bitcode", "marked"][self as usize], self)
    }

    pub fn write(self, value: &dyn erased_serde::Serialize) -> Result<Vec<u8>, Error> {
        match self {
            Flat::Bincode => bincode::serialize(value).map_err(Error::encode),
            Flat::Bitcode => bitcode::serialize(value).map_err(Error::encode),
            Flat::Marked => marked::write(value).map_err(Error::encode),
        }
    }
}

impl Codec for Flat {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        self.write(&value).map(|bytes| out.extend(bytes))
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        match self {
            Flat::Bincode => bincode::options()
                .with_fixint_encoding()
                .deserialize(payload)
                .map_err(Error::damaged),
            Flat::Bitcode => bitcode::deserialize(payload).map_err(Error::damaged),
            Flat::Marked => marked::read(payload).map_err(Error::damaged),
        }
    }
}
