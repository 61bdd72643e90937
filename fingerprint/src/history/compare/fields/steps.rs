//! Turns the routes of old fields into the steps that read them.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::{Body, Routed};
use crate::history::compare::drafts::Need;
use crate::history::compare::matching::{Fate, Matching, unaccepted};
use crate::history::compare::problems::hop;
use crate::history::compare::{At, BLANKS, Comparison};
use crate::history::model::declaration::{Field, Form, read_indexes};
use crate::history::plan::{DEFAULT, Declared, EMPTY, Expected, Key, Node, OldNames, Record, Step};

/// A record while it is made.
#[derive(Default)]
struct Parts<'a> {
    /// For the old bytes, in their order.
    steps: Vec<Step>,
    /// For the new fields that get no bytes.
    fillings: Vec<Step>,
    /// In their place if the record is keyed. serde then sees to defaults and to `None` itself.
    keyed_fillings: Vec<Step>,
    keys: Vec<Key>,
    other_keys: Vec<Key>,
    /// serde would not find some field by its old name, or would refuse a dropped one.
    needs_names: bool,
    /// The new type gets a value that the old one did not write.
    fills: bool,
    /// The same for a field that `fingerprint(skip)` hides, and that may take bytes.
    fills_unseen: bool,
    /// The hidden fields that only the bare codec can give a value.
    unseen: Vec<At<'a>>,
}

impl<'a> Comparison<'a> {
    pub(super) fn record(
        &mut self,
        bodies @ [old, new]: [Body<'a>; 2],
        routed: &[Routed<'a>],
        matching: &Matching,
        at: At<'a>,
    ) -> usize {
        let indexes = read_indexes(new.members().into_iter());
        let mut parts = Parts::default();
        // A field whose problem is reported needs no value.
        let mut is_given = matching.is_taken.clone();
        for (field, fate) in old.variant.fields.iter().zip(&matching.fates) {
            if let (Fate::Kept(kept), false) = (*fate, field.member.is_written) {
                is_given[kept] = false;
            }
        }
        for routed in routed {
            self.old_field(new, routed, &indexes, &mut parts);
        }
        for (position, field) in new.variant.fields.iter().enumerate() {
            if field.member.is_read && !is_given[position] {
                let at = self.go(at, hop(&field.member, position));
                self.fill(field, bodies, indexes[position], &mut parts, at);
            }
        }
        self.finish_record(bodies, parts)
    }

    /// The node that gives a unit variant, whatever the old one held.
    pub(in crate::history::compare) fn passed_over(
        &mut self,
        bodies @ [old, _]: [Body<'a>; 2],
        at: At<'a>,
    ) -> usize {
        if at.context.is_key {
            return self.refuse_edit(
                at,
                "in a set's element or a map's key, two unknown variants would become one".into(),
            );
        }
        let mut parts = Parts::default();
        for field in old.variant.written() {
            parts.steps.push(Step::Pass(self.pass(field, at)));
            parts.keys.push(Key {
                name: Box::from(&*field.member.written_as),
                to: None,
                bit: 0,
            });
        }
        self.finish_record(bodies, parts)
    }

    fn old_field(
        &mut self,
        new: Body<'a>,
        &Routed { field, heir, at }: &Routed<'a>,
        indexes: &[u32],
        parts: &mut Parts<'a>,
    ) {
        let (member, heir) = (
            &field.member,
            heir.map(|kept| (indexes[kept], &new.variant.fields[kept])),
        );
        let mut key = Key {
            name: Box::from(&*member.written_as),
            to: None,
            bit: 0,
        };
        let mut others = Vec::from_iter(member.written_names().skip(1));
        if let Some((index, heir)) = heir.filter(|(_, heir)| heir.member.is_read) {
            let is_converted = self
                .new
                .entries(new.declaration.index, Some(heir.number))
                .next()
                .is_some()
                && member.omits_none();
            if member.keys.has("serde.skip_serializing_if")
                && !member.keys.has("serde.flatten")
                && !is_converted
                && self.habits.properties.names_fields
                && self.filling(new, heir, false).is_none()
            {
                let codec = self.habits.name;
                self.refuse(at, format!("old {codec} may lack it, because of `skip_serializing_if`. Write `#[serde(default)]` on it."));
            }
            let node = self.field_types(new, [field, heir], at);
            parts.steps.push(Step::Read { index, node });
            parts.needs_names |= unaccepted(member, &heir.member).is_some();
            key.to = Some((index, node));
            others.extend(heir.member.accepted());
            if field.is_option && self.has_entries && self.habits.properties.names_fields {
                let earlier = parts.keys.iter().filter(|key| key.bit != 0).count();
                key.bit = 1_u64.checked_shl(earlier as u32).unwrap_or_else(|| {
                    self.defer(
                        node,
                        |need| need.may_merge,
                        at,
                        "only the first 64 `Option`s of a struct can hold a conversion".into(),
                    );
                    0
                });
            }
        } else {
            if self.habits.is_lenient() && new.variant.form != Form::Braces {
                self.refuse_edit(
                    at,
                    format!(
                        "it is not read, and serde cannot pass over part of a tuple in {}",
                        self.habits.name
                    ),
                );
            }
            parts.steps.push(Step::Pass(self.pass(field, at)));
            parts.needs_names |= new.declaration.keys.has("serde.deny_unknown_fields");
        }
        if self.habits.properties.passes_over_unknown {
            let others = others.into_iter().filter(|name| **name != *key.name);
            parts.other_keys.extend(others.map(|name| Key {
                name: name.into(),
                ..key
            }));
        }
        // A flattened field has no key of its own.
        if !member.keys.has("serde.flatten") {
            parts.keys.push(key);
        }
    }

    /// The node that gives `field` its value when the bytes have none: [`DEFAULT`] or [`EMPTY`].
    fn filling(&self, new: Body<'a>, field: &Field, was_other_form: bool) -> Option<usize> {
        let (keys, form) = (&field.member.keys, new.variant.form);
        let has_own_code = keys.has("serde.with") || keys.has("serde.deserialize_with");
        let can_be_empty = match self.habits.properties.passes_over_unknown {
            // The bare codec has no way to say which element of an array is missing.
            true => {
                field.is_option
                    && (form == Form::Braces || was_other_form || !self.habits.is_lenient())
            }
            false => field.is_option || keys.get("type") == Some("unit"),
        };
        let default = keys
            .get("serde.default")
            .or(new.declaration.keys.get("serde.default"));
        match default {
            // serde ignores `default` in a newtype variant.
            Some(path) if form == Form::Newtype && new.is_variant() && !path.is_empty() => None,
            Some(_) if form != Form::Newtype || !new.is_variant() => Some(DEFAULT),
            _ => (can_be_empty && !has_own_code).then_some(EMPTY),
        }
    }

    /// Gives a value to a field for which the old bytes have none.
    fn fill(
        &mut self,
        field: &Field,
        [old, new]: [Body<'a>; 2],
        index: u32,
        parts: &mut Parts<'a>,
        at: At<'a>,
    ) {
        let (member, form, format) = (&field.member, new.variant.form, self.habits.properties);
        let was_other_form = old.variant.form != form;
        // Such a field is promised to make no difference to the bytes, so it is no edit.
        let is_unseen = member.is_hidden && member.is_written && !was_other_form;
        parts.fills |= !is_unseen;
        parts.fills_unseen |=
            is_unseen && member.keys.get("type") != Some("unit") && !format.passes_over_unknown;
        let is_among_others = !member.is_written && self.habits.is_lenient() && form == Form::Tuple;
        match self.filling(new, field, was_other_form) {
            _ if is_unseen
                && (form == Form::Newtype || (format.names_fields && form == Form::Braces)) => {}
            _ if is_unseen && format.passes_over_unknown => parts.unseen.push(at),
            _ if is_among_others || (form == Form::Newtype && !was_other_form) => {
                self.refuse_edit(
                    at,
                    "serde reads it, old data has no value for it, and here it cannot be missing"
                        .into(),
                );
            }
            Some(node) => {
                parts.fillings.push(Step::Read { index, node });
                if node == EMPTY && !field.is_option {
                    parts.keyed_fillings.push(Step::Read { index, node });
                }
            }
            None if is_unseen => parts.unseen.push(at),
            None if !member.is_written => {
                self.refuse(
                    at,
                    "serde reads it but does not write it. Write `#[serde(default)]` on it.".into(),
                );
            }
            None => {
                let would_option_do = !field.is_option
                    && (!self.habits.is_lenient() || form == Form::Braces || was_other_form);
                let advice = match (form == Form::Newtype && new.is_variant(), would_option_do) {
                    (true, _) => "Make it an `Option`",
                    (false, true) => "Write `#[serde(default)]` on it, or make it an `Option`",
                    (false, false) => "Write `#[serde(default)]` on it",
                };
                if was_other_form {
                    self.blame(at);
                }
                self.refuse(
                    at,
                    format!("this field is new, so old data has no value for it. {advice}."),
                );
            }
        }
    }

    fn finish_record(&mut self, bodies @ [old, new]: [Body<'a>; 2], mut parts: Parts<'a>) -> usize {
        let is_keyed = !parts.steps.iter().filter_map(Step::index).is_sorted();
        let is_shifted = (0..)
            .zip(&parts.steps)
            .any(|(position, step)| step.index() != Some(position));
        let need = self.record_need(bodies, &parts, is_shifted);
        parts.keys.append(&mut parts.other_keys);
        let declared = Declared {
            form: old.variant.written_form(),
            old: OldNames::new(
                old.declaration.written_as(),
                old.variant.written().map(|field| &field.member),
            ),
            expected: Expected::new(
                &self.name_of(new),
                new.variant.form,
                new.members().into_iter(),
            ),
            is_open: old.variant.has_field_with("serde.flatten"),
            is_plain_struct: [old, new].map(|body| body.variant.form) == [Form::Braces; 2]
                && parts.steps.len() <= BLANKS.len(),
            is_shifted,
            keys: parts.keys.into(),
            takes_map_as_is: !parts.needs_names,
            converted_options: 0,
        };
        let len = parts.steps.len();
        let steps = match is_keyed {
            true => [parts.steps, parts.keyed_fillings].concat(),
            false => merge(parts.steps, parts.fillings),
        };
        let node = self.drafts.add_with(
            Node::Record(Box::new(Record::new(Some(declared), len, steps, is_keyed))),
            need,
        );
        for at in parts.unseen {
            let what = "`fingerprint(skip)` hides it, but serde reads it, so no edit beside it can be followed. \
                It needs `#[serde(skip)]`";
            self.defer(node, |need| need.is_strict, at, what.into());
        }
        node
    }

    fn record_need(&self, [old, new]: [Body<'a>; 2], parts: &Parts, is_shifted: bool) -> Need {
        let format = self.habits.properties;
        let has_names = new.variant.form == Form::Braces;
        let skips_one_way = new
            .members()
            .iter()
            .any(|member| member.is_read != member.is_written);
        // Where the format marks the end of a sequence, serde gives the last fields their defaults.
        // A user's format may insist on the length that it is asked for, as TOML does.
        let ends_early = format.passes_over_unknown
            && !self.habits.may_read_names
            && parts
                .fillings
                .iter()
                .all(|step| matches!(step, Step::Read { node: DEFAULT, .. }));
        let by_position = !is_shifted && (!parts.fills || ends_early);
        let by_name = !(parts.needs_names && has_names && format.passes_over_unknown);
        let keeps_form = match (old.variant.written_form(), new.variant.written_form()) {
            (Form::Unit, Form::Braces) => {
                format.names_fields && old.is_variant() && is_internally_tagged(old)
            }
            (from, to) => from == to,
        };
        let is_direct =
            keeps_form && by_name && (by_position || (format.names_fields && has_names));
        let mut need = self.need_of_copy(new.declaration);
        if !is_direct || is_shifted || parts.fills || skips_one_way {
            need.join(self.edit(is_direct));
        }
        // The old type may have written a sequence all the same, as `serde_tuple` does.
        need.is_planned |= is_shifted;
        need.is_indirect |= parts.fills_unseen;
        need
    }
}

fn is_internally_tagged(body: Body) -> bool {
    body.declaration.keys.has("serde.tag") && !body.declaration.keys.has("serde.content")
}

/// In a sequence each filling has its place.
fn merge(steps: Vec<Step>, fillings: Vec<Step>) -> Vec<Step> {
    let mut fillings = fillings.into_iter().peekable();
    let mut merged: Vec<Step> = Vec::new();
    for step in steps {
        while let Some(filling) = fillings.next_if(|filling| filling.index() < step.index()) {
            merged.push(filling);
        }
        merged.push(step);
    }
    merged.extend(fillings);
    merged
}
