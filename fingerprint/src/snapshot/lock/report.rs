//! How a failing `lock!` lists what changed: each edit once, with the roots that it reaches.

use std::collections::BTreeMap;
use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::file::{Roots, Stored};
use crate::explain::Change;
use crate::explain::diff::{Edit, edits};

struct Line<'a> {
    /// As the nearest root sees it.
    change: Change,
    roots: Vec<&'a str>,
}

pub fn changes(stored: &Stored, current: &Roots) -> String {
    let absent = |keys: Vec<&String>, what: &str| -> String {
        keys.iter()
            .map(|key| format!("    {key}: {what} the list\n"))
            .collect()
    };
    let added = current.keys().filter(|key| !stored.contains_key(*key));
    let dropped = Vec::from_iter(stored.keys().filter(|key| !current.contains_key(*key)));
    let hint = match dropped.is_empty() {
        true => "",
        false => {
            "\nIf another `lock!` gives this file a different list, give each a file of its own."
        }
    };
    let edited: String = lines(stored, current).iter().map(print).collect();
    edited + &absent(added.collect(), "added to") + &absent(dropped, "dropped from") + hint
}

fn lines<'a>(stored: &Stored, current: &'a Roots) -> Vec<Line<'a>> {
    let mut lines: Vec<Line> = Vec::new();
    // A root can have one edit twice, in two instances of a type. Each then keeps its line.
    let mut indexes: BTreeMap<(Edit, usize), usize> = BTreeMap::new();
    for (key, new) in current {
        let Some(old) = stored.get(key) else { continue };
        let mut counts: BTreeMap<Edit, usize> = BTreeMap::new();
        for (edit, change) in edits(&old.description, new) {
            let count = counts.entry(edit.clone()).or_default();
            *count += 1;
            let index = *indexes.entry((edit, *count)).or_insert(lines.len());
            let Some(line) = lines.get_mut(index) else {
                lines.push(Line {
                    change,
                    roots: [key.as_str()].into(),
                });
                continue;
            };
            line.roots.push(key);
            let steps = |change: &Change| change.path().matches('.').count();
            if steps(&change) < steps(&line.change) {
                line.change = change;
            }
        }
    }
    lines
}

fn print(Line { change, roots }: &Line) -> String {
    let first_step = change.path().split(['.', '[', '?']).next();
    let reach = match roots[..] {
        [only] if first_step == Some(only) => String::new(),
        _ => ", reaching ".to_string() + &roots.join(", "),
    };
    format!("    {change}{reach}\n")
}
