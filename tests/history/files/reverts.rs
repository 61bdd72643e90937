//! The source goes back to before a conversion, and the history file stays.

use std::ffi::OsString;
use std::fs;

use fingerprint::codec::Postcard;
use fingerprint::{history, seal};

use super::after;
use crate::kept_file::UPDATE;

mod in_gold {
    types! { pub struct Purse { pub gold: u32 } }
}
mod in_copper {
    types! {
        #[fingerprint(version = 2, was(PurseV1))] pub struct Purse { pub copper: u64 }
        #[fingerprint(name = "Purse")] pub struct PurseV1 { gold: u32 }
    }
    impl From<PurseV1> for Purse {
        fn from(old: PurseV1) -> Self {
            Purse {
                copper: u64::from(old.gold) * 100,
            }
        }
    }
}
mod as_advised {
    types! {
        #[fingerprint(version = 3, was(PurseV2, PurseV1))] pub struct Purse { pub gold: u32 }
        #[fingerprint(name = "Purse", version = 2)] pub struct PurseV2 { copper: u64 }
        #[fingerprint(name = "Purse")] pub struct PurseV1 { gold: u32 }
    }
    impl From<PurseV2> for Purse {
        fn from(old: PurseV2) -> Self {
            Purse {
                gold: (old.copper / 100) as u32,
            }
        }
    }
    impl From<PurseV1> for Purse {
        fn from(old: PurseV1) -> Self {
            Purse { gold: old.gold }
        }
    }
}

pub fn run(program: &str, path: OsString) {
    match program {
        "purse in gold" => built!(path, Postcard, in_gold::Purse).check(),
        "purse in copper" => built!(path, Postcard, in_copper::Purse).check(),
        _ => built!(path, Postcard, as_advised::Purse).check(),
    }
}

#[test]
fn the_code_that_undoes_a_conversion_has_a_new_version_and_both_copies() {
    let file = after(&["purse in gold", "purse in copper"]);
    let advice = [
        "#[fingerprint(version = 3, was(PurseV2, PurseV1))]",
        "#[fingerprint(name = \"Purse\", version = 2)]\n    struct PurseV2 {\n        copper: u64,",
        "#[fingerprint(name = \"Purse\")]\n    struct PurseV1 {\n        gold: u32,",
        "impl From<PurseV2> for Purse",
        "impl From<PurseV1> for Purse",
    ];
    file.fails("purse in gold", &[UPDATE], &advice);

    file.run("purse as advised", &[UPDATE]).unwrap();
    let purses = built!(file.path, Postcard, as_advised::Purse);
    let old = [
        seal(Postcard, &in_gold::Purse { gold: 7 }),
        seal(Postcard, &in_copper::Purse { copper: 900 }),
    ];
    assert_eq!(
        old.map(|bytes| purses.open(&bytes.unwrap()).unwrap().gold),
        [7, 9]
    );

    let forward = "#[fingerprint(version = 4, was(PurseV1, PurseV3, PurseV2))]";
    file.fails("purse in copper", &[UPDATE], &[forward]);
}
