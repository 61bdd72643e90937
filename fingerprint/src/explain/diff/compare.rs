//! Reads two graphs side by side. Every `[_; 2]` here is the old side, then the new one.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;

use super::change::{Change, ChangeKind};
use super::pairs::{Pairs, Path};
use super::renames::Renames;
use crate::explain::description::{Description, Type};
use crate::explain::text::display::consts;
use crate::explain::text::names::Names;
use crate::explain::text::print::Name;
use crate::names::notation::step;
use crate::names::texts::Kind;

/// A change whose path is not spelled yet.
pub struct Found {
    pub path: Path,
    pub kind: ChangeKind,
    pub detail: String,
    changes_fingerprint: bool,
}

impl Found {
    pub fn new(path: &Path, kind: ChangeKind, detail: String, changes_fingerprint: bool) -> Self {
        Found {
            path: path.clone(),
            kind,
            detail,
            changes_fingerprint,
        }
    }
}

pub struct Comparison<'a> {
    /// For the text of changes alone. What is found does not depend on them.
    pub names: [Names<'a>; 2],
    pub renames: Renames<'a>,
    pub pairs: Pairs,
    pub found: Vec<Found>,
    /// How many of `pairs` have been read.
    read: usize,
    /// By side and number: whether the type was compared with one of its name.
    pub is_compared: [Vec<bool>; 2],
}

impl<'a> Comparison<'a> {
    pub fn of(
        old: &'a Description,
        new: &'a Description,
        naming: fn(&Names<'a>) -> Names<'a>,
    ) -> Self {
        let names = [old, new].map(Names::of);
        let mut all = Comparison {
            names: names.each_ref().map(naming),
            renames: Renames::new(&names),
            pairs: Pairs::default(),
            found: Vec::new(),
            read: 0,
            is_compared: [old, new].map(|side| vec![false; side.types.len()]),
        };
        let root = names[1].used(0);
        all.uses([0, 0], &Path::ROOT.then(&root));
        all.read_pairs();
        all.moved(root);
        all.splits(0, ChangeKind::Split, "split from");
        all.splits(1, ChangeKind::Merged, "merged with");
        all
    }

    /// A queue, so that each pair has its shortest path and a deep graph needs no stack.
    pub fn read_pairs(&mut self) {
        while let Some(numbers) = self.pairs.list.get(self.read).map(|pair| pair.types) {
            let path = Path {
                from: Some(self.read),
                steps: String::new(),
            };
            let [old, new] = self.types(numbers);
            self.is_compared[0][numbers[0]] |= old.name == new.name;
            self.is_compared[1][numbers[1]] |= old.name == new.name;
            match old.is_declared() {
                true => self.declarations(numbers, &path),
                false => self.arguments(numbers, &path),
            }
            self.read += 1;
        }
    }

    pub fn changes(&self) -> Vec<Change> {
        let change = |found: &Found| {
            let (owner, member) = self.owner(&found.path);
            let pair = owner.map(|index| &self.pairs.list[index]);
            let number = pair.map_or(0, |pair| pair.types[1]);
            let (ty, label) = (&self.names[1].types[number], self.names[1].used(number));
            Change {
                path: self.pairs.spell(&found.path),
                declaration: if ty.is_declared() { &ty.name } else { &label }.clone(),
                label: pair.filter(|pair| pair.types != [0, 0]).map(|_| label),
                member,
                uses: pair.map_or(1, |pair| pair.holders.len()),
                kind: found.kind,
                detail: found.detail.clone(),
                changes_fingerprint: found.changes_fingerprint,
            }
        };
        self.found.iter().map(change).collect()
    }

    /// The last pair of declared types on a path, and the steps after it.
    pub fn owner(&self, path: &Path) -> (Option<usize>, String) {
        let mut stretches: Vec<&str> = Vec::new();
        let mut path = path;
        loop {
            stretches.push(&path.steps);
            match path.from.map(|index| &self.pairs.list[index]) {
                Some(pair) if !self.types(pair.types)[1].is_declared() => path = &pair.path,
                _ => return (path.from, stretches.into_iter().rev().collect()),
            }
        }
    }

    pub fn types(&self, numbers: [usize; 2]) -> [&'a Type; 2] {
        [0, 1].map(|side| &self.names[side].types[numbers[side]])
    }

    /// A change of both ids.
    pub fn add(&mut self, path: &Path, kind: ChangeKind, detail: String) {
        if let Some(index) = path.from {
            self.pairs.list[index].differs = true;
        }
        self.found.push(Found::new(path, kind, detail, true));
    }

    /// Adds `{what}old -> new` if the two differ.
    pub fn values<T: PartialEq + Display>(
        &mut self,
        path: &Path,
        kind: ChangeKind,
        what: &str,
        [old, new]: [T; 2],
    ) {
        if old != new {
            self.add(path, kind, format!("{what}{old} -> {new}"));
        }
    }

    pub fn is_comparable(&self, numbers: [usize; 2]) -> bool {
        let [old, new] = self.types(numbers);
        if old.is_declared() && new.is_declared() {
            return numbers == [0, 0]
                || old.name == new.name
                || self.pairs.has(numbers)
                || self.renames.is_renamed(numbers);
        }
        (old.kind, &old.name, old.consts.len()) == (new.kind, &new.name, new.consts.len())
            && old.held().count() == new.held().count()
    }

    /// The types of two fields or arguments.
    pub fn uses(&mut self, numbers: [usize; 2], path: &Path) {
        if !self.is_comparable(numbers) {
            let [old, new] = [0, 1].map(|side| self.names[side].used(numbers[side]));
            self.add(path, ChangeKind::Retyped, format!("{old} -> {new}"));
            self.rewrapped(numbers, path);
        } else if self.names[0].is_item(numbers[0]) || self.names[1].is_item(numbers[1]) {
            self.pairs.meet(numbers, path);
        } else {
            self.arguments(numbers, path);
        }
    }

    /// Two instances of one built-in.
    fn arguments(&mut self, numbers: [usize; 2], path: &Path) {
        let [old, new] = self.types(numbers);
        for (old, new) in old.consts.iter().zip(&new.consts) {
            self.values(path, ChangeKind::Length, "length ", [old, new]);
        }
        let arity = old.held().count();
        for (index, held) in old.held().zip(new.held()).enumerate() {
            self.uses(held.into(), &path.then(step(&old.name, arity, index)));
        }
    }

    fn declarations(&mut self, numbers: [usize; 2], path: &Path) {
        let types @ [old, new] = self.types(numbers);
        if old.name != new.name {
            let detail = format!("type renamed {} -> {}", Name(&old.name), Name(&new.name));
            match numbers {
                [0, 0] => self
                    .found
                    .push(Found::new(path, ChangeKind::Renamed, detail, false)),
                _ => self.add(path, ChangeKind::Renamed, detail),
            }
        }
        let keywords = types.map(|ty| ty.kind.keyword());
        self.values(path, ChangeKind::Retyped, "", keywords);
        let versions = types.map(|ty| or_none(ty.version));
        self.values(path, ChangeKind::Version, "version ", versions);
        let orders = types.map(|ty| if ty.unordered { "unordered" } else { "ordered" });
        self.values(path, ChangeKind::Reordered, "", orders);
        let arguments = types.map(|ty| or_none((!ty.consts.is_empty()).then(|| consts(ty))));
        self.values(path, ChangeKind::Length, "const arguments ", arguments);
        self.notes([&old.notes, &new.notes], "type", path);
        let is_ordered = !old.unordered && !new.unordered;
        match types.map(|ty| ty.kind == Kind::Enum) {
            [true, true] => self.variants(types, is_ordered, path),
            [false, false] => self.fields(types.map(|ty| &ty.variants[0]), is_ordered, path),
            _ => {}
        }
    }

    /// Lists each type of `side` that the other side has as two.
    fn splits(&mut self, side: usize, kind: ChangeKind, verb: &str) {
        for [first, second] in self.pairs.sharing(side) {
            let ty = self.types(second.types)[side];
            if ty.is_declared() {
                let place = self.pairs.spell(&first.path);
                let detail = format!("{} {verb} the one at {place}", Name(&ty.name));
                self.found
                    .push(Found::new(&second.path, kind, detail, true));
            }
        }
    }
}

pub fn or_none(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "none".to_owned(), |value| value.to_string())
}
