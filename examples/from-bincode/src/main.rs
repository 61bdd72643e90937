//! Opens the files that two earlier releases wrote with bare bincode 1.3, and seals them again as postcard.
//!
//! Run it with `cargo run -p from-bincode`.

mod notes;
#[cfg(test)]
mod releases;

use std::fs;
use std::path::Path;

use crate::notes::{NOTES, Note, OLD_NOTES, V1, V2};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Nothing in the bytes says which version wrote them, so something else must. Here it is the file's extension.
const OLD_EXTENSIONS: [(&str, u64); 2] = [("v2", V2), ("v1", V1)];

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = |name: &str| folder.path().join(name);
    fs::write(path("milk.v1"), include_bytes!("../milk.v1"))?;
    fs::write(path("trip.v2"), include_bytes!("../trip.v2"))?;
    for start in ["First", "Second"] {
        println!("{start} start:");
        for name in ["milk.note", "trip.note"] {
            println!("  {:?}", load(&path(name))?);
        }
    }
    Ok(())
}

fn load(path: &Path) -> Result<Note> {
    if !path.try_exists()? {
        upgrade(path)?;
    }
    Ok(NOTES.open(&fs::read(path)?)?)
}

/// Writes `path` from the newest old file beside it, which is left as it is.
fn upgrade(path: &Path) -> Result<()> {
    for (extension, id) in OLD_EXTENSIONS {
        let old_path = path.with_extension(extension);
        if old_path.try_exists()? {
            let old = fs::read(old_path)?;
            let new = NOTES.seal(&OLD_NOTES.read(id, &old)?)?;
            // By a rename, so that a crash leaves no half of a file.
            let unfinished = path.with_extension("new");
            fs::write(&unfinished, &new)?;
            fs::rename(&unfinished, path)?;
            println!(
                "  {extension}: {} bytes of bincode became {} of tag and postcard",
                old.len(),
                new.len()
            );
            break;
        }
    }
    Ok(())
}
