//! `lock!`: compares types with a committed file of their descriptions.

mod claim;
mod file;
mod key;

use std::borrow::ToOwned;
use std::format;
use std::path::Path;
use std::string::String;
use std::vec::Vec;

use self::file::Roots;
use super::text::Fault;
use super::{Place, Snapshot, Verdict};
use crate::explain::{Description, diff};

/// Fails a test when one of the types differs from its description in a committed file.
///
/// Needs the features `explain` and `std`.
///
/// The path is relative to the calling crate's `Cargo.toml`. Give each `lock!` a file of its own.
///
/// ```no_run
/// #[derive(fingerprint::Fingerprint)]
/// struct Order { cents: u64 }
///
/// // In a `#[test]` function:
/// fingerprint::lock!("fingerprints.lock", Order, Vec<u8>);
/// ```
///
/// With `FINGERPRINT_UPDATE=1` in the environment it writes the file instead, unless `CI` is set
/// and not empty.
///
/// # Panics
///
/// With the changes and the command that accepts them, if a type changed, was added to the list or
/// dropped from it, or if the file is missing or damaged. Also if another `lock!` of this run gave
/// the file a different list.
#[macro_export]
macro_rules! lock {
    ($path:expr, $($ty:ty),+ $(,)?) => {
        $crate::__private::lock(
            $crate::__place!(in_test),
            $path,
            [$(($crate::__private::stringify!($ty), $crate::describe::<$ty>())),+],
        )
    };
}

/// What `lock!` calls, with each type as it was written there.
#[track_caller]
pub fn lock(
    place: Place,
    path: impl AsRef<Path>,
    types: impl IntoIterator<Item = (&'static str, Description)>,
) {
    let file = place.locate(path);
    let current = key::roots(types.into_iter().collect());
    let goal = "accept the types as they are now";
    let rival = claim::rival(&file, &current);
    let checked = file.check(goal, |text| {
        let verdict = judge(&file, text, &current);
        let Some(rival) = &rival else { return verdict };
        let shared = format!(
            "Two `lock!`s with different lists use {file}: this one, and the one at {rival}. Give \
             each a file of its own, or list all the types in one."
        );
        Verdict::Refused(match verdict {
            Verdict::Holds(()) => shared,
            Verdict::Outdated { problem, .. } | Verdict::Refused(problem) => {
                format!("{shared}\n\n{problem}")
            }
        })
    });
    if let Err(failure) = checked {
        panic!("{failure}");
    }
}

fn judge(file: &Snapshot, text: Option<&str>, current: &Roots) -> Verdict<()> {
    let problem = match text.map(file::parse) {
        None => format!(
            "{file} does not exist. It would hold:\n\n{}",
            changes(&Roots::new(), current)
        ),
        Some(Ok(stored)) if stored == *current => return Verdict::Holds(()),
        Some(Ok(stored)) => format!(
            "The types differ from {file}:\n\n{}",
            changes(&stored, current)
        ),
        Some(Err(Fault::Damaged(error))) => format!("{file}, {error}"),
        Some(Err(Fault::NotOurs(error))) => return Verdict::Refused(format!("{file}, {error}")),
    };
    Verdict::Outdated {
        problem,
        text: file::print(current),
        updated: (),
    }
}

fn changes(stored: &Roots, current: &Roots) -> String {
    let mut lines: Vec<String> = Vec::new();
    for (key, new) in current {
        match stored.get(key) {
            Some(old) => lines.extend(diff(old, new).iter().map(|change| {
                match change.path().starts_with(key.as_str()) {
                    true => format!("{change}"),
                    false => format!("{change}, in {key}"),
                }
            })),
            None => lines.push(key.to_owned() + ": added to the list"),
        }
    }
    let dropped = stored.keys().filter(|key| !current.contains_key(*key));
    let dropped = Vec::from_iter(dropped.map(|key| key.to_owned() + ": dropped from the list"));
    let lines = lines.iter().chain(&dropped);
    let mut text: String = lines.flat_map(|line| ["    ", line, "\n"]).collect();
    if !dropped.is_empty() {
        text += "\nIf another `lock!` uses this file with a different list, give each a file of its own.";
    }
    text
}
