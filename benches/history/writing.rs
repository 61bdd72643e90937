//! Writing for an older build, beside bare postcard on the value in its old form.

use std::hint::black_box;

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, describe, seal};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::orders::{Item, OldOrder, Order, Reordered, old, order};
use crate::{compare, recorded};

fn write<T: Fingerprint + Serialize + DeserializeOwned>(name: &str) {
    let orders = history!(Postcard, Order, recorded([describe::<OldOrder<T>>()]));
    let (new, old) = (order(), old::<T>());
    let write = || {
        orders
            .seal_as(OldOrder::<T>::WIRE_ID, black_box(&new))
            .unwrap()
    };
    assert_eq!(write(), seal(Postcard, &old).unwrap());
    compare(name, write, || {
        postcard::to_allocvec(black_box(&old)).unwrap()
    });
}

pub fn run() {
    write::<Item>("write, only the root differs");
    write::<Reordered>("write, every element reordered and narrowed");

    let (orders, order) = (
        history!(Postcard, Order, recorded([describe::<Order>()])),
        order(),
    );
    let write = || orders.seal(black_box(&order)).unwrap();
    compare("write the current version, beside `seal`", write, || {
        seal(Postcard, black_box(&order)).unwrap()
    });
}
