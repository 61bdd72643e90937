//! Opens the save files that four earlier releases of a game wrote, and upgrades one of them.

mod saves;

use std::fs;
use std::path::Path;

use fingerprint::{Fingerprint, untag};

use crate::saves::{SAVES, Save};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const RELEASES: [(&str, &[u8]); 4] = [
    ("V1", include_bytes!("v1.save")),
    ("V2", include_bytes!("v2.save")),
    ("V3", include_bytes!("v3.save")),
    ("V4", include_bytes!("v4.save")),
];

fn main() -> Result<()> {
    for (release, bytes) in RELEASES {
        println!("{release}: {:?}", SAVES.open(bytes)?);
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("game.save");
    fs::write(&path, RELEASES[0].1)?;
    for start in ["First", "Second"] {
        println!("{start} start:");
        println!("  playing with {:?}", load(&path)?);
    }
    Ok(())
}

/// A file that cannot be read is left as it is.
fn load(path: &Path) -> Result<Save> {
    let bytes = fs::read(path)?;
    let save = SAVES.open(&bytes)?;
    print_tag(&bytes);
    if untag::<Save>(&bytes).is_err() {
        // By a rename, so that a crash leaves one whole file or the other.
        let upgraded = path.with_extension("new");
        fs::write(&upgraded, SAVES.seal(&save)?)?;
        fs::rename(&upgraded, path)?;
        println!("  upgraded the file");
    }
    Ok(save)
}

/// Only for show: `open` needs no names.
fn print_tag(bytes: &[u8]) {
    let current = Save::WIRE_ID.to_le_bytes();
    for (release, known) in RELEASES.into_iter().chain([("Current", &current[..])]) {
        if let Some(tag) = known.first_chunk().filter(|tag| bytes.starts_with(*tag)) {
            let id = u64::from_le_bytes(*tag);
            println!("  the tag {id:016x} is that of {release}");
        }
    }
}
