//! Keeps the old name of a renamed member from going to another. That one would get the old values,
//! and once the `alias` is taken off the type, only the file knows where they belong.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::file::File;
use super::owners::{Owner, current_owners, join, owners};
use crate::explain::text::print::Name;
use crate::history::model::declaration::Member;
use crate::history::model::side::Side;

const ARROW: &str = " -> ";

/// Each rename from a version in `file` to `current`, as the file spells it: `Save.hero -> name`.
pub fn lines(file: &File, current: &Side) -> BTreeSet<String> {
    let heirs = Heirs::of(current, file);
    let mut lines: BTreeSet<String> = BTreeSet::new();
    for_each_old_member(file, |version, path, old| {
        let heirs = heirs.of_member(path, old);
        // Two types of one name can disagree, and then neither is known to be meant.
        if file.versions[version].copy.is_none() && heirs.iter().all(|heir| heir.name != old.name) {
            let from = join(path, old.name);
            lines.extend(
                heirs
                    .iter()
                    .map(|heir| format!("{from}{ARROW}{}", Name(heir.name))),
            );
        }
    });
    lines
}

/// A line for each member of `reader` that would get the values of one that went elsewhere. `reader`
/// is the `copy` of that name, or else the current type.
pub fn misled(file: &File, reader: &Side, copy: Option<&str>) -> Vec<String> {
    if file.renamed.is_empty() {
        return Vec::new();
    }
    let heirs = Heirs::of(reader, file);
    let mut members: BTreeMap<String, OldMember> = BTreeMap::new();
    for_each_old_member(file, |version, path, old| {
        let member = members.entry(join(path, old.name)).or_default();
        member.owner = path.into();
        member.versions.insert(version);
        if file.versions[version].copy.as_deref() == copy {
            member.first_read.get_or_insert(version);
        }
        for heir in heirs.of_member(path, old) {
            if !member.goes_to(heir) {
                member.heirs.push(heir);
            }
        }
    });
    let mut problems: Vec<String> = Vec::new();
    for (name, old) in members.iter().filter(|(_, old)| !old.heirs.is_empty()) {
        let start = format!("{name}{ARROW}");
        let lines = file.renamed.range(start.clone()..);
        for next in lines.map_while(|line| line.strip_prefix(&start)) {
            let Some(renamed) = members.get(&format!("{}.{next}", old.owner)) else {
                continue;
            };
            // A copy from before the rename has the old name by right.
            if copy.is_some() && renamed.heirs.is_empty() {
                continue;
            }
            if old.gave_way_to(renamed) && !old.heirs.iter().any(|heir| renamed.goes_to(heir)) {
                problems.push(format!(
                    "`{name}` was renamed to `{next}`, and `{}` now has its old name, so it would get the old \
                     values. Give it another name, also for serde, and keep the `alias`.",
                    old.heirs[0].ident()
                ));
            }
        }
    }
    problems
}

/// What the file's versions have under one name.
#[derive(Default)]
struct OldMember<'a> {
    owner: String,
    /// The positions of those that have it.
    versions: BTreeSet<usize>,
    /// The first of them that goes to the reader.
    first_read: Option<usize>,
    /// The reader's members that get its values.
    heirs: Vec<&'a Member<'a>>,
}

impl<'a> OldMember<'a> {
    fn goes_to(&self, member: &Member<'a>) -> bool {
        self.heirs.iter().any(|heir| std::ptr::eq(*heir, member))
    }

    /// If not, another type reads all from before the rename, and the name is free again.
    fn gave_way_to(&self, next: &Self) -> bool {
        let mut alone = next.versions.difference(&self.versions);
        alone.any(|version| self.first_read.is_some_and(|first| first < *version))
    }
}

/// Calls `each` with the position of its version and the path of its owner.
fn for_each_old_member(file: &File, mut each: impl FnMut(usize, &str, &Member)) {
    // The root goes by its first name, so that a line outlives a change of that.
    let mut roots = file.versions.iter().map(|it| &it.description.types[0]);
    let first = roots.find(|root| root.is_declared());
    for (position, version) in file.versions.iter().enumerate() {
        let mut description = version.description.clone();
        if let Some(first) = first.filter(|_| description.types[0].is_declared()) {
            description.types[0].name.clone_from(&first.name);
        }
        for Owner { paths, members, .. } in owners(&Side::old(&description), &[]) {
            let written = members.into_iter().filter(|it| it.is_written);
            written.for_each(|member| each(position, &paths[0], member));
        }
    }
}

/// The current members, by each path under which a plan would find them.
struct Heirs<'a> {
    by_name: BTreeMap<String, Vec<&'a Member<'a>>>,
    by_serde: BTreeMap<String, Vec<&'a Member<'a>>>,
}

impl<'a> Heirs<'a> {
    fn of(current: &'a Side<'a>, file: &File) -> Self {
        let (mut by_name, mut by_serde) = (BTreeMap::new(), BTreeMap::new());
        let add = |map: &mut BTreeMap<String, Vec<_>>, key, member| {
            map.entry(key).or_default().push(member)
        };
        for Owner { paths, members, .. } in current_owners(current, file) {
            // The fields of a tuple have no names.
            for member in members
                .into_iter()
                .filter(|it| it.is_read && !it.name.is_empty())
            {
                for path in &paths {
                    add(&mut by_name, join(path, member.name), member);
                    for name in member.accepted() {
                        add(&mut by_serde, join(path, name), member);
                    }
                }
            }
        }
        Heirs { by_name, by_serde }
    }

    fn of_member(&self, path: &str, old: &Member) -> Vec<&'a Member<'a>> {
        let by_name = self.by_name.get(&join(path, old.name));
        let by_serde = self.by_serde.get(&join(path, &old.written_as));
        by_name
            .into_iter()
            .chain(by_serde)
            .flatten()
            .copied()
            .collect()
    }
}
