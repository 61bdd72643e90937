//! Runs the tests of the packages that are kept apart for their many dependencies.

use std::process::Command;

#[track_caller]
fn run_tests_of(package: &str) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["test", "--package", package]);
    let status = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status();
    assert!(status.unwrap().success(), "cargo test -p {package}");
}

#[test]
fn the_covered_crates_pass() {
    run_tests_of("fingerprint-foreign-tests");
}

#[test]
fn the_other_serializers_pass() {
    run_tests_of("fingerprint-serializer-tests");
}

#[test]
fn the_histories_of_the_example_packages_are_whole() {
    run_tests_of("plugins-chat");
    run_tests_of("plugins");
    run_tests_of("from-bincode");
}

#[test]
fn the_pages_with_a_history_pass() {
    run_tests_of("fingerprint-manual-tests");
}

#[test]
fn every_format_passes() {
    run_tests_of("fingerprint-format-tests");
}

#[test]
#[cfg(target_os = "linux")]
fn a_program_without_an_allocator_seals_and_opens_a_set() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "run",
        "--package=fingerprint-no-std",
        "--features=bare",
        "--bin=sealed",
    ]);
    cargo.env("CARGO_PROFILE_DEV_PANIC", "abort");
    let status = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status();
    assert!(status.unwrap().success());
}
