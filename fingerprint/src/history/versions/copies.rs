//! Copies of a type from before an edit that needs logic.

use std::format;
use std::string::String;
use std::vec::Vec;

use serde::de::DeserializeOwned;

use super::file::File;
use crate::history::codec::Format;
use crate::history::model::current::Current;
use crate::history::plan::Plan;
use crate::id::Fingerprint;
use crate::wire::Error;

/// A type that old versions are read as, and that then becomes a `T`.
pub struct OldType<T> {
    /// As it is written in the list.
    written: &'static str,
    pub(super) describe: fn() -> Current,
    pub(super) read: fn(Format, &Plan, &[u8]) -> Result<T, Error>,
}

impl<T> OldType<T> {
    /// `written` is how the list spells `Old`.
    pub const fn of<Old: Fingerprint + DeserializeOwned>(written: &'static str) -> Self
    where
        T: From<Old>,
    {
        OldType {
            written,
            describe: Current::of::<Old>,
            read: |format, plan, payload| format.follow::<Old>(plan, payload).map(T::from),
        }
    }

    /// As the file has it. Compilers differ in where `stringify!` puts spaces.
    pub(super) fn name(&self) -> String {
        self.written.split_whitespace().collect()
    }
}

/// A line for each copy that the file names and `listed` lacks.
pub fn missing(file: &File, listed: &[String]) -> Vec<String> {
    let missing = file.copies.iter().filter(|name| !listed.contains(name));
    let problem = |name: &String| {
        format!(
            "The file names the copy `{name}`, and `history!` does not list it. List it again. If it has another \
             name now, write that in the file's `@copy` lines."
        )
    };
    missing.map(problem).collect()
}
