//! A *step* is the pairing of one version with the one that came next, as lines of the file. It has none
//! for a type or a member that kept its name.

use std::collections::{BTreeMap, BTreeSet};
use std::string::String;

use super::file::Version;
use super::flows::{Fate, Flows, Reader, To};
use super::lines::{self, Kind, Line, Lines, join};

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

/// The owners in the next version that `owner` is paired with.
pub fn partners(step: &Lines, owner: &str) -> BTreeSet<String> {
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
pub fn fate(lines: &Lines, owner: &str, member: &str, partner: &str) -> Fate {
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
pub fn route_line(path: &str, to: &To) -> Option<Line> {
    match to {
        To::Member(heir) => Some(Line::new(Kind::Renamed, path, heir)),
        To::Dropped => Some(Line::new(Kind::Dropped, path, "")),
        To::Copy => None,
    }
}
