//! The text of a lock file, as `docs/lock-file.md` defines it.

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::explain::{Description, ParseError};
use crate::snapshot::text::roots::{self, Document, Root};
use crate::snapshot::text::{Fault, Format};

pub type Roots = BTreeMap<String, Description>;

pub fn print(roots: &Roots) -> String {
    let roots = roots
        .iter()
        .map(|(key, description)| Root::new(key.clone(), description.clone()));
    roots::print(
        &Format::LOCK,
        &Document {
            extras: Vec::new(),
            roots: roots.collect(),
        },
    )
}

pub fn parse(text: &str) -> Result<Roots, Fault> {
    let mut roots = Roots::new();
    for Root {
        line,
        key,
        description,
        ..
    } in roots::parse(&Format::LOCK, text)?.roots
    {
        if roots.insert(key.clone(), description).is_some() {
            let cause = format!("`{key}` is in the file twice");
            return Err(Fault::Damaged(ParseError::at(line, cause)));
        }
    }
    Ok(roots)
}
