//! A crate of the test's making, which depends on this one as a user's would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch(pub PathBuf);

impl Scratch {
    /// `extra` goes at the end of its `[dependencies]`.
    pub fn new(name: &str, extra: &str, files: &[(&str, &str)]) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::remove_dir_all(&folder).ok();
        let manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nversion = '0.0.0'\nedition = '2021'\n\
             [dependencies]\nfingerprint = {{ path = '{ROOT}/fingerprint' }}\n{extra}"
        );
        for (path, text) in [("Cargo.toml", manifest.as_str())].iter().chain(files) {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        Scratch(folder)
    }

    pub fn target(&self) -> PathBuf {
        self.0.with_file_name("scratch-target")
    }

    pub fn try_cargo(&self, arguments: &[&str]) -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["--quiet", "--offline"]).args(arguments);
        cargo
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", self.target())
            .output()
            .unwrap()
    }

    /// What it printed.
    pub fn cargo(&self, arguments: &[&str]) -> String {
        let output = self.try_cargo(arguments);
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }
}
