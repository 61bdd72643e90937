//! Notices two `lock!`s with different lists on one file. An update would let both pass, and leave
//! the file with the list of whichever ran last. If they are in two processes, the next check fails.

use std::collections::BTreeMap;
use std::panic::Location;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::file::Roots;
use crate::snapshot::disk;

/// Claims the file for this process. Gives the place of a `lock!` that did so with another list.
#[track_caller]
pub fn rival(path: &Path, roots: &Roots) -> Option<&'static Location<'static>> {
    static CLAIMS: Mutex<BTreeMap<PathBuf, (Roots, &Location)>> = Mutex::new(BTreeMap::new());
    let own = (roots.clone(), Location::caller());
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    let (first, location) = claims.entry(disk::resolve(path)).or_insert(own);
    (first != roots).then_some(location)
}
