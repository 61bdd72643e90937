//! How `Guarded` treats the codec that it wraps.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fingerprint::codec::{Cbor, Guarded};
use fingerprint::{Codec, Error, ErrorKind, open, seal};
use fingerprint_format_tests::{RON, Ron};
use serde::{Deserialize, Deserializer, Serialize};

use crate::values::{Top, save, values};

#[test]
fn a_codec_is_tried_once_however_often_it_is_wrapped() {
    static WRITES: AtomicUsize = AtomicUsize::new(0);
    struct Counted;
    impl Codec for Counted {
        fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
            WRITES.fetch_add(1, Relaxed);
            Ron.encode(value, out)
        }

        fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
            Ron.decode(payload)
        }
    }
    let writes = [(); 3].map(|()| {
        seal(Guarded::new("counted", Counted), &1_u8).unwrap();
        WRITES.swap(0, Relaxed)
    });
    assert!(writes[0] > 1);
    assert_eq!(writes[1..], [1, 1]);
}

#[test]
fn a_guarded_codec_may_wrap_another_and_the_lower_limit_holds() {
    let limited =
        |outer, inner| Guarded::new("twice", RON.with_max_depth(inner)).with_max_depth(outer);
    let value = Top { value: vec![1_u8] };
    let bytes = seal(limited(9, 9), &value).unwrap();
    assert_eq!(open(limited(2, 2), &bytes), Ok(value));
    for codec in [limited(1, 9), limited(9, 1)] {
        let refused = open::<Top<Vec<u8>>>(codec, &bytes).unwrap_err();
        assert_eq!(refused.kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn a_type_may_open_bytes_of_its_own_while_it_is_read() {
    values! { struct Envelope(Vec<u8>); }
    #[derive(Debug, PartialEq)]
    struct Opened(crate::values::Save);
    impl<'de> Deserialize<'de> for Opened {
        fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
            let Envelope(bytes) = Envelope::deserialize(format)?;
            open(Cbor, &bytes)
                .map(Opened)
                .map_err(serde::de::Error::custom)
        }
    }
    let envelope = Envelope(seal(Cbor, &save()).unwrap());
    let bytes = seal(RON, &(&envelope, &envelope)).unwrap();
    let opened = RON.with_max_depth(3).decode(&bytes[8..]);
    assert_eq!(opened, Ok((Opened(save()), Opened(save()))));
}
