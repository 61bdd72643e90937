//! Says where each old field goes: by its name in braces, and by its position in a tuple.

use alloc::format;
use alloc::vec::Vec;

use super::Body;
use crate::history::compare::matching::{Fate, Matching, gone};
use crate::history::compare::problems::{Hop, UNDO};
use crate::history::compare::{At, Comparison};
use crate::history::model::declaration::Form;

impl<'a> Comparison<'a> {
    pub(super) fn by_name(&mut self, bodies @ [old, new]: [Body<'a>; 2], at: At<'a>) -> Matching {
        let members = bodies
            .map(|body| Vec::from_iter(body.variant.fields.iter().map(|field| &field.member)));
        let mut matching = self.matching(
            [&members[0], &members[1]],
            new.declaration.owner_of(new.variant),
            at,
        );
        let mut added = members[1]
            .iter()
            .zip(&matching.is_taken)
            .filter(|(member, is_taken)| !**is_taken && member.is_read && !member.is_hidden);
        let added = added.next().map(|(member, _)| *member);
        for (member, fate) in members[0].iter().zip(&mut matching.fates) {
            let problem = match (*fate, added) {
                (Fate::Kept(_) | Fate::Refused, _) => continue,
                _ if !member.is_written => continue,
                (Fate::Unknown, _) if !self.rules.is_tolerant => gone("field", member, &new.name()),
                _ if at.context.is_key => format!(
                    "this field is gone from a set's element or a map's key, where two old values could then be one. {UNDO}"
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
        if self.rules.is_json {
            self.struct_tag(new, at);
            if old.has_field_with("serde.flatten") || new.has_field_with("serde.flatten") {
                self.beside_flatten(bodies, &matching, at);
            }
        }
        matching
    }

    /// A struct's `tag` is one more key in its JSON, which serde does not expect when it reads.
    fn struct_tag(&mut self, new: Body<'a>, at: At<'a>) {
        let keys = &new.declaration.keys;
        let Some(tag) = keys
            .get("serde.tag")
            .filter(|_| new.variant.member.name.is_empty())
        else {
            return;
        };
        let mut read = new
            .variant
            .fields
            .iter()
            .map(|field| &field.member)
            .filter(|member| member.is_read);
        if let Some(member) = read.find(|member| member.accepted().contains(&tag)) {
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

    /// A flattened field takes the keys that no other wants, in the order of the fields.
    fn beside_flatten(&mut self, [old, new]: [Body<'a>; 2], matching: &Matching, at: At<'a>) {
        let mut changed: Vec<&'a str> = Vec::new();
        let mut last_flattened: usize = 0;
        for (field, fate) in old.variant.fields.iter().zip(&matching.fates) {
            let member = &field.member;
            let is_changed = match *fate {
                Fate::Kept(kept) if member.keys.has("serde.flatten") => {
                    kept < core::mem::replace(&mut last_flattened, kept)
                }
                Fate::Kept(kept) => {
                    !member.is_read || member.written_as != new.variant.fields[kept].member.read_as
                }
                Fate::Dropped | Fate::Unknown => true,
                Fate::Refused => false,
            };
            changed.extend((is_changed && member.is_written).then_some(member.name));
        }
        let fields = new.variant.fields.iter().zip(&matching.is_taken);
        let added = fields.filter(|(field, is_taken)| {
            !**is_taken && field.member.is_read && !field.member.is_hidden
        });
        changed.extend(added.map(|(field, _)| field.member.name));
        for name in changed {
            let at = self.go(at, Hop::Member(name));
            let problem = "this field came, went, moved or was renamed beside `flatten`, so another field could take an old value.";
            self.refuse(at, format!("{problem} {UNDO}"));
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
        // Positions mean nothing where the old description lacks some fields, or JSON some values.
        let is_fixed = new.variant.form == Form::Newtype
            || bodies.iter().any(|body| body.variant.has_hidden_fields())
            || (self.rules.is_json && old.has_field_with("serde.skip_serializing_if"));
        if is_fixed && old_fields.len() != shown.len() {
            let problem = "it has another number of fields, and beside a field that can be left out their positions are not known.";
            self.refuse(at, format!("{problem} {UNDO}"));
            matching.fates.resize(old_fields.len(), Fate::Refused);
            matching.is_taken.fill(true);
            return matching;
        }
        for (position, field) in old_fields.iter().enumerate() {
            let member = &field.member;
            let (fate, problem) = match shown.get(position) {
                Some(&kept) => {
                    matching.is_taken[kept] = true;
                    (
                        Fate::Kept(kept),
                        self.pairing_problem([member, &new_fields[kept].member], true),
                    )
                }
                None if !member.is_written || (self.rules.is_tolerant && !at.context.is_key) => {
                    (Fate::Unknown, None)
                }
                None => (
                    Fate::Unknown,
                    Some(format!(
                        "this field is gone, and a tuple has no names to put in `dropped`. {UNDO}"
                    )),
                ),
            };
            matching.fates.push(if problem.is_some() {
                Fate::Refused
            } else {
                fate
            });
            if let Some(problem) = problem {
                let at = self.go(at, Hop::Position(position));
                self.refuse(at, problem);
            }
        }
        matching
    }
}
