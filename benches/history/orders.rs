//! A list of structs of 1 KB, and its older forms.

use fingerprint::Fingerprint;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
pub struct Order {
    pub id: u64,
    pub note: String,
    pub items: Vec<Item>,
    #[serde(default)]
    pub is_paid: bool,
}

#[derive(Fingerprint, Serialize, Deserialize, PartialEq, Debug)]
#[fingerprint(dropped(shelf))]
pub struct Item {
    pub sku: String,
    pub cents: u32,
    pub size: [f32; 2],
    pub count: u16,
    pub coupon: Option<u16>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
pub struct OldOrder<T> {
    pub note: String,
    pub id: u32,
    pub items: Vec<T>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
pub struct Narrow {
    pub sku: String,
    pub cents: u32,
    pub size: [f32; 2],
    pub count: u8,
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
pub struct Reordered {
    pub count: u8,
    pub cents: u32,
    pub sku: String,
    pub size: [f32; 2],
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Item")]
pub struct Larger {
    pub sku: String,
    pub cents: u32,
    pub shelf: u32,
    pub size: [f32; 2],
    pub count: u16,
    pub coupon: Option<u16>,
}

pub fn order() -> Order {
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
pub fn old<T: DeserializeOwned>() -> OldOrder<T> {
    let json = serde_json::to_string(&order()).unwrap();
    serde_json::from_str(&json.replace("\"cents\"", "\"shelf\":70000,\"cents\"")).unwrap()
}
