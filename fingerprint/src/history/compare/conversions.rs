//! Finds the entry of a `was(…)` that takes an old type. No search decides that: the old type *is* an
//! entry, or today's type, or neither. So no value is converted twice.

use alloc::format;
use alloc::vec::Vec;

use super::drafts::Need;
use super::{At, Comparison, Pair};
use crate::explain::description::Type;
use crate::history::model::declaration::Declaration;
use crate::history::model::target::Entry;
use crate::history::plan::Node;
use crate::names::texts::Kind;

/// What one trial may spend.
const TRIAL_STEPS: usize = 1 << 12;

impl<'a> Comparison<'a> {
    /// The node for `pair`, unless the ordinary rules apply to it. `of_field` are the entries of the
    /// field whose whole type this is.
    pub(super) fn conversion(
        &mut self,
        pair @ [old, new]: Pair,
        of_field: &[&'a Entry],
        at: At<'a>,
    ) -> Option<usize> {
        if !self.has_entries {
            return None;
        }
        let mut entries = of_field.to_vec();
        entries.extend(self.new.entries(new, None));
        if entries.is_empty() || self.old.is(old, self.new, new) {
            return None;
        }
        if let Some(entry) = entries
            .iter()
            .find(|entry| self.old.is(old, self.new, entry.old))
        {
            return Some(self.convert(pair, entry, &entries, at));
        }
        let near = entries
            .iter()
            .find(|entry| !self.is_trial && self.leads([old, entry.old], at))?;
        let (old, near) = (self.old.spelled(old), near.name());
        Some(self.refuse(at, format!(
            "`{old}` is not in the `was` that lists `{near}`, though its values may need that conversion too. \
             Give `{old}` an entry of its own there."
        )))
    }

    fn convert(
        &mut self,
        pair @ [old, new]: Pair,
        entry: &'a Entry,
        all: &[&'a Entry],
        at: At<'a>,
    ) -> usize {
        if self.writes() {
            return self.refuse(
                at,
                format!(
                    "`was({})` converts it, and nothing converts it back.",
                    entry.conversion.written
                ),
            );
        }
        self.mark_converted(at.spot);
        let copy = self.new.past_pointers(entry.old);
        let is_enum = |ty: &&Type| ty.kind == Kind::Enum && ty.name == self.new.types[new].name;
        if [
            &self.old.types[old],
            &self.new.types[copy],
            &self.new.types[new],
        ]
        .iter()
        .all(is_enum)
        {
            let version = |entry: &&Entry| self.new.types[entry.old].version;
            let is_later = |other: &&Entry| {
                is_enum(&&self.new.types[other.old]) && version(other) > version(&entry)
            };
            let mut later = Vec::from_iter(all.iter().copied().filter(is_later));
            later.sort_by_key(version);
            return self.enqueue(pair, [entry].into_iter().chain(later).collect(), at);
        }
        let inner = self.types([old, entry.old], At { field: None, ..at });
        self.converted(entry, inner)
    }

    /// `inner` reads the old type of `entry`.
    pub(super) fn converted(&mut self, entry: &Entry, inner: usize) -> usize {
        self.drafts.add_with(
            Node::Converted {
                entry: *entry,
                inner,
            },
            Need::MERGING,
        )
    }

    /// A copy has another name in the source than the old type had, which a format may check.
    pub(super) fn need_of_copy(&self, new: &Declaration) -> Need {
        let is_copy = self.new.is_listed(new.index);
        let is_renamed_root = new.index == 0 && self.old.types[0].name != new.ty.name;
        match (is_copy || is_renamed_root) && self.habits.may_read_names && !self.habits.is_flat() {
            true => Need::WATCH,
            false => Need::NOTHING,
        }
    }

    /// Whether an edit that needs no code leads from the old type to the new one, as far as their
    /// nearest declarations.
    fn leads(&mut self, pair: Pair, at: At<'a>) -> bool {
        let mut trial = Comparison::new([self.old, self.new], self.habits, self.goal, TRIAL_STEPS);
        (trial.is_trial, trial.has_entries) = (true, true);
        trial.types(
            pair,
            At {
                depth: at.depth,
                ..At::ROOT
            },
        );
        self.spend(TRIAL_STEPS - trial.steps_left);
        let keeps_version =
            |[old, new]: Pair| self.old.types[old].version == self.new.types[new].version;
        trial.problems.count == 0
            && trial
                .waiting
                .iter()
                .all(|job| !job.copies.is_empty() || keeps_version(job.pair))
    }

    /// Refuses an entry that no tag could tell from today's type, or from another entry.
    pub(super) fn entries_are_distinct(&mut self) {
        let new = self.new;
        for entry in new.all_entries() {
            let [holder, position] = entry.listed;
            let (ty, field) = (&new.types[holder], entry.conversion.field);
            let today = field
                .and_then(|field| ty.held().nth(field))
                .unwrap_or(holder);
            let mut earlier = new
                .entries(holder, field)
                .filter(|other| other.listed[1] < position);
            let twin = earlier.find(|other| new.is(other.old, new, entry.old));
            let other = match twin {
                _ if new.is(today, new, entry.old) => "today's type".into(),
                Some(twin) => format!("`{}`", twin.name()),
                None => continue,
            };
            let advice = match field {
                Some(_) => format!(
                    "If the meaning changed, raise `version` on `{}`, and convert all of it",
                    ty.name
                ),
                None => "Raise `#[fingerprint(version = …)]` on the newer of the two".into(),
            };
            let problem = format!(
                "`{}` in a `was` of `{}` has the same name and `version` as {other}, so nothing tells which values to convert. {advice}.",
                entry.name(),
                ty.name
            );
            self.refuse(At::ROOT, problem);
        }
    }
}
