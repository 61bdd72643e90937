//! What the file holds, and what an update does to it.

use std::path::Path;
use std::process::Command;
use std::{fs, thread};

use fingerprint::codec::Json;
use fingerprint::{Fingerprint, samples, seal};

use crate::kept_file::{KeptFile, UPDATE};

#[derive(Fingerprint)]
#[fingerprint(name = "Order")]
struct First(u32);

#[derive(Fingerprint)]
#[fingerprint(version = 2)]
struct Order(u32);

const FULL: &[u8] = b"\x00\xffseventeen // bytes and more";
const ODD_NAME: &str = "größe \"1\"\n// 2";

/// Version 1 of the format, after the lists "first" and "second". Every release must read it.
const RELEASED: &str = include_str!("version-1.samples");

pub fn call(path: &Path, list: &str) {
    match list {
        "first" => drop(samples!(path, First, "empty" => [], "full" => FULL)),
        "second" => drop(samples!(path, Order, "full" => vec![7], ODD_NAME => "é")),
        "all" => assert_eq!(
            samples!(path, Order, String::from("full") => *[7].as_slice(),),
            [&[], FULL, &[7], &[0xc3, 0xa9]]
        ),
        "shorter" => drop(samples!(path, First, "new" => [1], "full" => FULL[..20])),
        "results" => drop(samples!(path, First,
            "empty" => Ok::<_, Box<dyn std::error::Error>>([]),
            "full" => Ok::<_, &str>(FULL.to_vec()),
        )),
        "error" => drop(samples!(path, First, "new" => [1], "nan" => seal(Json, &f32::NAN))),
        "twice" => drop(samples!(path, First, "a" => [1], "a" => [1])),
        other => {
            let (name, bytes) = other.split_once('=').unwrap();
            let all = samples!(path, Order, name => bytes);
            assert!(all.contains(&bytes.into()));
        }
    }
}

fn updated(text: &str, lists: &[&str]) -> String {
    let file = KeptFile::with(text);
    for list in lists {
        assert_eq!(file.run(list, &[UPDATE]).and(file.run(list, &[])), Ok(()));
    }
    file.text()
}

/// What git makes of two files that both grew from [`RELEASED`].
fn merged(ours: &str, theirs: &str, style: &str) -> String {
    let files = [ours, RELEASED, theirs].map(KeptFile::with);
    let mut git = Command::new("git");
    git.args(["merge-file", "--stdout", style]);
    let output = git.args(files.iter().map(|file| &file.path)).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

#[test]
fn what_is_not_recorded_fails_and_an_update_adds_it() {
    let file = KeptFile::missing();
    let command = "FINGERPRINT_UPDATE=1 cargo test -p fingerprint-suite";
    file.fails("first", &[], &["does not exist", "\"empty\"", command]);
    file.fails("first", &[UPDATE, ("CI", "1")], &["`CI` is set"]);
    assert_eq!(file.run("first", &[UPDATE]), Ok(()));
    let id = format!("\"full\", for the WIRE_ID {:#018x}", Order::WIRE_ID);
    file.fails("second", &[], &["lacks", &id]);
    assert_eq!(file.run("second", &[UPDATE]), Ok(()));
    assert_eq!(file.text(), RELEASED);
    file.fails("other=1", &[], &["lacks", "\"other\""]);
}

#[cfg(unix)]
#[test]
fn an_update_writes_through_a_dangling_link() {
    let (target, link) = (KeptFile::missing(), KeptFile::missing());
    std::os::unix::fs::symlink(&target.path, &link.path).unwrap();
    assert_eq!(
        link.run("first", &[UPDATE]).and(target.run("first", &[])),
        Ok(())
    );
    assert!(link.path.is_symlink());
}

#[test]
fn an_empty_file_is_the_start() {
    assert_eq!(updated("", &["first", "second"]), RELEASED);
}

#[test]
fn the_sum_is_as_the_manual_defines_it() {
    let id = First::WIRE_ID.to_le_bytes();
    let digest = blake3::hash(&[&id, &4_u64.to_le_bytes(), &b"full"[..], FULL].concat());
    assert!(RELEASED.contains(&format!("@sum {}\n", &digest.to_hex()[..16])));
}

#[test]
fn other_bytes_fail_in_an_update_too_and_nothing_is_added() {
    let parts = [
        "\"full\" first differs at offset 20. It had 29 bytes, and has 20.",
        "recorded  79 74 65 73 20 61",
        "now       79 74 65 73   ",
        "\n                          ^^\n",
        "raise `#[fingerprint(version",
        "rename the sample",
    ];
    KeptFile::with(RELEASED).fails("shorter", &[UPDATE], &parts);
}

#[test]
fn an_ok_is_recorded_as_its_bytes() {
    assert_eq!(updated("", &["results", "second"]), RELEASED);
}

#[test]
fn an_err_fails_with_its_message_and_an_update_records_nothing() {
    let error = seal(Json, &f32::NAN).unwrap_err().to_string();
    for file in [KeptFile::missing(), KeptFile::with(RELEASED)] {
        file.fails("error", &[UPDATE], &["cannot write \"nan\"", &error]);
        file.fails("error", &[], &["cannot write \"nan\"", &error]);
    }
}

#[test]
fn a_name_is_given_once() {
    KeptFile::missing().fails("twice", &[UPDATE], &["two samples are named \"a\""]);
}

#[test]
fn an_update_keeps_a_comment_above_a_sample() {
    let text = RELEASED.replace("@sample 0x", "// Shipped\n// in 1.0.\n@sample 0x");
    assert!(updated(&text, &["a=1"]).starts_with(text.strip_suffix("@end\n").unwrap()));
}

#[test]
fn an_update_mends_a_merge_conflict_with_both_sides() {
    // Enough rows in common for git to split the conflict.
    let long = "x".repeat(200);
    let [a, b] = ["a", "b"].map(|name| format!("{name}={long}{name}"));
    let [ours, theirs] = [&a, &b].map(|list| updated(RELEASED, &[list, "both=1"]));
    for style in ["--quiet", "--diff3"] {
        let conflict = merged(&ours, &theirs, style);
        KeptFile::with(&conflict).fails(&a, &[], &["merge conflict", "FINGERPRINT_UPDATE=1"]);
        let expected = updated(&ours, &[&b]);
        assert_eq!(updated(&conflict, &["first"]), expected);
    }
}

#[test]
fn two_sides_that_disagree_on_a_sample_are_both_kept_once_it_is_renamed() {
    let [ours, theirs] = ["a=1", "a=2"].map(|list| updated(RELEASED, &[list]));
    let conflict = merged(&ours, &theirs, "--quiet");
    KeptFile::with(&conflict).fails("a=1", &[UPDATE], &["\"a\" first differs"]);
    assert_eq!(updated(&conflict, &["b=1"]).matches(" \"a\"\n").count(), 2);
}

#[test]
fn updates_at_the_same_time_lose_nothing() {
    let file = &KeptFile::with(RELEASED);
    let lists: Vec<String> = (0..12).map(|n| format!("sample {n}={n}")).collect();
    thread::scope(|scope| {
        for list in &lists {
            scope.spawn(move || assert_eq!(file.run(list, &[UPDATE]), Ok(())));
        }
    });
    assert_eq!(file.text().matches("\"sample ").count(), lists.len());
    assert_eq!(fs::read_dir(file.folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let windows = format!("\u{feff}{}", RELEASED.replace('\n', "\r\n"));
    for bytes in [
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into_bytes(),
        RELEASED.replace('\n', " \t\n\n  ").into(),
        RELEASED.replace("00 ff", "00\n\tFF").into(),
    ] {
        assert_eq!(KeptFile::with(bytes).run("all", &[]), Ok(()));
    }
}

#[test]
fn damage_is_reported_with_its_line_and_left_alone() {
    for (from, to, message) in [
        (
            "00 ff",
            "00 fe",
            "line 7: the sample \"full\" does not match",
        ),
        (
            "\"empty\"",
            "\"void\"",
            "line 4: the sample \"void\" does not",
        ),
        ("00 ff", "00 f", "line 8: expected a byte as two hex digits"),
        ("\"empty\"", "empty", "line 4: expected a string"),
        ("\"empty\"", "\"empty\" 00", "line 4: expected the end"),
        ("@sample 0x", "@sample ", "line 4: expected an id"),
        (
            "00 ff",
            "<<<<<<< HEAD\n00 ff",
            "line 8: this merge conflict",
        ),
        (
            "00 ff",
            "=======\n00 ff",
            "line 8: this merge conflict marker",
        ),
        (
            "@samples 1",
            "@samples 2",
            "line 2: the file has format version 2",
        ),
        ("@samples 1", "@format 1", "but the lock file of a `lock!`"),
    ] {
        KeptFile::with(RELEASED.replace(from, to)).fails("a=1", &[UPDATE], &[message]);
    }
}

#[test]
fn a_file_that_lost_a_line_or_its_end_is_left_alone() {
    let lines: Vec<&str> = RELEASED.split_inclusive('\n').collect();
    for lost in (1..lines.len()).filter(|&lost| lines[lost] != "\n") {
        let start = lines[..lost].concat();
        for text in [start.clone() + &lines[lost + 1..].concat(), start] {
            KeptFile::with(text).fails("a=1", &[UPDATE], &["order.samples, line "]);
        }
    }
}
