//! Turns the routes of old fields into the order in which to write them again.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::{Body, Routed};
use crate::history::compare::drafts::Need;
use crate::history::compare::{At, Comparison, lending};
use crate::history::model::declaration::{Field, Form};
use crate::history::model::keys;
use crate::history::plan::{Head, Label, Name, Node, OldField, Rewrite, SAME, Tag};

const OPTIONAL: &str = "serde.skip_serializing_if";

impl Body<'_> {
    pub fn label(&self) -> Label {
        Label {
            ty: lending::own(self.declaration.written_as()),
            index: self.position as u32,
            name: lending::own(&self.variant.member.written_as),
        }
    }

    /// As an internally tagged enum writes it.
    pub fn tag_field(&self) -> (Name, Tag) {
        let key = self.declaration.keys.get("serde.tag").unwrap_or_default();
        (lending::own(key), Tag::Text(self.label().name))
    }

    pub fn head(&self) -> Head {
        let (label, keys) = (self.label(), &self.declaration.keys);
        match self.is_variant() {
            true if keys.has("serde.content") => Head::Content(label.name),
            true if !keys.has("serde.tag") => Head::Variant(label),
            _ => Head::Struct(label.ty),
        }
    }
}

impl<'a> Comparison<'a> {
    pub(super) fn rewrite(
        &mut self,
        [old, new]: [Body<'a>; 2],
        routed: &[Routed<'a>],
        at: At<'a>,
    ) -> usize {
        let own_tag = old
            .declaration
            .keys
            .get("serde.tag")
            .filter(|_| !old.is_variant());
        let tag = old
            .tag
            .or(own_tag.map(|key| (lending::own(key), Tag::Text(old.label().ty))));
        let has_names = new.variant.form == Form::Braces;
        let written = Vec::from_iter(new.variant.written());
        let mut shown = Vec::from_iter(tag.map(|(key, _)| Box::from(key)));
        shown.extend(written.iter().map(|field| {
            Box::from(if has_names {
                &*field.member.written_as
            } else {
                ""
            })
        }));
        let first = shown.len() - written.len();

        let mut is_same = old.variant.written_form() == new.variant.written_form();
        let mut fields: Vec<OldField> = Vec::new();
        for (position, &Routed { field, heir, at }) in routed.iter().enumerate() {
            let heir = heir.map(|kept| &new.variant.fields[kept]);
            let from =
                heir.and_then(|heir| written.iter().position(|each| core::ptr::eq(*each, heir)));
            let predicates =
                [Some(field), heir].map(|field| field.and_then(|it| it.member.keys.get(OPTIONAL)));
            let node = match heir.filter(|_| from.is_some()) {
                Some(_) if predicates[0].is_some() && predicates[0] != predicates[1] => self
                    .refuse(
                        at,
                        "the old type left it out by a `skip_serializing_if` that is gone.".into(),
                    ),
                Some(heir) => self.field_types(new, [field, heir], at),
                None => self.without_value(field, at),
            };
            let name = lending::own(&field.member.written_as);
            let shown_from = from.map(|from| first + from);
            is_same &= predicates[0] == predicates[1]
                && shown_from.is_some_and(|from| *shown[from] == *name || !has_names);
            // A hidden field is promised to make no difference to the bytes.
            is_same &= from.is_some_and(|from| {
                written[..from]
                    .iter()
                    .filter(|it| !it.member.is_hidden)
                    .count()
                    == position
            });
            let omits_none = heir.is_some_and(|heir| heir.member.omits_none()) && field.is_option;
            fields.push(OldField {
                name,
                from: shown_from,
                node,
                may_be_left_out: predicates[0].is_some(),
                omits_none,
            });
        }
        let kept = fields.iter().filter(|field| field.from.is_some()).count();
        let mut need = match kept
            < written
                .iter()
                .filter(|field| !field.member.is_hidden)
                .count()
        {
            true => Need::MERGING,
            false if is_same => self.need_of_copy(new.declaration),
            false => Need::PLAN,
        };
        need.is_strict |= need.is_planned;
        let is_open = old.variant.has_field_with("serde.flatten");
        let is_in_order = fields.is_sorted_by_key(|field| field.from)
            && fields
                .iter()
                .all(|field| field.from.is_some_and(|from| *shown[from] == *field.name));
        let obstacle = if written.iter().any(|field| field.member.is_hidden)
            && !self.habits.is_flat()
        {
            Some("the old version may or may not have had the field that `fingerprint(skip)` hides")
        } else if !has_names && new.variant.has_field_with(OPTIONAL) {
            Some("beside a field that can be left out, the positions in a tuple are not known")
        } else {
            (is_open && !is_in_order).then_some("fields have moved beside `flatten`")
        };
        let form = if tag.is_some() {
            Form::Braces
        } else {
            old.variant.written_form()
        };
        let name = self.name_of(new).into();
        let rewrite = Rewrite {
            head: old.head(),
            form,
            is_open,
            tag,
            may_leave_out: fields.iter().any(|field| field.may_be_left_out),
            fields: fields.into(),
            name,
            shown: shown.into(),
        };
        let node = self.drafts.add_with(Node::Rewrite(Box::new(rewrite)), need);
        if let Some(obstacle) = obstacle {
            self.defer(
                node,
                |need| need.is_planned,
                at,
                format!("it has changed, and {obstacle}"),
            );
        }
        node
    }

    /// Refuses a dropped field, unless `None` can stand for it.
    fn without_value(&mut self, field: &Field, at: At<'a>) -> usize {
        let member = &field.member;
        let is_plain = keys::barrier(member.notes).is_none()
            && (member.omits_none() || !member.keys.has(OPTIONAL));
        if !field.is_option || !is_plain {
            self.refuse(at, "this field was dropped, and no value is made up for it. Only an `Option` can be written as `None`.".into());
        }
        SAME
    }
}
