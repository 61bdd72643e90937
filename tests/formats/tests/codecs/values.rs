//! Values that every format here can hold.

use std::collections::BTreeMap;

macro_rules! values {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, fingerprint::Fingerprint, serde::Serialize, serde::Deserialize)]
        $item
    )*};
}
pub(crate) use values;

values! {
    pub struct Save {
        pub hero: String,
        pub gold: Gold,
        pub place: (i16, i64),
        pub pet: Option<String>,
        pub flags: BTreeMap<String, bool>,
        #[serde(with = "serde_bytes")]
        #[fingerprint(as = "Vec<u8>")]
        pub portrait: Vec<u8>,
        pub bag: Vec<Item>,
    }

    pub struct Gold(pub u32);

    pub struct Item { pub count: u8, pub kind: Kind }

    pub enum Kind { Sword, Potion(u16), Map(i8, i8), Pouch { items: Vec<Item> } }

    /// TOML has nothing else at the top.
    pub struct Top<T> { pub value: T }
}

pub fn save() -> Save {
    let item = |count, kind| Item { count, kind };
    let items = vec![item(3, Kind::Potion(300)), item(0, Kind::Sword)];
    Save {
        hero: "Fé \"rris\"".into(),
        gold: Gold(70_000),
        place: (-300, 1 << 40),
        pet: Some("cat".into()),
        flags: [("a".into(), true), ("b".into(), false)].into(),
        portrait: vec![0, 200, 255],
        bag: vec![
            item(1, Kind::Sword),
            item(251, Kind::Map(-1, 1)),
            item(2, Kind::Pouch { items }),
        ],
    }
}

#[track_caller]
pub fn payload(codec: impl fingerprint::Codec, value: &impl serde::Serialize) -> Vec<u8> {
    let mut payload: Vec<u8> = Vec::new();
    codec.encode(value, &mut payload).unwrap();
    payload
}
