//! Shares out the variants of an old enum among the copies that list them, and today's type.

use alloc::format;
use alloc::vec::Vec;

use super::{Cases, Enums, members, owner, tagging};
use crate::history::compare::drafts::Need;
use crate::history::compare::matching::Fate;
use crate::history::compare::pairing::To;
use crate::history::compare::problems::Hop;
use crate::history::compare::{At, Comparison, Tagging};
use crate::history::model::declaration::{Declaration, Member};
use crate::history::model::target::Entry;
use crate::history::plan::{Node, SAME};

impl<'a> Comparison<'a> {
    /// The old enum *is* the first of `copies`. The others have later versions.
    pub(in crate::history::compare) fn split(
        &mut self,
        [old, today]: Enums<'a>,
        copies: &[&'a Entry],
        at: At<'a>,
    ) -> usize {
        let new = self.new;
        let declared = |entry: &&Entry| new.declaration(new.past_pointers(entry.old));
        let readers = Vec::from_iter(
            [today]
                .into_iter()
                .chain(copies.iter().filter_map(declared)),
        );
        // For each old variant, the index of its reader.
        let takers = Vec::from_iter(old.variants.iter().map(|variant| {
            let lists = |&reader: &usize| self.lists(readers[reader], &variant.member);
            (1..readers.len())
                .find(lists)
                .unwrap_or_else(|| usize::from(!variant.member.is_written && !lists(&0)))
        }));
        let pairing = self.pair_up(owner(old), Some(owner(today)), &members(today));
        for (variant, &taker) in old
            .variants
            .iter()
            .zip(&takers)
            .filter(|(_, taker)| **taker > 0)
        {
            let at = self.route(
                pairing,
                (Hop::Member(variant.member.name), None),
                To::Copy,
                at,
            );
            let version = readers[taker]
                .ty
                .version
                .map_or("none".into(), |version| format!("{version}"));
            self.mark(at.spot, format!("version-{version}/"));
        }
        if takers.iter().all(|&taker| taker == 1) {
            let inner = self.types([old.index, copies[0].old], at);
            return self.converted(copies[0], inner);
        }
        let mut cases = Cases::new(old);
        for (index, &reader) in readers.iter().enumerate() {
            let positions =
                Vec::from_iter((0..takers.len()).filter(|&position| takers[position] == index));
            // What is wrong there is mended in the first copy.
            let at = At {
                within: Some(([old.index, readers[1].index], None)),
                ..at
            };
            if positions.is_empty() || !self.can_share([old, reader], readers[1], at) {
                continue;
            }
            let (_, fates) = self.fates([old, reader], &positions, at);
            self.cases([old, reader], index, &fates, &mut cases, at);
            let passed = &readers[2..if index == 0 {
                readers.len()
            } else {
                index.max(2)
            }];
            self.passes_no_copy([old, reader], &fates, passed, at);
        }
        if at.context.is_key {
            for case in cases
                .variants
                .iter()
                .flatten()
                .filter(|case| case.reader == 0)
            {
                let what = "in a set or a key, a changed variant cannot be told from a converted one, so the copy must list it";
                self.defer(case.body, |need| need.is_planned, at, what.into());
            }
        }
        let entries = [None]
            .into_iter()
            .chain(copies.iter().map(|entry| Some(**entry)));
        let readers = readers
            .iter()
            .map(|reader| self.expected(reader))
            .zip(entries)
            .collect();
        self.drafts
            .add_with(Node::Split(cases.into_enum(old, readers)), Need::MERGING)
    }

    /// Whether `copy` has something to say about an old variant.
    fn lists(&self, copy: &'a Declaration<'a>, old: &'a Member<'a>) -> bool {
        // A trial, so that the one matcher answers and its problems are reported once.
        let mut trial = Comparison::new([self.old, self.new], self.habits, self.goal, 1);
        trial
            .matching([&[old], &members(copy)], &copy.keys, false, At::ROOT)
            .fates[0]
            != Fate::Unknown
    }

    /// Whether a plan can hand single variants of the old enum to `reader`.
    fn can_share(&mut self, [old, reader]: Enums<'a>, first: &Declaration, at: At<'a>) -> bool {
        let cause = self
            .freezing(old, self.old.types)
            .or(self.freezing(reader, self.new.types));
        let is_tagged = [old, reader]
            .iter()
            .any(|each| tagging(each) != Tagging::External);
        match cause.or(is_tagged.then_some("tag")) {
            Some(cause) => {
                let copy = self.new.source_name(first.index);
                self.refuse_edit(
                    at,
                    format!("because of `{cause:.100}`, the copy `{copy}` must list every variant"),
                ) != SAME
            }
            None => self.notes([&old.ty.notes, &reader.ty.notes], at),
        }
    }

    /// Refuses a variant that would get past a later copy only because it had another name then.
    fn passes_no_copy(
        &mut self,
        [old, reader]: Enums<'a>,
        fates: &[(usize, Fate)],
        passed: &[&'a Declaration<'a>],
        at: At<'a>,
    ) {
        for &(position, fate) in fates {
            let Fate::Kept(kept) = fate else { continue };
            let heir = &reader.variants[kept].member;
            let is_heir = |listed: &&Member| {
                listed.name == heir.name || heir.accepted().contains(&&*listed.read_as)
            };
            for copy in passed {
                if let Some(listed) = members(copy).into_iter().find(is_heir) {
                    let (at, name) = (
                        self.in_variant(old, position, at),
                        &old.variants[position].member.written_as,
                    );
                    let (copy, listed) = (self.new.source_name(copy.index), listed.ident());
                    self.refuse(at, format!(
                        "its values would get past `{copy}::{listed}`, which converts this variant under a later name. \
                         Write `#[serde(alias = \"{name:.100}\")]` on that."
                    ));
                }
            }
        }
    }
}
