//! Collects what stands in the way of a plan, each problem with its path and its declaration.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::history::model::declaration::Member;

/// A comparison ends at this many, repeats included.
pub const MOST_PROBLEMS: usize = 4096;
/// A longer path is shown by its end.
const MOST_HOPS: usize = 24;

#[derive(Clone, Copy)]
pub enum Hop<'a> {
    Member(&'a str),
    Position(usize),
    /// From a built-in to an argument: `?` or `[]`.
    Sign(&'static str),
}

/// To a field at `position`.
pub fn hop<'a>(field: &Member<'a>, position: usize) -> Hop<'a> {
    match field.name {
        "" => Hop::Position(position),
        name => Hop::Member(name),
    }
}

#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// The index of the path's last hop.
    last: Option<usize>,
    /// The nearest declaration, and how many hops ago it began.
    owner: Option<(&'a str, usize)>,
}

impl<'a> Place<'a> {
    pub const ROOT: Self = Place {
        last: None,
        owner: None,
    };

    pub fn within(self, declaration: &'a str) -> Self {
        Place {
            owner: Some((declaration, 0)),
            ..self
        }
    }
}

pub struct Problems<'a> {
    root: String,
    /// Each with the index of the one before it.
    hops: Vec<(Hop<'a>, Option<usize>)>,
    pub lines: Vec<String>,
    /// Without the path to the declaration, which many paths may reach.
    seen: BTreeSet<String>,
    /// With repeats.
    pub count: usize,
}

impl<'a> Problems<'a> {
    pub fn new(root: String) -> Self {
        Problems {
            root,
            hops: Vec::new(),
            lines: Vec::new(),
            seen: BTreeSet::new(),
            count: 0,
        }
    }

    pub fn go(&mut self, from: Place<'a>, hop: Hop<'a>) -> Place<'a> {
        self.hops.push((hop, from.last));
        Place {
            last: Some(self.hops.len() - 1),
            owner: from.owner.map(|(name, hops)| (name, hops + 1)),
        }
    }

    pub fn is_full(&self) -> bool {
        self.count >= MOST_PROBLEMS
    }

    pub fn add(&mut self, place: Place<'a>, problem: String) {
        if self.is_full() {
            return;
        }
        self.count += 1;
        let (path, is_whole) = self.path(place, MOST_HOPS);
        let (owner, hops) = place.owner.unwrap_or((&self.root, MOST_HOPS));
        let (inside, is_own) = self.path(place, hops.min(MOST_HOPS));
        if self.seen.insert(format!("{owner:.100}{inside}: {problem}")) {
            let start = [self.root.as_str(), if is_whole { "" } else { "…" }].concat();
            self.lines.push(match is_own {
                true => format!("{start}{path}: {problem}"),
                false => format!("{start}{path} ({owner:.100}{inside}): {problem}"),
            });
        }
    }

    /// Its last hops, and whether those are all.
    fn path(&self, place: Place<'a>, most: usize) -> (String, bool) {
        let (mut last, mut hops) = (place.last, Vec::new());
        while let Some(index) = last.filter(|_| hops.len() < most) {
            hops.push(match self.hops[index].0 {
                Hop::Member(name) => format!(".{name:.100}"),
                Hop::Position(position) => format!(".{position}"),
                Hop::Sign(sign) => sign.into(),
            });
            last = self.hops[index].1;
        }
        (hops.into_iter().rev().collect(), last.is_none())
    }
}
