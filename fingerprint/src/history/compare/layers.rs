//! Pointers, newtypes and `Option`s may come and go around a type. This takes them off until two
//! types are left that must match.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::drafts::Need;
use super::pairing::{Owner, To};
use super::problems::{Hop, hop};
use super::{At, Comparison, Pair};
use crate::history::model::declaration::Declaration;
use crate::history::model::layout::Layout;
use crate::history::model::side::{MOST_NESTING, Side, View};
use crate::history::model::target::Entry;
use crate::history::plan::{Node, OldNames, SAME};

/// What has been taken off so far.
#[derive(Clone, Copy, Default)]
struct Taken {
    /// The old value was behind a reference.
    was_borrowed: bool,
    /// The new one is behind a reference or in a `Cow`.
    may_borrow: Option<Borrowing>,
    /// A newtype that only the old side has.
    left: Option<usize>,
    /// A newtype that only the new side has.
    entered: Option<usize>,
    is_in_option: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Borrowing {
    Perhaps,
    Always,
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
        self.layers(pair, Vec::new(), at, Taken::default())
    }

    /// The same for the whole type of a field with these `entries`.
    pub(super) fn types_of_field(
        &mut self,
        pair: Pair,
        entries: Vec<&'a Entry>,
        at: At<'a>,
    ) -> usize {
        self.layers(pair, entries, at, Taken::default())
    }

    fn layers(
        &mut self,
        [mut old, mut new]: Pair,
        mut entries: Vec<&'a Entry>,
        mut at: At<'a>,
        mut taken: Taken,
    ) -> usize {
        let whole = [old, new];
        let mut newtypes: Vec<[Option<&'a Declaration<'a>>; 2]> = Vec::new();
        let core = loop {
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
                (_, View::Builtin(Layout::Pointer(inner))) => {
                    taken.may_borrow =
                        (self.new.types[new].name == "Cow").then_some(Borrowing::Perhaps);
                    new = *inner;
                }
                (_, View::Builtin(Layout::Reference(inner))) if taken.was_borrowed => {
                    (new, taken.may_borrow) = (*inner, Some(Borrowing::Always));
                }
                _ => {
                    if let Some(node) =
                        self.conversion([old, new], &core::mem::take(&mut entries), at)
                    {
                        break node;
                    }
                    match self.next_move([old, new]) {
                        Move::Leave(inner) => {
                            newtypes.push([self.old.declaration(old), None]);
                            at = self.leave(old, at);
                            (taken.left, old) = (Some(old), inner);
                        }
                        Move::Enter(inner) => {
                            let newtype = self.new.declaration(new);
                            let field = newtype.and_then(|it| it.inner(self.new.types));
                            entries.extend(
                                self.new.entries(new, field.map(|(field, _)| field.number)),
                            );
                            newtypes.push([None, newtype]);
                            (taken.entered, new) = (Some(new), inner);
                        }
                        Move::Stop => break self.cores([old, new], whole, at, taken),
                    }
                }
            }
            if let (Some(old), Some(new)) = (taken.left, taken.entered) {
                return self.renamed([old, new], at);
            } else if let Some(problem) = self.versioned_newtype(taken) {
                return self.refuse_edit(at, problem);
            }
        };
        newtypes
            .into_iter()
            .rfold(core, |inner, sides| self.newtype(sides, inner))
    }

    /// The node around `inner`, for a newtype on one side or both.
    pub(super) fn newtype(
        &mut self,
        sides: [Option<&'a Declaration<'a>>; 2],
        inner: usize,
    ) -> usize {
        let [old, new] = sides.map(|side| side.filter(|it| !it.keys.has("serde.transparent")));
        if (old.is_none() && new.is_none()) || self.habits.hides_newtypes() {
            return inner;
        }
        let need = match (old, new) {
            (Some(_), Some(new)) => self.need_of_copy(new),
            _ => Need::INDIRECT,
        };
        let old = old.map(|old| OldNames::new(old.written_as(), [].into_iter()));
        self.drafts.add_with(
            Node::Newtype {
                old,
                is_new: new.is_some(),
                inner,
            },
            need,
        )
    }

    /// The old newtype's field is still a member whose values may be converted.
    fn leave(&mut self, old: usize, at: At<'a>) -> At<'a> {
        let Some((field, held)) = self
            .old
            .declaration(old)
            .and_then(|it| it.inner(self.old.types))
        else {
            return at;
        };
        let (pairing, member) = (
            self.pair_up(
                Owner {
                    ty: old,
                    variant: None,
                },
                None,
                &[],
            ),
            hop(&field.member, 0),
        );
        self.route(pairing, (member, Some(held)), To::Member(member), at)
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

    fn versioned_newtype(&self, taken: Taken) -> Option<String> {
        let versioned = |side: &'a Side<'a>, index: Option<usize>| {
            let ty = &side.types[index?];
            ty.version.map(|_| &ty.name)
        };
        let name = versioned(self.old, taken.left).or(versioned(self.new, taken.entered))?;
        Some(format!(
            "only one side has the newtype `{name:.100}`, and its `version` says that it has a meaning of its own"
        ))
    }

    /// Refuses two declarations of different names.
    fn renamed(&mut self, pair: Pair, at: At<'a>) -> usize {
        let (was, is) = (&self.old.types[pair[0]], &self.new.types[pair[1]]);
        let (old, new) = (&was.name, &is.name);
        if old == new {
            return self.refuse_edit(
                at,
                format!("an `Option` has moved into or out of the newtype `{new}`"),
            );
        } else if self
            .new
            .types
            .iter()
            .any(|ty| ty.is_declared() && ty.name == *old)
        {
            return self.refuse(at, format!(
                "`{old:.100}` became `{new}`. To convert it, write `#[fingerprint(was({old:.100}))]` and \
                 `impl From<{old:.100}> for {new}`."
            ));
        }
        let advice = self.advice(
            At {
                within: Some((pair, None)),
                field: None,
                ..at
            },
            true,
        );
        let offer = match was.kind == is.kind {
            true => format!(
                " If only the name changed, write `#[fingerprint(name = \"{old:.100}\")]` on `{new}`."
            ),
            false => String::new(),
        };
        self.refuse(
            at,
            format!("`{old:.100}` became `{new}`, which may mean something else.{offer} {advice}"),
        )
    }

    /// `whole` is the pair with its layers on.
    fn cores(&mut self, pair @ [old, new]: Pair, whole: Pair, at: At<'a>, taken: Taken) -> usize {
        let in_option = Taken {
            is_in_option: true,
            may_borrow: None,
            ..taken
        };
        let format = self.habits.properties;
        match (&self.old.views[old], &self.new.views[new]) {
            (View::Builtin(Layout::Option(old)), View::Builtin(Layout::Option(new))) => {
                let at = self.go(at, Hop::Sign("?"));
                let inner = self.layers([*old, *new], Vec::new(), at, in_option);
                self.drafts.add(Node::Option(inner))
            }
            (_, View::Builtin(Layout::Option(_))) if taken.is_in_option => self.refuse_edit(
                at,
                "an `Option` is now inside another, and an old value could stand for either".into(),
            ),
            (_, View::Builtin(Layout::Option(_)))
                if !format.marks_some && self.old.may_be_null(old, format.has_every_float) =>
            {
                let (became, codec) = (self.became(whole), self.habits.name);
                self.refuse_edit(at, format!("{became}, but {codec} may have `null` for an old value, as it has for `None`"))
            }
            (_, View::Builtin(Layout::Option(new))) => {
                let inner = self.layers([old, *new], Vec::new(), at, in_option);
                self.drafts
                    .add_with(Node::Some(inner), self.edit(self.habits.hides_some()))
            }
            (View::Declared(_), View::Declared(_))
                if pair == [0, 0] || self.have_one_name(pair) =>
            {
                self.enqueue(pair, Vec::new(), at)
            }
            (View::Declared(_), View::Declared(_)) => self.renamed(pair, at),
            (View::Builtin(old), View::Builtin(new)) => {
                let node = self.builtins(pair, [old, new], whole, at);
                self.borrowed_bytes(pair, taken.may_borrow, node, at)
            }
            _ => self.mismatch(whole, at),
        }
    }

    /// serde writes a `&[u8]` or a `Cow<[u8]>` as a list, and asks for bytes where it borrows them.
    fn borrowed_bytes(
        &mut self,
        [old, new]: Pair,
        borrowing: Option<Borrowing>,
        node: usize,
        at: At<'a>,
    ) -> usize {
        let are_bytes = self
            .old
            .byte_list(old)
            .and(self.new.byte_list(new))
            .is_some();
        match borrowing.filter(|_| are_bytes && !self.writes()) {
            None => node,
            Some(_) if self.habits.is_flat() && self.habits.lists_bytes() => node,
            Some(Borrowing::Perhaps) => self.drafts.add_with(Node::ListAsBytes(0), Need::WATCH),
            Some(Borrowing::Always) => self.refuse(
                at,
                format!(
                    "{} writes a `&[u8]` as a list, and cannot lend one. Make it a `Vec<u8>`.",
                    self.habits.name
                ),
            ),
        }
    }

    pub(super) fn mismatch(&mut self, pair: Pair, at: At<'a>) -> usize {
        self.refuse_edit(at, self.became(pair))
    }
}
