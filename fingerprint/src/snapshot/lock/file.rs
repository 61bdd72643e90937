//! The text of a lock file, as `docs/lock-file.md` defines it.

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::explain::{Description, ParseError};
use crate::snapshot::text::roots::{self, Document, Root};
use crate::snapshot::text::{Fault, FileKind};

pub type Roots = BTreeMap<String, Description>;

/// What a file holds, by key.
pub type Stored = BTreeMap<String, Root>;

/// The text that replaces `stored`.
pub fn print(roots: &Roots, stored: &Stored) -> String {
    let roots = roots
        .iter()
        .map(|(key, description)| match stored.get(key) {
            Some(root) => root.updated(description.clone()),
            None => Root::new(key.clone(), description.clone()),
        });
    let document = Document {
        extras: Vec::new(),
        roots: roots.collect(),
    };
    roots::print(&FileKind::LOCK, &document)
}

pub fn parse(text: &str) -> Result<Stored, Fault> {
    let mut stored = Stored::new();
    for root in roots::parse(&FileKind::LOCK, text)?.roots {
        let line = root.line;
        if let Some(first) = stored.insert(root.key.clone(), root) {
            let cause = format!("`{}` is in the file twice", first.key);
            return Err(Fault::Damaged(ParseError::at(line, cause)));
        }
    }
    Ok(stored)
}
