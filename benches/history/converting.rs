//! Old versions that `was` converts, beside bare postcard on the same value in its new form.

use std::fmt::Debug;
use std::hint::black_box;

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, describe, seal};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::orders::{Item, OldOrder, old};
use crate::{compare, recorded};

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
struct List<T> {
    note: String,
    id: u32,
    items: Vec<T>,
}

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
#[fingerprint(name = "Item")]
struct OneField {
    sku: String,
    #[fingerprint(was(u32))]
    cents: u64,
    size: [f32; 2],
    count: u16,
    coupon: Option<u16>,
}

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
#[fingerprint(name = "Item", version = 2, was(Item))]
struct Whole {
    sku: String,
    cents: u64,
    size: [f32; 2],
    count: u16,
    coupon: Option<u16>,
}

impl From<Item> for Whole {
    fn from(old: Item) -> Self {
        Whole {
            sku: old.sku,
            cents: old.cents.into(),
            size: old.size,
            count: old.count,
            coupon: old.coupon,
        }
    }
}

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
#[fingerprint(version = 2, was(OldOrder<Item>))]
struct Root {
    note: String,
    id: u64,
    items: Vec<Item>,
}

impl From<OldOrder<Item>> for Root {
    fn from(old: OldOrder<Item>) -> Self {
        Root {
            note: old.note,
            id: old.id.into(),
            items: old.items,
        }
    }
}

fn convert<T: Fingerprint + Serialize + DeserializeOwned + PartialEq + Debug + 'static>(
    name: &str,
) {
    let history = history!(Postcard, T, recorded([describe::<OldOrder<Item>>()]));
    let bytes = seal(Postcard, &old::<Item>()).unwrap();
    // Each conversion keeps the numbers, so JSON gives the value to expect.
    let new: T = serde_json::from_value(serde_json::to_value(old::<Item>()).unwrap()).unwrap();
    let (read, bare) = (
        || history.open(black_box(&bytes)).unwrap(),
        postcard::to_allocvec(&new).unwrap(),
    );
    assert_eq!(read(), new);
    compare(name, read, || {
        postcard::from_bytes::<T>(black_box(&bare)).unwrap()
    });
}

pub fn run() {
    convert::<List<OneField>>("convert one field of every element");
    convert::<List<Whole>>("convert every element");
    convert::<Root>("convert the root alone");
}
