//! Holds a history file against the program, and does to it what an update would. `check` and `open`
//! both go by this, so they agree.

use std::collections::BTreeMap;
use std::format;
use std::vec;
use std::vec::Vec;

use super::file::{File, Version};
use super::flows::Flows;
use super::legacy;
use super::memory::Memory;
use super::program::{Compared, Findings, Program, Sides};
use super::steps::step;
use crate::history::compare::Incompatible;
use crate::history::plan::Plan;

pub struct Review {
    pub findings: Findings,
    /// For each version of the file, to which the current one has been added. `None` if its copy is
    /// not listed.
    pub plans: Vec<Option<Result<Plan, Incompatible>>>,
    /// As `Memory::blockers`.
    pub blockers: Vec<Option<usize>>,
}

impl Review {
    pub fn passes(&self) -> bool {
        let Findings {
            problems,
            conflicts,
            ..
        } = &self.findings;
        problems.is_empty()
            && conflicts.is_empty()
            && self.plans.iter().flatten().all(Result::is_ok)
    }
}

impl Program<'_> {
    pub fn review(&self, file: &mut File) -> Review {
        let (sides, mut findings) = (self.sides(), Findings::default());
        if file.had_conflict {
            findings
                .lacks
                .push("has a merge conflict, of which an update keeps both sides".into());
        }
        self.meet_codec(file, &mut findings);
        sides.meet_copies(file, &mut findings);
        let earlier = file.versions.len();
        let current = sides.meet_current(file, &mut findings);

        let (mut plans, mut flows, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
        for version in &file.versions {
            let copy = version
                .copy
                .as_ref()
                .map(|name| self.copies.iter().position(|(listed, _)| listed == name));
            let compared = (copy != Some(None)).then(|| sides.compare(version, copy.flatten()));
            let (plan, rest) = match compared {
                Some(Ok(Compared {
                    plan,
                    flows,
                    guesses,
                })) => (Some(Ok(plan)), Some((flows, guesses))),
                other => (other.and_then(Result::err).map(Err), None),
            };
            let (found, guessed) = rest.unzip();
            plans.push(plan);
            flows.push(found);
            guesses.push(guessed.unwrap_or_default());
        }
        let memory = Memory::new(file, &flows);
        let blockers = memory.blockers();
        findings
            .conflicts
            .extend(memory.conflicts().into_iter().chain(legacy::conflicts(
                file,
                &flows,
                sides.current(),
            )));

        for position in take_steps(file, &flows, current) {
            findings.forgets.push(format!(
                "does not record where the members of version {:#018x} go",
                file.versions[position].id
            ));
            // Format version 1 does not say which version came last before the current one.
            if !file.is_first_format || (current == earlier && position + 1 == current) {
                findings.conflicts.append(&mut guesses[position]);
            }
        }
        for position in note_the_rest(file, &flows, current) {
            findings.forgets.push(format!(
                "does not record how version {:#018x} is converted",
                file.versions[position].id
            ));
        }
        Review {
            findings,
            plans,
            blockers,
        }
    }

    fn meet_codec(&self, file: &mut File, findings: &mut Findings) {
        let codec = self.codec();
        let Some(recorded) = file.codec.as_ref() else {
            findings.forgets.push("does not name its codec".into());
            file.codec = Some(codec);
            return;
        };
        if *recorded != codec {
            let problem = format!(
                "The file is for data in {recorded}, and `history!` has {codec}. To change the codec, start another \
                 history file for new data, and keep a second `History` with this one for the old."
            );
            // Neither takes the other's bytes for a value, and a file of format version 1 could serve both.
            let is_harmless = [recorded, &codec]
                .iter()
                .all(|name| ["postcard", "json"].contains(&name.as_str()));
            if is_harmless {
                &mut findings.problems
            } else {
                &mut findings.conflicts
            }
            .push(problem);
        }
    }
}

impl Sides<'_> {
    /// Returns the position of the current version, which is added if need be.
    fn meet_current(&self, file: &mut File, findings: &mut Findings) -> usize {
        let (description, name) = (&self.program.current.description, self.name());
        let id = description.wire_id();
        let position = file
            .versions
            .iter()
            .position(|version| version.id == id)
            .unwrap_or_else(|| {
                findings.lacks.push(format!(
                    "does not record the current version of `{name}`, {id:#018x}"
                ));
                file.versions.push(Version::new(
                    name.replace(char::is_control, " "),
                    description.clone(),
                ));
                file.versions.len() - 1
            });
        let version = &mut file.versions[position];
        findings.conflicts.extend(self.program.other_ask(version));
        if self.note_unseen(version) {
            findings
                .forgets
                .push("does not record the names in the source, or what each type asks for".into());
        }
        position
    }
}

/// Adds a step to the current version from each one whose steps do not lead there yet. Returns their
/// positions.
fn take_steps(file: &mut File, flows: &[Option<Flows>], current: usize) -> Vec<usize> {
    let positions = BTreeMap::from_iter(file.versions.iter().map(|version| version.id).zip(0..));
    let (mut is_reached, mut taken) = (vec![false; flows.len()], Vec::new());
    for start in [current].into_iter().chain((0..flows.len()).rev()) {
        if is_reached[start] || file.versions[start].copy.is_some() {
            continue;
        }
        if let Some(flows) = flows[start].as_ref().filter(|_| start != current) {
            let (id, step) = (
                file.versions[start].id,
                step(flows, &file.versions[current]),
            );
            file.versions[current].after.insert(id, step);
            taken.push(start);
        }
        let mut waiting: Vec<usize> = vec![start];
        while let Some(position) = waiting.pop() {
            if file.versions[position].copy.is_none()
                && !std::mem::replace(&mut is_reached[position], true)
            {
                waiting.extend(file.versions[position].after.keys().map(|id| positions[id]));
            }
        }
    }
    taken
}

/// Records what the steps so far do not answer for. Returns the positions of the versions that lacked it.
fn note_the_rest(file: &mut File, flows: &[Option<Flows>], current: usize) -> Vec<usize> {
    let memory = Memory::new(file, flows);
    let notes = Vec::from_iter(flows.iter().enumerate().map(|(position, flows)| {
        let (version, own) = (&file.versions[position], memory.own_lines(position));
        let may_step = position != current && version.copy.is_none();
        let flows = flows
            .as_ref()
            .filter(|_| may_step && memory.needs_a_step(position, &own));
        (own, flows.map(|flows| step(flows, &file.versions[current])))
    }));
    let mut changed = Vec::new();
    for (position, (own, step)) in notes.into_iter().enumerate() {
        let id = file.versions[position].id;
        let step = step.filter(|step| file.versions[current].after.get(&id) != Some(step));
        if step.is_some() || file.versions[position].own != own {
            changed.push(position);
        }
        file.versions[position].own = own;
        file.versions[current]
            .after
            .extend(step.map(|step| (id, step)));
    }
    changed
}
