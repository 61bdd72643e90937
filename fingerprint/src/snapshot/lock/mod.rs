//! `lock!`: compares types with a committed file of their descriptions.

mod file;
mod key;

use std::borrow::ToOwned;
use std::path::Path;
use std::string::String;
use std::vec::Vec;
use std::{env, format, thread};

use self::file::{Fault, Roots};
use super::disk;
use crate::explain::{Description, diff};

/// Fails a test when one of the types differs from its description in a committed file.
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
/// dropped from it, or if the file is missing or damaged.
#[macro_export]
macro_rules! lock {
    ($path:expr, $($ty:ty),+ $(,)?) => {
        $crate::__private::lock(
            $crate::__private::env!("CARGO_MANIFEST_DIR"),
            $crate::__private::env!("CARGO_PKG_NAME"),
            $path,
            [$(($crate::__private::stringify!($ty), $crate::describe::<$ty>())),+],
        )
    };
}

/// What `lock!` calls, with each type as it was written there.
#[track_caller]
pub fn lock(
    folder: &str,
    package: &str,
    path: impl AsRef<Path>,
    types: impl IntoIterator<Item = (&'static str, Description)>,
) {
    let path = Path::new(folder).join(path);
    if let Err(failure) = check(&path, package, &key::roots(types.into_iter().collect())) {
        panic!("{failure}");
    }
}

fn check(path: &Path, package: &str, current: &Roots) -> Result<(), String> {
    let wants_update = wants_update()?;
    let name = path.display();
    let stored = disk::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let problem = match stored.as_deref().map(file::parse) {
        None => format!(
            "{name} does not exist. It would hold:\n\n{}",
            changes(&Roots::new(), current)
        ),
        Some(Ok(stored)) if stored == *current => return Ok(()),
        Some(Ok(stored)) => format!(
            "The types differ from {name}:\n\n{}",
            changes(&stored, current)
        ),
        Some(Err(Fault::Damaged(error))) => format!("{name}, {error}\n"),
        Some(Err(Fault::NotOurs(error))) => return Err(format!("{name}, {error}")),
    };
    let is_ci = env::var_os("CI").is_some_and(|value| !value.is_empty());
    if wants_update && !is_ci {
        let written = disk::replace(path, &file::print(current));
        return written
            .map_err(|error| format!("cannot write {name}, which is left as it was: {error}"));
    }
    let advice = match is_ci {
        true => {
            "`CI` is set, so nothing is written. To accept the types as they are \
                 now, run this on your own machine and commit the file:"
        }
        false => "To accept the types as they are now, run this and commit the file:",
    };
    // The test harness names each thread after its test.
    let thread = thread::current();
    let test = thread
        .name()
        .filter(|name| *name != "main")
        .unwrap_or_default();
    let command = format!("FINGERPRINT_UPDATE=1 cargo test -p {package} {test}");
    Err(format!(
        "{problem}\n{advice}\n\n    {}\n",
        command.trim_end()
    ))
}

fn wants_update() -> Result<bool, String> {
    let value = env::var_os("FINGERPRINT_UPDATE").unwrap_or_default();
    match value.to_str() {
        Some("" | "0") => Ok(false),
        Some("1") => Ok(true),
        _ => Err(format!(
            "FINGERPRINT_UPDATE is `{}`: set it to 1 to write the lock file, or to 0 to check it",
            value.to_string_lossy()
        )),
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
    lines.extend(dropped.map(|key| key.to_owned() + ": dropped from the list"));
    lines.iter().flat_map(|line| ["    ", line, "\n"]).collect()
}
