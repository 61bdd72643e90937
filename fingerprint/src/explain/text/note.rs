//! Notes as text, both ways.
//!
//! | Note | Text |
//! | --- | --- |
//! | The key `serde.rename.serialize`, and `a` | `#[serde(rename(serialize = "a"))]` |
//! | A *listed* key such as `prost`, and code | `#[prost(int32, tag = "1")]` |
//! | A listed key, and code that would not read back | `#[br "map=|c|c=='x'"]` |
//!
//! As in Rust, a key is listed by `#[fingerprint(attributes(prost))]` on the type. Without that, an
//! attribute that the derive ignores would be hashed once it is pasted into a description.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use super::code;
use super::print::{Name, Quoted, is_plain};
use super::scan::{ParseError, Result, Scanner};
use crate::explain::description::{Note, Type};

/// The attributes whose brackets hold keys, not code.
const NESTED: [&str; 3] = ["fingerprint", "repr", "serde"];

fn is_listed(key: &str) -> bool {
    key != "arity" && !key.contains('.')
}

/// A listed key, in quotes unless it reads as a path.
fn spell_path(key: &str) -> String {
    match key.split("::").all(is_plain) {
        true => key.into(),
        false => Quoted(key).to_string(),
    }
}

/// The line that lists the keys of a type and its members, if it needs one.
pub fn write_listing(ty: &Type, out: &mut Formatter<'_>) -> fmt::Result {
    let members = ty.variants.iter().flat_map(|variant| {
        let of_fields = variant.fields.iter().flat_map(|field| &field.notes);
        variant.notes.iter().chain(of_fields)
    });
    let keys = ty.notes.iter().chain(members).map(|note| &*note.key);
    let keys: BTreeSet<&str> = keys.filter(|key| is_listed(key)).collect();
    let paths = Vec::from_iter(keys.into_iter().map(spell_path));
    match paths.is_empty() {
        true => Ok(()),
        false => writeln!(out, "#[fingerprint(attributes({}))]", paths.join(", ")),
    }
}

impl Display for Note {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if !is_listed(&self.key) {
            return write_nested(self, out);
        }
        let path = spell_path(&self.key);
        let Some(value) = &self.value else {
            return write!(out, "#[{path}]");
        };
        match code::print(value).filter(|_| !NESTED.contains(&&*self.key)) {
            Some(code) => write!(out, "#[{path}({code})]"),
            None => write!(out, "#[{path} {}]", Quoted(value)),
        }
    }
}

fn write_nested(note: &Note, out: &mut Formatter<'_>) -> fmt::Result {
    let mut depth: usize = 0;
    for key in note.key.split('.') {
        out.write_str(if depth == 0 { "#[" } else { "(" })?;
        match !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit()) {
            true => out.write_str(key)?,
            false => Name(key).fmt(out)?,
        }
        depth += 1;
    }
    if let Some(value) = &note.value {
        write!(out, " = {}", Quoted(value))?;
    }
    write!(out, "{}]", ")".repeat(depth - 1))
}

/// The attributes before a type or a member.
#[derive(Default)]
pub struct Attributes {
    pub notes: BTreeSet<Note>,
    /// From `#[fingerprint(attributes(…))]`.
    pub listed: BTreeSet<String>,
}

impl Attributes {
    pub fn read(scanner: &mut Scanner) -> Result<Self> {
        let mut attributes = Attributes::default();
        while scanner.eat("#[") {
            let key = path(scanner)?;
            let is_nested = NESTED.contains(&key.as_str()) && scanner.is_at("(");
            if is_nested || !is_listed(&key) {
                attributes.nested(key, scanner)?;
            } else {
                let value = listed_value(scanner)?;
                attributes.notes.insert(Note { key, value });
            }
            scanner.expect("]")?;
        }
        Ok(attributes)
    }

    fn nested(&mut self, first: String, scanner: &mut Scanner) -> Result<()> {
        let mut keys: Vec<String> = vec![first];
        while scanner.eat("(") {
            if keys == ["fingerprint", "attributes"] {
                self.listed.insert(path(scanner)?);
                while scanner.eat(",") && !scanner.is_at(")") {
                    self.listed.insert(path(scanner)?);
                }
                return scanner.expect(")").and_then(|()| scanner.expect(")"));
            }
            keys.push(scanner.name("a key")?);
        }
        let value = match scanner.eat("=") {
            true if scanner.is_at_number() => Some(scanner.number()?.to_string()),
            true => Some(scanner.string()?),
            false => None,
        };
        let key = keys.join(".");
        self.notes.insert(Note { key, value });
        (1..keys.len()).try_for_each(|_| scanner.expect(")"))
    }
}

fn path(scanner: &mut Scanner) -> Result<String> {
    let mut path = scanner.name("an attribute")?;
    while scanner.eat("::") {
        path = format!("{path}::{}", scanner.name("a name")?);
    }
    Ok(path)
}

fn listed_value(scanner: &mut Scanner) -> Result<Option<String>> {
    Ok(Some(if scanner.eat("(") {
        let code = code::read(scanner)?;
        scanner.expect(")")?;
        code
    } else if scanner.eat("=") {
        code::read(scanner)?
    } else if scanner.is_at("\"") {
        scanner.string()?
    } else {
        return Ok(None);
    }))
}

/// Any other attribute was resolved by the derive, or ignored, and would now be hashed.
pub fn only_notes(notes: &[Note], listed: &BTreeSet<String>, line: usize) -> Result<()> {
    let is_note = |key: &str| match is_listed(key) {
        true => listed.contains(key),
        false => key == "arity" || key.starts_with("serde.") || key.starts_with("repr."),
    };
    match notes.iter().find(|note| !is_note(&note.key)) {
        Some(note) => Err(ParseError::at(line, format!("`{note}` has no place here"))),
        None => Ok(()),
    }
}
