//! Keeps a dropped name out of use. A new member with that name would be read from the old one's
//! bytes, and once `dropped(…)` is taken off the type, only the file knows of it.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::String;
use std::vec::Vec;

use super::file::File;
use super::owners::{Owner, current_owners, join, owners};
use crate::history::model::side::Side;

/// Each name that `side` has in a `dropped`, as the file spells it: `Save.mana`.
pub fn lines(side: &Side) -> BTreeSet<String> {
    let owners = owners(side, &[]);
    let of = |owner: &Owner| {
        Vec::from_iter(
            owner
                .keys
                .all("dropped")
                .map(|name| join(&owner.paths[0], name)),
        )
    };
    owners.iter().flat_map(of).collect()
}

/// A line for each member of `current` that has a name which the file keeps as dropped.
pub fn reused(file: &File, current: &Side) -> Vec<String> {
    // While a name is in a `dropped`, the derive guards it, and another type of the same name may use it.
    let declared = lines(current);
    let mut banned = BTreeMap::from_iter(
        file.dropped
            .difference(&declared)
            .map(|line| (line.clone(), line)),
    );
    if banned.is_empty() {
        return Vec::new();
    }
    // serde may have known a dropped member by another name.
    for version in &file.versions {
        for Owner { paths, members, .. } in owners(&Side::old(&version.description), &[]) {
            for member in members {
                if let Some(&line) = banned.get(&join(&paths[0], member.name)) {
                    banned.insert(join(&paths[0], &member.written_as), line);
                }
            }
        }
    }
    let mut problems: BTreeSet<String> = BTreeSet::new();
    for Owner { paths, members, .. } in current_owners(current, file) {
        for member in members {
            let names = member.accepted().into_iter().chain([member.name]);
            let mut used = names.flat_map(|name| paths.iter().map(move |path| join(path, name)));
            problems.extend(used.find_map(|line| banned.get(&line)).map(|line| {
                format!(
                    "`{line}` was dropped, and `{}` now has its name, so it would get the old values. Give it \
                     another name, also for serde, and keep the old one in `dropped`.",
                    join(&paths[0], member.ident())
                )
            }));
        }
    }
    problems.into_iter().collect()
}
