//! One version of a type, with what serde makes of each of its parts.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::current::{Current, Unseen};
use super::declaration::{Declaration, Form};
use super::keys;
use super::layout::{Layout, Wire};
use crate::explain::Description;
use crate::explain::description::{Type, Variant};
use crate::names::notation;
use crate::names::texts::Kind;

/// How deep built-in types and newtypes may nest between two other declarations.
pub const MOST_NESTING: usize = 128;

/// A longer spelling of a type is cut.
const LONGEST_SPELLING: usize = 160;

pub struct Side<'a> {
    pub types: &'a [Type],
    /// For each of `types`.
    pub views: Vec<View<'a>>,
}

pub enum View<'a> {
    Declared(Declaration<'a>),
    /// Or opaque.
    Builtin(Layout),
}

impl<'a> Side<'a> {
    pub fn old(description: &'a Description) -> Self {
        Side::of(description, &[])
    }

    pub fn new(current: &'a Current) -> Self {
        Side::of(&current.description, &current.unseen)
    }

    fn of(description: &'a Description, unseen: &[Unseen]) -> Self {
        let (types, nothing) = (&description.types[..], Unseen::default());
        let view = |(index, ty): (usize, &'a Type)| match ty.is_declared() {
            true => View::Declared(Declaration::of(
                ty,
                types,
                unseen.get(index).unwrap_or(&nothing),
            )),
            false => View::Builtin(Layout::of(ty, types)),
        };
        Side {
            types,
            views: types.iter().enumerate().map(view).collect(),
        }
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
        let mut text = String::new();
        if self.spell(index, &mut text).is_none() {
            text.push('…');
        }
        text
    }

    /// `None` once the text is too long. Each level adds to it, so this ends.
    fn spell(&self, index: usize, text: &mut String) -> Option<()> {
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
            *text += &format!("{:.100}", ty.name);
        }
        *text += spelling.open;
        for position in 0..arguments.len() + ty.consts.len() {
            if text.len() > LONGEST_SPELLING {
                return None;
            } else if position > 0 {
                *text += spelling.separator;
            }
            match arguments.get(position) {
                Some(argument) => self.spell(argument.held, text)?,
                None => *text += &format!("{}", ty.consts[position - arguments.len()]),
            }
        }
        *text += spelling.close;
        Some(())
    }

    /// What a newtype holds, if it is known to be written as just that.
    pub fn unwrapped(&self, index: usize) -> Option<usize> {
        let View::Declared(declaration) = &self.views[index] else {
            return None;
        };
        let (field, held) = declaration.inner(self.types)?;
        let barrier = keys::barrier(&declaration.ty.notes).or(keys::barrier(field.member.notes));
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

    /// Whether JSON may have `null` for a value of this type.
    pub fn may_be_null(&self, mut index: usize) -> bool {
        for _ in 0..MOST_NESTING {
            index = match &self.views[index] {
                View::Builtin(
                    Layout::Pointer(inner)
                    | Layout::Reference(inner)
                    | Layout::Own(Wire::Type(inner)),
                ) => *inner,
                View::Builtin(Layout::Option(_)) => return true,
                // serde_json writes `null` for NaN and the infinities.
                View::Builtin(Layout::Number(number)) => return number.primitive.is_float(),
                View::Builtin(Layout::Text(_) | Layout::Collection { .. }) => return false,
                View::Builtin(Layout::Own(wire)) => {
                    return matches!(
                        wire,
                        Wire::Unknown | Wire::Unit | Wire::Float(_) | Wire::Option(_)
                    );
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
        declaration.barrier(self.types).is_some()
            || declaration.is_untagged()
            || declaration.inner(self.types).is_some()
            || (declaration.ty.kind == Kind::Struct && declaration.variants[0].form == Form::Unit)
    }
}
