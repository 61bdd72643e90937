//! Compares two enums.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::drafts::Need;
use super::fields::Body;
use super::frozen::have_alike_fields;
use super::matching::{Fate, gone};
use super::problems::{Hop, UNDO};
use super::{At, Comparison, Tag};
use crate::history::model::declaration::{Declaration, Form, Variant, read_indexes};
use crate::history::model::keys;
use crate::history::plan::{Enum, Expected, Node, SAME, Target};

impl<'a> Comparison<'a> {
    pub(super) fn enums(
        &mut self,
        both @ [old, new]: [&'a Declaration<'a>; 2],
        mut at: At<'a>,
    ) -> usize {
        if self.rules.is_json && new.keys.has("serde.tag") {
            let tag = if new.keys.has("serde.content") {
                Tag::Adjacent
            } else {
                Tag::Internal
            };
            at.context.tag = at.context.tag.max(tag);
        }
        let members =
            both.map(|each| Vec::from_iter(each.variants.iter().map(|variant| &variant.member)));
        let fates = self
            .matching([&members[0], &members[1]], &new.keys, at)
            .fates;
        let indexes = read_indexes(members[1].iter().copied());
        let has_repr = old.repr().or(new.repr()).is_some();
        let discriminants = BTreeSet::from_iter(
            new.variants
                .iter()
                .filter_map(|each| each.discriminant)
                .filter(|_| has_repr),
        );
        let has_other = new.has_other();

        let mut need = repr_need(both);
        need.join(Need::both(
            members[1]
                .iter()
                .any(|member| !member.is_read || !member.is_written),
        ));
        let mut targets: Vec<Target> = Vec::new();
        for ((position, variant), fate) in (0..).zip(&old.variants).zip(fates) {
            let member = &variant.member;
            let at = self.go(at, Hop::Member(member.name));
            let mut target = Target::Dropped(format!("{:.100}", member.name).into());
            match fate {
                Fate::Kept(kept) => {
                    let successor = &new.variants[kept];
                    if has_repr && variant.discriminant != successor.discriminant {
                        self.refuse(at, renumbered(variant));
                    }
                    if member.is_written && member.is_read {
                        let bodies =
                            [(old, variant), (new, successor)].map(|(declaration, variant)| Body {
                                declaration,
                                variant,
                            });
                        target = Target::Kept {
                            index: indexes[kept],
                            body: self.variants(bodies, at),
                        };
                    }
                }
                Fate::Unknown if !self.rules.is_tolerant => {
                    _ = self.refuse(at, gone("variant", member, &new.ty.name))
                }
                Fate::Refused => {}
                _ if self.rules.is_json && has_other && member.is_written => {
                    self.refuse(at, format!("this variant is gone, and JSON would be read as the one with `serde(other)`. {UNDO}"));
                }
                _ if variant
                    .discriminant
                    .is_some_and(|number| discriminants.contains(&number))
                    && old.discriminant_type().is_some() =>
                {
                    self.refuse(at, "this variant is gone, and another has its discriminant, which `serde_repr` writes. \
                                     Give that one a discriminant that was never used.".into());
                }
                _ => {}
            }
            need.join(Need::both(
                !matches!(target, Target::Kept { index, .. } if index == position),
            ));
            targets.push(target);
        }
        let choice = Enum {
            expected: Some(Expected::new(
                &new.ty.name,
                Form::Unit,
                members[1].iter().copied(),
            )),
            variants: targets.into(),
        };
        self.drafts.add_with(Node::Enum(choice), need)
    }

    /// The node for what a variant holds.
    fn variants(&mut self, bodies: [Body<'a>; 2], at: At<'a>) -> usize {
        let [old, new] = bodies.map(|body| body.variant);
        if !self.notes([old.member.notes, new.member.notes], at) {
            return SAME;
        }
        let Some(cause) = keys::barrier(new.member.notes) else {
            return self.bodies(bodies, at);
        };
        if old.form != new.form || !have_alike_fields(old.described, new.described) {
            return self.refuse(
                at,
                format!(
                    "its fields changed under `{cause:.100}`, whose bytes are not known. {UNDO}"
                ),
            );
        }
        for (old, new) in old.described.fields.iter().zip(&new.described.fields) {
            self.frozen([old.held, new.held], cause, at);
        }
        SAME
    }
}

/// An enum with another `repr` is planned, so that `serde_repr` gets an error and no other number.
fn repr_need([old, new]: [&Declaration; 2]) -> Need {
    let is_small = |variant: &Variant| {
        variant
            .discriminant
            .is_some_and(|number| (0..128).contains(&number))
    };
    Need {
        is_planned: old.discriminant_type() != new.discriminant_type(),
        is_indirect: match (old.discriminant_type(), new.discriminant_type()) {
            (Some(from), Some(to)) if !from.is_written_as(to) => {
                !(from.is_unsigned() && to.is_unsigned() && old.variants.iter().all(is_small))
            }
            _ => false,
        },
    }
}

fn renumbered(old: &Variant) -> String {
    let advice = match old.discriminant {
        Some(number) => format!("Write `= {number}` after it."),
        None => UNDO.into(),
    };
    format!(
        "its discriminant changed, and with an integer `repr` that may be what was written. {advice}"
    )
}
