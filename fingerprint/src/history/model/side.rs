//! One version of a type, with what serde makes of each of its parts.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::current::{Ask, Unseen};
use super::declaration::{Declaration, Form};
use super::keys;
use super::layout::{self, Layout, Order, Scalar, Wire};
use super::target::{Entry, Target};
use crate::explain::Description;
use crate::explain::description::{Type, Variant};
use crate::names::notation;
use crate::names::texts::Kind;

/// How deep built-in types and newtypes may nest between two other declarations.
pub const MOST_NESTING: usize = 128;

/// A longer spelling of a type is cut.
const LONGEST_SPELLING: usize = 320;

pub struct Side<'a> {
    pub types: &'a [Type],
    /// For each of `types`.
    pub views: Vec<View<'a>>,
    /// For each of `types`. An old version has none.
    entries: &'a [Vec<Entry>],
    /// The first entry that lists each old type, by that type's index.
    listed: BTreeMap<usize, &'a Entry>,
}

pub enum View<'a> {
    Declared(Declaration<'a>),
    /// Or opaque.
    Builtin(Layout),
}

impl<'a> Side<'a> {
    /// `unseen` is what a history knows of each type, if anything.
    pub fn old(description: &'a Description, unseen: &'a [Unseen]) -> Self {
        Side::of(&description.types, unseen, &[])
    }

    pub fn new(target: &'a Target) -> Self {
        Side::of(&target.types, &target.unseen, &target.entries)
    }

    /// The same without what its types ask for, to compare with a version that has no record of that.
    pub fn unprobed(target: &'a Target) -> Self {
        let mut side = Side::new(target);
        for view in &mut side.views {
            if let View::Declared(declaration) = view {
                declaration.ask = &Ask::Unknown;
            }
        }
        side
    }

    fn of(types: &'a [Type], unseen: &'a [Unseen], entries: &'a [Vec<Entry>]) -> Self {
        static NOTHING: Unseen = Unseen {
            facts: Vec::new(),
            replaced: Vec::new(),
            conversions: Vec::new(),
            ask: Ask::Unknown,
            idents: Vec::new(),
        };
        let mut listed: BTreeMap<usize, &Entry> = BTreeMap::new();
        for entry in entries.iter().flatten() {
            listed.entry(entry.old).or_insert(entry);
        }
        let view = |(index, ty): (usize, &'a Type)| match ty.is_declared() {
            true => View::Declared(Declaration::of(
                index,
                types,
                unseen.get(index).unwrap_or(&NOTHING),
            )),
            false => View::Builtin(Layout::of(ty, types)),
        };
        Side {
            types,
            views: types.iter().enumerate().map(view).collect(),
            entries,
            listed,
        }
    }

    /// The entries of `was` on the type at `index`, or on its field with this number.
    pub fn entries(
        &self,
        index: usize,
        field: Option<usize>,
    ) -> impl Iterator<Item = &'a Entry> + use<'a> {
        let all = self.entries.get(index).into_iter().flatten();
        all.filter(move |entry| entry.conversion.field == field)
    }

    pub fn all_entries(&self) -> impl Iterator<Item = &'a Entry> + use<'a> {
        self.entries.iter().flatten()
    }

    /// Whether a `was` lists this type.
    pub fn is_listed(&self, index: usize) -> bool {
        self.listed.contains_key(&index)
    }

    /// What the source calls a declared type. A copy has the hashed name of today's type.
    pub fn source_name(&self, index: usize) -> &'a str {
        let entry = self.listed.get(&index);
        entry.map_or(&self.types[index].name, |entry| entry.name())
    }

    pub fn past_pointers(&self, mut index: usize) -> usize {
        while let View::Builtin(Layout::Pointer(inner) | Layout::Reference(inner)) =
            self.views[index]
        {
            index = inner;
        }
        index
    }

    /// Whether a type *is* one of `other`: it has the same built-ins around the same hashed names and
    /// versions. Pointers do not count.
    pub fn is(&self, index: usize, other: &Side, theirs: usize) -> bool {
        let ours = &self.types[self.past_pointers(index)];
        let theirs = &other.types[other.past_pointers(theirs)];
        if ours.is_declared() || theirs.is_declared() {
            return ours.is_declared() == theirs.is_declared()
                && (&ours.name, ours.version, &ours.consts)
                    == (&theirs.name, theirs.version, &theirs.consts);
        }
        (ours.kind, layout::owner(&ours.name), &ours.consts)
            == (theirs.kind, layout::owner(&theirs.name), &theirs.consts)
            && ours.held().count() == theirs.held().count()
            && ours
                .held()
                .zip(theirs.held())
                .all(|(ours, theirs)| self.is(ours, other, theirs))
    }

    /// The capacity of a sequence of `u8`.
    pub fn byte_list(&self, index: usize) -> Option<u64> {
        let View::Builtin(Layout::Collection {
            order: Order::Sequence,
            items,
            capacity,
        }) = &self.views[index]
        else {
            return None;
        };
        let element = &self.types[items[0]];
        (element.kind == Kind::Builtin && element.name == "u8").then_some(*capacity)
    }

    pub fn declaration(&self, index: usize) -> Option<&Declaration<'a>> {
        match &self.views[index] {
            View::Declared(declaration) => Some(declaration),
            View::Builtin(_) => None,
        }
    }

    /// How much there is to compare in one type: itself, its members and their notes.
    pub fn weight(&self, index: usize) -> usize {
        let ty = &self.types[index];
        let of_variant = |variant: &Variant| {
            1 + variant.notes.len()
                + variant
                    .fields
                    .iter()
                    .map(|field| 1 + field.notes.len())
                    .sum::<usize>()
        };
        1 + ty.notes.len() + ty.variants.iter().map(of_variant).sum::<usize>()
    }

    /// The weight of all its types.
    pub fn size(&self) -> usize {
        (0..self.types.len()).map(|index| self.weight(index)).sum()
    }

    /// The type as a user would write it, for a message.
    pub fn spelled(&self, index: usize) -> String {
        self.spelled_by(index, |name| name.into())
    }

    /// The same with the paths of the standard library, for code to paste.
    pub fn in_source(&self, index: usize) -> String {
        self.spelled_by(index, layout::in_source)
    }

    fn spelled_by(&self, index: usize, builtin: fn(&str) -> String) -> String {
        let mut text = String::new();
        if self.spell(index, builtin, &mut text).is_none() {
            text.push('…');
        }
        text
    }

    /// `None` once the text is too long. Each level adds to it, so this ends.
    fn spell(&self, index: usize, builtin: fn(&str) -> String, text: &mut String) -> Option<()> {
        let ty = &self.types[index];
        if ty.kind == Kind::Opaque {
            *text += &format!("opaque({:.100})", ty.name);
            return Some(());
        }
        let arguments = if ty.is_declared() {
            &[][..]
        } else {
            &ty.variants[0].fields
        };
        let spelling = notation::spelling(&ty.name, arguments.len() + ty.consts.len());
        if spelling.is_named {
            let name = if ty.is_declared() {
                ty.name.clone()
            } else {
                builtin(&ty.name)
            };
            *text += &format!("{name:.100}");
        }
        *text += spelling.open;
        for position in 0..arguments.len() + ty.consts.len() {
            if text.len() > LONGEST_SPELLING {
                return None;
            } else if position > 0 {
                *text += spelling.separator;
            }
            match arguments.get(position) {
                Some(argument) => self.spell(argument.held, builtin, text)?,
                None => *text += &format!("{}", ty.consts[position - arguments.len()]),
            }
        }
        *text += spelling.close;
        Some(())
    }

    /// What a newtype holds, if it is known to be written as just that.
    pub fn unwrapped(&self, index: usize) -> Option<usize> {
        let declaration = self.declaration(index)?;
        let (field, held) = declaration.inner(self.types)?;
        let barrier = declaration
            .barrier(self.types)
            .or(keys::barrier(field.member.notes));
        barrier.is_none().then_some(held)
    }

    /// The type, and each one inside it as far as pointers and newtypes lead, and options if asked.
    pub fn layers(&self, index: usize, enters_options: bool) -> impl Iterator<Item = usize> {
        let inner = move |&index: &usize| match self.views[index] {
            View::Builtin(Layout::Pointer(inner) | Layout::Reference(inner)) => Some(inner),
            View::Builtin(Layout::Option(inner)) => enters_options.then_some(inner),
            _ => self.unwrapped(index),
        };
        iter::successors(Some(index), inner).take(MOST_NESTING)
    }

    /// Whether a format that does not mark `Some` may write a value of this type as it writes `None`.
    pub fn may_be_null(&self, mut index: usize, has_every_float: bool) -> bool {
        for _ in 0..MOST_NESTING {
            index = match &self.views[index] {
                View::Builtin(
                    Layout::Pointer(inner)
                    | Layout::Reference(inner)
                    | Layout::Own(Wire::Type(inner)),
                ) => *inner,
                View::Builtin(Layout::Option(_)) => return true,
                // serde_json writes `null` for NaN and the infinities.
                View::Builtin(Layout::Number(number)) => {
                    return number.primitive.is_float() && !has_every_float;
                }
                View::Builtin(Layout::Own(Wire::Scalar(Scalar::Number(number)))) => {
                    return number.is_float() && !has_every_float;
                }
                View::Builtin(Layout::Text(_) | Layout::Bytes | Layout::Collection { .. }) => {
                    return false;
                }
                View::Builtin(Layout::Own(wire)) => {
                    return matches!(wire, Wire::Unknown | Wire::Unit | Wire::Option(_));
                }
                View::Declared(declaration) => match self.unwrapped(index) {
                    Some(inner) => inner,
                    None => return self.declaration_may_be_null(declaration),
                },
            };
        }
        true
    }

    fn declaration_may_be_null(&self, declaration: &Declaration) -> bool {
        (declaration.barrier(self.types).is_some() && declaration.written_discriminant().is_none())
            || declaration.is_untagged()
            || declaration.inner(self.types).is_some()
            || (declaration.ty.kind == Kind::Struct && declaration.variants[0].form == Form::Unit)
    }
}
