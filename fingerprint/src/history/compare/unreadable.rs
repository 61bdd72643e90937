//! Finds serde's keys that a format cannot read back, whether anything changed there or not.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec;

use super::problems::{Hop, Place, Problems, hop};
use crate::history::model::declaration::{Form, Member};
use crate::history::model::habits::Habits;
use crate::history::model::keys::{self, Keys, SELF_DESCRIBING};
use crate::history::model::side::{Side, View};
use crate::names::notation;
use crate::names::texts::Kind;

pub fn find<'a>(sides: [&'a Side<'a>; 2], habits: &Habits, problems: &mut Problems<'a>) {
    if !habits.is_lenient() {
        sides
            .into_iter()
            .for_each(|side| find_in(side, habits, problems));
    }
}

fn find_in<'a>(side: &'a Side<'a>, habits: &Habits, problems: &mut Problems<'a>) {
    let mut is_met = vec![false; side.types.len()];
    let mut waiting = VecDeque::from([(0, Place::ROOT)]);
    while let Some((index, place)) = waiting.pop_front() {
        if core::mem::replace(&mut is_met[index], true) {
            continue;
        }
        let ty = &side.types[index];
        let View::Declared(declaration) = &side.views[index] else {
            for (position, held) in ty.held().enumerate() {
                let sign = notation::step(&ty.name, ty.variants[0].fields.len(), position);
                waiting.push_back((held, problems.go(place, Hop::Sign(sign))));
            }
            continue;
        };
        let place = place.within(&ty.name);
        // serde takes the named fields of an untagged variant from a map alone.
        let has_braces = declaration
            .variants
            .iter()
            .any(|variant| variant.form == Form::Braces);
        report(&declaration.keys, has_braces, (place, habits), problems);
        if keys::barrier(&ty.notes).is_some_and(is_own_code) {
            continue;
        }
        for variant in &declaration.variants {
            let place = match ty.kind {
                Kind::Enum => problems.go(place, Hop::Member(variant.member.name)),
                _ => place,
            };
            if !leads_on(
                &variant.member,
                variant.form == Form::Braces,
                (place, habits),
                problems,
            ) {
                continue;
            }
            for (position, field) in variant.fields.iter().enumerate() {
                let place = problems.go(place, hop(&field.member, position));
                let held =
                    leads_on(&field.member, false, (place, habits), problems).then_some(field.held);
                waiting.extend(held.flatten().map(|held| (held, place)));
            }
        }
    }
}

/// Reports the member's own keys, and says whether serde's derive goes on into it.
fn leads_on<'a>(
    member: &Member,
    has_braces: bool,
    at: (Place<'a>, &Habits),
    problems: &mut Problems<'a>,
) -> bool {
    if member.is_skipped() {
        return false;
    }
    report(&member.keys, has_braces, at, problems);
    !member
        .notes
        .iter()
        .filter_map(keys::serde_key)
        .any(is_own_code)
}

/// Whether the user's code writes the value, perhaps in a way that the format can read.
fn is_own_code(key: &str) -> bool {
    ["with", "serialize_with", "into"].contains(&key)
}

fn report<'a>(
    keys: &Keys,
    has_braces: bool,
    (place, habits): (Place<'a>, &Habits),
    problems: &mut Problems<'a>,
) {
    let format = habits.properties;
    let is_lost = |key: &&str| match *key {
        "skip_serializing_if" => !format.names_fields,
        "untagged" if has_braces && !format.names_fields => true,
        _ => SELF_DESCRIBING.contains(key) && !format.passes_over_unknown,
    };
    let mut serde_keys = keys
        .0
        .iter()
        .filter_map(|[key, _]| key.strip_prefix("serde."));
    if let Some(key) = serde_keys.find(is_lost) {
        let problem = format!(
            "{} cannot read back what `#[serde({key})]` writes. Do without that key, or use `Json` or `Cbor`.",
            habits.name
        );
        problems.add(place, problem);
    }
}
