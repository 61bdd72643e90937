use fingerprint::{Codec, Error, codec::Guarded};

#[derive(Clone, Copy)]
struct Ron;

impl Codec for Ron {
    fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
        out.extend(ron::to_string(value).map_err(Error::encode)?.bytes());
        Ok(())
    }

    fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
        ron::de::from_bytes(payload).map_err(Error::damaged)
    }
}

const RON: Guarded<Ron> = Guarded::new("ron", Ron);
