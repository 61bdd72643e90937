//! `seal_to_slice` and `seal_into` write the bytes of `seal` to the caller's buffer.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fingerprint::codec::{Json, Postcard};
use fingerprint::{
    Codec, Error, ErrorKind, Fingerprint, MessageSet, seal, seal_into, seal_to_slice,
};
use serde::{Deserialize, Serialize};

use crate::allocator::ALLOCATED;
use crate::sealed::everything;

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Chat<'a> {
    room: u16,
    text: &'a str,
}

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Sparse {
    first: u8,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    limit: Option<u8>,
}

#[derive(Debug, PartialEq, MessageSet)]
#[message_set(id_bytes = 2)]
enum Message<'a> {
    Chat(Chat<'a>),
    Sparse(Sparse),
}

const CHAT: Message<'_> = Message::Chat(Chat {
    room: 300,
    text: "hi",
});
const LEFT_OUT: Message<'_> = Message::Sparse(Sparse {
    first: 1,
    limit: None,
});

#[test]
fn a_slice_gets_the_bytes_of_seal_if_it_has_room_for_them() {
    fn check(right: &[u8], write: impl Fn(&mut [u8]) -> Result<&mut [u8], Error>) {
        for room in 0..right.len() + 2 {
            match write(&mut vec![0xaa; room]) {
                Ok(written) => assert_eq!(written, right),
                Err(error) => {
                    assert!(room < right.len());
                    let said = format!("{error:?}");
                    assert_eq!(
                        said,
                        "Encode: the value cannot be encoded: the buffer is too small"
                    );
                }
            }
        }
    }
    fn check_both(codec: impl Codec + Copy) {
        let value = everything();
        check(&seal(codec, &value).unwrap(), |buffer| {
            seal_to_slice(codec, &value, buffer)
        });
        check(&CHAT.seal(codec).unwrap(), |buffer| {
            CHAT.seal_to_slice(codec, buffer)
        });
    }
    check_both(Postcard);
    check_both(Json);
}

#[test]
fn postcard_allocates_nothing_for_a_slice() {
    let mut buffer = [0; 16];
    ALLOCATED.set(0);
    let bytes = CHAT.seal_to_slice(Postcard, &mut buffer).unwrap();
    let opened = Message::open(Postcard, bytes);
    assert_eq!(ALLOCATED.get(), 0);
    assert_eq!(opened, Ok(CHAT));
    assert_eq!(bytes[..2], Chat::WIRE_ID.to_le_bytes()[..2]);
    assert_eq!(bytes[2..], [0xac, 2, 2, b'h', b'i']);
}

#[test]
fn a_slice_refuses_what_seal_refuses() {
    let refused = LEFT_OUT.seal_to_slice(Postcard, &mut [0; 16]).unwrap_err();
    assert_eq!(Err(refused), LEFT_OUT.seal(Postcard));
}

#[test]
fn a_vec_gets_the_bytes_of_seal_after_those_that_it_has() {
    let mut out = vec![1, 2];
    seal_into(Json, &everything(), &mut out).unwrap();
    CHAT.seal_into(Postcard, &mut out).unwrap();
    let parts = [
        vec![1, 2],
        seal(Json, &everything()).unwrap(),
        CHAT.seal(Postcard).unwrap(),
    ];
    assert_eq!(out, parts.concat());
}

#[test]
fn a_failure_leaves_the_vec_as_it_was_whatever_the_codec_does() {
    /// It writes a byte, and then fails or panics.
    struct Untidy(bool);
    impl Codec for Untidy {
        fn encode<T: Serialize + ?Sized>(&self, _: &T, out: &mut Vec<u8>) -> Result<(), Error> {
            out.push(9);
            assert!(!self.0, "asked to panic");
            Err(Error::encode("no"))
        }

        fn decode<'de, T: Deserialize<'de>>(&self, _: &'de [u8]) -> Result<T, Error> {
            Err(Error::damaged("no"))
        }
    }
    let mut out = vec![1, 2];
    let errors = [
        LEFT_OUT.seal_into(Postcard, &mut out),
        seal_into(Json, &[1.0, f32::NAN], &mut out),
        seal_into(Untidy(false), &1_u8, &mut out),
    ];
    assert_eq!(
        errors.map(|error| error.unwrap_err().kind()),
        [ErrorKind::Encode; 3]
    );
    assert!(catch_unwind(AssertUnwindSafe(|| CHAT.seal_into(Untidy(true), &mut out))).is_err());
    assert_eq!(out, [1, 2]);
}
