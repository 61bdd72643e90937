//! The versions in the embedded file, each with its plan once it is needed.

use std::format;
use std::string::String;
use std::sync::OnceLock;
use std::vec::Vec;

use serde::de::DeserializeOwned;

use super::copies::{self, OldType};
use super::file::File;
use super::{dropped, renamed};
use crate::explain::Description;
use crate::history::codec::Format;
use crate::history::model::current::Current;
use crate::history::model::side::Side;
use crate::history::plan::Plan;
use crate::history::reader;
use crate::id::Fingerprint;
use crate::snapshot::text;
use crate::wire::Error;

pub struct OldVersions<T: 'static> {
    format: Format,
    /// By id.
    versions: Vec<OldVersion<T>>,
}

struct OldVersion<T: 'static> {
    id: u64,
    description: Description,
    copy: Option<&'static OldType<T>>,
    plan: OnceLock<Result<Plan, Error>>,
}

impl<T: Fingerprint + DeserializeOwned> OldVersions<T> {
    pub fn load(
        format: Format,
        path: &str,
        embedded: &[u8],
        copies: &'static [OldType<T>],
    ) -> Result<Self, Error> {
        let closed = |cause: &str| {
            Error::incompatible(format_args!(
                "no old version opens, because of {path}: {cause}"
            ))
        };
        let file =
            File::parse(&text::decode(embedded)).map_err(|error| closed(&format!("{error}")))?;
        let names = Vec::from_iter(copies.iter().map(OldType::name));
        let current = Current::of::<T>();
        let misled =
            |reader: &Current, copy| renamed::misled(&file, &Side::new(reader), copy).pop();
        let mut listed = copies.iter().zip(&names);
        let disagreement = disagreement(&file, &names, &current)
            .or_else(|| misled(&current, None))
            .or_else(|| listed.find_map(|(copy, name)| misled(&(copy.describe)(), Some(name))))
            .map(|cause| closed(&cause));
        let mut versions = Vec::from_iter(file.versions.into_iter().map(|version| {
            OldVersion {
                id: version.id,
                description: version.description,
                copy: names
                    .iter()
                    .position(|name| Some(name) == version.copy.as_ref())
                    .map(|index| &copies[index]),
                plan: disagreement
                    .clone()
                    .map_or_else(OnceLock::new, |error| OnceLock::from(Err(error))),
            }
        }));
        versions.sort_unstable_by_key(|version| version.id);
        Ok(OldVersions { format, versions })
    }

    pub fn ids(&self) -> impl Iterator<Item = u64> {
        self.versions.iter().map(|version| version.id)
    }

    pub fn open(&self, id: u64, payload: &[u8]) -> Result<T, Error> {
        let Ok(index) = self
            .versions
            .binary_search_by_key(&id, |version| version.id)
        else {
            return Err(Error::unrecorded(id));
        };
        let version = &self.versions[index];
        let plan = version.plan.get_or_init(|| {
            let target = version
                .copy
                .map_or_else(Current::of::<T>, |copy| (copy.describe)());
            Ok(reader::plan(
                self.format,
                &version.description,
                &Side::new(&target),
                false,
            )?)
        });
        let plan = plan.as_ref().map_err(Error::clone)?;
        match version.copy {
            Some(copy) => (copy.read)(self.format, plan, payload),
            None => self.format.follow(plan, payload),
        }
    }
}

/// Why the file does not say how this program is to read old versions, if it does not.
fn disagreement(file: &File, listed: &[String], current: &Current) -> Option<String> {
    let new = listed.iter().find(|name| !file.copies.contains(*name));
    let new = new.map(|name| format!("The file does not name the copy `{name}` yet. Update it, by the test that calls `check`, and build again."));
    new.or_else(|| copies::missing(file, listed).pop())
        .or_else(|| dropped::reused(file, &Side::new(current)).pop())
}
