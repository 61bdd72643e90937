//! Writes the code of a conversion, for the user to paste.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::{At, Comparison, Goal, Pair};
use crate::explain::description::{Note, Type, Variant};
use crate::explain::text::print::Quoted;
use crate::history::model::side::Side;
use crate::names::texts::{Kind, Style};

/// A refusal shows this many conversions, each with this many other types of this many members.
const MOST_CONVERSIONS: usize = 8;
const MOST_TYPES: usize = 16;
const MOST_MEMBERS: usize = 1024;

/// The declarations that need a conversion, each with the positions of the old variants that do.
#[derive(Default)]
pub struct Culprits(BTreeMap<Pair, BTreeSet<usize>>);

impl<'a> Comparison<'a> {
    /// A sentence on how to convert what is `at` fault. `shows_code` also puts the code for the
    /// nearest declaration at the end of the refusal.
    pub(super) fn advice(&mut self, at: At<'a>, shows_code: bool) -> String {
        let Some((pair, _)) = at.within.filter(|_| !self.writes()) else {
            return match self.writes() {
                true => "Only the old type itself can write that.".into(),
                false => "Read it as the old type, and convert that.".into(),
            };
        };
        // One field of a struct is less work to convert than all of them.
        let old = &self.old.types[pair[0]];
        let is_struct = old.kind == Kind::Struct && old.variants[0].style == Style::Braces;
        let shows_code = shows_code && !(is_struct && at.field.is_some());
        if shows_code {
            self.blame(at);
        }
        let name = self.new.source_name(pair[1]);
        if self.new.is_listed(pair[1]) && name != self.new.types[pair[1]].name {
            self.blame(at);
            return format!("Change the copy `{name}` so that it reads the form below too.");
        }
        let on_field = at.field.map(|old| self.old.spelled(old)).map(|old| {
            format!("Write `#[fingerprint(was({old}))]` on the field if `TryFrom` converts it, or else `was({old} => a_function)`")
        });
        match (on_field, shows_code) {
            (Some(on_field), true) => format!("{on_field}. Or convert all of `{name}`, as below."),
            (Some(on_field), false) => format!("{on_field}."),
            (None, _) => format!("Convert `{name}`, as below."),
        }
    }

    pub(super) fn blame(&mut self, at: At<'a>) {
        if let Some((pair, variant)) = at.within.filter(|_| !self.writes()) {
            self.culprits.0.entry(pair).or_default().extend(variant);
        }
    }
}

impl Culprits {
    pub fn code(&self, old: &Side, new: &Side, goal: Goal) -> String {
        let all = self.0.iter().take(MOST_CONVERSIONS);
        // Generic instances, and a type that a copy holds, can give the same code twice.
        let mut blocks: Vec<String> = Vec::new();
        for block in all.map(|(&pair, variants)| conversion(old, new, pair, variants, goal)) {
            if !blocks.contains(&block) {
                blocks.push(block);
            }
        }
        blocks.concat()
    }
}

fn conversion(
    old: &Side,
    new: &Side,
    pair @ [from, to]: Pair,
    variants: &BTreeSet<usize>,
    goal: Goal,
) -> String {
    let (was, is) = (&old.types[from], &new.types[to]);
    let is_copy = new.is_listed(to);
    // Today's declaration then wrote the data from before the conversion, and cannot go on under its
    // `version`: a history never reads as they are the values that it has once converted.
    let is_reverted = goal == Goal::Recorded && is.version < was.version;
    let version = match is.version == was.version || is_reverted {
        true => Some(was.version.unwrap_or(1).saturating_add(1)),
        false => is.version,
    };
    let name_of = |ty: &Type| match ty.version {
        Some(version) => format!("{:.100}V{version}", ty.name),
        None => {
            let is_taken = [version, was.version].contains(&Some(1));
            format!("{:.100}V{}", ty.name, u8::from(!is_taken))
        }
    };
    let name = match is_copy {
        true => new.source_name(to).into(),
        false => name_of(was),
    };
    // serde reads a tagged enum as a whole.
    let is_whole = is_copy
        || variants.is_empty()
        || (was.kind, &was.name, &was.notes) != (is.kind, &is.name, &is.notes)
        || was.notes.iter().any(|note| {
            note.key.starts_with("repr.") || ["serde.tag", "serde.untagged"].contains(&&*note.key)
        });
    let listed = was.variants.iter().enumerate();
    let listed = Vec::from_iter(
        listed
            .filter(|(position, _)| is_whole || variants.contains(position))
            .map(|(_, variant)| variant),
    );
    let mut code = declaration(old, was, &name, &listed);
    for gone in gone_types(old, new, pair, &listed) {
        let ty = &old.types[gone];
        code += &format!(
            "\n{}",
            declaration(old, ty, &ty.name, &Vec::from_iter(&ty.variants))
        );
    }
    let today = &is.name;
    if is_copy {
        return format!(
            "\n\nThe copy `{name}` must read this form of `{today}`:\n\n{}",
            indented(&code)
        );
    }
    let from_impl = |name: &str| {
        format!(
            "\nimpl From<{name}> for {today} {{\n    fn from(old: {name}) -> Self {{\n        todo!()\n    }}\n}}\n"
        )
    };
    code += &from_impl(&name);
    let own = is_reverted.then(|| name_of(is));
    if let Some(own) = &own {
        let copy = declaration(new, is, own, &Vec::from_iter(&is.variants));
        code += &format!("\n{copy}{}", from_impl(own));
    }
    let version = version.map_or(String::new(), |version| format!("version = {version}, "));
    let entries = new.entries(to, None).map(|entry| entry.conversion.written);
    let entries = Vec::from_iter(entries.chain([&*name]).chain(own.as_deref())).join(", ");
    format!(
        "\n\nTo convert old values of `{today}`, give it this `version` and `was`:\n\n    #[fingerprint({version}was({entries}))]\n\nand add:\n\n{}",
        indented(&code)
    )
}

/// The declared types that `variants` hold, at any depth, and that the program no longer has.
fn gone_types(old: &Side, new: &Side, pair: Pair, variants: &[&Variant]) -> Vec<usize> {
    let present = BTreeSet::from_iter(
        new.types
            .iter()
            .filter(|ty| ty.is_declared())
            .map(|ty| &ty.name),
    );
    let mut waiting = Vec::from_iter(variants.iter().flat_map(|it| &it.fields).map(|it| it.held));
    let (mut seen, mut gone) = (BTreeSet::from([pair[0]]), Vec::new());
    while let Some(index) = waiting.pop().filter(|_| gone.len() < MOST_TYPES) {
        let ty = &old.types[index];
        if seen.insert(index) && !(ty.is_declared() && present.contains(&ty.name)) {
            gone.extend(ty.is_declared().then_some(index));
            waiting.extend(ty.held());
        }
    }
    gone
}

fn declaration(side: &Side, ty: &Type, name: &str, variants: &[&Variant]) -> String {
    let mut keys =
        Vec::from_iter((name != ty.name).then(|| format!("name = {}", Quoted(&ty.name))));
    keys.extend(ty.version.map(|version| format!("version = {version}")));
    keys.extend(ty.unordered.then(|| "unordered".into()));
    let mut text = String::from("#[derive(fingerprint::Fingerprint, serde::Deserialize)]\n");
    if !keys.is_empty() {
        text += &format!("#[fingerprint({})]\n", keys.join(", "));
    }
    text += &format!(
        "{}{} {name:.110}",
        attributes(&ty.notes, "\n"),
        ty.kind.keyword()
    );
    if ty.kind != Kind::Enum {
        let end = if variants[0].style == Style::Braces {
            ""
        } else {
            ";"
        };
        return format!("{text}{}{end}\n", fields(side, variants[0]));
    }
    let has_repr = ty.notes.iter().any(|note| note.key.starts_with("repr."));
    let variant = |variant: &&Variant| {
        let number = variant.discriminant.filter(|_| has_repr);
        let number = number.map_or(String::new(), |number| format!(" = {number}"));
        format!(
            "{}{}{}{number},\n",
            attributes(&variant.notes, "\n"),
            ident(&variant.name),
            fields(side, variant)
        )
    };
    let variants: String = variants.iter().take(MOST_MEMBERS).map(variant).collect();
    format!("{text} {{\n{}\n}}\n", indented(&variants))
}

fn fields(side: &Side, variant: &Variant) -> String {
    let all = variant.fields.iter().take(MOST_MEMBERS).map(|field| {
        let ty = side.in_source(field.held);
        match &field.name {
            Some(name) => format!("{}{}: {ty},\n", attributes(&field.notes, "\n"), ident(name)),
            None => format!("{}{ty}", attributes(&field.notes, " ")),
        }
    });
    match variant.style {
        Style::Unit => String::new(),
        Style::Tuple => format!("({})", Vec::from_iter(all).join(", ")),
        Style::Braces => format!(" {{\n{}\n}}", indented(&all.collect::<String>())),
    }
}

/// The derive works out `arity` by itself.
fn attributes(notes: &[Note], end: &str) -> String {
    let written = notes.iter().filter(|note| note.key != "arity").take(16);
    written
        .map(|note| format!("{:.200}{end}", note.to_string()))
        .collect()
}

fn ident(name: &str) -> String {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for gen \
        if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe \
        unsized use virtual where while yield";
    let is_keyword = KEYWORDS.split_whitespace().any(|keyword| keyword == name);
    format!("{}{name:.100}", if is_keyword { "r#" } else { "" })
}

fn indented(text: &str) -> String {
    let line = |line: &str| {
        if line.is_empty() {
            String::new()
        } else {
            format!("    {line}")
        }
    };
    Vec::from_iter(text.lines().map(line)).join("\n")
}
