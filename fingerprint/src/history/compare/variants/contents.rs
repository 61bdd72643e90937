//! Compares what two variants hold.

use alloc::format;

use super::tagging;
use crate::history::compare::fields::Body;
use crate::history::compare::frozen::have_alike_fields;
use crate::history::compare::{At, Comparison, Tagging};
use crate::history::model::declaration::Form;
use crate::history::model::keys;
use crate::history::model::side::Side;
use crate::history::plan::{Link, SAME};
use crate::names::texts::Kind;

impl<'a> Comparison<'a> {
    pub(super) fn contents_of(
        &mut self,
        bodies @ [from, to]: [Body<'a>; 2],
        at: At<'a>,
    ) -> (usize, Link) {
        let [old, new] = bodies.map(|body| body.variant);
        if !self.notes([old.member.notes, new.member.notes], at) {
            return (SAME, Link::Value);
        } else if let Some(cause) = keys::barrier(new.member.notes) {
            return (self.frozen_variants(bodies, cause, at), Link::Value);
        }
        let moved = match (old.form, new.form) {
            (Form::Unit | Form::Braces, Form::Newtype) if !old.has_field_with("serde.flatten") => {
                self.held_struct(self.new, to)
                    .map(|inner| ([from, inner], Link::IntoStruct))
            }
            (Form::Newtype, Form::Braces) if !new.has_field_with("serde.flatten") => self
                .held_struct(self.old, from)
                .map(|inner| ([inner, to], Link::OutOfStruct)),
            _ => None,
        };
        if let Some((bodies, link)) = moved {
            let node = self.bodies(bodies, at);
            let is_direct = self.habits.is_lenient() && self.habits.hides_newtypes();
            self.drafts.require(node, self.edit(is_direct));
            return (node, link);
        }
        let is_value = |body: &Body| {
            let only = body.variant.fields.first().map(|field| &field.member);
            let is_plain = body.variant.form == Form::Newtype
                && only.is_some_and(|it| it.is_written && it.is_read);
            // serde writes a variant with a flattened field as one that holds a map.
            is_plain
                || (body.variant.has_field_with("serde.flatten")
                    && tagging(body.declaration) == Tagging::External)
        };
        let link = if bodies.iter().all(is_value) {
            Link::Value
        } else {
            Link::Fields
        };
        (self.bodies(bodies, at), link)
    }

    /// The struct with named fields that a newtype variant holds, if its fields are all that it means.
    pub(super) fn held_struct(&self, side: &'a Side<'a>, variant: Body<'a>) -> Option<Body<'a>> {
        let field = variant
            .variant
            .fields
            .first()
            .filter(|_| variant.variant.form == Form::Newtype)?;
        let held = side.declaration(side.past_pointers(field.held?))?;
        let is_plain = field.member.is_written
            && field.member.is_read
            && field.member.notes.iter().all(keys::may_differ)
            && held.ty.kind == Kind::Struct
            && held.ty.notes.iter().all(keys::may_differ)
            && held.variants[0].form == Form::Braces
            && !held.keys.has("serde.transparent")
            && !held.variants[0].has_field_with("serde.flatten")
            && self.freezing(held, side.types).is_none();
        let keeps_meaning = held.ty.version.is_none() || self.writes();
        (is_plain && keeps_meaning).then(|| Body {
            tag: variant.tag,
            ..Body::of_struct(held)
        })
    }

    fn frozen_variants(&mut self, bodies: [Body<'a>; 2], cause: &str, at: At<'a>) -> usize {
        let [old, new] = bodies.map(|body| body.variant);
        if old.form != new.form || !have_alike_fields(old.described, new.described) {
            return self.refuse_edit(
                at,
                format!("its fields changed under `{cause:.100}`, whose bytes are not known"),
            );
        }
        for (old, new) in old.described.fields.iter().zip(&new.described.fields) {
            self.frozen([old.held, new.held], cause, at);
        }
        SAME
    }
}
