//! Compares what two declarations say of themselves, before their members.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fields::Body;
use super::problems::{UNDO, hop};
use super::{At, Comparison, Pair};
use crate::explain::description::{Note, Type};
use crate::history::model::declaration::Declaration;
use crate::history::model::keys;
use crate::history::plan::{Node, SAME};
use crate::names::texts::Kind;

impl<'a> Comparison<'a> {
    /// Fills in `node`.
    pub(super) fn declarations(&mut self, node: usize, pair: Pair, at: At<'a>) {
        if let (Some(old), Some(new)) =
            (self.old.declaration(pair[0]), self.new.declaration(pair[1]))
        {
            let inner = self.contents(pair, [old, new], at);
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
            return self.refuse(at, format!("this {new} was declared as `{old}`. {UNDO}"));
        }
        if old.ty.version != new.ty.version {
            let [old, new] = both.map(|each| {
                each.ty
                    .version
                    .map_or("none".into(), |version| format!("{version}"))
            });
            self.refuse(at, format!("its `version` went from {old} to {new}, which says that its meaning changed. {UNDO}"));
        }
        if old.ty.consts != new.ty.consts {
            self.refuse(
                at,
                format!("{}: a const argument differs. {UNDO}", self.became(pair)),
            );
        }
        let has_same_notes = self.notes([&old.ty.notes, &new.ty.notes], at);
        if let Some(cause) = self
            .freezing(old, self.old.types)
            .or(self.freezing(new, self.new.types))
        {
            let is_reported = !has_same_notes
                || (old.ty.version, &old.ty.consts) != (new.ty.version, &new.ty.consts);
            return if is_reported {
                SAME
            } else {
                self.frozen(pair, cause, at)
            };
        }
        if new.ty.kind == Kind::Enum {
            return self.enums(both, at);
        }
        let bodies = both.map(|declaration| Body {
            declaration,
            variant: &declaration.variants[0],
        });
        match (old.inner(self.old.types), new.inner(self.new.types)) {
            (Some((old, _)), Some((new, _)))
                if bodies[0].variant.form == bodies[1].variant.form =>
            {
                let at = self.go(at, hop(&new.member, 0));
                self.field_types([old, new], at)
            }
            _ if !has_same_notes && both.iter().any(|each| each.keys.has("serde.transparent")) => {
                SAME
            }
            _ => self.bodies(bodies, at),
        }
    }

    /// What keeps a declaration from changing at all.
    fn freezing(&self, declaration: &Declaration<'a>, types: &[Type]) -> Option<&'a str> {
        declaration.barrier(types).or(match self.rules.is_json {
            true => declaration.is_untagged().then_some("untagged"),
            false => declaration.ty.unordered.then_some("unordered"),
        })
    }

    /// Refuses a note that came, went or changed, unless a plan can follow it.
    pub(super) fn notes(&mut self, notes: [&'a [Note]; 2], at: At<'a>) -> bool {
        let [old, new] = notes.map(|notes| notes.iter().filter(|note| !keys::may_differ(note)));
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
        self.refuse(
            at,
            format!("the attributes that decide its bytes went from {old} to {new}. {UNDO}"),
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
