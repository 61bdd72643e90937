//! The one rule for when a test may write its file.

use std::fmt::{self, Display, Formatter};
use std::path::{Path, PathBuf};
use std::string::String;
use std::{env, format};

use super::caller::Caller;
use super::{advice, disk, text};

/// A file that a test keeps. It prints as its path.
pub struct Snapshot {
    pub(super) path: PathBuf,
    caller: Caller,
}

impl Caller {
    /// The file at `path`, which is absolute or relative to the package's `Cargo.toml`.
    pub(crate) fn locate(self, path: impl AsRef<Path>) -> Snapshot {
        let path = self.folder().join(path);
        Snapshot { path, caller: self }
    }
}

/// What a caller makes of a file's text.
pub enum Verdict<T> {
    /// The file agrees with the code.
    Holds(T),
    /// It would if it held `text`.
    Outdated {
        /// Why the test fails without an update.
        problem: String,
        text: String,
        /// The result after an update.
        updated: T,
    },
    /// No update mends this, and nothing is written.
    Refused(String),
}

impl Snapshot {
    /// Has `judge` look at the decoded text, or at `None` if there is no file. An outdated file is
    /// replaced under `FINGERPRINT_UPDATE=1`, unless `CI` is set. If another test wrote it in the
    /// meantime, `judge` is asked again, so that neither update is lost.
    ///
    /// The error is the message to panic with. For an outdated file it says how to reach `goal`.
    pub fn check<T>(
        &self,
        goal: &str,
        mut judge: impl FnMut(Option<&str>) -> Verdict<T>,
    ) -> Result<T, String> {
        let wants_update = wants_update()?;
        let is_ci = is_ci();
        loop {
            let stored =
                disk::read(&self.path).map_err(|error| format!("cannot read {self}: {error}"))?;
            match judge(stored.as_deref().map(text::decode).as_deref()) {
                Verdict::Holds(value) => return Ok(value),
                Verdict::Refused(problem) => return Err(problem),
                Verdict::Outdated { problem, .. } if is_ci || !wants_update => {
                    let advice = advice::to_update(self.caller, goal, is_ci);
                    return Err(format!("{}\n\n{advice}\n", problem.trim_end()));
                }
                Verdict::Outdated { text, updated, .. } => {
                    let is_written =
                        disk::exchange(&self.path, stored.as_deref(), &text).map_err(|error| {
                            format!("cannot write {self}, which is left as it was: {error}")
                        })?;
                    if is_written {
                        return Ok(updated);
                    }
                }
            }
        }
    }
}

impl Display for Snapshot {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(out)
    }
}

/// Whether a check would write its file.
#[cfg(feature = "history")]
pub fn is_updating() -> bool {
    wants_update() == Ok(true) && !is_ci()
}

fn is_ci() -> bool {
    env::var_os("CI").is_some_and(|value| !value.is_empty())
}

fn wants_update() -> Result<bool, String> {
    let value = env::var_os("FINGERPRINT_UPDATE").unwrap_or_default();
    match value.to_str() {
        Some("" | "0") => Ok(false),
        Some("1") => Ok(true),
        _ => Err(format!(
            "FINGERPRINT_UPDATE is `{}`: set it to 1 to write the file, or to 0 to check it",
            value.to_string_lossy()
        )),
    }
}
