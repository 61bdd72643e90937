use std::collections::HashMap;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Codec, ErrorKind, Fingerprint, open, seal, tag};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::allocator::ALLOCATED;
use crate::sealed::{Everything, everything};

/// The kind of the error, if any. Opening must allocate little.
#[track_caller]
fn refusal<T: Fingerprint + DeserializeOwned>(
    codec: impl Codec,
    payload: &[u8],
) -> Option<ErrorKind> {
    let bytes = [&tag::<T>(), payload].concat();
    ALLOCATED.set(0);
    let kind = open::<T>(codec, &bytes).err().map(|error| error.kind());
    assert!(
        ALLOCATED.get() <= 8192 + 512 * payload.len(),
        "{} bytes",
        ALLOCATED.get()
    );
    kind
}

#[test]
fn bytes_that_are_cut_off_or_go_on_are_refused() {
    fn check(codec: impl Codec + Copy) {
        let bytes = seal(codec, &everything()).unwrap();
        let kind = |bytes: &[u8]| open::<Everything>(codec, bytes).unwrap_err().kind();
        for len in 0..bytes.len() {
            assert_eq!(
                kind(&bytes[..len]),
                if len < 8 {
                    ErrorKind::TooShort
                } else {
                    ErrorKind::Damaged
                }
            );
        }
        for extra in [0, b' ', b'\n', b'1'] {
            assert_eq!(kind(&[&bytes[..], &[extra]].concat()), ErrorKind::Damaged);
        }
    }
    check(Postcard);
    check(Json);
}

#[test]
fn a_length_that_lies_allocates_nothing() {
    for length in [100_000, 1 << 31, u64::MAX] {
        let payload = postcard::to_allocvec(&length).unwrap();
        let kinds = [
            refusal::<Vec<u64>>(Postcard, &payload),
            refusal::<String>(Postcard, &payload),
            refusal::<HashMap<u64, u64>>(Postcard, &payload),
        ];
        assert_eq!(kinds, [Some(ErrorKind::Damaged); 3]);
    }
}

#[test]
fn elements_that_take_no_bytes_are_limited() {
    let length = |length: u64| postcard::to_allocvec(&length).unwrap();
    assert_eq!(refusal::<Vec<()>>(Postcard, &length(1 << 20)), None);
    assert_eq!(
        refusal::<Vec<()>>(Postcard, &length(1 << 60)),
        Some(ErrorKind::Damaged)
    );
    let many = [length(100), length(1 << 19).repeat(100)].concat();
    assert_eq!(
        refusal::<Vec<Vec<()>>>(Postcard, &many),
        Some(ErrorKind::Damaged)
    );
}

#[derive(Fingerprint, Deserialize)]
#[serde(transparent)]
struct Chain(#[allow(dead_code)] Option<Box<Chain>>);

#[test]
fn a_megabyte_of_nesting_is_refused() {
    let mega = |piece: &[u8]| piece.repeat((1 << 20) / piece.len());
    let kinds = [
        refusal::<Chain>(Postcard, &mega(&[1])),
        refusal::<Chain>(Json, b"1"),
        refusal::<Everything>(Postcard, &mega(&[3, 0, 0, 1])),
        refusal::<Everything>(Postcard, &mega(&[4, 1])),
        refusal::<Everything>(Postcard, &mega(&[5, 1, 0])),
        refusal::<Everything>(Json, &mega(br#"{"List":["#)),
        refusal::<serde_json::Value>(Json, &mega(b"[")),
    ]
    .map(Option::unwrap);
    assert_eq!(kinds, [ErrorKind::TooDeep; 7]);
}

#[test]
fn the_limit_is_256_levels_and_can_be_raised() {
    let somes = |count: usize| [vec![1; count], vec![0]].concat();
    assert_eq!(refusal::<Chain>(Postcard, &somes(256)), None);
    assert_eq!(
        refusal::<Chain>(Postcard, &somes(257)),
        Some(ErrorKind::TooDeep)
    );
    assert_eq!(
        refusal::<Chain>(Postcard.with_max_depth(257), &somes(257)),
        None
    );
    let arrays = ["[".repeat(300), "]".repeat(300)].concat();
    assert_eq!(
        refusal::<serde_json::Value>(Json, arrays.as_bytes()),
        Some(ErrorKind::TooDeep)
    );
    assert_eq!(
        refusal::<serde_json::Value>(Json.with_max_depth(300), arrays.as_bytes()),
        None
    );
}

#[test]
fn arbitrary_bytes_open_exactly_when_the_bare_codec_reads_them() {
    let mut rng = fastrand::Rng::with_seed(1);
    let samples = [
        postcard::to_allocvec(&everything()).unwrap(),
        serde_json::to_vec(&everything()).unwrap(),
    ];
    let mut opened = 0;
    for round in 0..40_000 {
        let mut payload = samples[round % 2].clone();
        if round % 5 == 0 {
            payload = (0..rng.usize(..40))
                .map(|_| rng.u8(..) >> rng.u8(..8))
                .collect();
        }
        for _ in 0..rng.usize(..3).min(payload.len()) {
            *rng.choice(&mut payload).unwrap() = rng.u8(..);
        }
        let bare = [
            postcard::take_from_bytes::<Everything>(&payload)
                .is_ok_and(|(_, rest)| rest.is_empty()),
            serde_json::from_slice::<Everything>(&payload).is_ok(),
        ];
        let ours = [
            refusal::<Everything>(Postcard, &payload),
            refusal::<Everything>(Json, &payload),
        ];
        assert_eq!(ours.map(|kind| kind.is_none()), bare, "{payload:x?}");
        opened += usize::from(bare.contains(&true));
        assert!(open::<Everything>(Postcard, &payload).is_err());
    }
    assert!((10_000..30_000).contains(&opened), "{opened}");
}
