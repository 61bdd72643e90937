//! Each example runs, and prints what the docs show.

use std::fs;
use std::path::Path;
use std::process::Command;

#[track_caller]
fn check(example: &str, page: &str, parts: &[&str]) {
    check_run(&["--offline", "--example", example], page, parts);
}

#[track_caller]
fn check_run(arguments: &[&str], page: &str, parts: &[&str]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["run", "--quiet"])
        .args(arguments)
        .current_dir(root)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(parts.iter().all(|part| printed.contains(part)), "{printed}");
    assert!(
        fs::read_to_string(root.join(page))
            .unwrap()
            .contains(&printed),
        "{page} does not show:\n{printed}"
    );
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
fn plugins_understands_an_older_client_and_names_the_messages_that_differ() {
    let parts = [
        "has the same protocol:\n  said \"hello\" in room 4\n  ferris has 3 points",
        "is understood:\n  said \"still here\" in room 0",
        "turned away:\n  Award differs",
        "Trade is in none",
    ];
    check_run(&["--package", "plugins"], "docs/registry.md", &parts);
}
