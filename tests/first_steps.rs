//! Follows `docs/first-steps.md` in an empty folder: writes its files, runs its commands, and looks
//! for the output that it shows.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Folder(PathBuf);

impl Folder {
    /// A block of Rust starts with `// path`, or with `// Add to path`.
    fn write(&self, block: &str) {
        let (heading, code) = block.split_once('\n').unwrap();
        let (path, before) = match heading.strip_prefix("// Add to ") {
            Some(path) => (path, fs::read_to_string(self.0.join(path)).unwrap()),
            None => (heading.strip_prefix("// ").unwrap(), String::new()),
        };
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, before + code).unwrap();
    }

    /// Each edit in a diff starts with `--- path`.
    fn patch(&self, block: &str) {
        for edit in block.split("--- ").skip(1) {
            let (path, lines) = edit.split_once('\n').unwrap();
            let without = |mark: char| -> String {
                let kept = lines
                    .split_inclusive('\n')
                    .filter(|it| !it.starts_with(mark));
                kept.map(|line| &line[1..]).collect()
            };
            let (path, old) = (self.0.join(path), without('+'));
            let text = fs::read_to_string(&path).unwrap();
            assert_eq!(text.matches(&old).count(), 1, "{old}\nin\n{text}");
            fs::write(path, text.replace(&old, &without('-'))).unwrap();
        }
    }

    /// Each command follows a `$`, and some lines of its output follow it.
    fn run(&self, block: &str) {
        for step in block.split("$ ").skip(1) {
            let (command, shown) = step.split_once('\n').unwrap();
            let (succeeded, printed) = self.shell(command);
            let must_fail = shown.contains("FAILED") || shown.starts_with("Error");
            assert_eq!(succeeded, !must_fail, "{command}\n{printed}");
            assert!(!printed.contains("warning"), "{command}\n{printed}");
            for line in shown.lines() {
                assert!(printed.contains(line), "{command}: no {line}\n{printed}");
            }
        }
    }

    fn shell(&self, command: &str) -> (bool, String) {
        let command = command.replace(
            "--git URL-OF-THIS-REPOSITORY",
            &format!("--path '{ROOT}/fingerprint'"),
        );
        // The checkout's versions are the ones that are sure to be there offline.
        let lock = Path::new(ROOT).join("Cargo.lock");
        fs::copy(lock, self.0.join("Cargo.lock")).unwrap();
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch-target");
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1; {command}")])
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", target)
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TERM_COLOR", "never")
            .env_remove("CI")
            .env_remove("FINGERPRINT_UPDATE")
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        (output.status.success(), printed)
    }
}

#[test]
#[cfg_attr(not(unix), ignore = "the page's commands are for a Unix shell")]
fn the_page_leads_from_an_empty_folder_to_an_old_save_that_opens() {
    // Outside the checkout, or `cargo init` would join its workspace.
    let empty = tempfile::tempdir().unwrap();
    let folder = Folder(empty.path().into());
    let page = include_str!("../docs/first-steps.md");
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("rust" | "rust,ignore", code) => folder.write(code),
            ("diff", edits) => folder.patch(edits),
            ("console", steps) => folder.run(steps),
            (other, _) => panic!("a block of `{other}` is not followed"),
        }
    }
    let history = fs::read_to_string(folder.0.join("save.history")).unwrap();
    assert_eq!(history.matches("@root Save").count(), 2);
}
