//! Compares the variants, fields and notes of two declarations.

use alloc::borrow::ToOwned;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::change::ChangeKind;
use super::compare::{Comparison, Found, or_none};
use super::matching::Matching;
use super::pairs::Path;
use super::renames::{field_names, variant_names};
use crate::explain::description::{Note, Type, Variant};
use crate::id::shape::Number;

impl Comparison<'_> {
    pub fn variants(&mut self, types: [&Type; 2], is_ordered: bool, path: &Path) {
        let names = types.map(variant_names);
        let matching = self.renames.variants(types, is_ordered);
        let shifts = matching.shifts();
        let describe = |_: &Self, side: usize, index: usize| match is_ordered && shifts[side][index]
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
                let values = values.map(or_none);
                self.values(&path, ChangeKind::Discriminant, "discriminant ", values);
            }
            self.notes(variants.map(|variant| &variant.notes[..]), "variant", &path);
            self.fields(variants, is_ordered, &path);
        }
    }

    pub fn fields(&mut self, variants: [&Variant; 2], is_ordered: bool, path: &Path) {
        let styles = variants.map(|variant| variant.style.keyword());
        self.values(path, ChangeKind::Retyped, "", styles);
        let names = variants.map(field_names);
        let matching = self.renames.fields(variants, is_ordered);
        let describe = |all: &Self, side: usize, index: usize| {
            let held = variants[side].fields[index].held;
            format!("field of type {}", all.names[side].used(held))
        };
        for (indexes, path) in self.members(&names, &matching, is_ordered, path, describe) {
            let fields = [0, 1].map(|side| &variants[side].fields[indexes[side]]);
            self.notes(fields.map(|field| &field.notes[..]), "field", &path);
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
        describe: impl Fn(&Self, usize, usize) -> String,
    ) -> Vec<([usize; 2], Path)> {
        let path_to = |side: usize, index: usize| path.then(&[".", &names[side][index]].concat());
        for &old in &matching.removed {
            let detail = format!("removed {}", describe(self, 0, old));
            self.add(&path_to(0, old), ChangeKind::Removed, detail);
        }
        let mut kept: Vec<([usize; 2], Path)> = Vec::new();
        for (new, &source) in matching.sources.iter().enumerate() {
            let path = path_to(1, new);
            if let Some(old) = source {
                let both = [&names[0][old], &names[1][new]];
                self.values(&path, ChangeKind::Renamed, "renamed ", both);
                kept.push(([old, new], path));
            } else {
                let detail = format!("added {}", describe(self, 1, new));
                self.add(&path, ChangeKind::Added, detail);
            }
        }
        if let Some(stretches) = matching.reordered().filter(|_| is_ordered) {
            let lists = [0, 1].map(|side| {
                let moved = stretches[side].iter().map(|&index| &*names[side][index]);
                Vec::from_iter(moved).join(", ")
            });
            self.values(path, ChangeKind::Reordered, "reordered ", lists);
        }
        kept
    }

    pub fn notes(&mut self, notes: [&[Note]; 2], bearer: &str, path: &Path) {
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
            ["", new] => format!("note {new} added to the {bearer}"),
            [old, ""] => format!("note {old} removed from the {bearer}"),
            [old, new] => format!("note {old} -> {new} on the {bearer}"),
        };
        self.found
            .push(Found::new(path, ChangeKind::Note, detail, false));
    }
}
