//! The text of a file of samples, as `docs/lock-file.md` defines it.

use std::collections::BTreeSet;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::explain::ParseError;
use crate::explain::text::print::Quoted;
use crate::explain::text::scan::Scanner;
use crate::snapshot::text::{Fault, FileKind, Line, conflict};

pub const ROW: usize = 16;

/// The bytes of one value.
#[derive(Clone)]
pub struct Sample {
    pub(super) id: u64,
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
    /// The lines that someone wrote above it.
    comments: String,
}

impl Sample {
    pub(super) fn new(id: u64, name: &str, bytes: &[u8]) -> Self {
        Sample {
            id,
            name: name.into(),
            bytes: bytes.into(),
            comments: String::new(),
        }
    }

    pub(super) fn key(&self) -> (u64, &str) {
        (self.id, &self.name)
    }

    /// No code checks an old sample's bytes, so only this notices damage to them.
    fn sum(&self) -> String {
        let mut hasher = blake3::Hasher::new();
        hasher.update(&self.id.to_le_bytes());
        hasher.update(&(self.name.len() as u64).to_le_bytes());
        hasher.update(self.name.as_bytes()).update(&self.bytes);
        hasher.finalize().to_hex()[..16].into()
    }
}

/// A sample's first and last lines are its own, so git never takes them for common to two sides.
pub fn print(samples: &[Sample]) -> String {
    let mut body = String::new();
    for sample in samples {
        let (comments, name) = (&sample.comments, Quoted(&sample.name));
        body += &format!("\n{comments}@sample {:#018x} {name}\n", sample.id);
        body.extend(sample.bytes.chunks(ROW).map(|bytes| row(bytes) + "\n"));
        body += &format!("@sum {}\n", sample.sum());
    }
    FileKind::SAMPLES.print(&body)
}

/// Up to [`ROW`] bytes in hex, and as text in a comment.
pub fn row(bytes: &[u8]) -> String {
    let hex: Vec<String> = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    let shown = |byte: &u8| match byte.is_ascii_graphic() {
        true => char::from(*byte),
        false => '.',
    };
    let text: String = bytes.iter().map(shown).collect();
    format!("{:width$} // {text}", hex.join(" "), width = 3 * ROW)
}

/// Each sample once, and whether they come from the two sides of a merge conflict.
pub fn parse(text: &str) -> Result<(Vec<Sample>, bool), Fault> {
    let sides = conflict::sides(text).map_err(Fault::Damaged)?;
    let mut all = match &sides {
        Some([ours, theirs]) => [side(ours)?, side(theirs)?].concat(),
        None => side(text)?,
    };
    let mut sums: BTreeSet<String> = BTreeSet::new();
    all.retain(|sample| sums.insert(sample.sum()));
    Ok((all, sides.is_some()))
}

fn side(text: &str) -> Result<Vec<Sample>, Fault> {
    let (all, body) = (Vec::from_iter(text.lines()), FileKind::SAMPLES.body(text)?);
    let mut samples: Vec<Sample> = Vec::new();
    let mut rest = &body[..];
    // `@end` is last.
    while let [head, _, ..] = rest {
        let mut sample = take(&mut rest).map_err(Fault::Damaged)?;
        let above = all[..head.number - 1].iter().map(|line| line.trim());
        let comments = above
            .rev()
            .take_while(|line| !line.starts_with('@'))
            .filter(|line| line.starts_with("//"));
        sample.comments = comments.fold(String::new(), |below, line| format!("{line}\n{below}"));
        samples.push(sample);
    }
    Ok(samples)
}

/// Takes the first sample off `lines`, which end in `@end`.
fn take(lines: &mut &[Line]) -> Result<Sample, ParseError> {
    let head = lines[0];
    let (id, name) = heading(head)?;
    let mut sample = Sample::new(id, &name, b"");
    *lines = &lines[1..];
    while !lines[0].text.starts_with('@') {
        let hex = lines[0].text.split("//").next().unwrap_or_default();
        for digits in hex.split_whitespace() {
            let byte = u8::from_str_radix(digits, 16).ok();
            let mistake = || format!("expected a byte as two hex digits, found `{digits}`");
            let byte = byte.filter(|_| digits.len() == 2);
            sample
                .bytes
                .push(byte.ok_or_else(|| lines[0].error(mistake()))?);
        }
        *lines = &lines[1..];
    }
    if !lines[0].value("@sum")?.eq_ignore_ascii_case(&sample.sum()) {
        return Err(head.error(format!(
            "the sample {} does not match its `@sum`: the file was edited or merged by hand",
            Quoted(&name)
        )));
    }
    *lines = &lines[1..];
    Ok(sample)
}

fn heading(line: Line) -> Result<(u64, String), ParseError> {
    let mut scanner = Scanner::new(line.value("@sample")?, line.number);
    let id = line.parse_id(&scanner.name("an id")?)?;
    let name = scanner.string()?;
    match scanner.is_done() {
        true => Ok((id, name)),
        false => Err(scanner.expected("the end of the line")),
    }
}
