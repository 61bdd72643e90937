//! Where we do not know the bytes, as under `with`, nothing may change at any depth.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::{At, Comparison, Pair};
use crate::explain::description::{Type, Variant};
use crate::history::model::current::Ask;
use crate::history::model::declaration::{Declaration, OWN_CODE};
use crate::history::model::layout::Layout;
use crate::history::model::side::{MOST_NESTING, View};
use crate::history::plan::SAME;

/// The first pair that the bare codec cannot be trusted with.
enum Obstacle {
    Differs(Pair),
    /// The new type does not read what it writes, so it needs a plan though it did not change.
    Misread(usize),
    /// The declarations are alike, and their `Deserialize` impls are not.
    Asks(Pair),
}

impl<'a> Comparison<'a> {
    /// Refuses any difference in `pair`, which is in or under `cause`.
    pub(super) fn frozen(&mut self, pair: Pair, cause: &str, at: At<'a>) -> usize {
        let why = match cause {
            "untagged" | "flatten" => "where another variant or field could take an old value",
            "unordered" => "where the old order of the members is not known",
            _ => "whose bytes are not known",
        };
        let cause = match cause {
            OWN_CODE => "a `Deserialize` that is not like a derived one".into(),
            key => format!("`{key:.100}`"),
        };
        match self.obstacle(pair) {
            None => SAME,
            Some(Obstacle::Differs(inner @ [old, new])) => {
                let what = match self.old.spelled(old) == self.new.spelled(new) {
                    true => format!("`{}` changed", self.new.spelled(new)),
                    false => self.became(inner),
                };
                self.refuse_edit(
                    At { field: None, ..at },
                    format!("{what} in or under {cause}, {why}"),
                )
            }
            Some(Obstacle::Asks(inner)) => {
                let what = self.other_ask(inner).unwrap_or_default();
                self.refuse_edit(At { field: None, ..at }, what)
            }
            Some(Obstacle::Misread(new)) => {
                let problem = format!(
                    "{} misreads `{}`, since serde skips a member of it, and under {cause} nothing can \
                     correct that. Skip only the last variants of an enum, and skip a field both ways.",
                    self.habits.name,
                    self.new.spelled(new)
                );
                self.refuse(at, problem)
            }
        }
    }

    /// Says how the `Deserialize` impls of two declarations differ, if they are known to.
    pub(super) fn other_ask(&self, [old, new]: Pair) -> Option<String> {
        let asks = [
            self.old.declaration(old)?.ask,
            self.new.declaration(new)?.ask,
        ];
        let [was, is] = asks.map(|ask| match ask {
            Ask::Unknown => None,
            Ask::Derived => Some("what serde's derive asks for".into()),
            Ask::Other(request) => Some(format!("`{request}`")),
        });
        let (was, is) = was.zip(is).filter(|(was, is)| was != is)?;
        let name = self.new.source_name(new);
        Some(format!(
            "the `Deserialize` of `{name}` asked for {was}, and now asks for {is}"
        ))
    }

    fn obstacle(&mut self, start: Pair) -> Option<Obstacle> {
        // Each is taken to be equal while it is looked into, so that a cycle ends.
        let mut assumed: Vec<Pair> = Vec::new();
        let mut waiting: Vec<Pair> = vec![start];
        let obstacle = loop {
            let pair @ [old, new] = waiting.pop()?;
            if !self.equal.insert(pair) {
                continue;
            }
            assumed.push(pair);
            let (old_type, new_type) = (&self.old.types[old], &self.new.types[new]);
            if !self.spend(self.new.weight(new)) {
                return None;
            } else if !are_alike(old_type, new_type, pair == [0, 0]) {
                break Obstacle::Differs(pair);
            } else if self.other_ask(pair).is_some() {
                break Obstacle::Asks(pair);
            }
            let is_misread = |new: &Declaration| new.is_misread_by(self.habits.properties);
            if self.new.declaration(new).is_some_and(is_misread) && !self.writes() {
                break Obstacle::Misread(new);
            }
            waiting.extend(old_type.held().zip(new_type.held()).map(<[usize; 2]>::from));
        };
        assumed.iter().for_each(|pair| _ = self.equal.remove(pair));
        Some(obstacle)
    }

    /// Whether a predicate such as `Option::is_none` or `is_zero`, and the default that stands for
    /// what it left out, still mean the same. Only a declaration inside an `Option` or a collection
    /// may have changed.
    pub(super) fn has_kept_its_type(
        &mut self,
        pair @ [old, new]: Pair,
        is_enclosed: bool,
        depth: usize,
    ) -> bool {
        let (old_type, new_type) = (&self.old.types[old], &self.new.types[new]);
        match &self.new.views[new] {
            _ if depth > MOST_NESTING || !self.spend(1) => false,
            View::Declared(_) if is_enclosed => {
                old_type.is_declared() && (old_type.name == new_type.name || pair == [0, 0])
            }
            View::Declared(_) => self.obstacle(pair).is_none(),
            View::Builtin(layout) => {
                let is_enclosed =
                    is_enclosed || matches!(layout, Layout::Option(_) | Layout::Collection { .. });
                let mut arguments = old_type.held().zip(new_type.held());
                are_alike(old_type, new_type, false)
                    && arguments.all(|(old, new)| {
                        self.has_kept_its_type([old, new], is_enclosed, depth + 1)
                    })
            }
        }
    }
}

/// Whether they are equal, but for the types that they hold.
fn are_alike(old: &Type, new: &Type, is_root: bool) -> bool {
    let is_same_variant = |(old, new): (&Variant, &Variant)| {
        (&old.name, old.discriminant, &old.notes) == (&new.name, new.discriminant, &new.notes)
            && have_alike_fields(old, new)
    };
    (old.name == new.name || (is_root && old.is_declared()))
        && (old.kind, old.version, old.unordered) == (new.kind, new.version, new.unordered)
        && (&old.notes, &old.consts) == (&new.notes, &new.consts)
        && old.variants.len() == new.variants.len()
        && old.variants.iter().zip(&new.variants).all(is_same_variant)
}

pub fn have_alike_fields(old: &Variant, new: &Variant) -> bool {
    let mut fields = old.fields.iter().zip(&new.fields);
    old.style == new.style
        && old.fields.len() == new.fields.len()
        && fields.all(|(old, new)| (&old.name, &old.notes) == (&new.name, &new.notes))
}
