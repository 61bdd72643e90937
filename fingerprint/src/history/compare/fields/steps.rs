//! Turns the fates of old fields into the steps that read them.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Body, Filling};
use crate::history::compare::drafts::Need;
use crate::history::compare::matching::{Fate, Matching};
use crate::history::compare::problems::{Place, UNDO, hop};
use crate::history::compare::{At, Comparison};
use crate::history::model::declaration::{Field, Form, read_indexes};
use crate::history::plan::{EMPTY, Expected, Node, Record, SAME, Step};

/// A record while it is made.
#[derive(Default)]
struct Parts<'a> {
    need: Need,
    /// For the old bytes, in their order.
    steps: Vec<Step>,
    /// For the new fields that get no bytes, each with its index.
    fillings: Vec<(u32, Step)>,
    /// In their place if the record is keyed. serde then sees to defaults and to `None` itself.
    keyed_fillings: Vec<Step>,
    /// Problems that arise only under a plan.
    deferred: Vec<(Place<'a>, String)>,
}

impl<'a> Comparison<'a> {
    pub(super) fn record(
        &mut self,
        bodies @ [_, new]: [Body<'a>; 2],
        matching: &Matching,
        at: At<'a>,
    ) -> usize {
        let members = new.variant.fields.iter().map(|field| &field.member);
        let indexes = read_indexes(members.clone());
        let mut parts = Parts::default();
        parts.need.join(Need::both(
            members
                .clone()
                .any(|member| member.is_read != member.is_written),
        ));
        let is_given = self.old_fields(bodies, matching, &indexes, &mut parts, at);
        for (position, field) in new.variant.fields.iter().enumerate() {
            if field.member.is_read && !is_given[position] {
                let at = self.go(at, hop(&field.member, position));
                self.fill(field, new, indexes[position], &mut parts, at);
            }
        }
        if new.variant.form == Form::Newtype && members.clone().all(|member| member.is_read) {
            return match parts.steps[..] {
                [Step::Read { node, .. }] => node,
                _ => SAME,
            };
        }
        let order = parts.steps.iter().filter_map(Step::index);
        let is_keyed = !order.is_sorted();
        parts.need.join(Need::both(is_keyed));
        let expected = Expected::new(&new.name(), new.variant.form, members);
        let steps = match is_keyed {
            true => [parts.steps, parts.keyed_fillings].concat(),
            false => merge(parts.steps, parts.fillings),
        };
        let record = Record::new(Some(expected), steps, is_keyed);
        let node = self.drafts.add_with(Node::Record(record), parts.need);
        self.deferred.extend(
            parts
                .deferred
                .into_iter()
                .map(|(place, problem)| (node, place, problem)),
        );
        node
    }

    /// Returns, for each new field, whether the old bytes give its value, or a problem stands for it.
    fn old_fields(
        &mut self,
        [old, new]: [Body<'a>; 2],
        matching: &Matching,
        indexes: &[u32],
        parts: &mut Parts<'a>,
        at: At<'a>,
    ) -> Vec<bool> {
        let mut is_given = matching.is_taken.clone();
        for (position, (field, fate)) in old.variant.fields.iter().zip(&matching.fates).enumerate()
        {
            let successor = match *fate {
                Fate::Kept(kept) => Some((kept, &new.variant.fields[kept])),
                Fate::Dropped | Fate::Unknown => None,
                Fate::Refused => continue,
            };
            let at = self.go(
                at,
                hop(
                    &successor.map_or(field, |(_, field)| field).member,
                    position,
                ),
            );
            match successor {
                Some((kept, _)) if !field.member.is_written => is_given[kept] = false,
                None if !field.member.is_written => {}
                Some((kept, successor)) if successor.member.is_read => {
                    self.may_be_left_out(successor, new, at);
                    let node = self.field_types([field, successor], at);
                    parts.steps.push(Step::Read {
                        index: indexes[kept],
                        node,
                    });
                }
                _ => {
                    let step = self.pass(field, new, &mut parts.need, at);
                    parts.steps.extend(step);
                }
            }
        }
        is_given
    }

    fn may_be_left_out(&mut self, field: &Field, new: Body<'a>, at: At<'a>) {
        let keys = &field.member.keys;
        let is_optional = keys.has("serde.skip_serializing_if") && !keys.has("serde.flatten");
        if self.rules.is_json && is_optional && new.filling(field, true).is_none() {
            let problem = "old JSON may lack it, because of `skip_serializing_if`. Write `#[serde(default)]` on it.";
            self.refuse(at, problem.into());
        }
    }

    /// Gives a value to a field for which the old bytes have none.
    fn fill(
        &mut self,
        field: &Field,
        new: Body<'a>,
        index: u32,
        parts: &mut Parts<'a>,
        at: At<'a>,
    ) {
        let member = &field.member;
        // Such a field is promised to make no difference to the bytes, so it is no edit.
        let is_unseen = member.is_hidden && member.is_written;
        parts.need.join(Need {
            is_planned: !is_unseen,
            is_indirect: !is_unseen || member.keys.get("type") != Some("unit"),
        });
        let is_among_others =
            !member.is_written && self.rules.is_json && new.variant.form == Form::Tuple;
        match new.filling(field, self.rules.is_json) {
            _ if is_unseen && (self.rules.is_json || new.variant.form == Form::Newtype) => {}
            _ if is_among_others || new.variant.form == Form::Newtype => {
                self.refuse(at, format!("serde reads it but does not write it, and here it cannot be missing. {UNDO}"));
            }
            Some(Filling::Default) => parts.fillings.push((index, Step::Default)),
            Some(Filling::Empty) => {
                let step = Step::Read { index, node: EMPTY };
                parts.fillings.push((index, step));
                if !field.is_option {
                    parts.keyed_fillings.push(step);
                }
            }
            None if is_unseen => parts.deferred.push((
                at.place,
                "`fingerprint(skip)` hides it, but serde reads it. Write `#[serde(skip)]` or `#[serde(default)]` on it.".into(),
            )),
            None if !member.is_written => {
                self.refuse(at, "serde reads it but does not write it. Write `#[serde(default)]` on it.".into());
            }
            None => {
                let would_option_do = !field.is_option && (!self.rules.is_json || new.variant.form == Form::Braces);
                let advice = if would_option_do { ", or make it an `Option`" } else { "" };
                self.refuse(at, format!("this field is new, so old data has no value for it. Write `#[serde(default)]` on it{advice}."));
            }
        }
    }
}

/// In a sequence each filling has its place.
fn merge(steps: Vec<Step>, fillings: Vec<(u32, Step)>) -> Vec<Step> {
    let mut fillings = fillings.into_iter().peekable();
    let mut merged: Vec<Step> = Vec::new();
    for step in steps {
        while let Some((_, filling)) = fillings.next_if(|(index, _)| Some(*index) < step.index()) {
            merged.push(filling);
        }
        merged.push(step);
    }
    merged.extend(fillings.map(|(_, filling)| filling));
    merged
}
