//! Holds today's pairing to a file of format version 1, until its first update. That format names
//! renamed and dropped members, but not the versions that had them.

use std::collections::{BTreeMap, BTreeSet};
use std::string::{String, ToString};
use std::vec::Vec;

use super::file::File;
use super::flows::{Flow, Flows, Reader, To, misled};
use super::lines::{self, Kind, join};
use crate::explain::text::print::Name;
use crate::history::model::side::Side;

/// Its version's position, its path, and where its members go.
type OldOwner<'a> = (usize, &'a str, &'a Flow);

pub fn conflicts(file: &File, flows: &[Option<Flows>], current: &Side) -> BTreeSet<String> {
    let mut conflicts: BTreeSet<String> = BTreeSet::new();
    if file.by_name.is_empty() {
        return conflicts;
    }
    // The old owners that each new one reads, oldest first.
    let mut by_reader: BTreeMap<(&Option<String>, &Reader), Vec<OldOwner>> = BTreeMap::new();
    for (position, flows) in flows.iter().enumerate() {
        for (owner, reader, flow) in flows
            .iter()
            .flat_map(Flows::all)
            .filter(|(_, reader, _)| reader.is_some())
        {
            by_reader
                .entry((&file.versions[position].copy, reader))
                .or_default()
                .push((position, owner, flow));
        }
    }
    let roots = BTreeSet::from_iter(file.versions.iter().map(|version| version.path(0, None)));
    // A line has the root under any of its names, no suffix, and a variant's name of then or now.
    let paths = |position: usize, owner: &str, flow: &Flow, member: &str| {
        let names = lines::names(owner);
        let is_root = names[0] == file.versions[position].path(0, None);
        let own = names[0].split('#').next().unwrap_or_default();
        let types = Vec::from_iter(
            roots
                .iter()
                .filter(|_| is_root)
                .map(|root| &**root)
                .chain([own]),
        );
        let variants = [
            names.get(1).copied(),
            lines::names(&flow.name).get(1).copied(),
        ];
        let owners = types.iter().flat_map(|ty| {
            variants.map(|variant| variant.map_or((*ty).into(), |variant| join(ty, variant)))
        });
        BTreeSet::from_iter(owners.map(|owner| join(&owner, member)))
    };
    let declared = declared_drops(current);
    for ((copy, _), all) in &by_reader {
        for &(position, owner, flow) in all {
            for (member, now) in flow.fates.iter().filter(|(_, fate)| fate.to != To::Copy) {
                let paths = paths(position, owner, flow, member);
                let lines = Vec::from_iter(
                    paths
                        .iter()
                        .flat_map(|path| lines::about(&file.by_name, path)),
                );
                // A drop that the file has is settled, and that format has none for a copy.
                if now.to == To::Dropped
                    && (copy.is_some() || lines.iter().any(|it| it.kind == Kind::Dropped))
                {
                    continue;
                }
                for line in lines {
                    let before = match line.kind {
                        // While one type drops a name, another of the same name may use it.
                        Kind::Dropped if copy.is_none() && paths.is_disjoint(&declared) => {
                            To::Dropped
                        }
                        Kind::Renamed
                            if has_parted(all, position, [member, &line.object], &now.to) =>
                        {
                            To::Member(line.object.clone())
                        }
                        _ => continue,
                    };
                    conflicts.insert(misled(&line.subject, &before, &now.to, flow));
                }
            }
        }
    }
    conflicts
}

/// The path of each name in a `dropped(…)`, whether or not a version had such a member.
fn declared_drops(current: &Side) -> BTreeSet<String> {
    let under = |owner: &str, name: &str| join(owner, &Name(name).to_string());
    let mut paths = BTreeSet::new();
    for declaration in (0..current.types.len()).filter_map(|index| current.declaration(index)) {
        let ty = under("", &declaration.ty.name);
        paths.extend(declaration.keys.all("dropped").map(|name| under(&ty, name)));
        for variant in &declaration.variants {
            let owner = under(&ty, variant.member.name);
            paths.extend(
                variant
                    .member
                    .keys
                    .all("dropped")
                    .map(|name| under(&owner, name)),
            );
        }
    }
    paths
}

/// Whether a later version has only the new name, and that goes elsewhere than the old one does `now`.
fn has_parted(all: &[OldOwner], position: usize, [old, new]: [&String; 2], now: &To) -> bool {
    let later = all
        .iter()
        .filter(|(other, _, flow)| *other > position && !flow.fates.contains_key(old));
    let mut heirs = later
        .filter_map(|(_, _, flow)| flow.fates.get(new))
        .map(|fate| &fate.to);
    heirs.any(|heir| matches!(heir, To::Member(_)) && heir != now)
}
