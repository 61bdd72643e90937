//! The content of a history file, as `docs/history-file.md` defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::explain::{Description, ParseError};
use crate::snapshot::text::roots::{self, Document, Extra, Root};
use crate::snapshot::text::{Format, conflict};

const COPY: &str = "@copy";
const DROPPED: &str = "@dropped";
const RENAMED: &str = "@renamed";

#[derive(Default)]
pub struct File {
    /// Oldest first.
    pub versions: Vec<Version>,
    /// Every copy that an update has met.
    pub copies: BTreeSet<String>,
    pub dropped: BTreeSet<String>,
    pub renamed: BTreeSet<String>,
    /// It was put together from the two sides of a merge conflict.
    pub had_conflict: bool,
}

pub struct Version {
    pub id: u64,
    /// The name that the type had then.
    pub key: String,
    pub description: Description,
    /// The name of the copy that reads it.
    pub copy: Option<String>,
}

impl File {
    pub fn parse(text: &str) -> Result<File, ParseError> {
        let sides = conflict::sides(text)?;
        let mut file = File {
            had_conflict: sides.is_some(),
            ..File::default()
        };
        let mut positions: BTreeMap<u64, usize> = BTreeMap::new();
        for side in sides.map_or_else(|| Vec::from([text.into()]), Vec::from) {
            let Document { extras, roots } = roots::parse(&Format::HISTORY, &side)?;
            for (name, value) in extras {
                let names = match name {
                    COPY => &mut file.copies,
                    DROPPED => &mut file.dropped,
                    _ => &mut file.renamed,
                };
                names.insert(value);
            }
            for root in roots {
                file.add(root, &mut positions)?;
            }
        }
        Ok(file)
    }

    /// A version that stands twice, as after a merge, is kept once.
    fn add(&mut self, root: Root, positions: &mut BTreeMap<u64, usize>) -> Result<(), ParseError> {
        let id = root.description.wire_id();
        let position = *positions.entry(id).or_insert(self.versions.len());
        if position == self.versions.len() {
            self.versions.push(Version {
                id,
                key: root.key,
                description: root.description,
                copy: None,
            });
        }
        for (name, value) in root.extras {
            if name != COPY {
                return Err(ParseError::at(
                    root.line,
                    format!("`{name}` belongs above the first `@root`"),
                ));
            }
            let copy = self.versions[position]
                .copy
                .get_or_insert_with(|| value.clone());
            if *copy != value {
                let cause = format!(
                    "the version {id:#018x} goes to both `{copy}` and `{value}`: keep one `{COPY}` line for it"
                );
                return Err(ParseError::at(root.line, cause));
            }
            self.copies.insert(value);
        }
        Ok(())
    }

    pub fn print(self) -> String {
        let root = |version: Version| Root {
            extras: lines(COPY, version.copy).collect(),
            ..Root::new(version.key, version.description)
        };
        let document = Document {
            extras: lines(COPY, self.copies)
                .chain(lines(DROPPED, self.dropped))
                .chain(lines(RENAMED, self.renamed))
                .collect(),
            roots: self.versions.into_iter().map(root).collect(),
        };
        roots::print(&Format::HISTORY, &document)
    }
}

fn lines(
    name: &'static str,
    values: impl IntoIterator<Item = String>,
) -> impl Iterator<Item = Extra> {
    values.into_iter().map(move |value| (name, value))
}
