//! Remembers where each recorded member's values go, and holds later edits to it.
//!
//! To record that for every version against today's type would take lines for each version and each
//! later edit. So a version has them only for its *step*: the pairing with the version that came next.
//! Both ways to today's type must then agree, the direct one and the one through that next version.
//!
//! A copy is no version, and has no step. Where no step answers for a member, its version's own lines
//! hold the name that its values went to: a *pin*.

use std::collections::{BTreeMap, BTreeSet};
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::file::File;
use super::flows::{Fate, Flow, Flows, Reader, To, misled, unconverted};
use super::lines::{Kind, Line, Lines, join};
use super::pins::{self, is_verbatim, strays};
use super::steps::{fate, partners};

/// The file with today's pairing of each version that can be read.
pub struct Memory<'a> {
    file: &'a File,
    flows: &'a [Option<Flows>],
    /// For each version, the positions of those that followed it, with their steps.
    steps: Vec<Vec<(usize, &'a Lines)>>,
}

/// What the steps of a version say of one member.
#[derive(Default)]
struct Past<'a> {
    /// In the next version, and from there in today's type, for the same new owner.
    linked: Vec<(Fate, Option<&'a Fate>)>,
    /// In the next version, which another type reads.
    unlinked: Vec<Fate>,
}

impl Past<'_> {
    /// Whether the member is `now` converted, and no step guards that.
    fn lacks_marks_of(&self, now: &Fate) -> bool {
        // The same old type goes to the same entry, so the next version's lines guard this one too.
        let is_implied = |(then, today): &(Fate, Option<&Fate>)| {
            then.marks == now.marks || today.is_some_and(|today| today == now)
        };
        !now.marks.is_empty()
            && !self.linked.iter().any(is_implied)
            && !self.unlinked.iter().any(|then| then.marks == now.marks)
    }
}

/// A conversion may move outward or inward, as from the elements of a list to the list.
fn keeps_marks(before: &Fate, now: &Fate) -> bool {
    let is_kept = |mark: &String| {
        now.marks
            .iter()
            .any(|other| mark.starts_with(other) || other.starts_with(mark))
    };
    now.to == To::Dropped || before.marks.iter().all(is_kept)
}

impl<'a> Memory<'a> {
    pub fn new(file: &'a File, flows: &'a [Option<Flows>]) -> Self {
        let positions =
            BTreeMap::from_iter(file.versions.iter().map(|version| version.id).zip(0..));
        let mut steps: Vec<Vec<(usize, &Lines)>> = vec![Vec::new(); file.versions.len()];
        for (next, version) in file.versions.iter().enumerate() {
            version
                .after
                .iter()
                .for_each(|(id, step)| steps[positions[id]].push((next, step)));
        }
        Memory { file, flows, steps }
    }

    fn past(&self, position: usize, owner: &str, reader: &Reader, member: &str) -> Past<'a> {
        let mut past = Past::default();
        for &(next, step) in &self.steps[position] {
            let has_one_reader = self.file.versions[next].copy == self.file.versions[position].copy;
            let flows = self.flows[next].as_ref().filter(|_| has_one_reader);
            for partner in partners(step, owner) {
                let then = fate(step, owner, member, &partner);
                match (
                    flows.and_then(|flows| flows.get(&partner, reader)),
                    &then.to,
                ) {
                    (Some(flow), To::Member(heir)) if flow.fates.contains_key(heir) => {
                        let today = flow.fates.get(heir);
                        past.linked.push((then, today));
                    }
                    (Some(_), To::Dropped | To::Copy) => past.linked.push((then, None)),
                    _ => past.unlinked.push(then),
                }
            }
        }
        past
    }

    /// Calls `each` for every member of a version, with its owner, its name and what its steps say.
    fn for_each_member(
        &self,
        position: usize,
        mut each: impl FnMut([&str; 2], &Flow, &Fate, Past),
    ) {
        for (owner, reader, flow) in self.flows[position].iter().flat_map(Flows::all) {
            for (member, now) in &flow.fates {
                each(
                    [owner, member],
                    flow,
                    now,
                    self.past(position, owner, reader, member),
                );
            }
        }
    }

    /// A line for each member whose values would go elsewhere than an update has seen.
    pub fn conflicts(&self) -> BTreeSet<String> {
        let mut conflicts: BTreeSet<String> = BTreeSet::new();
        for (position, version) in self.file.versions.iter().enumerate() {
            let Some(flows) = &self.flows[position] else {
                continue;
            };
            self.for_each_member(position, |[owner, member], flow, now, past| {
                let path = join(owner, member);
                let is_lost = |then: &Fate| !keeps_marks(then, now);
                let is_unconverted = match past.linked.is_empty() {
                    true => !past.unlinked.is_empty() && past.unlinked.iter().all(is_lost),
                    false => past.linked.iter().any(|(then, _)| is_lost(then)),
                };
                if is_unconverted || is_lost(&fate(&version.own, owner, member, "")) {
                    conflicts.insert(unconverted(&path));
                }
                for (then, today) in past.linked.iter().filter(|_| now.to != To::Copy) {
                    let expected = today.map_or(&then.to, |today| &today.to);
                    if *expected != now.to && then.to != To::Copy {
                        let before = if matches!(expected, To::Member(_)) {
                            &then.to
                        } else {
                            expected
                        };
                        conflicts.insert(misled(&path, before, &now.to, flow));
                    }
                }
                let mut before = pins::broken(&version.own, [owner, member], flow, &flows.0[owner]);
                if past.linked.is_empty()
                    && !pins::has(&version.own, &path)
                    && !is_verbatim(member, flow)
                {
                    // The steps then stand in for a pin.
                    let all_stray = past
                        .unlinked
                        .iter()
                        .all(|then| strays(&then.to, member, flow));
                    before = past
                        .unlinked
                        .first()
                        .filter(|_| all_stray)
                        .map(|then| then.to.clone());
                }
                conflicts.extend(before.map(|before| misled(&path, &before, &now.to, flow)));
            });
        }
        conflicts
    }

    /// The own lines of a version, with all that no step answers for.
    pub fn own_lines(&self, position: usize) -> Lines {
        let mut own = self.file.versions[position].own.clone();
        // For each path, where it goes in each of its flows, and whether one of them needs a pin.
        let mut routes: BTreeMap<String, (Vec<(String, To)>, bool)> = BTreeMap::new();
        let mut marks: BTreeMap<String, (Vec<BTreeSet<String>>, bool)> = BTreeMap::new();
        self.for_each_member(position, |[owner, member], flow, now, past| {
            let path = join(owner, member);
            let is_assumed = match past.unlinked.is_empty() {
                true => now.to == To::Member(member.into()),
                false => past.unlinked.iter().any(|then| then.to == now.to),
            };
            let (all, needs_pin) = routes.entry(path.clone()).or_default();
            all.push((pins::reader_of(flow), now.to.clone()));
            *needs_pin |= pins::has(&own, &path) || (past.linked.is_empty() && !is_assumed);
            if now.to != To::Dropped {
                let (all, is_news) = marks.entry(path).or_default();
                all.push(now.marks.clone());
                *is_news |= past.lacks_marks_of(now);
            }
        });
        for (path, (all, _)) in routes.into_iter().filter(|(_, (_, needs_pin))| *needs_pin) {
            pins::set(&mut own, &path, &all);
        }
        for (path, (all, _)) in marks.into_iter().filter(|(_, (_, is_news))| *is_news) {
            let common = all[0]
                .iter()
                .filter(|mark| all.iter().all(|marks| marks.contains(*mark)));
            own.extend(common.map(|mark| Line::new(Kind::Converted, &path, mark)));
        }
        own
    }

    /// Whether a `was` has come to only one of the types that read an old one. The version's `own`
    /// lines cannot say which, and so it needs a step to the current version.
    pub fn needs_a_step(&self, position: usize, own: &Lines) -> bool {
        let mut needs = false;
        self.for_each_member(position, |[owner, member], _, now, past| {
            needs |= !past.linked.is_empty()
                && past.lacks_marks_of(now)
                && !now.marks.is_subset(&fate(own, owner, member, "").marks);
        });
        needs
    }

    /// For each version, the position of a later one that cannot be read and that its steps lead to.
    /// Nothing then shows that its values go where they went.
    pub fn blockers(&self) -> Vec<Option<usize>> {
        let mut blockers: Vec<Option<usize>> = vec![None; self.steps.len()];
        let mut earlier: Vec<Vec<usize>> = vec![Vec::new(); self.steps.len()];
        for (position, steps) in self.steps.iter().enumerate() {
            steps
                .iter()
                .for_each(|&(next, _)| earlier[next].push(position));
        }
        let mut waiting = Vec::from_iter(
            (0..earlier.len())
                .filter(|&it| self.flows[it].is_none())
                .map(|it| [it, it]),
        );
        while let Some([next, blocker]) = waiting.pop() {
            for &position in &earlier[next] {
                if blockers[position].is_none() {
                    blockers[position] = Some(blocker);
                    waiting.push([position, blocker]);
                }
            }
        }
        blockers
    }
}
