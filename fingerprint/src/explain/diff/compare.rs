//! Reads two graphs side by side. Every `[_; 2]` here is the old side, then the new one.

use alloc::borrow::ToOwned;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::matching::{self, Matching};
use super::pairs::{Pairs, Path};
use super::{Change, ChangeKind};
use crate::explain::description::{Description, Field, Note, Type, Variant};
use crate::explain::text::print::{Name, Names, consts};
use crate::id::shape::Number;
use crate::names::notation::step;
use crate::names::texts::Kind;

pub fn changes(old: &Description, new: &Description) -> Vec<Change> {
    let names = [Names::of(old), Names::of(new)];
    let declared = [old, new].map(|side| {
        let declared = side.types.iter().filter(|ty| ty.is_declared());
        declared.map(|ty| ty.name.as_str()).collect()
    });
    let root = Path {
        from: None,
        steps: names[1].used(0),
    };
    let mut all = Comparison {
        names: &names,
        declared,
        pairs: Pairs::default(),
        changes: Vec::new(),
    };
    all.uses([0, 0], &root);
    // A queue, so that each pair has its shortest path and a deep graph needs no stack.
    let mut index: usize = 0;
    while let Some(pair) = all.pairs.list.get(index) {
        let (numbers, path) = (
            pair.types,
            Path {
                from: Some(index),
                steps: String::new(),
            },
        );
        match all.types(numbers)[0].is_declared() {
            true => all.declarations(numbers, &path),
            false => all.arguments(numbers, &path),
        }
        index += 1;
    }
    all.splits(0, ChangeKind::Split, "split from");
    all.splits(1, ChangeKind::Merged, "merged with");
    all.changes
}

struct Comparison<'a> {
    names: &'a [Names<'a>; 2],
    declared: [BTreeSet<&'a str>; 2],
    pairs: Pairs,
    changes: Vec<Change>,
}

impl<'a> Comparison<'a> {
    fn types(&self, numbers: [usize; 2]) -> [&'a Type; 2] {
        [0, 1].map(|side| &self.names[side].types[numbers[side]])
    }

    fn add(&mut self, path: &Path, kind: ChangeKind, detail: String) {
        if let Some(index) = path.from {
            self.pairs.list[index].differs = true;
        }
        self.push(path, kind, detail, true);
    }

    fn push(&mut self, path: &Path, kind: ChangeKind, detail: String, changes_fingerprint: bool) {
        let path = self.pairs.spell(path);
        self.changes.push(Change {
            path,
            kind,
            detail,
            changes_fingerprint,
        });
    }

    /// Adds `{what}old -> new` if the two differ.
    fn values<T: PartialEq + Display>(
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

    /// The types of two fields or arguments.
    fn uses(&mut self, numbers: [usize; 2], path: &Path) {
        let [old, new] = self.types(numbers);
        let is_comparable = match old.is_declared() && new.is_declared() {
            true => {
                numbers == [0, 0]
                    || old.name == new.name
                    || self.pairs.has(numbers)
                    || self.is_renamed(old, new)
            }
            false => {
                (old.kind, &old.name, old.consts.len()) == (new.kind, &new.name, new.consts.len())
                    && old.held().count() == new.held().count()
            }
        };
        if !is_comparable {
            let [old, new] = [0, 1].map(|side| self.names[side].used(numbers[side]));
            self.add(path, ChangeKind::Retyped, format!("{old} -> {new}"));
        } else if self.names[0].is_item(numbers[0]) || self.names[1].is_item(numbers[1]) {
            self.pairs.meet(numbers, path);
        } else {
            self.arguments(numbers, path);
        }
    }

    /// One name went, the other came, and the members' names stayed.
    fn is_renamed(&self, old: &Type, new: &Type) -> bool {
        let names = |ty: &Type| -> Vec<(String, Vec<String>)> {
            ty.variants
                .iter()
                .map(|variant| (variant.name.clone(), field_names(variant)))
                .collect()
        };
        !self.declared[1].contains(old.name.as_str())
            && !self.declared[0].contains(new.name.as_str())
            && names(old) == names(new)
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
                [0, 0] => self.push(path, ChangeKind::Renamed, detail, false),
                _ => self.add(path, ChangeKind::Renamed, detail),
            }
        }
        self.values(
            path,
            ChangeKind::Retyped,
            "",
            types.map(|ty| ty.kind.keyword()),
        );
        self.values(
            path,
            ChangeKind::Version,
            "version ",
            types.map(|ty| or_none(ty.version)),
        );
        let orders = types.map(|ty| if ty.unordered { "unordered" } else { "ordered" });
        self.values(path, ChangeKind::Reordered, "", orders);
        let arguments = types.map(|ty| or_none((!ty.consts.is_empty()).then(|| consts(ty))));
        self.values(path, ChangeKind::Length, "const arguments ", arguments);
        self.notes([&old.notes, &new.notes], path);
        let is_ordered = !old.unordered && !new.unordered;
        match types.map(|ty| ty.kind == Kind::Enum) {
            [true, true] => self.variants(types, is_ordered, path),
            [false, false] => self.fields(types.map(|ty| &ty.variants[0]), is_ordered, path),
            _ => {}
        }
    }

    fn variants(&mut self, types: [&Type; 2], is_ordered: bool, path: &Path) {
        let names = types.map(|ty| {
            ty.variants
                .iter()
                .map(|each| Name(&each.name).to_string())
                .collect()
        });
        let matching = matching::members(&names, is_ordered, |side, index| {
            let variant = &types[side].variants[index];
            let held = variant
                .fields
                .iter()
                .map(|field| self.names[side].used(field.held));
            format!(
                "{:?}",
                (variant.style, field_names(variant), Vec::from_iter(held))
            )
        });
        let last_kept = [
            matching.sources.iter().flatten().copied().max(),
            matching.sources.iter().rposition(Option::is_some),
        ];
        let describe = |side: usize, index: usize| match is_ordered && Some(index) < last_kept[side]
        {
            true => "variant, which shifts the later ones".to_owned(),
            false => "variant".to_owned(),
        };
        for (indexes, path) in self.members(&names, &matching, is_ordered, path, describe) {
            let variants = [0, 1].map(|side| &types[side].variants[indexes[side]]);
            let values = variants.map(|variant| variant.discriminant);
            // What follows from a change that is listed already.
            let is_implied = types[0].unordered != types[1].unordered
                || (is_ordered && values == indexes.map(|index| Some(index as Number)));
            if !is_implied {
                self.values(
                    &path,
                    ChangeKind::Discriminant,
                    "discriminant ",
                    values.map(or_none),
                );
            }
            self.notes(variants.map(|variant| &variant.notes[..]), &path);
            self.fields(variants, is_ordered, &path);
        }
    }

    fn fields(&mut self, variants: [&Variant; 2], is_ordered: bool, path: &Path) {
        self.values(
            path,
            ChangeKind::Retyped,
            "",
            variants.map(|variant| variant.style.keyword()),
        );
        let names = variants.map(field_names);
        let all = self.names;
        let held = |side: usize, index: usize| all[side].used(variants[side].fields[index].held);
        let matching = matching::members(&names, is_ordered, held);
        let describe = |side: usize, index: usize| format!("field of type {}", held(side, index));
        for (indexes, path) in self.members(&names, &matching, is_ordered, path, describe) {
            let fields: [&Field; 2] = [0, 1].map(|side| &variants[side].fields[indexes[side]]);
            self.notes(fields.map(|field| &field.notes[..]), &path);
            self.uses(fields.map(|field| field.held), &path);
        }
    }

    /// Lists what came, went, was renamed or moved. Returns the indexes and the path of each
    /// member that is on both sides.
    fn members(
        &mut self,
        names: &[Vec<String>; 2],
        matching: &Matching,
        is_ordered: bool,
        path: &Path,
        describe: impl Fn(usize, usize) -> String,
    ) -> Vec<([usize; 2], Path)> {
        let path_to = |side: usize, index: usize| path.then(&[".", &names[side][index]].concat());
        for &old in &matching.removed {
            self.add(
                &path_to(0, old),
                ChangeKind::Removed,
                format!("removed {}", describe(0, old)),
            );
        }
        let mut kept: Vec<([usize; 2], Path)> = Vec::new();
        for (new, &source) in matching.sources.iter().enumerate() {
            let path = path_to(1, new);
            if let Some(old) = source {
                self.values(
                    &path,
                    ChangeKind::Renamed,
                    "renamed ",
                    [&names[0][old], &names[1][new]],
                );
                kept.push(([old, new], path));
            } else {
                self.add(
                    &path,
                    ChangeKind::Added,
                    format!("added {}", describe(1, new)),
                );
            }
        }
        if let Some(stretches) = matching.reordered().filter(|_| is_ordered) {
            let [old, new] = [0, 1].map(|side| {
                Vec::from_iter(
                    stretches[side]
                        .iter()
                        .map(|&index| names[side][index].as_str()),
                )
                .join(", ")
            });
            self.add(
                path,
                ChangeKind::Reordered,
                format!("reordered {old} -> {new}"),
            );
        }
        kept
    }

    fn notes(&mut self, notes: [&[Note]; 2], path: &Path) {
        let only = |side: usize| -> Vec<String> {
            let own = notes[side]
                .iter()
                .filter(|note| notes[1 - side].binary_search(note).is_err());
            own.map(Note::to_string).collect()
        };
        let detail = match [only(0).join(" "), only(1).join(" ")]
            .each_ref()
            .map(String::as_str)
        {
            ["", ""] => return,
            ["", new] => format!("note {new} added"),
            [old, ""] => format!("note {old} removed"),
            [old, new] => format!("note {old} -> {new}"),
        };
        self.push(path, ChangeKind::Note, detail, false);
    }

    /// Lists each type of `side` that the other side has as two.
    fn splits(&mut self, side: usize, kind: ChangeKind, verb: &str) {
        for [first, second] in self.pairs.sharing(side) {
            let ty = self.types(second.types)[side];
            if ty.is_declared() {
                let detail = format!(
                    "{} {verb} the one at {}",
                    Name(&ty.name),
                    self.pairs.spell(&first.path)
                );
                let path = self.pairs.spell(&second.path);
                self.changes.push(Change {
                    path,
                    kind,
                    detail,
                    changes_fingerprint: true,
                });
            }
        }
    }
}

/// As they stand in a path.
fn field_names(variant: &Variant) -> Vec<String> {
    let name = |(index, field): (usize, &Field)| match &field.name {
        Some(name) => Name(name).to_string(),
        None => index.to_string(),
    };
    variant.fields.iter().enumerate().map(name).collect()
}

fn or_none(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "none".to_owned(), |value| value.to_string())
}
