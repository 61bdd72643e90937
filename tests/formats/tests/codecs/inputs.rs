//! Random, spoiled and deep input.

use std::thread;

use crate::values::{Item, Kind, Save, save};

fn random_items(rng: &mut fastrand::Rng, levels: u8) -> Vec<Item> {
    let len = rng.usize(..4);
    let item = |_| Item {
        count: rng.u8(..),
        kind: match rng.u8(..3 + levels.min(1)) {
            0 => Kind::Sword,
            1 => Kind::Potion(rng.u16(..)),
            2 => Kind::Map(rng.i8(..), rng.i8(..)),
            _ => Kind::Pouch {
                items: random_items(rng, levels - 1),
            },
        },
    };
    (0..len).map(item).collect()
}

pub fn random_save(rng: &mut fastrand::Rng) -> Save {
    Save {
        hero: (0..rng.usize(..6)).map(|_| rng.char(..)).collect(),
        place: (rng.i16(..), rng.i64(..) >> rng.u8(..64)),
        pet: rng.bool().then(|| "cat".into()),
        bag: random_items(rng, 2),
        ..save()
    }
}

/// Bytes that begin a long length in one of the binary formats.
const LONG_LENGTHS: [u8; 14] = [
    0xff, 0xfd, 0xfc, 0xdf, 0xdd, 0xdb, 0xc9, 0xc6, 0xbb, 0x9f, 0x9b, 0x9a, 0x7b, 0x5b,
];

pub fn spoil(rng: &mut fastrand::Rng, payload: &mut Vec<u8>) {
    let at = rng.usize(..payload.len());
    match rng.u8(..5) {
        0 => payload[at] = rng.u8(..),
        1 => payload[at] ^= 1 << rng.u8(..8),
        2 => drop(payload.remove(at)),
        3 => payload.insert(at, rng.u8(..)),
        _ => {
            let mut length = rng.u64(..).to_le_bytes()[..rng.usize(..=8)].to_vec();
            length.insert(0, rng.choice(LONG_LENGTHS).unwrap());
            payload.splice(at..=at, length);
        }
    }
}

pub fn pouches(count: usize) -> Save {
    let pouch = |items, _| {
        vec![Item {
            count: 1,
            kind: Kind::Pouch { items },
        }]
    };
    Save {
        bag: (0..count).fold(Vec::new(), pouch),
        ..save()
    }
}

pub fn on_stack(megabytes: usize, run: impl FnOnce() + Send) {
    let builder = thread::Builder::new().stack_size(megabytes << 20);
    thread::scope(|scope| builder.spawn_scoped(scope, run).unwrap().join().unwrap());
}
