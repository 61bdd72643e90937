//! Finds the new member that takes each old one's value: the same for variants and named fields.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::problems::Hop;
use super::{At, Comparison};
use crate::history::model::declaration::Member;
use crate::history::model::keys::Keys;

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// With the position of the new member.
    Kept(usize),
    /// It is named in `dropped`.
    Dropped,
    Unknown,
    /// Its problem is reported.
    Refused,
}

pub struct Matching {
    /// For each old member.
    pub fates: Vec<Fate>,
    /// For each new member, whether an old one leads to it.
    pub is_taken: Vec<bool>,
}

impl<'a> Comparison<'a> {
    /// `owner` has the `dropped` names.
    pub(super) fn matching(
        &mut self,
        [old, new]: [&[&'a Member<'a>]; 2],
        owner: &Keys<'a>,
        are_fields: bool,
        at: At<'a>,
    ) -> Matching {
        let mut by_serde: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        let mut by_name: BTreeMap<&str, usize> = BTreeMap::new();
        let mut by_ident: BTreeMap<&str, usize> = BTreeMap::new();
        for (position, member) in new.iter().enumerate() {
            by_name.insert(member.name, position);
            by_ident.insert(member.ident(), position);
            for name in member.accepted().into_iter().filter(|_| member.is_read) {
                by_serde.entry(name).or_default().push(position);
            }
        }
        let mut dropped = Vec::from_iter(owner.all("dropped"));
        dropped.sort_unstable();
        let mut sources: Vec<Option<&str>> = vec![None; new.len()];
        let mut fates: Vec<Fate> = Vec::new();
        for member in old {
            // What was never written has no name in the bytes.
            let names = member.written_names().filter(|_| member.is_written);
            let mut candidates = Vec::from_iter(
                names
                    .filter_map(|name| by_serde.get(name))
                    .flatten()
                    .copied(),
            );
            let is_dropped = dropped.binary_search(&member.name).is_ok();
            let idents = member
                .keys
                .all("ident")
                .filter_map(|ident| by_ident.get(ident));
            let namesakes = by_name.get(member.name).into_iter().chain(idents);
            candidates
                .extend(namesakes.filter(|&&position| !(is_dropped && new[position].is_skipped())));
            candidates.sort_unstable();
            candidates.dedup();
            let problem = match candidates[..] {
                [] => {
                    fates.push(if is_dropped {
                        Fate::Dropped
                    } else {
                        Fate::Unknown
                    });
                    continue;
                }
                [only] if is_dropped => Some(format!(
                    "it is in `dropped`, but `{}` would take its old name \"{:.100}\". Give that another name for serde.",
                    new[only].ident(),
                    member.written_as
                )),
                [only] => match sources[only] {
                    Some(other) => Some(format!(
                        "`{}` would take the old values of both this and `{other:.100}`. If that is not meant, \
                         remove an alias, and put that old name in `dropped`. {}",
                        new[only].ident(),
                        self.advice(at, true)
                    )),
                    None => self.pairing_problem([member, new[only]], are_fields, at),
                },
                [first, second, ..] => Some(format!(
                    "its old values could go to `{}` or to `{}`. Give the one that is not meant a name and \
                     aliases that no old member had.",
                    new[first].ident(),
                    new[second].ident()
                )),
            };
            candidates
                .iter()
                .for_each(|&position| _ = sources[position].get_or_insert(member.name));
            fates.push(match problem {
                None => Fate::Kept(candidates[0]),
                Some(problem) => {
                    let at = self.go(at, Hop::Member(member.name));
                    self.refuse(at, problem);
                    Fate::Refused
                }
            });
        }
        Matching {
            fates,
            is_taken: sources.iter().map(Option::is_some).collect(),
        }
    }

    pub(super) fn pairing_problem(
        &mut self,
        [old, new]: [&Member; 2],
        are_fields: bool,
        at: At<'a>,
    ) -> Option<String> {
        let changes = (old.is_written, old.is_read) != (new.is_written, new.is_read);
        if changes && !(are_fields && old.is_skipped()) {
            let way_out = match are_fields && new.is_skipped() && !old.name.is_empty() {
                true => "If its loss is meant, put it in `dropped`.".into(),
                false => self.advice(at, true),
            };
            Some(format!(
                "it was {} and is now {}. {way_out}",
                status(old),
                status(new)
            ))
        } else if !old.is_written || !new.is_read {
            None
        } else if new.is_hidden {
            let advice = self.advice(at, true);
            Some(format!(
                "`fingerprint(skip)` now hides its type, though serde reads it. {advice}"
            ))
        } else {
            let name = unaccepted(old, new).filter(|_| self.habits.is_lenient())?;
            Some(format!(
                "old {} has it as \"{name:.100}\", and serde now expects \"{}\". Write `#[serde(alias = \"{name:.100}\")]` on it.",
                self.habits.name, new.read_as
            ))
        }
    }
}

/// A name that old bytes may have for a member, and that serde does not take for the new one.
pub fn unaccepted<'a>(old: &'a Member, new: &Member) -> Option<&'a str> {
    let accepted = new.accepted();
    old.written_names().find(|name| !accepted.contains(name))
}

fn status(member: &Member) -> &'static str {
    match (member.is_written, member.is_read) {
        (true, true) => "written",
        (true, false) => "written but not read",
        (false, true) => "read but not written",
        (false, false) => "skipped",
    }
}

/// What to write for an old `kind` of member that nothing accounts for, where `owner` would have it.
pub fn gone(kind: &str, member: &Member, owner: &str) -> String {
    let name = member.name;
    let is_word = name
        .chars()
        .all(|letter| letter == '_' || letter.is_alphanumeric());
    let quote = if is_word { "" } else { "\"" };
    format!(
        "this {kind} is gone. If it was renamed, write `#[serde(alias = \"{:.100}\")]` on the new one. \
         If its loss is meant, write `#[fingerprint(dropped({quote}{name:.100}{quote}))]` on `{owner}`.",
        member.written_as
    )
}
