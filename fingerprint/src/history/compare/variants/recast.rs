//! Plans how to write an enum with its old variants.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use super::{Enums, tagging};
use crate::history::compare::drafts::Need;
use crate::history::compare::fields::Body;
use crate::history::compare::matching::Fate;
use crate::history::compare::{At, Comparison, Tagging, lending};
use crate::history::model::declaration::Form;
use crate::history::plan::{Head, Link, Node, OldCase, OldField, Recast, Rewrite, SAME, Tag};

impl<'a> Comparison<'a> {
    pub(super) fn recast(
        &mut self,
        [old, new]: Enums<'a>,
        fates: &[(usize, Fate)],
        at: At<'a>,
    ) -> usize {
        let mut sources: Vec<Option<usize>> = alloc::vec![None; new.variants.len()];
        for &(position, fate) in fates {
            if let Fate::Kept(kept) = fate {
                sources[kept] = Some(position);
            }
        }
        let mut need = self.need_of_copy(new);
        let mut variants: Vec<(Box<str>, Option<OldCase>)> = Vec::new();
        for (index, (variant, source)) in new.variants.iter().zip(sources).enumerate() {
            let (name, to) = (&variant.member.written_as, Body::of_variant(new, index));
            let case = match source {
                _ if !variant.member.is_written => None,
                Some(position) => {
                    let is_renamed = old.variants[position].member.written_as != *name;
                    if is_renamed || position != index {
                        need.join(Need::PLAN);
                    }
                    let at = self.in_variant(old, position, at);
                    Some(self.old_case([Body::of_variant(old, position), to], is_renamed, at))
                }
                None => {
                    need.join(Need::MERGING);
                    old.other()
                        .map(|other| self.catch_all([Body::of_variant(old, other), to]))
                }
            };
            variants.push((Box::from(&**name), case));
        }
        let is_tagged = tagging(old) != Tagging::External;
        let recast = Recast {
            name: new.ty.name.as_str().into(),
            is_tagged,
            variants: variants.into(),
        };
        self.drafts.add_with(Node::Recast(Box::new(recast)), need)
    }

    fn old_case(
        &mut self,
        bodies @ [old, new]: [Body<'a>; 2],
        is_renamed: bool,
        at: At<'a>,
    ) -> OldCase {
        let need = if is_renamed {
            Need::PLAN
        } else {
            Need::NOTHING
        };
        let (body, link) = match tagging(old.declaration) {
            Tagging::External => self.contents_of(bodies, at),
            Tagging::Adjacent => {
                let (content, _) = self.contents_of(bodies, at);
                (self.tagged(bodies, Some(content), need), Link::Fields)
            }
            Tagging::Internal if [old, new].map(|body| body.variant.form) == [Form::Unit; 2] => {
                (self.tagged(bodies, None, need), Link::Fields)
            }
            Tagging::Internal => (self.beside_tag(bodies, need, at), Link::Fields),
        };
        OldCase {
            label: old.label(),
            body,
            link,
        }
    }

    /// A variant whose fields, or those of the struct that it holds, follow its tag in one object.
    fn beside_tag(&mut self, [old, new]: [Body<'a>; 2], need: Need, at: At<'a>) -> usize {
        let old = Body {
            tag: Some(old.tag_field()),
            ..old
        };
        let (node, link) = self.contents_of([old, new], at);
        let is_open = old.variant.has_field_with("serde.flatten");
        let node = match (
            link,
            self.held_struct(self.old, old)
                .zip(self.held_struct(self.new, new)),
        ) {
            (Link::Value, Some(structs)) => self.bodies(structs.into(), at),
            _ if link == Link::Value || is_open => {
                let node = self.drafts.add_with(Node::Option(node), need);
                let what = format!(
                    "the variant `{}` changed, and what it holds is no plain struct to put its tag in",
                    old.variant.member.name
                );
                self.defer(node, |need| need.is_planned, at, what);
                return SAME;
            }
            _ => node,
        };
        self.drafts.require(node, need);
        node
    }

    /// Writes a variant that the old enum did not have as its `serde(other)`, which is a unit.
    fn catch_all(&mut self, bodies @ [old, _]: [Body<'a>; 2]) -> OldCase {
        let body = match tagging(old.declaration) {
            Tagging::External => {
                let rewrite = Rewrite {
                    head: old.head(),
                    form: Form::Unit,
                    ..object(bodies, None)
                };
                self.drafts.add_with(
                    Node::Rewrite(Box::new(Rewrite {
                        tag: None,
                        ..rewrite
                    })),
                    Need::PLAN,
                )
            }
            _ => self.tagged(bodies, None, Need::PLAN),
        };
        OldCase {
            label: old.label(),
            body,
            link: Link::Fields,
        }
    }

    /// The object with the old tag, and then the `content` of an adjacently tagged variant.
    fn tagged(
        &mut self,
        bodies @ [old, _]: [Body<'a>; 2],
        content: Option<usize>,
        need: Need,
    ) -> usize {
        let content = content.filter(|_| old.variant.written_form() != Form::Unit);
        self.drafts
            .add_with(Node::Rewrite(Box::new(object(bodies, content))), need)
    }
}

fn object([old, new]: [Body; 2], content: Option<usize>) -> Rewrite {
    let (key, tag) = old.tag_field();
    let name = lending::own(
        old.declaration
            .keys
            .get("serde.content")
            .unwrap_or_default(),
    );
    let field = |node| OldField {
        name,
        from: Some(1),
        node,
        may_be_left_out: false,
        omits_none: false,
    };
    Rewrite {
        head: Head::Struct(old.label().ty),
        form: Form::Braces,
        is_open: false,
        may_leave_out: false,
        tag: Some((
            key,
            if name.is_empty() {
                tag
            } else {
                Tag::Variant(old.label())
            },
        )),
        fields: content.map(field).into_iter().collect(),
        name: new.declaration.ty.name.as_str().into(),
        shown: [key, name].map(Box::from).into(),
    }
}
