//! Guesses which types and members are the same under another name.

use alloc::borrow::ToOwned;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::matching::{self, Matching};
use crate::explain::description::{Type, Variant};
use crate::explain::namesakes;
use crate::explain::text::names::Names;
use crate::explain::text::print::Name;
use crate::names::texts::{Kind, Style};

/// Stands for the name of a type that only one side has. No name prints like it.
const UNMATCHED: &str = "?";

pub struct Renames<'a> {
    /// Without suffixes, and with [`UNMATCHED`]: a member and its type are often renamed together.
    names: [Names<'a>; 2],
    pub digests: [Vec<u64>; 2],
}

impl<'a> Renames<'a> {
    pub fn new(names: &[Names<'a>; 2]) -> Self {
        let types = names.each_ref().map(|names| names.types);
        let declared: [BTreeSet<&str>; 2] = types.map(|types| {
            let declared = types.iter().filter(|ty| ty.is_declared());
            declared.map(|ty| ty.name.as_str()).collect()
        });
        let blanked = |side: usize| {
            names[side].renamed(|number| match types[side][number].name.as_str() {
                name if declared[1 - side].contains(name) => Name(name).to_string(),
                _ => UNMATCHED.to_owned(),
            })
        };
        Renames {
            names: [0, 1].map(blanked),
            digests: namesakes::digests(types),
        }
    }

    pub fn variants(&self, types: [&Type; 2], is_ordered: bool) -> Matching {
        let variant = |side: usize, index: usize| &types[side].variants[index];
        matching::members(
            &types.map(variant_names),
            is_ordered,
            |side, index| self.of_variant(side, variant(side, index)),
            |[old, new]| {
                let mut fields = variant(0, old).fields.iter().zip(&variant(1, new).fields);
                variant(0, old).style == Style::Braces
                    || fields.all(|(old, new)| self.are_alike([old.held, new.held]))
            },
        )
    }

    pub fn fields(&self, variants: [&Variant; 2], is_ordered: bool) -> Matching {
        let held = |side: usize, index: usize| variants[side].fields[index].held;
        matching::members(
            &variants.map(field_names),
            is_ordered,
            |side, index| self.names[side].used(held(side, index)),
            |[old, new]| self.are_alike([held(0, old), held(1, new)]),
        )
    }

    /// Of two declared types: one name went, the other came, and the two resemble each other.
    pub fn is_renamed(&self, numbers: [usize; 2]) -> bool {
        if (0..2).any(|side| self.names[side].used(numbers[side]) != UNMATCHED) {
            return false;
        }
        let types = self.types(numbers);
        let outlines = types.map(|ty| {
            let variants = ty.variants.iter();
            Vec::from_iter(variants.map(|variant| (&variant.name, field_names(variant))))
        });
        outlines[0] == outlines[1] || self.share_members(types)
    }

    /// One member kept its name, and half of the smaller type's kept their names or their contents.
    fn share_members(&self, types: [&Type; 2]) -> bool {
        let [old, new] = [0, 1].map(|side| self.members(side, types[side]));
        let (names, contents) = ([old.0, new.0], [old.1, new.1]);
        let content = |side: usize, index: usize| contents[side][index].clone();
        let matching = matching::members(&names, true, content, |_| true);
        let sources = matching.sources.iter().enumerate();
        let kept = Vec::from_iter(sources.filter_map(|(new, old)| Some([(*old)?, new])));
        (types[0].kind == Kind::Enum) == (types[1].kind == Kind::Enum)
            && kept
                .iter()
                .any(|&[old, new]| names[0][old] == names[1][new])
            && 2 * kept.len() >= names[0].len().min(names[1].len())
    }

    /// Their names and their contents.
    fn members(&self, side: usize, ty: &Type) -> (Vec<String>, Vec<String>) {
        if ty.kind == Kind::Enum {
            let contents = ty.variants.iter().map(|each| self.of_variant(side, each));
            return (variant_names(ty), contents.collect());
        }
        let contents = Vec::from_iter(ty.held().map(|held| self.names[side].used(held)));
        let mut names = field_names(&ty.variants[0]);
        // Any two tuples share a position, so it takes a type to make that a likeness.
        if ty.variants[0].style == Style::Tuple {
            names
                .iter_mut()
                .zip(&contents)
                .for_each(|(name, content)| *name += content);
        }
        (names, contents)
    }

    /// What a variant is recognized by: its fields' names or, if they have none, their types.
    fn of_variant(&self, side: usize, variant: &Variant) -> String {
        let fields = variant.fields.iter().map(|field| match &field.name {
            Some(name) => name.clone(),
            None => self.names[side].used(field.held),
        });
        format!("{:?}", (variant.style, Vec::from_iter(fields)))
    }

    /// Whether two types that `names` spells alike are alike in what it leaves out.
    fn are_alike(&self, numbers: [usize; 2]) -> bool {
        let [old, new] = self.types(numbers);
        if old.is_declared() && new.is_declared() {
            return self.digests[0][numbers[0]] == self.digests[1][numbers[1]]
                || self.is_renamed(numbers);
        }
        let mut arguments = old.held().zip(new.held());
        self.names[0].is_item(numbers[0]) || arguments.all(|held| self.are_alike(held.into()))
    }

    fn types(&self, numbers: [usize; 2]) -> [&'a Type; 2] {
        [0, 1].map(|side| &self.names[side].types[numbers[side]])
    }
}

/// As they stand in a path.
pub fn variant_names(ty: &Type) -> Vec<String> {
    let names = ty.variants.iter().map(|variant| Name(&variant.name));
    names.map(|name| name.to_string()).collect()
}

/// As they stand in a path.
pub fn field_names(variant: &Variant) -> Vec<String> {
    let names = variant.fields.iter().map(|field| field.name.as_deref());
    let spell = |(index, name): (usize, Option<&str>)| match name {
        Some(name) => Name(name).to_string(),
        None => index.to_string(),
    };
    names.enumerate().map(spell).collect()
}
