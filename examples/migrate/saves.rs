//! The save file as it is today. `save.history` records its four earlier versions.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, History};
use serde::{Deserialize, Serialize};

pub static SAVES: History<Save> =
    fingerprint::history!(Postcard, "examples/migrate/save.history", Save);

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
#[fingerprint(dropped(mana))]
pub struct Save {
    #[serde(alias = "hero")]
    name: String,
    #[serde(default = "first_level")]
    level: u8,
    #[serde(alias = "gold")]
    #[fingerprint(was(u16 => from_gold))]
    purse: Purse,
    pet: Option<Pet>,
}

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Purse {
    copper: u64,
}

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
enum Pet {
    Cat,
    Crab,
    Owl,
}

fn first_level() -> u8 {
    1
}

/// The one edit that needs logic. V1 and V2 had `gold: u16` where the purse is now.
fn from_gold(gold: u16) -> Purse {
    Purse {
        copper: u64::from(gold) * 100,
    }
}

#[test]
fn every_save_still_opens() {
    SAVES.check();
}
