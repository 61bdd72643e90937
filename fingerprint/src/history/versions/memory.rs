//! Remembers where each recorded member's values go, and holds later edits to it.
//!
//! To record that for every version against today's type would take lines for each version and each
//! later edit. So a version has them only for its *step*: the pairing with the version that came next.
//! Both ways to today's type must then agree, the direct one and the one through that next version.
//!
//! A copy is no version, and has no step. Where no step answers for a member, its version's own lines
//! hold the name that its values went to.

use std::collections::{BTreeMap, BTreeSet};
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::file::{File, Version};
use super::flows::{Fate, Flow, Flows, Reader, To, misled, unconverted};
use super::lines::{self, Kind, Line, Lines, join};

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

/// The owners in the next version that `owner` is paired with.
fn partners(step: &Lines, owner: &str) -> BTreeSet<String> {
    let listed = BTreeSet::from_iter(lines::objects(step, Kind::Paired, owner).map(String::from));
    match lines::names(owner)[..] {
        _ if !listed.is_empty() => listed,
        [ty, variant] => {
            let heir = |partner: String| match fate(step, ty, variant, &partner).to {
                To::Member(heir) => Some(join(&partner, &heir)),
                _ => None,
            };
            partners(step, ty).into_iter().filter_map(heir).collect()
        }
        _ => BTreeSet::from([owner.into()]),
    }
}

/// A member without a line keeps its name.
fn fate(lines: &Lines, owner: &str, member: &str, partner: &str) -> Fate {
    let mut fate = Fate {
        to: To::Member(member.into()),
        marks: BTreeSet::new(),
        held: String::new(),
    };
    let path = join(owner, member);
    for line in
        lines::about(lines, &path).filter(|line| line.within.is_empty() || line.within == partner)
    {
        match line.kind {
            Kind::Renamed => fate.to = To::Member(line.object.clone()),
            Kind::Dropped => fate.to = To::Dropped,
            Kind::Converted => {
                fate.marks.insert(line.object.clone());
                if line.object.starts_with("version") {
                    fate.to = To::Copy;
                }
            }
            _ => {}
        }
    }
    fate
}

/// The inverse of [`fate`], for where the values go.
fn route_line(path: &str, to: &To) -> Option<Line> {
    match to {
        To::Member(heir) => Some(Line::new(Kind::Renamed, path, heir)),
        To::Dropped => Some(Line::new(Kind::Dropped, path, "")),
        To::Copy => None,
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

/// The step from a version with these `flows` to the `current` one.
pub fn step(flows: &Flows, current: &Version) -> Lines {
    let path_of = |owner: &str, reader: &Reader| match reader {
        Some((ty, variant)) => {
            (*ty < current.description.types.len()).then(|| current.path(*ty, variant.as_deref()))
        }
        None => owner.is_empty().then(String::new),
    };
    let mut step = Lines::new();
    // A type comes before its variants, whose partners follow from its lines.
    for (owner, flows) in &flows.0 {
        let flows = BTreeMap::from_iter(
            flows
                .iter()
                .filter_map(|(reader, flow)| Some((path_of(owner, reader)?, flow))),
        );
        if !flows.keys().eq(&partners(&step, owner)) {
            step.extend(
                flows
                    .keys()
                    .map(|partner| Line::new(Kind::Paired, owner, partner)),
            );
        }
        for (partner, flow) in &flows {
            for (member, fate) in &flow.fates {
                let path = join(owner, member);
                let moved = route_line(&path, &fate.to)
                    .filter(|line| line.kind == Kind::Dropped || line.object != *member);
                let converted = fate
                    .marks
                    .iter()
                    .map(|mark| Line::new(Kind::Converted, &path, mark));
                let within = if flows.len() > 1 { partner } else { "" };
                step.extend(moved.into_iter().chain(converted).map(|line| Line {
                    within: within.into(),
                    ..line
                }));
            }
        }
    }
    step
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

    /// Where a member that no step answers for is to go, unless nothing is known.
    fn pinned(&self, position: usize, [owner, member]: [&str; 2], past: &Past) -> Vec<To> {
        let (own, path) = (&self.file.versions[position].own, join(owner, member));
        match lines::about(own, &path)
            .any(|line| matches!(line.kind, Kind::Renamed | Kind::Dropped))
        {
            true => Vec::from([fate(own, owner, member, "").to]),
            false => past.unlinked.iter().map(|then| then.to.clone()).collect(),
        }
    }

    /// A line for each member whose values would go elsewhere than an update has seen.
    pub fn conflicts(&self) -> BTreeSet<String> {
        let mut conflicts: BTreeSet<String> = BTreeSet::new();
        for (position, version) in self.file.versions.iter().enumerate() {
            self.for_each_member(position, |names @ [owner, member], flow, now, past| {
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
                // A copy that is the old declaration word for word has its names by right.
                if past.linked.is_empty()
                    && !(flow.fates.keys().eq(&flow.members)
                        && now.to == To::Member(member.into())
                        && !self.has_pin(position, &path))
                {
                    let strays = |before: &To| match (before, &now.to) {
                        (To::Dropped, To::Member(_)) => true,
                        (To::Member(heir), To::Member(_) | To::Dropped) => {
                            *before != now.to
                                && flow.members.contains(heir)
                                && (heir != member || now.to != To::Dropped)
                        }
                        _ => false,
                    };
                    let pinned = self.pinned(position, names, &past);
                    conflicts.extend(
                        pinned
                            .first()
                            .filter(|_| pinned.iter().all(strays))
                            .map(|before| misled(&path, before, &now.to, flow)),
                    );
                }
            });
        }
        conflicts
    }

    fn has_pin(&self, position: usize, path: &str) -> bool {
        let mut lines = lines::about(&self.file.versions[position].own, path);
        lines.any(|line| matches!(line.kind, Kind::Renamed | Kind::Dropped))
    }

    /// The own lines of a version, with all that no step answers for.
    pub fn own_lines(&self, position: usize) -> Lines {
        // For each path, the line from each of its flows. They count only if all agree.
        let mut pins: BTreeMap<String, Vec<Option<Line>>> = BTreeMap::new();
        let mut marks: BTreeMap<String, (Vec<BTreeSet<String>>, bool)> = BTreeMap::new();
        self.for_each_member(position, |names @ [owner, member], _, now, past| {
            let path = join(owner, member);
            if past.linked.is_empty() {
                let pinned = self.pinned(position, names, &past);
                let is_assumed = pinned.contains(&now.to)
                    || (pinned.is_empty() && now.to == To::Member(member.into()));
                pins.entry(path.clone())
                    .or_default()
                    .push(route_line(&path, &now.to).filter(|_| !is_assumed));
            }
            if now.to != To::Dropped {
                // The same old type goes to the same entry, so the next version's lines guard this one too.
                let is_implied = |(then, today): &(Fate, Option<&Fate>)| {
                    then.marks == now.marks || today.is_some_and(|today| today == now)
                };
                let (all, is_news) = marks.entry(path).or_default();
                all.push(now.marks.clone());
                *is_news |= !now.marks.is_empty()
                    && !past.linked.iter().any(is_implied)
                    && !past.unlinked.iter().any(|then| then.marks == now.marks);
            }
        });
        let mut own = self.file.versions[position].own.clone();
        for (path, lines) in pins {
            if let Some(line) = lines[0]
                .as_ref()
                .filter(|_| lines.iter().all(|line| *line == lines[0]))
            {
                own.retain(|other| {
                    other.subject != path || !matches!(other.kind, Kind::Renamed | Kind::Dropped)
                });
                own.insert(line.clone());
            }
        }
        for (path, (all, _)) in marks.into_iter().filter(|(_, (_, is_news))| *is_news) {
            let common = all[0]
                .iter()
                .filter(|mark| all.iter().all(|marks| marks.contains(*mark)));
            own.extend(common.map(|mark| Line::new(Kind::Converted, &path, mark)));
        }
        own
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
