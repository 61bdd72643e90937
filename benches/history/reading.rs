//! A list of structs of 1 KB, from each kind of version, beside bare postcard on its new form.

use std::hint::black_box;

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, describe, seal};
use serde::de::{DeserializeOwned, DeserializeSeed};
use serde::{Deserialize, Serialize};

use crate::turns::in_turns;
use crate::{history, is_picked, recorded};

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
struct Order {
    id: u64,
    note: String,
    items: Vec<Item>,
    #[serde(default)]
    is_paid: bool,
}

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
#[fingerprint(dropped(shelf))]
struct Item {
    sku: String,
    cents: u32,
    size: [f32; 2],
    count: u16,
    coupon: Option<u16>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
struct OldOrder<T> {
    note: String,
    id: u32,
    items: Vec<T>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
struct Narrow {
    sku: String,
    cents: u32,
    size: [f32; 2],
    count: u8,
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
struct Reordered {
    count: u8,
    cents: u32,
    sku: String,
    size: [f32; 2],
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
struct Larger {
    sku: String,
    cents: u32,
    shelf: u32,
    size: [f32; 2],
    count: u16,
    coupon: Option<u16>,
}

fn order() -> Order {
    let item = |number: u16| Item {
        sku: format!("sku-{number:05}"),
        cents: 997 * u32::from(number),
        size: [0.5, f32::from(number)],
        count: number,
        coupon: None,
    };
    Order {
        id: 1 << 30,
        note: "leave it at the door".into(),
        items: (0..44).map(item).collect(),
        is_paid: false,
    }
}

/// The same order in an old form, whose items serde_json makes.
fn old<T: DeserializeOwned>() -> OldOrder<T> {
    let json = serde_json::to_string(&order()).unwrap();
    serde_json::from_str(&json.replace("\"cents\"", "\"shelf\":70000,\"cents\"")).unwrap()
}

fn compare(name: &str, mut read: impl FnMut() -> Order) {
    if !is_picked(name) {
        return;
    }
    assert_eq!(read(), order());
    let bare = postcard::to_allocvec(&order()).unwrap();
    let turns = std::env::var("TURNS").map_or(5000, |turns| turns.parse().unwrap());
    let [time, base] = in_turns(turns, 50, read, || {
        postcard::from_bytes::<Order>(black_box(&bare)).unwrap()
    });
    println!(
        "{name}: {time:.0} ns, {:.2} of bare postcard on {} bytes",
        time / base,
        bare.len()
    );
}

pub fn run() {
    let orders = history::<Order>(recorded([
        describe::<OldOrder<Item>>(),
        describe::<OldOrder<Narrow>>(),
        describe::<OldOrder<Reordered>>(),
        describe::<OldOrder<Larger>>(),
    ]));
    let versions = [
        ("the current version", seal(Postcard, &order())),
        ("only the root differs", seal(Postcard, &old::<Item>())),
        (
            "every element: widened, added",
            seal(Postcard, &old::<Narrow>()),
        ),
        (
            "every element: widened, added, reordered",
            seal(Postcard, &old::<Reordered>()),
        ),
        ("every element: dropped", seal(Postcard, &old::<Larger>())),
    ];
    for (name, bytes) in versions {
        let bytes = bytes.unwrap();
        compare(name, || orders.open(black_box(&bytes)).unwrap());
    }

    // Its schema is kept apart from the bytes, as a history's is.
    let mut builder = serde_describe::SchemaBuilder::new();
    let trace = builder.trace(&old::<Reordered>()).unwrap();
    let schema = builder.build().unwrap();
    let bytes = postcard::to_allocvec(&schema.describe_trace(trace)).unwrap();
    compare("serde_describe, reordered", || {
        let mut reader = postcard::Deserializer::from_bytes(black_box(&bytes));
        schema
            .describe_type::<Order>()
            .deserialize(&mut reader)
            .unwrap()
            .0
    });

    let json = serde_json::to_vec(&old::<Reordered>()).unwrap();
    compare("serde_json, reordered", || {
        serde_json::from_slice(black_box(&json)).unwrap()
    });
}
