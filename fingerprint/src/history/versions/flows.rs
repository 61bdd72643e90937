//! The pairing that `compare` found for one version, in the words of the file.

use std::collections::{BTreeMap, BTreeSet};
use std::format;
use std::string::{String, ToString};

use super::file::Version;
use super::lines::join;
use crate::explain::text::print::Name;
use crate::history::compare::pairing::{self, Hop, Pairing};
use crate::history::model::side::Side;

/// A struct, an enum or a variant of the type that reads: its type's index and the variant's name.
/// `None` for the whole value, and in place of a newtype that was left.
pub type Reader = Option<(usize, Option<String>)>;

/// By the path of the old owner, and then by the new one.
#[derive(Default)]
pub struct Flows(pub BTreeMap<String, BTreeMap<Reader, Flow>>);

#[derive(Default)]
pub struct Flow {
    /// The new owner's, for a message.
    pub name: String,
    /// Of the new owner.
    pub members: BTreeSet<String>,
    /// By old member.
    pub fates: BTreeMap<String, Fate>,
}

#[derive(Clone, PartialEq)]
pub struct Fate {
    pub to: To,
    /// As `Route::marks`.
    pub marks: BTreeSet<String>,
    /// The old type, if it is converted.
    pub held: String,
}

#[derive(Clone, PartialEq)]
pub enum To {
    Member(String),
    Dropped,
    Copy,
}

fn word(hop: Hop) -> String {
    match hop {
        Hop::Member(name) => Name(name).to_string(),
        Hop::Position(position) => position.to_string(),
        Hop::Sign(sign) => sign.into(),
    }
}

impl Flows {
    pub fn of(pairings: &[Pairing], version: &Version, [old, new]: [&Side; 2]) -> Flows {
        let mut flows = Flows::default();
        for pairing in pairings {
            let owner = pairing
                .old
                .map_or(String::new(), |owner| version.path(owner.ty, owner.variant));
            let reader = pairing
                .new
                .map(|owner| (owner.ty, owner.variant.map(String::from)));
            let flow = flows.0.entry(owner).or_default().entry(reader).or_default();
            if let Some(owner) = pairing.new {
                let ty = new.source_name(owner.ty);
                flow.name = owner.variant.map_or(ty.into(), |variant| join(ty, variant));
            }
            flow.members
                .extend(pairing.members.iter().map(|name| Name(name).to_string()));
            for route in &pairing.routes {
                let to = match route.to {
                    pairing::To::Member(hop) => To::Member(word(hop)),
                    pairing::To::Dropped => To::Dropped,
                    pairing::To::Copy => To::Copy,
                };
                let held = route.held.filter(|_| !route.marks.is_empty());
                let held = held.map_or(String::new(), |held| old.spelled(held));
                flow.fates.insert(
                    word(route.member),
                    Fate {
                        to,
                        marks: route.marks.clone(),
                        held,
                    },
                );
            }
        }
        flows
    }

    pub fn get(&self, owner: &str, reader: &Reader) -> Option<&Flow> {
        self.0.get(owner)?.get(reader)
    }

    /// Each with its old owner and its new one.
    pub fn all(&self) -> impl Iterator<Item = (&str, &Reader, &Flow)> {
        self.0.iter().flat_map(|(owner, flows)| {
            flows
                .iter()
                .map(move |(reader, flow)| (&**owner, reader, flow))
        })
    }
}

/// The problem with a member whose values went `before` to one place, and would `now` go to another
/// in `flow`.
pub fn misled(path: &str, before: &To, now: &To, flow: &Flow) -> String {
    let advice = "so it would get the old values. Give it another name, also for serde, and keep";
    match (before, now) {
        (To::Dropped, To::Member(now)) => format!(
            "`{path}` was dropped, and `{}.{now}` now has its name, {advice} the old one in `dropped`.",
            flow.name
        ),
        (To::Member(before), To::Member(now)) if path.ends_with(&format!(".{before}")) => {
            std::format!(
                "The values of `{path}` went to `{before}`, and would now go to `{now}`. Take its old name off `{now}`."
            )
        }
        (To::Member(before), To::Member(now)) => format!(
            "`{path}` was renamed to `{before}`, and `{now}` now has its old name, {advice} the `alias`."
        ),
        (To::Member(before), _) => format!(
            "The values of `{path}` went to `{before}`, and would now be dropped. Give `{before}` its `alias` back, and \
             take the old name out of `dropped`."
        ),
        _ => unconverted(path),
    }
}

pub fn unconverted(path: &str) -> String {
    format!(
        "The values of `{path}` were converted, and would now be read as they are. Put the entry of `was` back. If the \
         type is again as it once was, raise its `version` too."
    )
}
