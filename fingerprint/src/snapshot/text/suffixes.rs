//! The suffixes that a file gives to types of one name, as in `OneOf#482113`.
//!
//! A description counts such types, so one more renumbers the rest. In a file that people review, a
//! type keeps the suffix that it has there, and a new one gets a digest of what it holds. Suffixes
//! mean nothing to a reader of the file, so this may change without a new version of any format.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use crate::explain::text::names::Suffixes;
use crate::explain::{Description, diff, namesakes};
use crate::id::shape::Number;

/// One for each type of `new`. `earlier` is what the file holds in its place, with its suffixes.
pub fn choose(new: &Description, earlier: Option<(&Description, &[Number])>) -> Vec<Number> {
    let types = &new.types;
    let mut free = Suffixes::new(types);
    let mut chosen: Vec<Option<Number>> = vec![None; types.len()];
    if let Some((old, suffixes)) = earlier {
        let mut is_passed_on = vec![false; old.types.len()];
        for [from, to] in heirs(old, new) {
            if chosen[to].is_none() && !core::mem::replace(&mut is_passed_on[from], true) {
                chosen[to] = Some(free.take(&types[to].name, suffixes[from]));
            }
        }
    }
    let (groups, [digests]) = (namesakes::groups(types), namesakes::digests([types]));
    let fresh = |number: usize| {
        let name = types[number].name.as_str();
        match number != 0 && groups.contains_key(name) {
            true => (name, Number::from(100_000 + digests[number] % 900_000)),
            false => (name, 1),
        }
    };
    let mut suffix = |number: usize| match (chosen[number], fresh(number)) {
        (Some(suffix), _) => suffix,
        (None, (name, wanted)) if types[number].is_declared() => free.take(name, wanted),
        (None, _) => 1,
    };
    (0..types.len()).map(&mut suffix).collect()
}

/// Old and new types of one name that may be the same, the likeliest first: at one place and with
/// equal contents, then with equal contents, then at one place.
fn heirs(old: &Description, new: &Description) -> Vec<[usize; 2]> {
    let digests = namesakes::digests([&old.types, &new.types]);
    let (mut heirs, edited): (Vec<[usize; 2]>, Vec<[usize; 2]>) = diff::counterparts(old, new)
        .into_iter()
        .partition(|&[from, to]| digests[0][from] == digests[1][to]);
    let [sources, targets] =
        [0, 1].map(|side| BTreeSet::from_iter(heirs.iter().map(|pair| pair[side])));
    let mut left: BTreeMap<u64, Vec<usize>> = BTreeMap::new();
    for from in (0..old.types.len())
        .rev()
        .filter(|from| !sources.contains(from))
    {
        left.entry(digests[0][from]).or_default().push(from);
    }
    let moved = (0..new.types.len()).filter(|to| !targets.contains(to));
    heirs.extend(moved.filter_map(|to| Some([left.get_mut(&digests[1][to])?.pop()?, to])));
    heirs.extend(edited);
    heirs.retain(|&[from, to]| {
        let [old, new] = [&old.types[from], &new.types[to]];
        old.is_declared() && new.is_declared() && old.name == new.name
    });
    heirs
}
