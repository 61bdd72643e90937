//! Says where each old field goes: by its name in braces, and by its position in a tuple.

use alloc::format;
use alloc::vec::Vec;

use super::Body;
use crate::history::compare::matching::{Fate, Matching, gone};
use crate::history::compare::problems::Hop;
use crate::history::compare::{At, Comparison, Goal};
use crate::history::model::declaration::Form;

impl<'a> Comparison<'a> {
    pub(super) fn by_name(&mut self, bodies @ [old, new]: [Body<'a>; 2], at: At<'a>) -> Matching {
        let members = bodies.map(|body| body.members());
        let mut matching = self.matching(
            [&members[0], &members[1]],
            new.declaration.owner_of(new.variant),
            true,
            at,
        );
        let mut added = members[1]
            .iter()
            .zip(&matching.is_taken)
            .filter(|(member, is_taken)| !**is_taken && member.is_read && !member.is_hidden);
        let added = added.next().map(|(member, _)| *member);
        let keeps_none = !matching.is_taken.contains(&true);
        for (member, fate) in members[0].iter().zip(&mut matching.fates) {
            let problem = match (*fate, added) {
                (Fate::Kept(_) | Fate::Refused, _) => continue,
                _ if !member.is_written => continue,
                (Fate::Unknown, _) if self.goal != Goal::Tolerant => {
                    let problem = gone("field", member, &self.name_of(new));
                    if new.is_variant()
                        || keeps_none
                        || old.declaration.ty.version != new.declaration.ty.version
                    {
                        self.blame(at);
                        problem
                    } else {
                        let ty = self.new.source_name(new.declaration.index);
                        format!(
                            "{problem} To convert its values, raise `version` on `{ty}`, and this refusal shows the code."
                        )
                    }
                }
                _ if at.context.is_key => format!(
                    "this field is gone from a set's element or a map's key, where two old values could then be one. {}",
                    self.advice(at, true)
                ),
                (Fate::Unknown, Some(added)) => format!(
                    "this field is not known and `{}` would be filled in, so it may have been renamed. If so, write \
                     `#[serde(alias = \"{:.100}\")]` on that field. If not, put this one in `dropped`.",
                    added.ident(),
                    member.written_as
                ),
                _ => continue,
            };
            let at = self.go(at, Hop::Member(member.name));
            self.refuse(at, problem);
            *fate = Fate::Refused;
        }
        if self.habits.properties.passes_over_unknown {
            self.struct_tag(new, at);
            if [old, new]
                .iter()
                .any(|body| body.variant.has_field_with("serde.flatten"))
            {
                self.beside_flatten(bodies, &matching, at);
            }
        }
        matching
    }

    /// A struct's `tag` is one more field in its bytes, which serde does not expect when it reads.
    fn struct_tag(&mut self, new: Body<'a>, at: At<'a>) {
        let keys = &new.declaration.keys;
        let Some(tag) = keys.get("serde.tag").filter(|_| !new.is_variant()) else {
            return;
        };
        let mut read = new.members().into_iter().filter(|member| member.is_read);
        if !self.habits.properties.names_fields {
            let codec = self.habits.name;
            self.refuse(at, format!("{codec} would read the first field from what `#[serde(tag)]` writes. Do without that key."));
        } else if let Some(member) = read.find(|member| member.accepted().contains(&tag)) {
            let at = self.go(at, Hop::Member(member.name));
            self.refuse(
                at,
                format!("it would be read from the struct's tag \"{tag}\". Give it another name."),
            );
        } else if keys.has("serde.deny_unknown_fields") {
            self.refuse(
                at,
                "its own tag is an unknown field to serde. Remove `deny_unknown_fields`.".into(),
            );
        }
    }

    pub(super) fn by_position(
        &mut self,
        bodies @ [old, new]: [Body<'a>; 2],
        at: At<'a>,
    ) -> Matching {
        let (old_fields, new_fields) = (&old.variant.fields, &new.variant.fields);
        let shown = Vec::from_iter(
            (0..new_fields.len()).filter(|&position| !new_fields[position].member.is_hidden),
        );
        let mut matching = Matching {
            fates: Vec::new(),
            is_taken: alloc::vec![false; new_fields.len()],
        };
        // Positions mean nothing where the old description lacks some fields, or the bytes some values.
        let is_fixed = new.variant.form == Form::Newtype
            || bodies.iter().any(|body| body.variant.has_hidden_fields())
            || old.variant.has_field_with("serde.skip_serializing_if");
        if is_fixed && old.variant.form != Form::Unit && old_fields.len() != shown.len() {
            let what = "it has another number of fields, and beside a field that can be left out their positions are not known";
            self.refuse_edit(at, what.into());
            matching.fates.resize(old_fields.len(), Fate::Refused);
            matching.is_taken.fill(true);
            return matching;
        }
        let has_entries = |position: &usize| {
            self.new
                .entries(new.declaration.index, Some(new_fields[*position].number))
                .next()
                .is_some()
        };
        if old_fields.len() < shown.len() && !shown.iter().any(has_entries) {
            let held = bodies
                .map(|body| Vec::from_iter(body.variant.written().filter_map(|field| field.held)));
            self.note_growth([&held[0], &held[1]], at);
        }
        for (position, field) in old_fields.iter().enumerate() {
            let (member, at) = (&field.member, self.go(at, Hop::Position(position)));
            let (fate, problem) = match shown.get(position) {
                Some(&kept) => {
                    matching.is_taken[kept] = true;
                    (
                        Fate::Kept(kept),
                        self.pairing_problem([member, &new_fields[kept].member], true, at),
                    )
                }
                None if !member.is_written
                    || (self.goal == Goal::Tolerant && !at.context.is_key) =>
                {
                    (Fate::Unknown, None)
                }
                None => {
                    let advice = self.advice(at, true);
                    (
                        Fate::Unknown,
                        Some(format!(
                            "this field is gone, and a tuple has no names to put in `dropped`. {advice}"
                        )),
                    )
                }
            };
            matching.fates.push(if problem.is_some() {
                Fate::Refused
            } else {
                fate
            });
            if let Some(problem) = problem {
                self.refuse(at, problem);
            }
        }
        matching
    }
}
