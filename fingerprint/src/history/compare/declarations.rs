//! Compares what two declarations say of themselves, before their members.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fields::Body;
use super::pairing::To;
use super::problems::hop;
use super::{At, Comparison, Job, Pair};
use crate::explain::description::{Note, Type};
use crate::history::model::declaration::{Declaration, Field, Form};
use crate::history::model::keys;
use crate::history::plan::{Node, SAME};
use crate::names::texts::Kind;

impl<'a> Comparison<'a> {
    /// Fills in the job's node.
    pub(super) fn declarations(
        &mut self,
        Job {
            node,
            pair,
            copies,
            at,
        }: Job<'a>,
    ) {
        if let (Some(old), Some(new)) =
            (self.old.declaration(pair[0]), self.new.declaration(pair[1]))
        {
            let inner = match copies.is_empty() {
                true => self.contents(pair, [old, new], at),
                false => self.split([old, new], &copies, at),
            };
            self.drafts.set(node, Node::Inner(inner));
        }
    }

    fn contents(
        &mut self,
        pair: Pair,
        both @ [old, new]: [&'a Declaration<'a>; 2],
        at: At<'a>,
    ) -> usize {
        if old.ty.kind != new.ty.kind {
            let [old, new] = both.map(|each| each.ty.kind.keyword());
            return self.refuse_edit(at, format!("this {new} was declared as `{old}`"));
        }
        let problems = self.problems.count;
        if old.ty.version != new.ty.version {
            let [old, new] = both.map(|each| {
                each.ty
                    .version
                    .map_or("none".into(), |version| format!("{version}"))
            });
            self.refuse_edit(
                at,
                format!(
                    "its `version` went from {old} to {new}, which says that its meaning changed"
                ),
            );
        }
        if old.ty.consts != new.ty.consts {
            self.refuse_edit(
                at,
                format!("{}: a const argument differs", self.became(pair)),
            );
        }
        let has_same_notes = self.notes([&old.ty.notes, &new.ty.notes], at);
        if let (Some(from), Some(to)) = (old.written_discriminant(), new.written_discriminant()) {
            return self.discriminants(both, [from, to], at);
        } else if let Some(what) = self.other_ask(pair) {
            return self.refuse_edit(at, what);
        } else if let Some(cause) = self
            .freezing(old, self.old.types)
            .or(self.freezing(new, self.new.types))
        {
            return if self.problems.count > problems {
                SAME
            } else {
                self.frozen(pair, cause, at)
            };
        } else if new.ty.kind == Kind::Enum {
            return self.enums(both, at);
        }
        let bodies = both.map(Body::of_struct);
        let is_transparent = both.map(|each| each.keys.has("serde.transparent"));
        let forms = bodies.map(|body| body.variant.form);
        match (old.inner(self.old.types), new.inner(self.new.types)) {
            (Some((old, _)), Some((new, _)))
                if forms[0] == forms[1]
                    && (forms[0] == Form::Newtype || is_transparent == [true; 2]) =>
            {
                let inner = self.wrapped(bodies, [old, new], at);
                self.newtype(both.map(Some), inner)
            }
            _ if is_transparent != [false; 2] && has_same_notes => self.refuse_edit(
                at,
                "`transparent` came or went, or the fields changed their form beside it".into(),
            ),
            _ => self.bodies(bodies, at),
        }
    }

    /// The node for the one field that each of two structs is written as.
    fn wrapped(
        &mut self,
        bodies: [Body<'a>; 2],
        fields @ [old, new]: [&'a Field<'a>; 2],
        at: At<'a>,
    ) -> usize {
        let position = |body: Body, field: &Field| {
            body.variant
                .fields
                .iter()
                .position(|each| core::ptr::eq(each, field))
        };
        let [from, to] = [0, 1].map(|side| position(bodies[side], fields[side]).unwrap_or(0));
        let has_field = |body: Body, name: &str| {
            body.variant
                .fields
                .iter()
                .any(|each| each.member.name == name)
        };
        let (was, is) = (old.member.name, new.member.name);
        let is_another = match was.is_empty() {
            true => from != to && !bodies.iter().any(|body| body.variant.has_hidden_fields()),
            false => was != is && (has_field(bodies[1], was) || has_field(bodies[0], is)),
        };
        if is_another {
            return self.refuse_edit(
                at,
                "it is `transparent`, and is now written as another of its fields".into(),
            );
        }
        let pairing = self.pair_bodies(bodies);
        let at = self.route(
            pairing,
            (hop(&old.member, 0), old.held),
            To::Member(hop(&new.member, 0)),
            at,
        );
        let at = self.go(at, hop(&new.member, 0));
        self.field_types(bodies[1], fields, at)
    }

    /// What keeps a declaration from changing at all.
    pub(super) fn freezing(
        &self,
        declaration: &Declaration<'a>,
        types: &[Type],
    ) -> Option<&'a str> {
        let format = self.habits.properties;
        let goes_by_names = format.names_fields && format.names_variants;
        declaration
            .barrier(types)
            .or((declaration.is_untagged() && format.passes_over_unknown).then_some("untagged"))
            .or((declaration.ty.unordered && !goes_by_names).then_some("unordered"))
    }

    /// Refuses a note that came, went or changed, unless a plan can follow it.
    pub(super) fn notes(&mut self, notes: [&'a [Note]; 2], at: At<'a>) -> bool {
        self.notes_but(notes, |_| false, at)
    }

    /// The same, where some more notes `may_differ`.
    pub(super) fn notes_but(
        &mut self,
        notes: [&'a [Note]; 2],
        may_differ: impl Fn(&Note) -> bool,
        at: At<'a>,
    ) -> bool {
        let counts = |note: &&Note| !keys::may_differ(note) && !may_differ(note);
        let [old, new] = notes.map(|notes| notes.iter().filter(counts));
        if old.clone().eq(new.clone()) {
            return true;
        }
        let [old, new] = [old, new].map(|notes| {
            let spelled = Vec::from_iter(notes.take(8).map(spelled));
            if spelled.is_empty() {
                "none".into()
            } else {
                spelled.join(", ")
            }
        });
        self.refuse_edit(
            At { field: None, ..at },
            format!("the attributes that decide its bytes went from {old} to {new}"),
        );
        false
    }
}

fn spelled(note: &Note) -> String {
    let key = note.key.strip_prefix("serde.").unwrap_or(&note.key);
    match &note.value {
        Some(value) => format!("`{key:.100} = \"{value:.100}\"`"),
        None => format!("`{key:.100}`"),
    }
}
