//! Each kind of old version, beside the bare crate on the same value in its new form.

use std::hint::black_box;

use fingerprint::codec::{Bincode1, Json, MessagePack, Postcard};
use fingerprint::{describe, seal};
use serde::de::DeserializeSeed;

use crate::orders::{Item, Larger, Narrow, OldOrder, Order, Reordered, old, order};
use crate::{compare, recorded};

macro_rules! in_codec {
    ($codec:ident, $write:path, $read:path) => {{
        let orders = history!(
            $codec,
            Order,
            recorded([
                describe::<OldOrder<Item>>(),
                describe::<OldOrder<Narrow>>(),
                describe::<OldOrder<Reordered>>(),
                describe::<OldOrder<Larger>>(),
            ])
        );
        let versions = [
            ("the current version", seal($codec, &order())),
            ("only the root differs", seal($codec, &old::<Item>())),
            (
                "every element: widened, added",
                seal($codec, &old::<Narrow>()),
            ),
            (
                "every element: widened, added, reordered",
                seal($codec, &old::<Reordered>()),
            ),
            ("every element: dropped", seal($codec, &old::<Larger>())),
        ];
        let bare = $write(&order()).unwrap();
        for (name, bytes) in versions {
            let bytes = bytes.unwrap();
            // Old JSON is of another length, and the bare crate reads it.
            let bare = if stringify!($codec) == "Json" {
                &bytes[8..]
            } else {
                &bare[..]
            };
            let read = || orders.open(black_box(&bytes)).unwrap();
            assert_eq!(read(), order());
            compare(
                &format!("read {}, {name}", stringify!($codec)),
                read,
                || $read(black_box(bare)).map(|it: Order| it).unwrap(),
            );
        }
    }};
}

pub fn run() {
    in_codec!(Postcard, postcard::to_allocvec, postcard::from_bytes);
    in_codec!(Bincode1, bincode::serialize, bincode::deserialize);
    in_codec!(MessagePack, rmp_serde::to_vec, rmp_serde::from_slice);
    in_codec!(Json, serde_json::to_vec, serde_json::from_slice);

    // Its schema is kept apart from the bytes, as a history's is.
    let mut builder = serde_describe::SchemaBuilder::new();
    let trace = builder.trace(&old::<Reordered>()).unwrap();
    let schema = builder.build().unwrap();
    let bytes = postcard::to_allocvec(&schema.describe_trace(trace)).unwrap();
    let read = || {
        let mut reader = postcard::Deserializer::from_bytes(black_box(&bytes));
        schema
            .describe_type::<Order>()
            .deserialize(&mut reader)
            .unwrap()
            .0
    };
    assert_eq!(read(), order());
    let bare = postcard::to_allocvec(&order()).unwrap();
    compare("serde_describe, reordered", read, || {
        postcard::from_bytes::<Order>(black_box(&bare)).unwrap()
    });
}
