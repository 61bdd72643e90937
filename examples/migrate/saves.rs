//! The save file as it is today. `save.history` records its four earlier versions.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, History};
use serde::{Deserialize, Serialize};

pub static SAVES: History<Save> =
    fingerprint::history!(Postcard, "examples/migrate/save.history", Save, InGold);

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
#[fingerprint(dropped(mana))]
pub struct Save {
    #[serde(alias = "hero")]
    name: String,
    level: u8,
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

/// `Save` as it was before gold became copper, the one edit that needs logic. It reads V1 and V2.
#[derive(Fingerprint, Deserialize)]
struct InGold {
    hero: String,
    gold: u16,
    #[serde(default = "first_level")]
    level: u8,
}

fn first_level() -> u8 {
    1
}

impl From<InGold> for Save {
    fn from(old: InGold) -> Self {
        Save {
            name: old.hero,
            level: old.level,
            purse: Purse {
                copper: u64::from(old.gold) * 100,
            },
            pet: None,
        }
    }
}

#[test]
fn every_save_still_opens() {
    SAVES.check();
}
