//! What a lock file asks of a comparison, beyond the list of changes.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::change::{Change, ChangeKind};
use super::compare::Comparison;
use crate::explain::text::print::Name;
use crate::explain::{Description, ids, namesakes};

/// What is the same about a change from whichever root, and in whichever instance, it is seen.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit {
    /// Its name, and a label that tells it from other declarations of that name.
    declaration: (String, u64),
    member: String,
    detail: String,
}

/// The changes, with those as one that all instances of a generic type have. An edit to its
/// declaration causes them.
pub fn edits(old: &Description, new: &Description) -> Vec<(Edit, Change)> {
    // Labels depend on what else a root reaches, so edits are told apart by plain names.
    let plain = Comparison::of(old, new, namesakes::plain);
    let declaration = |pair: usize| {
        let ty = &new.types[plain.pairs.list[pair].types[1]];
        (ty.name.clone(), ids::members(ty))
    };
    let mut instances: BTreeMap<(String, u64), usize> = BTreeMap::new();
    for pair in 0..plain.pairs.list.len() {
        *instances.entry(declaration(pair)).or_default() += 1;
    }
    let edits = plain.found.iter().map(|found| {
        let (owner, member) = plain.owner(&found.path);
        Edit {
            declaration: owner.map(declaration).unwrap_or_default(),
            member,
            detail: match found.kind {
                // Their text has a path from the root.
                ChangeKind::Split | ChangeKind::Merged => String::new(),
                _ => found.detail.clone(),
            },
        }
    });
    let changes = Comparison::of(old, new, namesakes::labelled).changes();
    let all: Vec<(Edit, Change)> = edits.zip(changes).collect();

    let mut indexes: BTreeMap<Edit, Vec<usize>> = BTreeMap::new();
    for (index, (edit, _)) in all.iter().enumerate() {
        indexes.entry(edit.clone()).or_default().push(index);
    }
    let uses: Vec<usize> = all.iter().map(|(_, change)| change.uses).collect();
    let joined = all
        .into_iter()
        .enumerate()
        .filter_map(|(index, (edit, mut change))| {
            let alike = &indexes[&edit];
            if instances.get(&edit.declaration) == Some(&alike.len()) {
                if index != alike[0] {
                    return None;
                }
                change.uses = alike.iter().map(|&index| uses[index]).sum();
                change.label = change.label.map(|_| Name(&change.declaration).to_string());
            }
            Some((edit, change))
        });
    joined.collect()
}

/// The numbers of each old type and new type that stand at one path, the nearest first.
pub fn counterparts(old: &Description, new: &Description) -> Vec<[usize; 2]> {
    let pairs = Comparison::of(old, new, namesakes::plain).pairs;
    pairs.list.iter().map(|pair| pair.types).collect()
}
