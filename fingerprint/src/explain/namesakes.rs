//! Tells apart declared types that share a name, as the instances of a generic type do.
//!
//! A description does not know a type's arguments. What its fields hold stands in for them.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::description::Type;
use super::ids;
use super::text::names::{Names, suffixed};
use super::text::print::Name;
use crate::id::xxh64::mix;

/// How far a digest looks. A bound ends cycles, and types that differ only further down merely tie.
const DEPTH: usize = 16;
const LONGEST_LABEL: usize = 80;

/// The numbers of the types behind each name that several have.
pub fn groups(types: &[Type]) -> BTreeMap<&str, Vec<usize>> {
    let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (number, ty) in types.iter().enumerate().filter(|(_, ty)| ty.is_declared()) {
        groups.entry(&ty.name).or_default().push(number);
    }
    groups.retain(|_, numbers| numbers.len() > 1);
    groups
}

/// For each type of each side, a digest of what it holds. It stops at a type whose name is unique
/// on all sides, so an edit to that type changes no digest.
pub fn digests<const SIDES: usize>(sides: [&[Type]; SIDES]) -> [Vec<u64>; SIDES] {
    let shared: BTreeSet<&str> = sides
        .iter()
        .flat_map(|types| groups(types).into_keys())
        .collect();
    sides.map(|types| {
        let of_name = |ty: &Type| ty.name.bytes().map(u64::from).fold(0, mix);
        let mut digests: Vec<u64> = types.iter().map(of_name).collect();
        let open: Vec<(usize, u64)> = (0..types.len())
            .filter(|&number| !types[number].is_declared() || shared.contains(&*types[number].name))
            .map(|number| {
                let consts = types[number].consts.iter().map(|&value| value as u64);
                (number, consts.fold(digests[number], mix))
            })
            .collect();
        for _ in 0..DEPTH {
            let below = digests.clone();
            for &(number, own) in &open {
                digests[number] = types[number].held().map(|held| below[held]).fold(own, mix);
            }
        }
        digests
    })
}

/// Every declared type by its name alone.
pub fn plain<'a>(names: &Names<'a>) -> Names<'a> {
    names.renamed(|number| Name(&names.types[number].name).to_string())
}

/// For a reader: each namesake with what sets it apart, as in `Page{Vec<u8>}`. Where that is not
/// enough, it keeps its suffix.
pub fn labelled<'a>(names: &Names<'a>) -> Names<'a> {
    let groups = groups(names.types);
    // Instances have the same members. Two modules' types of one name need no label to differ.
    let mut instances: BTreeMap<(&str, u64), Vec<usize>> = BTreeMap::new();
    for &number in groups.values().flatten() {
        let ty = &names.types[number];
        let declaration = (ty.name.as_str(), ids::members(ty));
        instances.entry(declaration).or_default().push(number);
    }
    let instances = Vec::from_iter(instances.into_values());
    // Twice, for an instance that differs in another instance.
    let first = with_labels(&plain(names), &instances);
    let second = with_labels(&first, &instances);
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for &number in groups.values().flatten() {
        *counts.entry(second.used(number)).or_default() += 1;
    }
    names.renamed(|number| {
        let label = second.used(number);
        match counts.get(&label) {
            Some(1) => label,
            _ => suffixed(label, names.suffixes[number]),
        }
    })
}

fn with_labels<'a>(inner: &Names<'a>, groups: &[Vec<usize>]) -> Names<'a> {
    let parts = |number: usize| -> Vec<String> {
        let ty = &inner.types[number];
        let consts = ty.consts.iter().map(ToString::to_string);
        ty.held()
            .map(|held| inner.used(held))
            .chain(consts)
            .collect()
    };
    let mut labels: BTreeMap<usize, String> = BTreeMap::new();
    for group in groups {
        let all: Vec<Vec<String>> = group.iter().map(|&number| parts(number)).collect();
        let is_common: Vec<bool> = (all[0].iter().enumerate())
            .map(|(index, part)| all.iter().all(|other| other.get(index) == Some(part)))
            .collect();
        for (&number, parts) in group.iter().zip(&all) {
            let mut seen: BTreeSet<&str> = BTreeSet::new();
            let own: Vec<&str> = (parts.iter().enumerate())
                .filter(|(index, part)| is_common.get(*index) != Some(&true) && seen.insert(part))
                .map(|(_, part)| part.as_str())
                .collect();
            labels.insert(number, own.join(", "));
        }
    }
    labels.retain(|_, label| (1..=LONGEST_LABEL).contains(&label.len()));
    inner.renamed(|number| {
        let name = Name(&inner.types[number].name);
        match labels.get(&number) {
            Some(label) => format!("{name}{{{label}}}"),
            None => name.to_string(),
        }
    })
}
