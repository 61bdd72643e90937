//! Pointers, newtypes and `Option`s may come and go around a type. This takes them off until two
//! types are left that must match.

use alloc::format;
use alloc::string::String;

use super::drafts::Need;
use super::problems::{Hop, UNDO};
use super::{At, Comparison, Pair};
use crate::history::model::layout::Layout;
use crate::history::model::side::{MOST_NESTING, Side, View};
use crate::history::plan::{Node, SAME};

/// What has been taken off so far.
#[derive(Clone, Copy, Default)]
struct Taken {
    /// The old value was behind a reference.
    was_borrowed: bool,
    /// A newtype that only the old side has.
    left: Option<usize>,
    /// A newtype that only the new side has.
    entered: Option<usize>,
    is_in_option: bool,
}

enum Move {
    /// Takes a newtype off the old side.
    Leave(usize),
    /// Takes a newtype off the new side.
    Enter(usize),
    Stop,
}

impl<'a> Comparison<'a> {
    /// The node that reads an old type as a new one.
    pub(super) fn types(&mut self, pair: Pair, at: At<'a>) -> usize {
        self.layers(pair, at, Taken::default())
    }

    fn layers(&mut self, [mut old, mut new]: Pair, mut at: At<'a>, mut taken: Taken) -> usize {
        let whole = [old, new];
        loop {
            at.depth += 1;
            if !self.spend(1) {
                return SAME;
            } else if at.depth > MOST_NESTING {
                return self.refuse(
                    at,
                    format!("over {MOST_NESTING} built-in types and newtypes nest here."),
                );
            }
            match (&self.old.views[old], &self.new.views[new]) {
                (View::Builtin(Layout::Pointer(inner)), _) => old = *inner,
                (View::Builtin(Layout::Reference(inner)), _) => {
                    (old, taken.was_borrowed) = (*inner, true)
                }
                (_, View::Builtin(Layout::Pointer(inner))) => new = *inner,
                (_, View::Builtin(Layout::Reference(inner))) if taken.was_borrowed => new = *inner,
                _ => match self.next_move([old, new]) {
                    Move::Leave(inner) => (taken.left, old) = (Some(old), inner),
                    Move::Enter(inner) => (taken.entered, new) = (Some(new), inner),
                    Move::Stop => return self.cores([old, new], whole, at, taken),
                },
            }
            if let Some(problem) = self.newtype_problem(taken) {
                return self.refuse(at, problem);
            }
        }
    }

    fn next_move(&self, [old, new]: Pair) -> Move {
        let (leave, enter) = (self.old.unwrapped(old), self.new.unwrapped(new));
        if leave.is_some() == enter.is_some() && (leave.is_none() || self.have_one_name([old, new]))
        {
            return Move::Stop;
        }
        let is_old_inside = self
            .new
            .layers(new, true)
            .skip(1)
            .any(|inner| self.have_one_name([old, inner]));
        let is_new_inside = self
            .old
            .layers(old, true)
            .skip(1)
            .any(|inner| self.have_one_name([inner, new]));
        let is_renamed_root = [old, new] == [0, 0] && leave.is_some() && enter.is_some();
        match (leave, enter) {
            (_, Some(inner)) if is_old_inside => Move::Enter(inner),
            (Some(inner), _) if is_new_inside => Move::Leave(inner),
            _ if is_old_inside || is_renamed_root || self.have_one_name([old, new]) => Move::Stop,
            (Some(inner), _) => Move::Leave(inner),
            (_, Some(inner)) => Move::Enter(inner),
            (None, None) => Move::Stop,
        }
    }

    fn have_one_name(&self, [old, new]: Pair) -> bool {
        let (old, new) = (&self.old.types[old], &self.new.types[new]);
        old.is_declared() && new.is_declared() && old.name == new.name
    }

    fn newtype_problem(&self, taken: Taken) -> Option<String> {
        if let (Some(old), Some(new)) = (taken.left, taken.entered) {
            return Some(self.renamed([old, new]));
        }
        let versioned = |side: &'a Side<'a>, index: Option<usize>| {
            let ty = &side.types[index?];
            ty.version.map(|_| &ty.name)
        };
        let name = versioned(self.old, taken.left).or(versioned(self.new, taken.entered))?;
        Some(format!(
            "only one side has the newtype `{name:.100}`, and its `version` says that it has a meaning of its own. {UNDO}"
        ))
    }

    fn renamed(&self, [old, new]: Pair) -> String {
        let (old, new) = (&self.old.types[old].name, &self.new.types[new].name);
        format!(
            "`{old:.100}` became `{new}`, which may mean something else. If only the name changed, \
             write `#[fingerprint(name = \"{old:.100}\")]` on `{new}`."
        )
    }

    /// `whole` is the pair with its layers on.
    fn cores(&mut self, pair @ [old, new]: Pair, whole: Pair, at: At<'a>, taken: Taken) -> usize {
        let in_option = Taken {
            is_in_option: true,
            ..taken
        };
        match (&self.old.views[old], &self.new.views[new]) {
            (View::Builtin(Layout::Option(old)), View::Builtin(Layout::Option(new))) => {
                let at = self.go(at, Hop::Sign("?"));
                let inner = self.layers([*old, *new], at, in_option);
                self.drafts.add(Node::Option(inner))
            }
            (_, View::Builtin(Layout::Option(_))) if taken.is_in_option => {
                self.refuse(at, format!("an `Option` is now inside another, and an old value could stand for either. {UNDO}"))
            }
            (_, View::Builtin(Layout::Option(_))) if self.rules.is_json && self.old.may_be_null(old) => {
                let became = self.became(whole);
                self.refuse(at, format!("{became}, but JSON may have `null` for an old value, which would be read as `None`. {UNDO}"))
            }
            (_, View::Builtin(Layout::Option(new))) => {
                let inner = self.layers([old, *new], at, in_option);
                self.drafts.add_with(Node::Some(inner), Need::PLAN)
            }
            (View::Declared(_), View::Declared(_)) if pair == [0, 0] || self.have_one_name(pair) => self.enqueue(pair, at),
            (View::Declared(_), View::Declared(_)) => self.refuse(at, self.renamed(pair)),
            (View::Builtin(old), View::Builtin(new)) => self.builtins(pair, [old, new], whole, at),
            _ => self.mismatch(whole, at),
        }
    }

    pub(super) fn mismatch(&mut self, pair: Pair, at: At<'a>) -> usize {
        self.refuse(at, format!("{}. {UNDO}", self.became(pair)))
    }
}
