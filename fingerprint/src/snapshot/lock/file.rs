//! The text of a lock file, as `docs/lock-file.md` defines it.

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::explain::{self, Description, ParseError};

const FORMAT: u64 = 1;
const CONFLICT_MARKERS: [&str; 4] = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];

pub type Roots = BTreeMap<String, Description>;

pub enum Fault {
    /// An update mends it.
    Damaged(ParseError),
    /// An update would destroy what this release cannot read.
    NotOurs(ParseError),
}

pub fn print(roots: &Roots) -> String {
    let mut text = format!(
        "// Written by `fingerprint::lock!`. To update it, run the tests with \
             FINGERPRINT_UPDATE=1.\n@format {FORMAT}\n"
    );
    for (key, description) in roots {
        let (fingerprint, wire_id) = (description.fingerprint(), description.wire_id());
        text += &format!(
            "\n@root {key}\n@fingerprint {fingerprint:#018x}\n@wire_id \
                 {wire_id:#018x}\n\n{description}"
        );
    }
    text + "\n@end\n"
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    /// Trimmed.
    text: &'a str,
}

impl<'a> Line<'a> {
    fn error(self, cause: impl Into<String>) -> ParseError {
        ParseError::at(self.number, cause)
    }

    fn is_conflict(self) -> bool {
        CONFLICT_MARKERS
            .iter()
            .any(|marker| self.text.starts_with(marker))
    }

    /// What follows `@name` on this line.
    fn value(self, name: &str) -> Result<&'a str, ParseError> {
        match self.text.split_once(char::is_whitespace) {
            Some((found, value)) if found == name => Ok(value.trim_start()),
            _ => Err(self.error(format!("expected `{name}` and its value"))),
        }
    }
}

pub fn parse(text: &str) -> Result<Roots, Fault> {
    let all: Vec<&str> = text.lines().collect();
    let lines = all.iter().zip(1..).map(|(text, number)| Line {
        number,
        text: text.trim(),
    });
    let lines: Vec<Line> = lines
        // A lone `/` is a comment that was cut off.
        .filter(|line| !matches!(line.text, "" | "/") && !line.text.starts_with("//"))
        .collect();
    is_ours(&lines).map_err(Fault::NotOurs)?;
    roots(&lines, &all).map_err(Fault::Damaged)
}

fn is_ours(lines: &[Line]) -> Result<(), ParseError> {
    let mut lines = lines.iter().filter(|line| !line.is_conflict()).peekable();
    let starts_well = |line: &Line| {
        line.text.starts_with("@format")
            || "@format".starts_with(line.text)
            || line.value("@root").is_ok()
    };
    if let Some(first) = lines.peek().filter(|first| !starts_well(first)) {
        return Err(first.error(
            "this is no lock file of `fingerprint`, which starts with `@format`: \
             give `lock!` another path, or delete the file",
        ));
    }
    for line in lines {
        let format = line
            .value("@format")
            .ok()
            .and_then(|value| value.parse::<u64>().ok());
        if let Some(format) = format.filter(|format| *format > FORMAT) {
            return Err(line.error(format!(
                "the file has format version {format}, which is newer than this \
                 release reads ({FORMAT}): upgrade `fingerprint`"
            )));
        }
    }
    Ok(())
}

/// `lines` are those of `all` that hold more than a comment.
fn roots(lines: &[Line], all: &[&str]) -> Result<Roots, ParseError> {
    if let Some(line) = lines.iter().find(|line| line.is_conflict()) {
        return Err(line.error("the file has a merge conflict marker: merge the code first"));
    }
    let Some(end) = lines.iter().position(|line| line.text == "@end") else {
        return Err(ParseError::at(
            all.len().max(1),
            "the file is cut off: it has no `@end`",
        ));
    };
    if let Some(line) = lines
        .iter()
        .find(|line| line.text.contains(char::REPLACEMENT_CHARACTER))
    {
        return Err(line.error("the text is neither UTF-8 nor UTF-16: save the file as UTF-8"));
    }
    if let Some(line) = lines.get(end + 1) {
        return Err(line.error("there is text after `@end`"));
    }
    if lines[0].value("@format")?.parse() != Ok(FORMAT) {
        return Err(lines[0].error(format!("expected `@format {FORMAT}`")));
    }
    let mut roots = Roots::new();
    let mut rest = &lines[1..];
    // `@end` is last, and is none of the three lines that start a root.
    while let [root, _, ..] = rest {
        let key = root.value("@root")?;
        let ids = [id(rest[1], "@fingerprint")?, id(rest[2], "@wire_id")?];
        let next = (3..rest.len())
            .find(|&index| rest[index].text.starts_with('@'))
            .unwrap_or(rest.len() - 1);
        let text = all[rest[2].number..rest[next].number - 1].join("\n");
        let description = explain::text::read(&text, rest[2].number + 1)?;
        let computed = [description.fingerprint(), description.wire_id()];
        if let Some(index) = (0..2).find(|&index| ids[index] != computed[index]) {
            return Err(rest[1 + index].error(format!(
                "the id {:#018x} of `{key}` does not match its description, which \
                     gives {:#018x}: the file was edited or merged by hand",
                ids[index], computed[index]
            )));
        }
        if roots.insert(key.into(), description).is_some() {
            return Err(root.error(format!("`{key}` is in the file twice")));
        }
        rest = &rest[next..];
    }
    Ok(roots)
}

fn id(line: Line, name: &str) -> Result<u64, ParseError> {
    let digits = line.value(name)?.strip_prefix("0x");
    let id = digits.and_then(|digits| u64::from_str_radix(digits, 16).ok());
    id.ok_or_else(|| line.error("expected an id: `0x` and 16 hex digits"))
}
