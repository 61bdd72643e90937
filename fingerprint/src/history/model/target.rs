//! A type of this program together with the old types that its `was(…)` lists, at any depth, in one
//! table. A comparison can then step from one into the other by index.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::current::{Conversion, Current, Unseen};
use crate::explain::Description;
use crate::explain::description::Type;

pub struct Target {
    pub description: Description,
    /// Those of `description`, then those of each old type.
    pub types: Vec<Type>,
    /// For each of `types`.
    pub unseen: Vec<Unseen>,
    /// For each of `types`.
    pub entries: Vec<Vec<Entry>>,
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub conversion: Conversion,
    /// The index of the type that lists it, and its position among that type's entries.
    pub listed: [usize; 2],
    /// The index of the old type.
    pub old: usize,
}

impl Target {
    pub fn new(current: Current) -> Target {
        let mut target = Target {
            types: current.description.types.clone(),
            description: current.description,
            unseen: current.unseen,
            entries: Vec::new(),
        };
        // An old type can hold the type that lists it. One function may have several addresses, but
        // only so many, so this ends.
        let mut added: BTreeMap<usize, usize> = BTreeMap::new();
        while let Some(unseen) = target.unseen.get(target.entries.len()) {
            let (holder, conversions) = (target.entries.len(), unseen.conversions.clone());
            let entry = |(position, conversion): (usize, Conversion)| Entry {
                conversion,
                listed: [holder, position],
                old: *added
                    .entry(conversion.old as usize)
                    .or_insert_with(|| target.append((conversion.old)())),
            };
            let entries = conversions.into_iter().enumerate().map(entry).collect();
            target.entries.push(entries);
        }
        target
    }

    fn append(&mut self, old: Current) -> usize {
        let start = self.types.len();
        for mut ty in old.description.types {
            ty.held_mut().for_each(|held| *held += start);
            self.types.push(ty);
        }
        self.unseen.extend(old.unseen);
        start
    }
}

impl Entry {
    /// The old type, as the source spells it.
    pub fn name(&self) -> &'static str {
        let written = self.conversion.written;
        written
            .split_once("=>")
            .map_or(written, |(name, _)| name.trim_end())
    }
}
