//! Holds a history file against the program, and says what an update would add.

use std::collections::BTreeSet;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::copies::{self, OldType};
use super::file::{File, Version};
use super::{dropped, renamed};
use crate::explain::Description;
use crate::history::codec::Format;
use crate::history::model::current::Current;
use crate::history::model::side::Side;
use crate::history::reader;
use crate::snapshot::{Snapshot, Verdict};

/// A value that moved looks like one field gone and one new, whose advice would lose it.
const CONVERT: &str = "If old values must be converted, keep a copy of the type from before the edit, with a `From` \
    for the current type, and list it last in `history!`.";

/// The types that are there to read with.
pub struct Program {
    format: Format,
    current: Current,
    names: Vec<String>,
    /// For each of `names`.
    copies: Vec<Current>,
}

impl Program {
    pub fn new<T>(format: Format, current: Current, copies: &[OldType<T>]) -> Self {
        Program {
            format,
            current,
            names: copies.iter().map(OldType::name).collect(),
            copies: copies.iter().map(|copy| (copy.describe)()).collect(),
        }
    }

    pub fn judge(&self, path: &Snapshot, text: Option<&str>) -> Verdict<()> {
        let Some(text) = text else {
            return Verdict::Refused(format!(
                "{path} is missing, though the program was built with it. Restore it."
            ));
        };
        let mut file = match File::parse(text) {
            Ok(file) => file,
            Err(error) => {
                let advice = "No update writes over it, since it may be the only record of a version. Restore it from version control.";
                return Verdict::Refused(format!("{path}: {error}\n\n{advice}"));
            }
        };
        let current = Side::new(&self.current);
        let copies = Vec::from_iter(self.copies.iter().map(Side::new));
        let mut problems = copies::missing(&file, &self.names);
        problems.extend(dropped::reused(&file, &current));
        let additions = self.add_to(&mut file, &current, &copies, &mut problems);
        problems.extend(renamed::misled(&file, &current, None));
        for (name, copy) in self.names.iter().zip(&copies) {
            problems.extend(renamed::misled(&file, copy, Some(name)));
        }
        let count = problems.len();
        problems.extend(
            file.versions
                .iter()
                .filter_map(|version| self.unreadable(version, &current, &copies)),
        );
        problems.extend((problems.len() > count).then(|| CONVERT.into()));
        if !problems.is_empty() {
            let problems = problems.join("\n\n");
            Verdict::Refused(format!(
                "Not every version in {path} can be read, so nothing is written.\n\n{problems}\n"
            ))
        } else if additions.is_empty() {
            Verdict::Holds(())
        } else {
            Verdict::Outdated {
                problem: format!(
                    "{path} {}. Every version in it can be read.",
                    additions.join(", and ")
                ),
                text: file.print(),
                updated: (),
            }
        }
    }

    /// Does what an update would, and says what the file lacked.
    fn add_to(
        &self,
        file: &mut File,
        current: &Side,
        copies: &[Side],
        problems: &mut Vec<String>,
    ) -> Vec<String> {
        let mut additions: Vec<String> = Vec::new();
        additions.extend(
            file.had_conflict
                .then(|| "has a merge conflict, of which an update keeps both sides".into()),
        );
        let (description, name) = (&self.current.description, current.spelled(0));
        let id = description.wire_id();

        let new = Vec::from_iter(
            (0..copies.len()).filter(|&copy| file.copies.insert(self.names[copy].clone())),
        );
        self.hand_out(&mut file.versions, id, &new, copies);
        for &copy in &new {
            let own = |version: &&Version| version.copy.as_ref() == Some(&self.names[copy]);
            let earlier = || file.versions.iter().filter(|version| version.id != id);
            let (given, all) = (earlier().filter(own).count(), earlier().count());
            additions.push(format!(
                "does not name the copy `{}`, which would convert {given} of the {all} earlier versions",
                self.names[copy]
            ));
            // A copy with a mistake in it must not leave old values to the current type unconverted.
            let mut left = earlier().filter(|version| version.copy.is_none());
            let missed =
                left.rfind(|left| given == 0 || self.unreadable(left, current, copies).is_some());
            problems.extend(missed.and_then(|missed| {
                let refusal =
                    reader::plan(self.format, &missed.description, &copies[copy], false).err()?;
                Some(format!(
                    "The copy `{}` would not convert a version that may need it. {refusal}",
                    self.names[copy]
                ))
            }));
            if is_same_but_for_name(&self.copies[copy].description, description) {
                problems.push(format!(
                    "The copy `{}` does not differ from `{name}`, so no tag tells old values from converted ones. \
                     Raise `#[fingerprint(version = …)]` on `{name}`.",
                    self.names[copy]
                ));
            }
        }
        match file.versions.iter().find(|version| version.id == id) {
            Some(Version { copy: Some(copy), .. }) => problems.push(format!(
                "`{name}` is again as it was in version {id:#018x}, whose values `{copy}` converts, so no tag tells \
                 old values from new ones. Raise `#[fingerprint(version = …)]` on `{name}`."
            )),
            Some(_) => {}
            None => {
                additions.push(format!("does not record the current version of `{name}`, {id:#018x}"));
                file.versions.push(Version {
                    id,
                    key: name.replace(char::is_control, " "),
                    description: description.clone(),
                    copy: None,
                });
            }
        }
        let renames = renamed::lines(file, current);
        additions.extend(record("drop", dropped::lines(current), &mut file.dropped));
        additions.extend(record("rename", renames, &mut file.renamed));
        additions
    }

    /// Gives each earlier version without a copy to one of the `new` copies that can read it: the
    /// one that was made of it or of the nearest later version, or else the first.
    fn hand_out(&self, versions: &mut [Version], current: u64, new: &[usize], copies: &[Side]) {
        let original = |&copy: &usize| {
            let is_it = |version: &Version| {
                is_same_but_for_name(&version.description, &self.copies[copy].description)
            };
            (versions.iter().rposition(is_it), copy)
        };
        let originals = Vec::from_iter(new.iter().map(original));
        for (position, version) in versions.iter_mut().enumerate() {
            if version.copy.is_none() && version.id != current {
                let able = originals.iter().filter(|(_, copy)| {
                    reader::plan(self.format, &version.description, &copies[*copy], false).is_ok()
                });
                let nearest = able.min_by_key(|(original, _)| {
                    original.filter(|at| *at >= position).unwrap_or(usize::MAX)
                });
                version.copy = nearest.map(|(_, copy)| self.names[*copy].clone());
            }
        }
    }

    fn unreadable(&self, version: &Version, current: &Side, copies: &[Side]) -> Option<String> {
        let target = match &version.copy {
            Some(copy) => &copies[self.names.iter().position(|name| name == copy)?],
            None => current,
        };
        reader::plan(self.format, &version.description, target, false)
            .err()
            .map(|refusal| refusal.to_string())
    }
}

/// Adds `lines` to those that a file has `kept`, and says which were new.
fn record(noun: &str, lines: BTreeSet<String>, kept: &mut BTreeSet<String>) -> Option<String> {
    let new = lines.into_iter().filter(|line| kept.insert(line.clone()));
    let new = Vec::from_iter(new).join("`, `");
    (!new.is_empty()).then(|| format!("does not record the {noun} of `{new}`"))
}

fn is_same_but_for_name(first: &Description, second: &Description) -> bool {
    let mut root = first.types[0].clone();
    if root.is_declared() {
        root.name.clone_from(&second.types[0].name);
    }
    root == second.types[0] && first.types[1..] == second.types[1..]
}
