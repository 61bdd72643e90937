//! Four formats that the crate has no codec for, wrapped as a user would wrap them.

use fingerprint::codec::Guarded;
use fingerprint::{Codec, Error};
use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use fingerprint::codec as built_in;

macro_rules! codecs {
    ($($(#[$doc:meta])* $guarded:ident = $name:literal, $codec:ident($write:path, $read:path);)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $codec;

        impl Codec for $codec {
            fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
                out.extend(Vec::<u8>::from($write(&value).map_err(Error::encode)?));
                Ok(())
            }

            fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
                $read(payload).map_err(Error::damaged)
            }
        }

        pub const $guarded: Guarded<$codec> = Guarded::new($name, $codec);
    )*};
}

codecs! {
    /// Text that writes `Some(…)`, and brackets around a newtype.
    RON = "ron", Ron(ron::to_string, ron::de::from_bytes);
    /// Text with a struct or a map at the top, and no `None` but a field that is left out.
    TOML = "toml", Toml(toml::to_string, toml::from_slice);
    /// Binary, without floats or `char`.
    BCS = "bcs", Bcs(bcs::to_bytes, bcs::from_bytes);
    /// Binary, in columns. It panics if one place is asked for two types.
    BITCODE = "bitcode", Bitcode(bitcode::serialize, bitcode::deserialize);
}

/// An array of what `$body` gives with each codec as `$codec`: postcard, JSON, bincode 1, bincode 2,
/// MessagePack, CBOR, RON, TOML, bcs and bitcode. A panic is followed by the codec's name.
#[macro_export]
macro_rules! every_codec {
    ($codec:ident => $body:expr) => {{
        use $crate::built_in::{Bincode1, Bincode2, Cbor, Json, MessagePack, Postcard};
        use $crate::{BCS, BITCODE, RON, TOML};
        $crate::with_codecs!(
            $codec in [Postcard, Json, Bincode1, Bincode2, MessagePack, Cbor, RON, TOML, BCS, BITCODE]
                => $body
        )
    }};
}

/// As [`every_codec!`], with the listed codecs.
#[macro_export]
macro_rules! with_codecs {
    ($codec:ident in [$($each:expr),*] => $body:expr) => {
        [$({
            let _name = $crate::NameOnPanic(stringify!($each));
            let $codec = $each;
            $body
        }),*]
    };
}

#[doc(hidden)]
pub struct NameOnPanic(pub &'static str);

impl Drop for NameOnPanic {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("with the codec {}", self.0);
        }
    }
}
