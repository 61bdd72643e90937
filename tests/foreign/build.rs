//! Runs the manual's recipe for prost-build on several releases of one `.proto` file.

use std::path::PathBuf;
use std::{env, fs};

/// Each release's name, and the edit that makes it.
const RELEASES: [(&str, &str, &str); 5] = [
    ("first", "", ""),
    (
        "commented",
        "  int32 value",
        "  // In tenths.\n  int32 value",
    ),
    ("zigzag", "int32 value", "sint32 value"),
    ("retagged", "sensor = 4", "sensor = 6"),
    ("renumbered", "KELVIN = 1", "KELVIN = 2"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=station.proto");
    let source = fs::read_to_string("station.proto")?;
    for (name, old, new) in RELEASES {
        let folder = PathBuf::from(env::var("OUT_DIR")?).join(name);
        assert!(source.contains(old));
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("station.proto"), source.replacen(old, new, 1))?;
        let files = protox::compile(["station.proto"], [&folder])?;
        recipe().out_dir(&folder).compile_fds(files)?;
    }
    Ok(())
}

#[rustfmt::skip]
fn recipe() -> prost_build::Config {
    let mut config = prost_build::Config::new();
    config.type_attribute(
        ".",
        "#[derive(fingerprint::Fingerprint)]
         #[fingerprint(attributes(prost), opaque(::prost_types::Timestamp, ::prost_types::Duration))]",
    );
    config
}
