//! The types that a history has to read with, and what it finds when it holds them against its file.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::file::{DERIVED, OTHER_TYPES, UNKNOWN, Version};
use super::flows::Flows;
use super::lines::{self, Kind, Line};
use super::probe;
use super::through::Described;
use crate::explain::text::print::Quoted;
use crate::history::compare::{Goal, Incompatible, compare};
use crate::history::model::current::Ask;
use crate::history::model::habits::Habits;
use crate::history::model::side::Side;
use crate::history::model::target::Target;
use crate::history::plan::Plan;

pub struct Program<'a> {
    pub habits: Habits<'a>,
    pub current: Target,
    /// Each with its name in the list.
    pub copies: Vec<(String, Target)>,
    is_probed: bool,
}

#[derive(Default)]
pub struct Findings {
    /// What an update would add to the file, in any format version.
    pub lacks: Vec<String>,
    /// The same for what format version 1 has no lines for.
    pub forgets: Vec<String>,
    pub new_copy: Option<String>,
    /// They fail the check.
    pub problems: Vec<String>,
    /// They also keep every old version shut.
    pub conflicts: Vec<String>,
}

/// What one version's comparison gave.
pub struct Compared {
    pub plan: Plan,
    pub flows: Flows,
    pub guesses: Vec<String>,
}

/// The models of a program's types.
pub struct Sides<'a> {
    pub program: &'a Program<'a>,
    /// For the current type and then each copy: without and with what its types ask for.
    sides: Vec<[Side<'a>; 2]>,
}

impl<'a> Program<'a> {
    pub fn new(
        current: &'a dyn Described,
        copies: Vec<(String, &'a dyn Described)>,
        probes: bool,
    ) -> Self {
        let habits = Habits::new(current.codec(), current.built_in().is_some());
        let target = |described: &dyn Described| {
            let mut target = Target::new(described.current());
            if probes {
                probe::find_asks(&mut target, described, habits.properties.is_human_readable);
            }
            target
        };
        let copies = copies
            .into_iter()
            .map(|(name, copy)| (name, target(copy)))
            .collect();
        Program {
            current: target(current),
            copies,
            habits,
            is_probed: probes,
        }
    }

    /// Where the types could not be asked, takes the answers from the record of the current version.
    pub fn trust(&mut self, versions: &[Version]) {
        let id = self.current.description.wire_id();
        if let Some(version) = versions
            .iter()
            .find(|version| version.id == id && !self.is_probed)
        {
            let own = self
                .current
                .unseen
                .iter_mut()
                .take(self.current.description.types.len());
            own.enumerate()
                .for_each(|(index, unseen)| unseen.ask = version.ask(index));
        }
    }

    /// The codec's name as a file holds it.
    pub fn codec(&self) -> String {
        let name = self.habits.name;
        match !name.is_empty() && name.chars().all(|sign| sign.is_ascii_graphic()) {
            true => name.into(),
            false => format!("{}", Quoted(name)),
        }
    }

    pub fn sides(&self) -> Sides<'_> {
        let targets = [&self.current]
            .into_iter()
            .chain(self.copies.iter().map(|(_, copy)| copy));
        Sides {
            program: self,
            sides: targets
                .map(|it| [Side::unprobed(it), Side::new(it)])
                .collect(),
        }
    }

    /// Why the current type does not read what the recorded `version` of the same id wrote.
    pub fn other_ask(&self, version: &Version) -> Option<String> {
        let differs = |&index: &usize| {
            let asks = [&version.ask(index), &self.current.unseen[index].ask];
            !asks.contains(&&Ask::Unknown) && asks[0] != asks[1]
        };
        let index = (0..version.description.types.len()).find(differs)?;
        let [was, is] =
            [&version.ask(index), &self.current.unseen[index].ask].map(|ask| match ask {
                Ask::Other(request) => format!("`{request}`"),
                _ => "what serde's derive asks for".into(),
            });
        let name = &version.description.types[index].name;
        Some(format!(
            "The `Deserialize` of `{name}` asked for {was}, and now asks for {is}. That changes the bytes, and no id sees \
             it. Raise `#[fingerprint(version = …)]` on `{name}`, and convert old values with `was`."
        ))
    }
}

impl Sides<'_> {
    pub fn current(&self) -> &Side<'_> {
        &self.sides[0][0]
    }

    pub fn name(&self) -> String {
        self.current().spelled(0)
    }

    /// Plans how `copy`, or else the current type, reads `version`.
    pub fn compare(
        &self,
        version: &Version,
        copy: Option<usize>,
    ) -> Result<Compared, Incompatible> {
        self.compare_for(Goal::Recorded, version, copy)
    }

    pub fn compare_for(
        &self,
        goal: Goal,
        version: &Version,
        copy: Option<usize>,
    ) -> Result<Compared, Incompatible> {
        let unseen = version.unseen();
        let old = Side::old(&version.description, &unseen);
        let new = &self.sides[copy.map_or(0, |copy| copy + 1)][usize::from(version.is_probed())];
        let verdict = compare([&old, new], version.id, &self.program.habits, goal)?;
        Ok(Compared {
            flows: Flows::of(&verdict.pairings, version, [&old, new]),
            plan: verdict.plan,
            guesses: verdict.guesses,
        })
    }

    /// Adds to the record of the current version what no id sees. Returns whether that changed it.
    pub fn note_unseen(&self, version: &mut Version) -> bool {
        let (side, before, is_first) =
            (&self.sides[0][1], version.own.clone(), !version.is_probed());
        let mut idents: Vec<(String, &str, &str)> = Vec::new();
        version.for_each_member(|path, index, variant, field| {
            let mut variants = side
                .declaration(index)
                .into_iter()
                .flat_map(|it| &it.variants);
            let variant = variants.find(|each| each.member.name == variant);
            let member = variant.and_then(|variant| match field {
                Some(name) => variant
                    .fields
                    .iter()
                    .map(|it| &it.member)
                    .find(|it| it.name == name && !it.is_hidden),
                None => Some(&variant.member),
            });
            idents.extend(
                member
                    .filter(|it| !it.name.is_empty())
                    .map(|it| (path, it.name, it.ident())),
            );
        });
        for (path, name, ident) in idents {
            let is_known = lines::objects(&version.own, Kind::Ident, &path)
                .next()
                .is_some();
            // Without a line, it has had its hashed name so far.
            let earlier = (!is_known && !is_first && name != ident).then_some(name);
            let all = earlier
                .into_iter()
                .chain((is_known || name != ident).then_some(ident));
            version
                .own
                .extend(all.map(|ident| Line::new(Kind::Ident, &path, ident)));
        }
        for index in (0..version.description.types.len()).filter(|_| self.program.is_probed) {
            let Some(declaration) = side
                .declaration(index)
                .filter(|_| version.ask(index) == Ask::Unknown || is_first)
            else {
                continue;
            };
            let unknown = Line::new(Kind::Asks, &version.path(index, None), UNKNOWN);
            version.own.remove(&unknown);
            version.own.extend(match declaration.ask {
                Ask::Unknown => Some(unknown),
                Ask::Derived => None,
                Ask::Other(request) => Some(Line::new(Kind::Asks, &unknown.subject, request)),
            });
        }
        version.own.extend(
            self.program
                .is_probed
                .then(|| Line::new(Kind::Asks, OTHER_TYPES, DERIVED)),
        );
        version.own != before
    }
}
