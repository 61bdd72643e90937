//! `lock!`: compares types with a committed file of their descriptions.

mod claim;
mod file;
mod key;
mod report;

use std::format;
use std::path::Path;

use self::file::{Roots, Stored};
use super::text::Fault;
use super::{Caller, Snapshot, Verdict};
use crate::explain::Description;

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
/// dropped from it, or if the file is missing or damaged. Also if another `lock!` in this process
/// gave the file a different list.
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
    caller: Caller,
    path: impl AsRef<Path>,
    types: impl IntoIterator<Item = (&'static str, Description)>,
) {
    let file = caller.locate(path);
    let current = key::roots(types.into_iter().collect());
    let goal = "accept the types as they are now";
    let rival = claim::rival(&file.path, &current);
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
    let mut stored = Stored::new();
    let problem = match text.map(file::parse) {
        None => {
            let list = report::changes(&stored, current);
            format!("{file} does not exist. It would hold:\n\n{list}")
        }
        Some(Ok(parsed)) => {
            stored = parsed;
            let described = stored.iter().map(|(key, root)| (key, &root.description));
            if described.eq(current) {
                return Verdict::Holds(());
            }
            let changes = report::changes(&stored, current);
            format!("The types differ from {file}:\n\n{changes}")
        }
        Some(Err(Fault::Damaged(error))) => format!("{file}, {error}"),
        Some(Err(Fault::NotOurs(error))) => return Verdict::Refused(format!("{file}, {error}")),
    };
    Verdict::Outdated {
        problem,
        text: file::print(current, &stored),
        updated: (),
    }
}
