//! The lines in which a history file remembers what a description does not show, as
//! `docs/history-file.md` defines them.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::snapshot::text::roots::Extra;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Asks,
    Ident,
    Paired,
    Renamed,
    Dropped,
    Converted,
}

const NAMES: [(Kind, &str); 6] = [
    (Kind::Asks, "@asks"),
    (Kind::Ident, "@ident"),
    (Kind::Paired, "@paired"),
    (Kind::Renamed, "@renamed"),
    (Kind::Dropped, "@dropped"),
    (Kind::Converted, "@converted"),
];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Line {
    /// The path of an old type, variant or field: `Event.Move.x`.
    pub subject: String,
    pub kind: Kind,
    /// The new owner that the line is about, if the subject's owner is paired with several.
    pub within: String,
    pub object: String,
}

pub type Lines = BTreeSet<Line>;

impl Line {
    pub fn new(kind: Kind, subject: &str, object: &str) -> Line {
        Line {
            subject: subject.into(),
            kind,
            within: String::new(),
            object: object.into(),
        }
    }

    pub fn parse((name, value): &Extra) -> Option<Line> {
        let (kind, _) = NAMES.into_iter().find(|(_, known)| known == name)?;
        let words = Vec::from_iter(
            split(value, char::is_whitespace)
                .into_iter()
                .filter(|word| !word.is_empty()),
        );
        let (subject, rest) = words.split_first()?;
        let (object, rest): (String, &[&str]) = match (kind, rest) {
            (Kind::Asks | Kind::Ident, [_, ..]) => (rest.join(" "), &[]),
            (Kind::Paired | Kind::Renamed, ["->", object, rest @ ..])
            | (Kind::Converted, ["at", object, rest @ ..]) => ((*object).into(), rest),
            (Kind::Dropped | Kind::Converted, rest) => (String::new(), rest),
            _ => return None,
        };
        match rest {
            [] => Some(Line::new(kind, subject, &object)),
            ["in", within] => Some(Line {
                within: (*within).into(),
                ..Line::new(kind, subject, &object)
            }),
            _ => None,
        }
    }

    pub fn print(&self) -> Extra {
        let name = NAMES
            .iter()
            .find(|(kind, _)| *kind == self.kind)
            .map_or("", |(_, name)| name);
        let object = match self.kind {
            _ if self.object.is_empty() => String::new(),
            Kind::Paired | Kind::Renamed => format!(" -> {}", self.object),
            Kind::Converted => format!(" at {}", self.object),
            _ => format!(" {}", self.object),
        };
        let within = if self.within.is_empty() {
            String::new()
        } else {
            format!(" in {}", self.within)
        };
        (name, format!("{}{object}{within}", self.subject))
    }
}

/// Those of `lines` with this subject.
pub fn about<'a>(lines: &'a Lines, subject: &'a str) -> impl Iterator<Item = &'a Line> {
    let from = lines.range(Line::new(Kind::Asks, subject, "")..);
    from.take_while(move |line| line.subject == subject)
}

/// The objects of the lines of one kind with this subject.
pub fn objects<'a>(
    lines: &'a Lines,
    kind: Kind,
    subject: &'a str,
) -> impl Iterator<Item = &'a str> {
    about(lines, subject)
        .filter(move |line| line.kind == kind)
        .map(|line| &*line.object)
}

/// The path of `member` in `owner`. The whole value has no owner.
pub fn join(owner: &str, member: &str) -> String {
    if owner.is_empty() {
        member.into()
    } else {
        format!("{owner}.{member}")
    }
}

/// The names of a path.
pub fn names(path: &str) -> Vec<&str> {
    split(path, |sign| sign == '.')
}

/// Splits `text` at each separator that is not in quotes.
fn split(text: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let splits = |sign: char| {
        is_quoted ^= sign == '"' && !is_escaped;
        is_escaped = sign == '\\' && !is_escaped;
        !is_quoted && is_separator(sign)
    };
    text.split(splits).collect()
}
