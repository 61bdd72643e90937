//! A file for `lock!` or `samples!`. They read the environment, so a child process makes each call:
//! the test `crate::CHILD`, which gets the file in `TEST_PATH` and what to call in `TEST_LIST`.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

pub struct KeptFile {
    pub path: PathBuf,
    pub folder: tempfile::TempDir,
}

pub const UPDATE: (&str, &str) = ("FINGERPRINT_UPDATE", "1");

impl KeptFile {
    pub fn missing() -> KeptFile {
        let folder = tempfile::tempdir().unwrap();
        KeptFile {
            path: folder.path().join(crate::FILE_NAME),
            folder,
        }
    }

    pub fn with(bytes: impl AsRef<[u8]>) -> KeptFile {
        let lock = KeptFile::missing();
        fs::write(&lock.path, bytes).unwrap();
        lock
    }

    pub fn run(&self, list: &str, vars: &[(&str, &str)]) -> Result<(), String> {
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .args(["--exact", crate::CHILD])
            .env_remove("CI")
            .env_remove(UPDATE.0)
            .env("RUST_BACKTRACE", "0");
        let output = child
            .env("TEST_PATH", &self.path)
            .env("TEST_LIST", list)
            .envs(vars.iter().copied())
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        if printed.contains("1 passed") {
            Ok(())
        } else {
            Err(printed)
        }
    }

    /// The run fails, says all of `parts`, and leaves the file alone.
    #[track_caller]
    pub fn fails(&self, list: &str, vars: &[(&str, &str)], parts: &[&str]) {
        let before = fs::read(&self.path).ok();
        let said = self.run(list, vars).unwrap_err();
        assert!(
            parts.iter().all(|part| said.contains(part)),
            "{parts:?}\n{said}"
        );
        assert_eq!(fs::read(&self.path).ok(), before);
    }

    pub fn text(&self) -> String {
        fs::read_to_string(&self.path).unwrap()
    }
}
