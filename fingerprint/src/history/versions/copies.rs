//! Gives the earlier versions to the copies that `history!` lists for the first time.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::file::{File, Version};
use super::program::{Findings, Sides};
use crate::explain::Description;

impl Sides<'_> {
    /// Enters the new copies in `file`.
    pub fn meet_copies(&self, file: &mut File, findings: &mut Findings) {
        let (current, name) = (&self.program.current.description, self.name());
        let (id, copies) = (current.wire_id(), &self.program.copies);
        let missing = file
            .copies
            .iter()
            .filter(|name| copies.iter().all(|(listed, _)| listed != *name));
        findings.conflicts.extend(missing.map(|name| {
            format!(
                "The file names the copy `{name}`, and `history!` does not list it. List it again. If it has another \
                 name now, write that in the file's `@copy` lines."
            )
        }));
        let new = Vec::from_iter(
            (0..copies.len()).filter(|&copy| file.copies.insert(copies[copy].0.clone())),
        );
        self.hand_out(&mut file.versions, id, &new);
        for &copy in &new {
            let (listed, target) = &copies[copy];
            let earlier = || file.versions.iter().filter(|version| version.id != id);
            let (given, all) = (
                earlier()
                    .filter(|it| it.copy.as_ref() == Some(listed))
                    .count(),
                earlier().count(),
            );
            findings.new_copy.get_or_insert_with(|| listed.clone());
            findings.lacks.push(format!("does not name the copy `{listed}`, which would convert {given} of the {all} earlier versions"));
            // A copy with a mistake in it must not leave old values to the current type unconverted.
            let mut left = earlier().filter(|version| version.copy.is_none());
            let missed = left.rfind(|left| given == 0 || self.compare(left, None).is_err());
            findings.problems.extend(
                missed
                    .and_then(|missed| self.compare(missed, Some(copy)).err())
                    .map(|refusal| {
                        format!(
                            "The copy `{listed}` would not convert a version that may need it. {}",
                            refusal.without_code()
                        )
                    }),
            );
            if is_same_but_for_name(&target.description, current) {
                findings.problems.push(format!(
                    "The copy `{listed}` does not differ from `{name}`, so no tag tells old values from converted ones. \
                     Raise `#[fingerprint(version = …)]` on `{name}`."
                ));
            }
        }
        let copy: Option<&String> = file
            .versions
            .iter()
            .find(|it| it.id == id)
            .and_then(|it| it.copy.as_ref());
        findings.problems.extend(copy.map(|copy| {
            format!(
                "`{name}` is again as it was in version {id:#018x}, whose values `{copy}` converts, so no tag tells \
                 old values from new ones. Raise `#[fingerprint(version = …)]` on `{name}`."
            )
        }));
    }

    /// Gives each earlier version without a copy to one of the `new` copies that can read it: the
    /// one that was made of it or of the nearest later version, or else the first.
    fn hand_out(&self, versions: &mut [Version], current: u64, new: &[usize]) {
        let original = |&copy: &usize| {
            let is_it = |version: &Version| {
                is_same_but_for_name(
                    &version.description,
                    &self.program.copies[copy].1.description,
                )
            };
            (versions.iter().rposition(is_it), copy)
        };
        let originals = Vec::from_iter(new.iter().map(original));
        for (position, version) in versions.iter_mut().enumerate() {
            if version.copy.is_none() && version.id != current {
                let able = originals
                    .iter()
                    .filter(|(_, copy)| self.compare(version, Some(*copy)).is_ok());
                let nearest = able.min_by_key(|(original, _)| {
                    original.filter(|at| *at >= position).unwrap_or(usize::MAX)
                });
                version.copy = nearest.map(|(_, copy)| self.program.copies[*copy].0.clone());
            }
        }
    }
}

fn is_same_but_for_name(first: &Description, second: &Description) -> bool {
    let mut root = first.types[0].clone();
    if root.is_declared() {
        root.name.clone_from(&second.types[0].name);
    }
    root == second.types[0] && first.types[1..] == second.types[1..]
}
