//! Reading old versions, and making the plans for it. An argument picks the lines that contain it.
//! `TURNS=10` in the environment makes the reading short enough for a profiler.

#[macro_use]
#[path = "../tree.rs"]
mod tree;

mod planning;
mod reading;
#[path = "../turns.rs"]
mod turns;

use fingerprint::codec::Postcard;
use fingerprint::{Description, Fingerprint, History};
use serde::de::DeserializeOwned;

fn main() {
    reading::run();
    planning::run();
}

fn is_picked(name: &str) -> bool {
    let mut words = std::env::args().skip(1).filter(|word| word != "--bench");
    words.all(|word| name.contains(&word))
}

/// The text of a history file.
fn recorded(versions: impl IntoIterator<Item = Description>) -> &'static str {
    let root = |version: Description| {
        let (fingerprint, wire_id) = (version.fingerprint(), version.wire_id());
        format!("@root Old\n@fingerprint {fingerprint:#018x}\n@wire_id {wire_id:#018x}\n{version}")
    };
    format!(
        "@history 1\n{}@end\n",
        String::from_iter(versions.into_iter().map(root))
    )
    .leak()
}

/// As if `text` had been in the file when this was built.
fn history<T: Fingerprint + DeserializeOwned>(text: &'static str) -> History<T> {
    macro_rules! include_bytes {
        ($path:expr) => {
            text.as_bytes()
        };
    }
    fingerprint::history!(Postcard, "generated", T)
}
