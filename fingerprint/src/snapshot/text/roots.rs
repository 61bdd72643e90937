//! Several descriptions in one file, as `docs/lock-file.md` defines it.
//!
//! ```text
//! @history 1
//! @dropped Save.mana          an extra of the file
//!
//! @root Save                  the key, which may repeat
//! @fingerprint 0x…
//! @wire_id 0x…
//! @copy SaveV1                an extra of this root
//!
//! struct Save { … }
//!
//! @end
//! ```
//!
//! Each [`FileKind`] lists the extras that it allows.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Fault, FileKind, Line, suffixes};
use crate::explain::text::names::Names;
use crate::explain::{self, Description, ParseError};
use crate::id::shape::Number;

#[derive(Clone, Default)]
pub struct Document {
    pub extras: Vec<Extra>,
    /// In the order of the file.
    pub roots: Vec<Root>,
}

#[derive(Clone)]
pub struct Root {
    /// Of its `@root`, or 0 if it was not read from a file.
    pub line: usize,
    pub key: String,
    pub extras: Vec<Extra>,
    pub description: Description,
    /// For each of its types.
    pub suffixes: Vec<Number>,
}

/// A line such as `@copy SaveV1`: its name with the `@`, and its value, which is not empty.
pub type Extra = (&'static str, String);

impl Root {
    pub fn new(key: String, description: Description) -> Self {
        Root {
            line: 0,
            key,
            extras: Vec::new(),
            suffixes: suffixes::choose(&description, None),
            description,
        }
    }

    /// This root with another description, whose types keep their suffixes, so that few lines change.
    pub fn updated(&self, description: Description) -> Self {
        Root {
            line: 0,
            key: self.key.clone(),
            extras: self.extras.clone(),
            suffixes: suffixes::choose(&description, Some((&self.description, &self.suffixes))),
            description,
        }
    }
}

pub fn print(format: &FileKind, document: &Document) -> String {
    let lines = |extras: &[Extra]| -> String {
        extras
            .iter()
            .flat_map(|(name, value)| [name, " ", value, "\n"])
            .collect()
    };
    let mut body = lines(&document.extras);
    for root in &document.roots {
        let description = &root.description;
        body += &format!(
            "\n@root {}\n@fingerprint {:#018x}\n@wire_id {:#018x}\n{}\n{}",
            root.key,
            description.fingerprint(),
            description.wire_id(),
            lines(&root.extras),
            Names::with_suffixes(description, &root.suffixes),
        );
    }
    format.print(&body)
}

/// Both ids of each root are checked against its description.
pub fn parse(format: &FileKind, text: &str) -> Result<Document, Fault> {
    let all: Vec<&str> = text.lines().collect();
    document(format, &format.body(text)?, &all).map_err(Fault::Damaged)
}

/// `rest` are the lines of `all` that count.
fn document(format: &FileKind, mut rest: &[Line], all: &[&str]) -> Result<Document, ParseError> {
    let mut document = Document {
        extras: extras(format, rest),
        roots: Vec::new(),
    };
    rest = &rest[document.extras.len()..];
    // `@end` is last, and is none of the three lines that start a root.
    while let [root, _, ..] = rest {
        let key = root.value("@root")?;
        let ids = [rest[1].id("@fingerprint")?, rest[2].id("@wire_id")?];
        let extras = extras(format, &rest[3..]);
        let first = 3 + extras.len();
        let next = (first..rest.len())
            .find(|&index| rest[index].text.starts_with('@'))
            .unwrap_or(rest.len() - 1);
        let above = rest[first - 1].number;
        let text = all[above..rest[next].number - 1].join("\n");
        let (description, suffixes) = explain::text::read(&text, above + 1)?;
        let computed = [description.fingerprint(), description.wire_id()];
        if let Some(index) = (0..2).find(|&index| ids[index] != computed[index]) {
            return Err(rest[1 + index].error(format!(
                "the id {:#018x} of `{key}` does not match its description, which gives \
                 {:#018x}: the file was edited or merged by hand",
                ids[index], computed[index]
            )));
        }
        document.roots.push(Root {
            line: root.number,
            key: key.into(),
            extras,
            description,
            suffixes,
        });
        rest = &rest[next..];
    }
    Ok(document)
}

/// Those that `lines` start with.
fn extras(format: &FileKind, lines: &[Line]) -> Vec<Extra> {
    let extra = |line: &Line| {
        let mut names = format.extras.iter();
        names.find_map(|&name| Some((name, line.value(name).ok()?.into())))
    };
    lines.iter().map_while(extra).collect()
}
