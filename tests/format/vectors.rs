//! The test vectors of `docs/format.md`. No value here ever changes. The file stands alone, so that
//! other compilers can check it.

#![allow(dead_code)]

use fingerprint::{Fingerprint, MessageSet};

// The page shows from here
#[derive(Fingerprint)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Fingerprint)]
struct Tree<T, const N: usize> {
    leaves: [T; N],
    below: Vec<Self>,
}

#[derive(Fingerprint)]
#[repr(i8)]
#[serde(tag = "t", content = "c", deny_unknown_fields)]
enum Event {
    Größe = -2,
    #[serde(rename(serialize = "mv"))]
    Move(Point, #[fingerprint(skip)] u8),
    Say {
        r#type: (),
        #[serde(with = "a :: As<Vec<u8>>")]
        text: String,
    } = 7,
}

#[derive(Fingerprint)]
#[fingerprint(unordered, version = 2, name = "Config")]
enum Settings {
    On {
        b: u8,
        #[fingerprint(opaque = "socket")]
        a: u8,
    },
    Off,
}

#[derive(Fingerprint)]
union Bits {
    int: u32,
    float: f32,
}

#[derive(MessageSet)]
enum Long {
    Point(Point),
    Event(Event),
    Byte(u8),
}

#[derive(MessageSet)]
#[message_set(id_bytes = 2)]
enum Short {
    Point(Point),
    Event(Event),
    Byte(u8),
}
// to here.

macro_rules! pin {
    ($($ty:ty: $fingerprint:literal $wire_id:literal,)*) => {
        $(fingerprint::assert_fingerprint!($ty, $fingerprint);
        fingerprint::assert_wire_id!($ty, $wire_id);)*
        pub const IDS: &[[u64; 2]] = &[$([$fingerprint, $wire_id]),*];
    };
}

pin! {
    u8: 0xdbf02bfed4024012 0x60fb647a6ccfd208,
    (String, Option<String>, [u8; 3]): 0xe653580f429f30b8 0x228f5ff73701bc38,
    Point: 0x2919445fe8dd6fb3 0xaa13ad53b48a9051,
    Tree<Point, 2>: 0xa321f3e9682fe1e0 0x4f6ee2663265e147,
    Event: 0x798c1487a4d35346 0xa27fc0f8ea3c082c,
    Settings: 0x04533a9810efa142 0x3ac2b1b9a4dbe94d,
    Bits: 0xffbcb6e20e77a2d2 0x9395ceac5e08c21c,
}

pub const PROTOCOL_IDS: [u64; 2] = [0xbbe529ccfbbdd63b, 0xa2cf48708619f1e1];
const _: () =
    assert!(Long::PROTOCOL_ID == PROTOCOL_IDS[0] && Short::PROTOCOL_ID == PROTOCOL_IDS[1]);
