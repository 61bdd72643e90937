//! The content of a history file, as `docs/history-file.md` defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::lines::{self, Kind, Line, Lines, join};
use crate::explain::text::names::suffixed;
use crate::explain::text::print::Name;
use crate::explain::{Description, ParseError};
use crate::history::model::current::{Ask, Ident, Unseen};
use crate::id::shape::Number;
use crate::names::texts;
use crate::snapshot::text::roots::{self, Document, Extra, Root};
use crate::snapshot::text::{FileKind, conflict};

const CODEC: &str = "@codec";
const COPY: &str = "@copy";
const AFTER: &str = "@after";

/// The subject of the line that says what all other types of a version ask for.
pub const OTHER_TYPES: &str = "*";
pub const DERIVED: &str = "derived";
pub const UNKNOWN: &str = "unknown";
/// The subject for the whole value.
pub const WHOLE: &str = "self";

#[derive(Default)]
pub struct File {
    /// It has format version 1, and so remembers no more than `by_name`.
    pub is_first_format: bool,
    pub codec: Option<String>,
    /// Oldest first.
    pub versions: Vec<Version>,
    /// Every copy that an update has met.
    pub copies: BTreeSet<String>,
    /// What format version 1 remembers: renames and drops, for all versions at once.
    pub by_name: Lines,
    /// It was put together from the two sides of a merge conflict.
    pub had_conflict: bool,
}

pub struct Version {
    pub id: u64,
    /// The name that the type had then.
    pub key: String,
    pub description: Description,
    suffixes: Vec<Number>,
    /// The name of the copy that reads it.
    pub copy: Option<String>,
    /// What its types asked for, and where its members go as far as no later version says.
    pub own: Lines,
    /// For each version that it followed, by id: where that one's members went in this one.
    pub after: BTreeMap<u64, Lines>,
}

impl File {
    pub fn parse(text: &str) -> Result<File, ParseError> {
        let sides = conflict::sides(text)?;
        let mut file = File {
            had_conflict: sides.is_some(),
            is_first_format: true,
            ..File::default()
        };
        // For each id, its position and its line.
        let mut places: BTreeMap<u64, [usize; 2]> = BTreeMap::new();
        for side in sides.map_or_else(|| Vec::from([text.into()]), Vec::from) {
            let Document { extras, roots } = roots::parse(&FileKind::HISTORY, &side)?;
            file.is_first_format &= FileKind::HISTORY.version_of(&side) == 1;
            let first = roots.first().map_or(1, |root| root.line);
            extras
                .into_iter()
                .try_for_each(|extra| file.add_extra(extra, first))?;
            roots
                .into_iter()
                .try_for_each(|root| file.add(root, &mut places))?;
        }
        for version in &file.versions {
            let fault = |cause: String| ParseError::at(places[&version.id][1], cause);
            version.expect_subjects(&version.own).map_err(fault)?;
            for (id, lines) in &version.after {
                let [earlier, _] = places.get(id).ok_or_else(|| {
                    fault(format!(
                        "`{AFTER} {id:#018x}` names no version of this file"
                    ))
                })?;
                file.versions[*earlier]
                    .expect_subjects(lines)
                    .map_err(fault)?;
            }
        }
        Ok(file)
    }

    /// One that stands above the `line` of the first root.
    fn add_extra(&mut self, extra: Extra, line: usize) -> Result<(), ParseError> {
        let (name, value) = &extra;
        match (*name, Line::parse(&extra)) {
            (COPY, _) => _ = self.copies.insert(value.clone()),
            (CODEC, _) if *self.codec.get_or_insert_with(|| value.clone()) == *value => {}
            (_, Some(parsed)) if matches!(parsed.kind, Kind::Dropped | Kind::Renamed) => {
                _ = self.by_name.insert(parsed)
            }
            _ => {
                return Err(ParseError::at(
                    line,
                    format!("`{name} {value}` is out of place above the first `@root`"),
                ));
            }
        }
        Ok(())
    }

    /// A version that stands twice, as after a merge, is kept once, with the lines of both.
    fn add(
        &mut self,
        root: Root,
        places: &mut BTreeMap<u64, [usize; 2]>,
    ) -> Result<(), ParseError> {
        let (id, fault) = (root.description.wire_id(), |cause: String| {
            ParseError::at(root.line, cause)
        });
        let [position, _] = *places.entry(id).or_insert([self.versions.len(), root.line]);
        if position == self.versions.len() {
            self.versions
                .push(Version::of(id, root.key, root.description, root.suffixes));
        }
        let version = &mut self.versions[position];
        let mut lines = &mut version.own;
        for extra @ (name, value) in &root.extras {
            let earlier = value
                .strip_prefix("0x")
                .and_then(|digits| u64::from_str_radix(digits, 16).ok());
            match (*name, earlier, Line::parse(extra)) {
                (COPY, ..) => {
                    let copy = version.copy.get_or_insert_with(|| value.clone());
                    if copy != value {
                        return Err(fault(format!(
                            "the version {id:#018x} goes to both `{copy}` and `{value}`: keep one `{COPY}` line for it"
                        )));
                    }
                    self.copies.insert(value.clone());
                }
                (AFTER, Some(earlier), _) => lines = version.after.entry(earlier).or_default(),
                (_, _, Some(line)) => _ = lines.insert(line),
                _ => {
                    return Err(fault(format!(
                        "`{name} {value}` is no line that a version can have"
                    )));
                }
            }
        }
        Ok(())
    }

    pub fn print(self) -> String {
        let root = |version: Version| {
            let mut extras = Vec::from_iter(version.copy.map(|copy| (COPY, copy)));
            extras.extend(version.own.iter().map(Line::print));
            for (id, lines) in &version.after {
                extras.push((AFTER, format!("{id:#018x}")));
                extras.extend(lines.iter().map(Line::print));
            }
            Root {
                line: 0,
                key: version.key,
                extras,
                description: version.description,
                suffixes: version.suffixes,
            }
        };
        let copies = self.copies.into_iter().map(|copy| (COPY, copy));
        let document = Document {
            extras: self
                .codec
                .map(|codec| (CODEC, codec))
                .into_iter()
                .chain(copies)
                .collect(),
            roots: self.versions.into_iter().map(root).collect(),
        };
        roots::print(&FileKind::HISTORY, &document)
    }
}

impl Version {
    pub fn new(key: String, description: Description) -> Self {
        let root = Root::new(key, description);
        Version::of(
            root.description.wire_id(),
            root.key,
            root.description,
            root.suffixes,
        )
    }

    fn of(id: u64, key: String, description: Description, suffixes: Vec<Number>) -> Self {
        Version {
            id,
            key,
            description,
            suffixes,
            copy: None,
            own: Lines::new(),
            after: BTreeMap::new(),
        }
    }

    /// The path of the type at `index` or of one of its variants, as its description spells it.
    pub fn path(&self, index: usize, variant: Option<&str>) -> String {
        let ty = suffixed(
            Name(&self.description.types[index].name),
            self.suffixes[index],
        );
        variant.map_or(ty.clone(), |variant| join(&ty, &Name(variant).to_string()))
    }

    /// Calls `each` with the path of every variant and field, and with where that is.
    pub fn for_each_member(&self, mut each: impl FnMut(String, usize, &str, Option<&str>)) {
        for (index, ty) in self
            .description
            .types
            .iter()
            .enumerate()
            .filter(|(_, ty)| ty.is_declared())
        {
            for variant in &ty.variants {
                let owner = self.path(
                    index,
                    (ty.kind == texts::Kind::Enum).then_some(&variant.name),
                );
                for (position, field) in variant.fields.iter().enumerate() {
                    let name = field
                        .name
                        .as_deref()
                        .map_or(position.to_string(), |name| Name(name).to_string());
                    each(
                        join(&owner, &name),
                        index,
                        &variant.name,
                        Some(field.name.as_deref().unwrap_or_default()),
                    );
                }
                each(owner, index, &variant.name, None);
            }
        }
    }

    /// A line about nothing would guard nothing, and nobody would notice.
    fn expect_subjects(&self, lines: &Lines) -> Result<(), String> {
        let mut missing = BTreeSet::from_iter(lines.iter().map(|line| &*line.subject));
        missing.retain(|subject| ![OTHER_TYPES, WHOLE].contains(subject));
        if !missing.is_empty() {
            self.for_each_member(|path, _, _, _| _ = missing.remove(&*path));
            (0..self.suffixes.len()).for_each(|index| _ = missing.remove(&*self.path(index, None)));
        }
        match missing.first() {
            Some(subject) => Err(format!(
                "a line names `{subject}`, which the version {:#018x} does not have",
                self.id
            )),
            None => Ok(()),
        }
    }

    /// Whether an update has looked at what its types ask for.
    pub fn is_probed(&self) -> bool {
        lines::about(&self.own, OTHER_TYPES).next().is_some()
    }

    pub fn ask(&self, index: usize) -> Ask {
        let path = self.path(index, None);
        match lines::objects(&self.own, Kind::Asks, &path).next() {
            None if self.is_probed() => Ask::Derived,
            None | Some(UNKNOWN) => Ask::Unknown,
            Some(request) => Ask::Other(request.into()),
        }
    }

    /// What it remembers of each of its types.
    pub fn unseen(&self) -> Vec<Unseen> {
        let of_type = |index: usize| Unseen {
            ask: self.ask(index),
            ..Unseen::default()
        };
        let mut unseen = Vec::from_iter((0..self.suffixes.len()).map(of_type));
        if self.own.iter().any(|line| line.kind == Kind::Ident) {
            self.for_each_member(|path, index, variant, field| {
                let ident = |ident: &str| Ident {
                    variant: variant.into(),
                    field: field.map(String::from),
                    ident: ident.into(),
                };
                unseen[index]
                    .idents
                    .extend(lines::objects(&self.own, Kind::Ident, &path).map(ident));
            });
        }
        unseen
    }
}
