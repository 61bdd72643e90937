//! Notices two `lock!`s with different lists on one file. An update would let both pass, and leave
//! the file with the list of whichever ran last.

use std::collections::BTreeMap;
use std::panic::Location;
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::sync::{Mutex, PoisonError};
use std::{env, format, fs, thread};

use super::file::Roots;
use crate::snapshot::{Snapshot, disk};

#[derive(Clone)]
struct Claim {
    /// A digest of the keys and their ids.
    list: String,
    caller: String,
}

/// Claims the file for this run. Gives the place of a `lock!` that did so with another list.
#[track_caller]
pub fn rival(file: &Snapshot, roots: &Roots) -> Option<String> {
    let list: String = roots
        .iter()
        .map(|(key, description)| format!("{key} {}\n", description.wire_id()))
        .collect();
    let own = Claim {
        list: digest(list.as_bytes()),
        caller: Location::caller().to_string(),
    };
    let path = disk::resolve(&file.path);
    let firsts = [Some(in_process(&path, &own)), in_run(&path, &own)];
    let mut firsts = firsts.into_iter().flatten();
    Some(firsts.find(|first| first.list != own.list)?.caller)
}

fn digest(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex()[..16].into()
}

fn in_process(path: &Path, own: &Claim) -> Claim {
    static CLAIMS: Mutex<BTreeMap<PathBuf, Claim>> = Mutex::new(BTreeMap::new());
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    claims.entry(path.into()).or_insert(own.clone()).clone()
}

/// The claim of another test of this run, which it left in the build folder.
///
/// Only an update needs this: in a check, one of the two differs from the file. So does it after an
/// update in which this could tell nothing, which is why no error here fails a test.
fn in_run(path: &Path, own: &Claim) -> Option<Claim> {
    if env::var_os("FINGERPRINT_UPDATE")? != "1" {
        return None;
    }
    let (run, binary) = (run()?, env::current_exe().ok()?);
    let test = format!("{binary:?} {:?}", thread::current().name());
    let mut folders = binary.ancestors();
    let profile = folders.find(|folder| folder.join(".cargo-lock").exists());
    let name = digest(path.as_os_str().as_encoded_bytes());
    let record = profile.or(binary.parent())?.join("lock-claims").join(name);
    let own = format!("{run}\n{test}\n{}\n{}", own.list, own.caller);
    loop {
        let stored = disk::read(&record).ok()?;
        let text = String::from_utf8_lossy(stored.as_deref().unwrap_or_default());
        let mut lines = text.lines();
        // A test that starts itself again inherits the run, but is no second `lock!`.
        if lines.next() == Some(&run) && lines.next() != Some(&test) {
            return Some(Claim {
                list: lines.next()?.into(),
                caller: lines.next()?.into(),
            });
        }
        if disk::exchange(&record, stored.as_deref(), &own).ok()? {
            return None;
        }
    }
}

/// What the processes of one run share, and those of no other. Cargo has no variable for it, but
/// Linux tells which process is the parent, and when that started.
fn run() -> Option<String> {
    let of_cargo = || {
        let status = |process: &str| fs::read_to_string(format!("/proc/{process}/stat")).ok();
        let own = status("self")?;
        let parent = own.rsplit_once(") ")?.1.split(' ').nth(1)?;
        let status = status(parent)?;
        let started = status.split_once(" (cargo) ")?.1.split(' ').nth(19)?;
        Some(format!("{parent} {started}"))
    };
    of_cargo().or_else(|| env::var("NEXTEST_RUN_ID").ok())
}
