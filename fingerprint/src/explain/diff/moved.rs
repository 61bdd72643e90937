//! Pairs the types that both sides have, but at different paths. Otherwise a change from `Vote` to
//! `Box<Vote>` would hide an edit inside `Vote`.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::compare::Comparison;
use super::pairs::{Pairs, Path};
use super::renames::field_names;
use crate::explain::ids;
use crate::explain::text::names::Names;
use crate::explain::text::print::Name;
use crate::names::notation::step;
use crate::names::texts::Kind;

/// How many types are searched for one that they now wrap. A bound keeps a diff linear.
const MOST_WRAPPERS: usize = 32;

impl Comparison<'_> {
    /// Pairs what two different types both hold, as `Vec<Vote>` and `Option<Signed<Vote>>` do: first
    /// the items that both name, then what one names with what is inside the other's.
    pub fn rewrapped(&mut self, numbers: [usize; 2], path: &Path) {
        let [mut olds, mut news] =
            [0, 1].map(|side| named(&self.names[side], numbers[side], String::new()));
        news.retain(|(new, steps)| {
            let found = olds
                .iter()
                .position(|(old, _)| self.is_comparable([*old, *new]));
            let pair = found.map(|index| [olds.remove(index).0, *new]);
            pair.inspect(|&pair| self.pairs.meet(pair, &path.then(steps)))
                .is_none()
        });
        let left = [olds, news];
        for (side, other) in [(0, 1), (1, 0)] {
            let most = if left[side].is_empty() {
                0
            } else {
                MOST_WRAPPERS
            };
            let inside = reached(&self.names[other], left[other].clone(), most);
            for (number, steps) in &left[side] {
                let found = inside.list.iter().find_map(|item| {
                    let mut pair = item.types;
                    pair[side] = *number;
                    let [old, new] = self.types(pair);
                    (old.name == new.name && self.is_comparable(pair)).then_some((pair, item))
                });
                if let Some((pair, item)) = found {
                    let steps = if side == 1 {
                        steps
                    } else {
                        &inside.spell(&item.path)
                    };
                    self.pairs.meet(pair, &path.then(steps));
                }
            }
        }
    }

    /// Compares the types of one name that met at no path, as when a field was replaced by another.
    /// Among namesakes, those with the same members and contents go first, then the same members.
    pub fn moved(&mut self, root: String) {
        let mut olds = self.names[0].types.iter().zip(&self.is_compared[0]);
        if olds.all(|(ty, &is_compared)| is_compared || !ty.is_declared()) {
            return;
        }
        let starts = named(&self.names[1], 0, root);
        let new = reached(&self.names[1], starts, usize::MAX);
        for strictness in [2, 1, 0] {
            let key = |all: &Self, side: usize, number: usize| {
                let ty = &all.names[side].types[number];
                (ty.is_declared() && !all.is_compared[side][number]).then(|| {
                    let likeness = [ids::members(ty), all.renames.digests[side][number]];
                    (&ty.name, likeness[..strictness].to_vec())
                })
            };
            let mut left: BTreeMap<_, VecDeque<usize>> = BTreeMap::new();
            for old in 0..self.names[0].types.len() {
                left.entry(key(self, 0, old)).or_default().push_back(old);
            }
            left.remove(&None);
            for item in &new.list {
                let Some(olds) = left.get_mut(&key(self, 1, item.types[1])) else {
                    continue;
                };
                let mut olds = core::iter::from_fn(|| olds.pop_front());
                if let Some(old) = olds.find(|&old| !self.is_compared[0][old]) {
                    let path = Path::ROOT.then(&new.spell(&item.path));
                    self.pairs.meet([old, item.types[1]], &path);
                    self.read_pairs();
                }
            }
        }
    }
}

/// The [items](Names::is_item) that the spelling of a type names, from left to right, each with the
/// steps to it.
fn named(names: &Names, number: usize, steps: String) -> Vec<(usize, String)> {
    match names.is_item(number) {
        true => vec![(number, steps)],
        false => held(names, number, &steps),
    }
}

/// The items that a type's fields or arguments name.
fn held(names: &Names, number: usize, steps: &str) -> Vec<(usize, String)> {
    let (ty, mut items) = (&names.types[number], Vec::new());
    for variant in &ty.variants {
        for (index, field) in field_names(variant).iter().enumerate() {
            let steps = match ty.kind {
                Kind::Builtin => [steps, step(&ty.name, variant.fields.len(), index)].concat(),
                Kind::Enum => format!("{steps}.{}.{field}", Name(&variant.name)),
                _ => format!("{steps}.{field}"),
            };
            items.extend(named(names, variant.fields[index].held, steps));
        }
    }
    items
}

/// `starts` and all that is inside them, nearest first, each paired with itself. It looks into at
/// most `most` items.
fn reached(names: &Names, starts: Vec<(usize, String)>, most: usize) -> Pairs {
    let (mut all, mut found, mut from) = (Pairs::default(), starts, None);
    for index in 0..=most {
        for (number, steps) in found {
            all.meet([number; 2], &Path { from, steps });
        }
        let Some(next) = all.list.get(index).filter(|_| index < most) else {
            break;
        };
        (found, from) = (held(names, next.types[0], ""), Some(index));
    }
    all
}
