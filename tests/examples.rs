//! Each example runs, and prints what the docs show.

use std::fs;
use std::path::Path;
use std::process::Command;

#[track_caller]
fn check(example: &str, page: &str, parts: &[&str]) {
    is_shown(page, &run(&["--offline", "--example", example], parts));
}

/// Returns what it printed, which has all of `parts`.
#[track_caller]
fn run(arguments: &[&str], parts: &[&str]) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--quiet"])
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(parts.iter().all(|part| printed.contains(part)), "{printed}");
    printed
}

#[track_caller]
fn is_shown(page: &str, printed: &str) {
    let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page)).unwrap();
    assert!(text.contains(printed), "{page} does not show:\n{printed}");
}

#[test]
fn cache_keeps_the_unchanged_entry_and_explains_the_others() {
    let parts = [
        "1 survived: User { name: \"ferris\" }",
        "cents: u32 -> u64",
        "reordered width, height",
        "Order { items: [Item { cents: 250 }] }",
        "Thumbnail { height: 48, width: 64 }",
        "9 is a miss",
        "4 is a miss: its bytes are refused",
    ];
    check("cache", "docs/caching.md", &parts);
}

#[test]
fn network_answers_one_client_and_turns_the_other_away() {
    check(
        "network",
        "docs/messages.md",
        &[
            "got Pong(Pong(1))",
            "client: turned away",
            "answered 2 messages",
        ],
    );
}

#[test]
fn migrate_upgrades_the_committed_save_once() {
    check(
        "migrate",
        "docs/migrating.md",
        &[
            "is that of V1\n  upgraded",
            "is that of Current\n  playing",
            "copper: 30000",
            "V2: Save { name: \"Ferris\", level: 4, purse: Purse { copper: 4100 }, pet: None }",
            "V3: Save { name: \"Ferris\", level: 9, purse: Purse { copper: 725 }, pet: None }",
            "V4: Save { name: \"Ferris\", level: 17, purse: Purse { copper: 90210 }, pet: Some(Owl) }",
        ],
    );
}

#[test]
fn explain_prints_a_description_and_a_diff() {
    check(
        "explain",
        "docs/guarding.md",
        &["struct Item {", "Order.items[].cents: u32 -> u64"],
    );
}

#[test]
fn plugins_answers_an_older_client_and_names_the_messages_that_differ() {
    let parts = [
        "has the same protocol:\n  said \"hello\" in room 4 (reply 1)\n  ferris has 3 points (reply 2)",
        "is understood:\n  said \"still here\" in room 0\n  the scores are",
        "turned away:\n  Award differs",
        "Trade is in none",
    ];
    is_shown(
        "docs/mixed-versions.md",
        &run(&["--package", "plugins"], &parts),
    );
}

#[test]
fn from_bincode_upgrades_both_committed_files_once() {
    let milk = "  Note { text: \"Buy milk\", tags: [], views: 3, due: None }\n";
    let trip = "  Note { text: \"Book the ferry\", tags: [\"summer\"], views: 70000, due: None }\n";
    let parts: [&str; 3] = [
        &format!("v1: 18 bytes of bincode became 20 of tag and postcard\n{milk}"),
        &format!("v2: 48 bytes of bincode became 35 of tag and postcard\n{trip}"),
        &format!("Second start:\n{milk}{trip}"),
    ];
    run(&["--package", "from-bincode"], &parts);
}
