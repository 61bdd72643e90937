//! Reads a file, and replaces it atomically, one writer at a time.

use std::fs::{self, File};
use std::io::{ErrorKind, Result, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};
use std::vec::Vec;
use std::{format, process, thread};

/// A turn lasts for one read and one write. One that lasts this long was left by a killed process.
const LONGEST_TURN: Duration = Duration::from_secs(10);

/// `None` if there is no such file.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// One spelling for all the ways to a file, also while it or its folder does not exist.
pub fn resolve(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|error| {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return path.to_path_buf();
        };
        match fs::read_link(path) {
            // A circle of links gives another error, so this ends.
            Ok(target) if error.kind() == ErrorKind::NotFound => resolve(&folder.join(target)),
            _ => resolve(folder).join(name),
        }
    })
}

/// Writes `text` if the file still holds `expected`, and says whether it did.
pub fn exchange(path: &Path, expected: Option<&[u8]>, text: &str) -> Result<bool> {
    // A symbolic link stays one, even if its target does not exist yet.
    let path = resolve(path);
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let _turn = Turn::wait(&path)?;
    if read(&path)?.as_deref() != expected {
        return Ok(false);
    }
    replace(&path, text).map(|()| true)
}

/// Writes beside the file, then renames, so that a failure leaves the old one whole.
fn replace(path: &Path, text: &str) -> Result<()> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);
    let count = WRITES.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".fingerprint-{}-{count}.tmp", process::id()));
    let written = File::create(&temporary).and_then(|mut file| {
        file.write_all(text.as_bytes())?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()
    });
    written
        .and_then(|()| fs::rename(&temporary, path))
        .inspect_err(|_| {
            // The first error is the one to report.
            fs::remove_file(&temporary).ok();
        })
}

/// The right to write a file, among threads and processes: an empty file beside it.
/// `File::lock` would do, but is newer than the oldest Rust that builds this crate.
struct Turn(PathBuf);

impl Turn {
    fn wait(path: &Path) -> Result<Turn> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let marker = path.with_file_name(format!(".{name}.updating"));
        let mut holder = (None, Instant::now());
        loop {
            let error = match File::create_new(&marker) {
                Ok(_) => return Ok(Turn(marker)),
                Err(error) => error,
            };
            let created = fs::symlink_metadata(&marker)
                .and_then(|data| data.modified())
                .ok();
            if created != holder.0 {
                holder = (created, Instant::now());
            }
            let is_overdue = holder.1.elapsed() > LONGEST_TURN;
            match error.kind() {
                ErrorKind::AlreadyExists if is_overdue => match fs::remove_file(&marker) {
                    Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
                    _ => {}
                },
                ErrorKind::AlreadyExists => {}
                // Windows says this of a file that is being deleted.
                ErrorKind::PermissionDenied if cfg!(windows) && !is_overdue => {}
                _ => return Err(error),
            }
            thread::sleep(Duration::from_millis(5));
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        fs::remove_file(&self.0).ok();
    }
}
