//! Reading, converting and writing old versions, and making the plans for it. An argument picks the lines that contain it.
//! `TURNS=10` in the environment makes the reading short enough for a profiler.

#[macro_use]
#[path = "../tree.rs"]
mod tree;

/// The history that a program would have if `$text` had been in the file when it was built.
macro_rules! history {
    ($codec:expr, $ty:ty, $text:expr) => {{
        let text: &'static str = $text;
        macro_rules! include_bytes {
            ($path:expr) => {
                text.as_bytes()
            };
        }
        fingerprint::history!($codec, "generated", $ty)
    }};
}

mod converting;
mod orders;
mod planning;
mod reading;
#[path = "../turns.rs"]
mod turns;
mod writing;

use fingerprint::Description;

fn main() {
    reading::run();
    converting::run();
    writing::run();
    planning::run();
}

fn compare<A, B>(name: &str, ours: impl FnMut() -> A, bare: impl FnMut() -> B) {
    if is_picked(name) {
        let turns = std::env::var("TURNS").map_or(5000, |turns| turns.parse().unwrap());
        let [time, base] = turns::in_turns(turns, 20, ours, bare);
        println!("{name}: {time:.0} ns, {:.2} times as long", time / base);
    }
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
