//! Keeps a dropped name out of use. A new member with that name would be read from the old one's
//! bytes, and once `dropped(…)` is taken off the type, only the file knows of it.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::file::File;
use crate::explain::text::print::Name;
use crate::history::declaration::{Declaration, Member};
use crate::history::keys::Keys;
use crate::history::side::Side;
use crate::names::texts::Kind;

/// A struct, an enum or a variant.
struct Owner<'a> {
    /// `Save` or `Event.Move`, then the same under each earlier name.
    paths: Vec<String>,
    keys: &'a Keys<'a>,
    members: Vec<&'a Member<'a>>,
}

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
    let roots = BTreeSet::from_iter(
        file.versions
            .iter()
            .map(|version| &*version.description.types[0].name),
    );
    let mut problems: BTreeSet<String> = BTreeSet::new();
    for Owner { paths, members, .. } in owners(current, &Vec::from_iter(roots)) {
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

/// `roots` are earlier names of the root.
fn owners<'a>(side: &'a Side<'a>, roots: &[&str]) -> Vec<Owner<'a>> {
    let mut owners: Vec<Owner> = Vec::new();
    for index in 0..side.types.len() {
        if let Some(declaration) = side.declaration(index) {
            add_owners(
                declaration,
                if index == 0 { roots } else { &[] },
                &mut owners,
            );
        }
    }
    owners
}

fn add_owners<'a>(declaration: &'a Declaration<'a>, earlier: &[&str], owners: &mut Vec<Owner<'a>>) {
    let names = [&*declaration.ty.name]
        .into_iter()
        .chain(earlier.iter().copied());
    let paths = Vec::from_iter(names.map(|name| Name(name).to_string()));
    let is_enum = declaration.ty.kind == Kind::Enum;
    for variant in &declaration.variants {
        let names = [variant.member.name]
            .into_iter()
            .chain(variant.member.accepted());
        let inside = names.flat_map(|name| paths.iter().map(move |path| join(path, name)));
        owners.push(Owner {
            paths: if is_enum {
                inside.collect()
            } else {
                paths.clone()
            },
            keys: declaration.owner_of(variant),
            members: variant.fields.iter().map(|field| &field.member).collect(),
        });
    }
    if is_enum {
        owners.push(Owner {
            paths,
            keys: &declaration.keys,
            members: declaration
                .variants
                .iter()
                .map(|variant| &variant.member)
                .collect(),
        });
    }
}

fn join(path: &str, name: &str) -> String {
    format!("{path}.{}", Name(name))
}
