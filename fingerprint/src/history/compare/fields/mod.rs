//! Compares the fields of two structs, or of two variants.

mod pairing;
mod steps;

use alloc::format;
use alloc::string::String;

use super::drafts::Need;
use super::problems::UNDO;
use super::{At, Comparison};
use crate::history::compare::passing::{Pass, Passes, hiding_key};
use crate::history::model::declaration::{Declaration, Field, Form, Variant};
use crate::history::model::keys;
use crate::history::plan::{SAME, Step};
use crate::names::texts::Kind;

/// A struct, or one variant of an enum.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub declaration: &'a Declaration<'a>,
    pub variant: &'a Variant<'a>,
}

/// How a field gets its value when the bytes have none.
#[derive(Clone, Copy, PartialEq)]
enum Filling {
    Default,
    /// `None` or a unit.
    Empty,
}

impl Body<'_> {
    fn name(&self) -> String {
        match self.declaration.ty.kind {
            Kind::Enum => format!(
                "{}::{}",
                self.declaration.ty.name,
                self.variant.member.ident()
            ),
            _ => self.declaration.ty.name.clone(),
        }
    }

    fn has_field_with(&self, key: &str) -> bool {
        self.variant
            .fields
            .iter()
            .any(|field| !field.member.is_skipped() && field.member.keys.has(key))
    }

    fn filling(&self, field: &Field, is_json: bool) -> Option<Filling> {
        let keys = &field.member.keys;
        let has_own_code = keys.has("serde.with") || keys.has("serde.deserialize_with");
        let can_be_empty = match is_json {
            // A JSON array has no way to say which element is missing.
            true => field.is_option && self.variant.form == Form::Braces,
            false => field.is_option || keys.get("type") == Some("unit"),
        };
        if keys.has("serde.default") || self.declaration.keys.has("serde.default") {
            Some(Filling::Default)
        } else {
            (can_be_empty && !has_own_code).then_some(Filling::Empty)
        }
    }
}

impl<'a> Comparison<'a> {
    pub(super) fn bodies(&mut self, bodies: [Body<'a>; 2], at: At<'a>) -> usize {
        let [old, new] = bodies.map(|body| body.variant.form);
        if old != new {
            return self.refuse(
                at,
                format!(
                    "it had {} and now has {}. {UNDO}",
                    old.described(),
                    new.described()
                ),
            );
        }
        let sources = match new {
            Form::Unit => return SAME,
            Form::Newtype | Form::Tuple => self.by_position(bodies, at),
            Form::Braces => self.by_name(bodies, at),
        };
        self.record(bodies, &sources, at)
    }

    /// The node for a field that is written and read on both sides.
    pub(super) fn field_types(&mut self, [old, new]: [&'a Field<'a>; 2], at: At<'a>) -> usize {
        let (Some(old_held), Some(new_held)) = (old.held, new.held) else {
            return SAME;
        };
        let pair = [old_held, new_held];
        let has_in_json = |key: &str| self.rules.is_json && new.member.keys.has(key);
        let is_optional = has_in_json("serde.skip_serializing_if");
        let freezing =
            keys::barrier(new.member.notes).or(has_in_json("serde.flatten").then_some("flatten"));
        if !self.notes([old.member.notes, new.member.notes], at) {
            SAME
        } else if let Some(cause) = freezing {
            self.frozen(pair, cause, at)
        } else if is_optional && !self.has_kept_its_type(pair, false, 0) {
            let problem = "its type changed beside `skip_serializing_if`, so a value that was left out may come back as another.";
            self.refuse(at, format!("{problem} {UNDO}"))
        } else {
            self.types(pair, at)
        }
    }

    /// The step that passes over an old field, if that takes one. `new` does not read it.
    fn pass(
        &mut self,
        field: &'a Field<'a>,
        new: Body<'a>,
        need: &mut Need,
        at: At<'a>,
    ) -> Option<Step> {
        let held = field.held?;
        need.join(Need::PLAN);
        if self.rules.is_json {
            if new.variant.form != Form::Braces {
                self.refuse(
                    at,
                    format!(
                        "it is not read, and serde cannot pass over part of a tuple in JSON. {UNDO}"
                    ),
                );
            } else if new.declaration.keys.has("serde.deny_unknown_fields") {
                let name = &new.declaration.ty.name;
                self.refuse(at, format!("old JSON has this field, and it is not read. Remove `deny_unknown_fields` from `{name}`."));
            }
            return None;
        }
        let passes = self.passes.get_or_insert_with(|| Passes::of(self.old));
        let own = hiding_key(field.member.notes)
            .map(|key| format!("its bytes are not known, because of `{key:.100}`"));
        let Some(cause) = own.as_deref().or(passes.fault(held)) else {
            return (!matches!(passes.table[held], Pass::Nothing)).then_some(Step::Pass(held));
        };
        let problem = format!(
            "postcard cannot pass over this field, since {cause:.300}. Keep the field, or read old data with a copy \
             of the old type and convert it."
        );
        self.refuse(at, problem);
        None
    }
}
