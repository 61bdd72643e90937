//! Compares the fields of two structs, or of two variants.

mod flatten;
mod pairing;
mod rewrite;
mod steps;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::matching::{Fate, Matching};
use super::pairing::{Owner, To};
use super::passing::{ANY, Passes, hiding_key};
use super::problems::hop;
use super::{At, Comparison};
use crate::explain::description::Note;
use crate::history::model::declaration::{Declaration, Field, Form, Member, Variant};
use crate::history::model::keys;
use crate::history::model::layout::Layout;
use crate::history::model::side::View;
use crate::history::plan::{Name, SAME, Tag};
use crate::names::texts::Kind;

/// A struct, or one variant of an enum.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub declaration: &'a Declaration<'a>,
    pub variant: &'a Variant<'a>,
    pub position: usize,
    /// In a plan for writing, what an internally tagged enum puts before the fields.
    pub tag: Option<(Name, Tag)>,
}

/// An old field that was written, with its place in the comparison.
struct Routed<'a> {
    field: &'a Field<'a>,
    /// The position of the new field that gets its values.
    heir: Option<usize>,
    at: At<'a>,
}

impl<'a> Body<'a> {
    pub fn of_struct(declaration: &'a Declaration<'a>) -> Self {
        Body::of_variant(declaration, 0)
    }

    pub fn of_variant(declaration: &'a Declaration<'a>, position: usize) -> Self {
        Body {
            declaration,
            variant: &declaration.variants[position],
            position,
            tag: None,
        }
    }

    fn is_variant(&self) -> bool {
        self.declaration.ty.kind == Kind::Enum
    }

    fn members(&self) -> Vec<&'a Member<'a>> {
        self.variant
            .fields
            .iter()
            .map(|field| &field.member)
            .collect()
    }

    fn owner(&self) -> Owner<'a> {
        Owner {
            ty: self.declaration.index,
            variant: self.is_variant().then_some(self.variant.member.name),
        }
    }
}

impl<'a> Comparison<'a> {
    pub(super) fn bodies(&mut self, bodies @ [old, new]: [Body<'a>; 2], at: At<'a>) -> usize {
        let (from, to) = (old.variant.form, new.variant.form);
        let grows = matches!((from, to), (Form::Unit, _) | (Form::Newtype, Form::Tuple))
            && !new.variant.fields.is_empty();
        if from != to && !grows {
            return self.refuse_edit(
                at,
                format!("it had {} and now has {}", from.described(), to.described()),
            );
        }
        let matching = match to {
            Form::Unit => return SAME,
            Form::Newtype | Form::Tuple => self.by_position(bodies, at),
            Form::Braces => self.by_name(bodies, at),
        };
        let routed = self.routes(bodies, &matching, at);
        match (from, to, &routed[..], &new.variant.fields[..]) {
            (
                Form::Newtype,
                Form::Newtype,
                &[
                    Routed {
                        field,
                        heir: Some(0),
                        at,
                    },
                ],
                [only],
            ) if only.member.is_read || self.writes() => self.field_types(new, [field, only], at),
            _ if self.writes() => self.rewrite(bodies, &routed, at),
            _ => self.record(bodies, &routed, &matching, at),
        }
    }

    /// The name of a new struct or variant in the source.
    fn name_of(&self, new: Body) -> String {
        let name = self.new.source_name(new.declaration.index);
        match new.is_variant() {
            true => format!("{name}::{}", new.variant.member.ident()),
            false => name.into(),
        }
    }

    pub(super) fn pair_bodies(&mut self, [old, new]: [Body<'a>; 2]) -> usize {
        self.pair_up(old.owner(), Some(new.owner()), &new.members())
    }

    /// Records where each written field goes, but for those whose problem is reported.
    fn routes(
        &mut self,
        bodies @ [old, new]: [Body<'a>; 2],
        matching: &Matching,
        at: At<'a>,
    ) -> Vec<Routed<'a>> {
        let pairing = self.pair_bodies(bodies);
        let mut routed: Vec<Routed> = Vec::new();
        for (position, (field, fate)) in old.variant.fields.iter().zip(&matching.fates).enumerate()
        {
            let heir = match *fate {
                _ if !field.member.is_written => continue,
                Fate::Refused => continue,
                Fate::Kept(kept) => Some(kept),
                Fate::Dropped | Fate::Unknown => None,
            };
            // A tuple's positions are counted as its description counts them.
            let (from, to) = (
                hop(&field.member, position),
                heir.map(|kept| hop(&new.variant.fields[kept].member, position)),
            );
            let at = self.route(
                pairing,
                (from, field.held),
                to.map_or(To::Dropped, To::Member),
                at,
            );
            routed.push(Routed {
                field,
                heir,
                at: self.go(at, to.unwrap_or(from)),
            });
        }
        routed
    }

    /// The node for a field of `owner` that is written on both sides.
    pub(super) fn field_types(
        &mut self,
        owner: Body<'a>,
        [old, new]: [&'a Field<'a>; 2],
        at: At<'a>,
    ) -> usize {
        let (Some(old_held), Some(new_held)) = (old.held, new.held) else {
            return SAME;
        };
        let (pair, was, is) = ([old_held, new_held], &old.member, &new.member);
        let entries = Vec::from_iter(self.new.entries(owner.declaration.index, Some(new.number)));
        let has_entry = entries
            .iter()
            .any(|entry| self.old.is(old_held, self.new, entry.old));
        let was_optional = was.keys.has("serde.skip_serializing_if");
        let is_option = matches!(self.new.views[new_held], View::Builtin(Layout::Option(_)));
        let has_own_default = is
            .keys
            .get("serde.default")
            .is_some_and(|path| !path.is_empty());
        // What was left out is known to be `None`, and comes back as that.
        let keeps_none =
            was.omits_none() && old.is_option && (has_entry || (is_option && !has_own_default));
        // Its `as` promises the bytes of the type that it names.
        let is_promised = keys::barrier(was.notes).is_none() && is.keys.has("as");
        let may_differ = |note: &Note| match keys::serde_key(note) {
            Some("skip_serializing_if") => !was_optional || keeps_none,
            _ => is_promised && keys::barrier(core::slice::from_ref(note)).is_some(),
        };
        let freezing =
            keys::barrier(is.notes).or(is.keys.has("serde.flatten").then_some("flatten"));
        if !self.notes_but([was.notes, is.notes], may_differ, at) {
            SAME
        } else if let Some(cause) = freezing {
            self.frozen(pair, cause, at)
        } else if was_optional && !keeps_none && !self.has_kept_its_type(pair, false, 0) {
            let what = "its type changed beside `skip_serializing_if`, so a value that was left out may come back as another";
            self.refuse_edit(at, what.into())
        } else {
            let node = self.types_of_field(
                pair,
                entries,
                At {
                    field: Some(old_held),
                    ..at
                },
            );
            if new.is_replaced && !self.habits.hides_newtypes() {
                let what = "its type changed inside one that the id sees through, which this format may or may not mark";
                self.defer(node, |need| need.is_strict, at, what.into());
            }
            node
        }
    }

    /// How to pass over an old field that nobody reads.
    fn pass(&mut self, field: &'a Field<'a>, at: At<'a>) -> usize {
        let (Some(held), false) = (field.held, self.habits.properties.passes_over_unknown) else {
            return ANY;
        };
        let passes = self
            .passes
            .get_or_insert_with(|| Passes::of(self.old, self.habits));
        let own = match hiding_key(field.member.notes) {
            _ if !self.habits.is_flat() => Some("nothing is known of where its values end".into()),
            key => key.map(|key| format!("its bytes are not known, because of `{key:.100}`")),
        };
        if let Some(cause) = own.as_deref().or(passes.fault(held)) {
            let what = format!(
                "{} cannot pass over this field, since {cause:.300}",
                self.habits.name
            );
            self.refuse_edit(at, what);
        }
        held
    }
}
