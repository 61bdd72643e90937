//! What the types of a description are called, in its text and in a diff.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;

use super::print::{Name, Quoted, is_plain};
use crate::explain::description::{Description, Type};
use crate::id::shape::Number;
use crate::names::notation::spelling;
use crate::names::texts::Kind;

/// A built-in with more parts than this gets an alias. Written out, a tuple of two tuples of two
/// tuples and so on would double the text at each level.
const MOST_PARTS: usize = 64;

/// Hands out the suffixes that tell types of one name apart: 2 for `Pos#2`, and 1 for `Pos` alone.
pub struct Suffixes<'a> {
    taken: BTreeSet<(&'a str, Number)>,
    /// Where the last search from a wanted suffix ended, so that many equal wishes take linear time.
    reached: BTreeMap<(&'a str, Number), Number>,
}

impl<'a> Suffixes<'a> {
    /// A declared type gives way to a built-in of its name.
    pub fn new(types: &'a [Type]) -> Self {
        let builtins = types
            .iter()
            .filter(|ty| ty.kind == Kind::Builtin && is_plain(&ty.name));
        Suffixes {
            taken: builtins.map(|ty| (ty.name.as_str(), 1)).collect(),
            reached: BTreeMap::new(),
        }
    }

    /// The first that is free, from `wanted` on.
    pub fn take(&mut self, name: &'a str, wanted: Number) -> Number {
        let suffix = self.reached.entry((name, wanted)).or_insert(wanted);
        while !self.taken.insert((name, *suffix)) {
            *suffix = suffix.wrapping_add(1);
        }
        *suffix
    }
}

pub fn suffixed(name: impl ToString, suffix: Number) -> String {
    match suffix {
        1 => name.to_string(),
        _ => format!("{}#{suffix}", name.to_string()),
    }
}

#[derive(Clone)]
pub struct Names<'a> {
    pub types: &'a [Type],
    /// By number.
    pub suffixes: Vec<Number>,
    /// By number: `None` for a type that is written out wherever it is used.
    names: Vec<Option<String>>,
    /// The types that have an alias, each before those inside it.
    pub(super) aliased: Vec<usize>,
    pub(super) root_alias: Option<String>,
}

impl<'a> Names<'a> {
    /// Types of one name are counted, in the order of their numbers.
    pub fn of(description: &'a Description) -> Self {
        Names::with_suffixes(description, &vec![1; description.types.len()])
    }

    /// `wanted` has a suffix for each type.
    pub fn with_suffixes(description: &'a Description, wanted: &[Number]) -> Self {
        let types = &description.types[..];
        let mut free = Suffixes::new(types);
        let (suffixes, mut names): (Vec<Number>, Vec<Option<String>>) = types
            .iter()
            .zip(wanted)
            .map(|(ty, &wanted)| match ty.is_declared() {
                true => {
                    let suffix = free.take(&ty.name, wanted);
                    (suffix, Some(suffixed(Name(&ty.name), suffix)))
                }
                false => (1, None),
            })
            .unzip();
        let mut alias = |name: &'a str| suffixed(name, free.take(name, 1));
        let root_alias = (!types[0].is_declared()).then(|| alias("Root"));
        let aliased = too_long(types);
        for &number in &aliased {
            names[number] = Some(alias("Part"));
        }
        Names {
            types,
            suffixes,
            names,
            aliased,
            root_alias,
        }
    }

    /// With what `name` makes of each declared type's number. Such names need not parse.
    pub fn renamed(&self, mut name: impl FnMut(usize) -> String) -> Self {
        let mut renamed = self.clone();
        for number in (0..self.types.len()).filter(|&number| self.types[number].is_declared()) {
            renamed.names[number] = Some(name(number));
        }
        renamed
    }

    /// Whether the type has an item of its own in the text.
    pub fn is_item(&self, number: usize) -> bool {
        self.names[number].is_some()
    }

    /// As a field's type.
    pub fn used(&self, number: usize) -> String {
        self.names[number]
            .clone()
            .unwrap_or_else(|| self.written_out(number))
    }

    pub(super) fn written_out(&self, number: usize) -> String {
        let ty = &self.types[number];
        if ty.kind == Kind::Opaque {
            return format!("opaque!({})", Quoted(&ty.name));
        }
        let arguments = ty.held().map(|held| self.used(held));
        let parts: Vec<String> = arguments
            .chain(ty.consts.iter().map(Number::to_string))
            .collect();
        let spelling = spelling(&ty.name, parts.len());
        let name = if spelling.is_named { &ty.name } else { "" };
        [
            name,
            spelling.open,
            &parts.join(spelling.separator),
            spelling.close,
        ]
        .concat()
    }
}

/// The built-ins that need an alias, each before those inside it. A loop, since parsed types can
/// nest without limit.
fn too_long(types: &[Type]) -> Vec<usize> {
    let mut parts: Vec<Option<usize>> = types
        .iter()
        .map(|ty| ty.is_declared().then_some(1))
        .collect();
    let mut aliased: Vec<usize> = Vec::new();
    let mut waiting: Vec<usize> = (0..types.len()).collect();
    while let Some(number) = waiting.pop() {
        if parts[number].is_some() {
            continue;
        }
        let ty = &types[number];
        match ty.held().map(|held| parts[held]).sum::<Option<usize>>() {
            Some(inside) if inside < MOST_PARTS => parts[number] = Some(inside + 1),
            Some(_) => {
                parts[number] = Some(1);
                aliased.push(number);
            }
            None => waiting.extend([number].into_iter().chain(ty.held())),
        }
    }
    aliased.reverse();
    aliased
}
