//! Every version of the save file. Each was called `Save` in its day, and `name` keeps its ids.

use fingerprint::{Fingerprint, MessageSet};
use serde::{Deserialize, Serialize};

#[derive(MessageSet)]
pub enum AnySave {
    V1(V1),
    V2(V2),
    Current(Save),
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Save")]
pub struct V1 {
    hero: String,
    gold: u16,
}

#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Save")]
pub struct V2 {
    hero: String,
    gold: u16,
    level: u8,
}

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
pub struct Save {
    hero: String,
    purse: Purse,
    level: u8,
}

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Purse {
    copper: u32,
}

impl From<V1> for V2 {
    fn from(V1 { hero, gold }: V1) -> Self {
        V2 {
            hero,
            gold,
            level: 1,
        }
    }
}

impl From<V2> for Save {
    fn from(V2 { hero, gold, level }: V2) -> Self {
        Save {
            hero,
            purse: Purse {
                copper: u32::from(gold) * 100,
            },
            level,
        }
    }
}

#[test]
fn saved_types_are_unchanged() {
    fingerprint::lock!("examples/migrate/fingerprints.lock", V1, V2, Save);
}
