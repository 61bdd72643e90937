//! What a failing `samples!` says.

use std::format;
use std::string::String;

use super::file::{ROW, Sample, row};
use crate::explain::text::print::Quoted;
use crate::snapshot::Snapshot;
use crate::snapshot::text::Fault;

pub fn unreadable(file: &Snapshot, fault: Fault) -> String {
    match fault {
        Fault::NotOurs(error) => format!("{file}, {error}"),
        Fault::Damaged(error) => format!(
            "{file}, {error}\n\nNo update mends this, since the code cannot write old samples \
             again. Restore the file from version control."
        ),
    }
}

pub fn missing(file: &Snapshot, exists: bool, samples: &[&Sample]) -> String {
    let mut text = match exists {
        true => format!("{file} lacks these samples:\n\n"),
        false => format!("{file} does not exist. It would hold:\n\n"),
    };
    for Sample { id, name, .. } in samples {
        text += &format!("    {}, for the WIRE_ID {id:#018x}\n", Quoted(name));
    }
    text
}

/// Each pair is the recorded sample, then the one of this run.
pub fn changed(file: &Snapshot, pairs: &[[&Sample; 2]]) -> String {
    let places: String = pairs.iter().map(|&[old, new]| place(old, new)).collect();
    format!(
        "The bytes differ from {file}, though the type's WIRE_ID is the same:\n\n{places}\
         Stored data may now read as a wrong value, so no update accepts this.\n\
         - If the change is an accident, undo it.\n\
         - If the type is meant to write other bytes, raise `#[fingerprint(version = …)]` on it, or \
         on the type inside it that changed.\n\
         - If only the sample's value changed, rename the sample.\n\
         - If the bytes vary from run to run, as a `HashMap`'s order does, pick a value whose bytes \
         do not.\n"
    )
}

/// The row of each side that has the first difference, with a mark below it.
fn place(old: &Sample, new: &Sample) -> String {
    let pairs = old.bytes.iter().zip(&new.bytes);
    let offset = pairs.take_while(|(old, new)| old == new).count();
    let start = offset.saturating_sub(ROW / 4);
    let [recorded, now] = [old, new].map(|sample| {
        let bytes = &sample.bytes[start..];
        row(&bytes[..bytes.len().min(ROW)])
    });
    format!(
        "    {} first differs at offset {offset}. It had {} bytes, and has {}.\n    \
         recorded  {recorded}\n    now       {now}\n              {}^^\n\n",
        Quoted(&new.name),
        old.bytes.len(),
        new.bytes.len(),
        "   ".repeat(offset - start),
    )
}
