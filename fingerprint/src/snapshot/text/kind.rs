//! What every kind of file starts and ends with.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Line;
use super::conflict::marker;
use crate::explain::ParseError;

/// A kind of file. Its first line, after comments, is its header and its version. Its last is `@end`.
#[derive(PartialEq)]
pub struct FileKind {
    header: &'static str,
    /// The newest. Every earlier one is read too.
    version: u64,
    noun: &'static str,
    writer: &'static str,
    /// Whether it holds what the code no longer does, so that no update can write it afresh.
    only_grows: bool,
    /// The `@` lines that [`roots`](super::roots) allows besides its own.
    pub(super) extras: &'static [&'static str],
}

pub enum Fault {
    /// It is a file of this kind and version.
    Damaged(ParseError),
    /// It is another kind of file, or of a newer version. No update may touch it.
    NotOurs(ParseError),
}

impl FileKind {
    pub const LOCK: FileKind = FileKind {
        header: "@format",
        version: 1,
        noun: "lock file",
        writer: "lock!",
        only_grows: false,
        extras: &[],
    };
    pub const SAMPLES: FileKind = FileKind {
        header: "@samples",
        version: 1,
        noun: "file of samples",
        writer: "samples!",
        only_grows: true,
        extras: &[],
    };
    pub const HISTORY: FileKind = FileKind {
        header: "@history",
        version: 2,
        noun: "history file",
        writer: "history!",
        only_grows: true,
        extras: &[
            "@after",
            "@asks",
            "@codec",
            "@converted",
            "@copy",
            "@dropped",
            "@ident",
            "@paired",
            "@renamed",
        ],
    };

    /// A whole file. Each block of `body` starts with an empty line.
    pub fn print(&self, body: &str) -> String {
        let FileKind {
            header,
            version,
            writer,
            ..
        } = self;
        let purpose = match self.only_grows {
            true => "It only grows. To add to it",
            false => "To update it",
        };
        format!(
            "// Written by `fingerprint::{writer}`. {purpose}, run the tests with \
             FINGERPRINT_UPDATE=1.\n{header} {version}\n{body}\n@end\n"
        )
    }

    /// The lines after the header, up to and with `@end`. A file that only grows may be empty, and
    /// then has none. A merge conflict is damage here: see [`sides`](super::conflict::sides).
    pub fn body<'a>(&self, text: &'a str) -> Result<Vec<Line<'a>>, Fault> {
        if self.only_grows && text.trim().is_empty() {
            return Ok(Vec::new());
        }
        let mut lines: Vec<Line> = Line::all(text).collect();
        self.is_ours(&lines).map_err(Fault::NotOurs)?;
        self.is_whole(&lines, text).map_err(Fault::Damaged)?;
        lines.remove(0);
        Ok(lines)
    }

    /// The format version of a text that has a `body`. An empty one has the newest.
    #[cfg(feature = "history")]
    pub fn version_of(&self, text: &str) -> u64 {
        let header = Line::all(text)
            .next()
            .and_then(|line| line.value(self.header).ok());
        header
            .and_then(|version| version.parse().ok())
            .unwrap_or(self.version)
    }

    fn is_ours(&self, lines: &[Line]) -> Result<(), ParseError> {
        let FileKind {
            header,
            version,
            noun,
            writer,
            ..
        } = self;
        let mut lines = lines
            .iter()
            .filter(|line| marker(line.text).is_none())
            .peekable();
        if let Some(first) = lines.peek() {
            let all = [FileKind::LOCK, FileKind::SAMPLES, FileKind::HISTORY];
            let other = all
                .iter()
                .find(|other| *other != self && first.value(other.header).is_ok());
            if let Some(other) = other {
                return Err(first.error(format!(
                    "this is no {noun}, but the {} of a `{}`: give `{writer}` a file of its own",
                    other.noun, other.writer
                )));
            }
            let starts_well = first.text.starts_with(header)
                || header.starts_with(first.text)
                || (*self == FileKind::LOCK && first.value("@root").is_ok());
            if !starts_well {
                let way_out = match self.only_grows {
                    true => "restore the file from version control",
                    false => "delete the file",
                };
                return Err(first.error(format!(
                    "this is no {noun} of `fingerprint`, which starts with `{header}`: give \
                     `{writer}` another path, or {way_out}"
                )));
            }
        }
        for line in lines {
            let found = line
                .value(header)
                .ok()
                .and_then(|value| value.parse::<u64>().ok());
            if let Some(found) = found.filter(|found| found > version) {
                return Err(line.error(format!(
                    "the file has format version {found}, which is newer than this release reads \
                     ({version}): upgrade `fingerprint`"
                )));
            }
        }
        Ok(())
    }

    fn is_whole(&self, lines: &[Line], text: &str) -> Result<(), ParseError> {
        let FileKind {
            header, version, ..
        } = self;
        if let Some(line) = lines.iter().find(|line| marker(line.text).is_some()) {
            return Err(line.error("the file has a merge conflict marker: merge the code first"));
        }
        let Some(end) = lines.iter().position(|line| line.text == "@end") else {
            let last = text.lines().count().max(1);
            return Err(ParseError::at(
                last,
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
        if !(1..=*version).contains(&lines[0].value(header)?.parse().unwrap_or(0)) {
            return Err(lines[0].error(format!("expected `{header} {version}`")));
        }
        Ok(())
    }
}

impl From<Fault> for ParseError {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Damaged(error) | Fault::NotOurs(error) => error,
        }
    }
}
