//! Reads a save file that an older release wrote, picks its type by its tag, and upgrades it.

mod saves;

use std::fs;
use std::path::Path;

use fingerprint::codec::Postcard;
use fingerprint::seal;

use crate::saves::{AnySave, Save};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("game.save");
    fs::write(&path, include_bytes!("v1.save"))?;
    for start in ["First", "Second"] {
        println!("{start} start:");
        println!("  playing with {:?}", load(&path)?);
    }
    Ok(())
}

/// A file that cannot be read is left as it is.
fn load(path: &Path) -> Result<Save> {
    let found = AnySave::open(Postcard, &fs::read(path)?)?;
    println!(
        "  the tag {:016x} is that of {}",
        found.id(),
        AnySave::name_of(found.id()).unwrap_or_default()
    );
    let save = match found {
        AnySave::Current(save) => return Ok(save),
        AnySave::V2(old) => Save::from(old),
        AnySave::V1(old) => Save::from(saves::V2::from(old)),
    };
    // By a rename, so that a crash leaves one whole file or the other.
    let upgraded = path.with_extension("new");
    fs::write(&upgraded, seal(Postcard, &save)?)?;
    fs::rename(&upgraded, path)?;
    println!("  upgraded the file");
    Ok(save)
}
