//! Which file `lock!` uses, and what it advises, in a user's own crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::kept_file::UPDATE;
use crate::scratch::Scratch;

const FEATURES: &str = "[features]\ndefault = ['fingerprint/explain']\nguard = []\n";
const GUARD: &str = "#[test] fn guard() { fingerprint::lock!(\"types.lock\", u8); }";

/// Whether it passed, and all that it printed.
fn run(command: &mut Command) -> (bool, String) {
    let output = command.env_remove("CI").output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.success(), printed)
}

#[track_caller]
fn passes(command: &mut Command) {
    let (has_passed, printed) = run(command);
    assert!(has_passed, "{printed}");
}

fn cargo_test(scratch: &Scratch) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["test", "--offline"])
        .current_dir(&scratch.0)
        .env("CARGO_TARGET_DIR", scratch.target())
        .env_remove(UPDATE.0);
    cargo
}

/// The first file that cargo builds for the target of this name.
fn artifact(scratch: &Scratch, name: &str) -> PathBuf {
    let events = scratch.cargo(&["test", "--lib", "--no-run", "--message-format=json"]);
    let file = events.lines().find_map(|line| {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        let file = event["filenames"][0].as_str()?;
        (event["target"]["name"] == name).then(|| file.into())
    });
    file.unwrap()
}

fn outside_cargo(program: impl AsRef<Path>, folder: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command
        .current_dir(folder)
        .env_remove("CARGO_MANIFEST_DIR")
        .env_remove("CARGO_PKG_NAME")
        .envs([UPDATE]);
    command
}

#[test]
fn a_binary_uses_the_checkout_that_it_runs_in() {
    let original = Scratch::new("copied", FEATURES, &[("src/lib.rs", GUARD)]);
    let binary = artifact(&original, "copied");
    let copy = tempfile::tempdir().unwrap();
    let (copy, written) = (copy.path(), copy.path().join("types.lock"));
    fs::copy(original.0.join("Cargo.toml"), copy.join("Cargo.toml")).unwrap();
    fs::create_dir(copy.join("src")).unwrap();

    // As cargo and nextest start it.
    let mut command = outside_cargo(&binary, copy);
    command.env("CARGO_PKG_NAME", "copied");
    passes(command.env("CARGO_MANIFEST_DIR", copy));
    fs::remove_file(&written).unwrap();

    passes(&mut outside_cargo(&binary, &copy.join("src")));
    assert!(written.exists());
    assert!(!original.0.join("types.lock").exists());
}

#[test]
fn it_compiles_and_runs_without_cargo() {
    let scratch = Scratch::new("bare", FEATURES, &[("src/lib.rs", GUARD)]);
    let library = artifact(&scratch, "fingerprint");
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("guard.exe");
    let mut rustc = outside_cargo("rustc", &scratch.0);
    rustc.args(["--test", "--edition=2021", "src/lib.rs"]);
    rustc.arg(format!("--extern=fingerprint={}", library.display()));
    rustc.arg("-L").arg(library.parent().unwrap());
    passes(rustc.arg("-o").arg(&binary));
    passes(&mut outside_cargo(&binary, folder.path()));
    assert!(folder.path().join("types.lock").exists());
}

#[test]
fn the_advice_has_no_command_that_would_leave_out_a_feature() {
    let source = format!("#[cfg(feature = \"guard\")] {GUARD}");
    let scratch = Scratch::new("gated", FEATURES, &[("src/lib.rs", &source)]);
    let (has_passed, printed) = run(cargo_test(&scratch).args(["--features", "guard"]));
    assert!(!has_passed && !printed.contains("cargo test"), "{printed}");
    assert!(printed.contains("with the same features"), "{printed}");
}

#[test]
fn two_test_binaries_with_different_lists_on_one_file_fail_the_check_after_an_update() {
    let other = GUARD.replace("u8", "u16");
    let files = [("src/lib.rs", GUARD), ("tests/other.rs", &other)];
    let scratch = Scratch::new("rivals", FEATURES, &files);
    passes(cargo_test(&scratch).envs([UPDATE]));
    let (has_passed, printed) = run(&mut cargo_test(&scratch));
    assert!(
        !has_passed && printed.contains("a file of its own"),
        "{printed}"
    );

    // Another run may give the file another list.
    passes(
        cargo_test(&scratch)
            .args(["--test", "other"])
            .envs([UPDATE]),
    );
}
