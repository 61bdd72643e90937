//! `lock!` reads the environment, so each call is made by a child process.

use std::process::Command;
use std::{env, fs};

use crate::kept_file::{KeptFile as Lock, UPDATE};

mod v1 {
    #[derive(fingerprint::Fingerprint)]
    pub struct Order {
        größe: u8,
        cents: u32,
    }
}
mod v2 {
    #[derive(fingerprint::Fingerprint)]
    pub struct Order {
        größe: u8,
        cents: u64,
    }
}

/// Format 1 of `v1::Order` and `Vec<u8>`, which every release must read.
const RELEASED: &str = include_str!("format-1.lock");

#[test]
fn child() {
    let Some(path) = env::var_os("TEST_PATH") else {
        return fingerprint::lock!("tests/explain/format-1.lock", Vec<u8>, v1::Order);
    };
    match env::var("TEST_LIST").unwrap().as_str() {
        "v1" => fingerprint::lock!(path, v1::Order, Vec<u8>),
        "v2" => fingerprint::lock!(path, std::vec::Vec<u8>, v2::Order,),
        "v1, then v2" => {
            fingerprint::lock!(&path, v1::Order, Vec<u8>);
            let folder = std::path::Path::new(&path).parent().unwrap();
            fingerprint::lock!(folder.join("./fingerprints.lock"), v2::Order, Vec<u8>);
        }
        "v1 twice" => {
            fingerprint::lock!(&path, v1::Order, Vec<u8>);
            fingerprint::lock!(&path, Vec<u8>, v1::Order);
        }
        "both" => fingerprint::lock!(path, v1::Order, v2::Order),
        other => crate::review::call(path.as_ref(), other),
    }
}

#[test]
fn a_missing_file_fails_with_the_command_that_writes_it() {
    let mut lock = Lock::missing();
    lock.path = lock.folder.path().join("new/folder/a.lock");
    lock.fails(
        "v1",
        &[],
        &[
            "does not exist",
            "FINGERPRINT_UPDATE=1 cargo test -p fingerprint-suite",
        ],
    );
    assert_eq!(lock.run("v1", &[UPDATE]), Ok(()));
    assert_eq!(lock.text(), RELEASED);
    assert_eq!(
        fs::read_dir(lock.path.parent().unwrap()).unwrap().count(),
        1
    );
}

#[test]
fn an_edit_fails_with_its_diff_and_is_accepted_as_three_lines() {
    let lock = Lock::with(RELEASED);
    lock.fails(
        "v2",
        &[],
        &["Order.cents: u32 -> u64 (both ids)", "FINGERPRINT_UPDATE=1"],
    );
    assert_eq!(lock.run("v2", &[UPDATE]).and(lock.run("v2", &[])), Ok(()));
    assert_eq!(
        lock.text()
            .lines()
            .zip(RELEASED.lines())
            .filter(|(new, old)| new != old)
            .count(),
        3
    );
}

#[test]
fn a_change_of_the_list_fails() {
    let parts = [
        "v1::Order: added to the list",
        "v2::Order: added to the list",
        "Vec<u8>: dropped from the list",
    ];
    Lock::with(RELEASED).fails("both", &[], &parts);
}

#[test]
fn only_1_updates_and_never_in_ci() {
    let lock = Lock::with(RELEASED);
    lock.fails("v2", &[(UPDATE.0, "0")], &["u32 -> u64"]);
    lock.fails("v2", &[(UPDATE.0, "")], &["u32 -> u64"]);
    lock.fails("v1", &[(UPDATE.0, "yes")], &["FINGERPRINT_UPDATE is `yes`"]);
    lock.fails(
        "v2",
        &[UPDATE, ("CI", "false")],
        &["`CI` is set", "u32 -> u64"],
    );
    assert_eq!(lock.run("v1", &[UPDATE, ("CI", "true")]), Ok(()));
    assert_eq!(lock.run("v2", &[UPDATE, ("CI", "")]), Ok(()));
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let windows = format!("\u{feff}{}", RELEASED.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        windows.clone().into(),
        RELEASED.replace('\n', " \t\n").into(),
        RELEASED.replace('\n', "\r").into(),
        RELEASED.trim_end().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(RELEASED, u16::to_le_bytes),
    ] {
        assert_eq!(Lock::with(bytes).run("v1", &[]), Ok(()));
    }
}

#[test]
fn damage_is_reported_with_its_line_and_an_update_mends_it() {
    let latin1: Vec<u8> = RELEASED.chars().map(|character| character as u8).collect();
    for (bytes, message) in [
        (
            RELEASED
                .replace("    cents", "<<<<<<< HEAD\n    cents")
                .into(),
            "line 10: the file has a merge conflict marker",
        ),
        (
            format!("<<<<<<< HEAD\n{RELEASED}").into(),
            "line 1: the file has a merge conflict marker",
        ),
        (
            RELEASED.split_once("\n@root Vec").unwrap().0.into(),
            "line 11: the file is cut off",
        ),
        (RELEASED.replace("u32", "u64").into(), "line 5: the id 0x"),
        (
            RELEASED.replace("struct Order", "struct Sale").into(),
            "line 6: the id 0x",
        ),
        (
            RELEASED.replace("cents:", "cents").into(),
            "line 10: expected `:`",
        ),
        (
            RELEASED.replace("@wire_id 0x", "@wire_id ").into(),
            "line 6: expected an id",
        ),
        (
            RELEASED.replace("@root Vec<u8>", "@root Order").into(),
            "line 13: `Order` is in the file twice",
        ),
        (
            format!("{RELEASED}more").into(),
            "line 20: there is text after `@end`",
        ),
        (latin1, "line 9: the text is neither UTF-8 nor UTF-16"),
    ] {
        let lock = Lock::with(bytes);
        lock.fails("v1", &[], &[message, "FINGERPRINT_UPDATE=1"]);
        assert_eq!(lock.run("v1", &[UPDATE]), Ok(()));
        assert_eq!(lock.text(), RELEASED);
    }
}

#[test]
fn a_file_that_is_cut_off_anywhere_says_so() {
    for len in 0..RELEASED.trim_end().len() {
        Lock::with(&RELEASED.as_bytes()[..len]).fails("v1", &[], &["the file is cut off"]);
    }
}

#[test]
fn a_file_that_lost_any_line_is_refused_with_a_line_number() {
    for lost in RELEASED
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("//"))
    {
        Lock::with(RELEASED.replace(&format!("{lost}\n"), "")).fails(
            "v1",
            &[],
            &["fingerprints.lock, line "],
        );
    }
}

#[test]
fn an_update_overwrites_neither_a_newer_format_nor_another_file() {
    Lock::with("@format 2\nanything").fails(
        "v1",
        &[UPDATE],
        &["line 1: the file has format version 2"],
    );
    Lock::with("[package]\n").fails("v1", &[UPDATE], &["line 1: this is no lock file"]);
}

#[cfg(unix)]
#[test]
fn a_failed_update_leaves_the_old_file_whole() {
    let lock = Lock::with(RELEASED);
    // A limit on the size of files fails the write as a full disk would, for any user.
    let script = "trap '' XFSZ; ulimit -f 0; exec \"$0\" --exact lock::child";
    let mut shell = Command::new("sh");
    shell
        .args(["-c", script])
        .arg(env::current_exe().unwrap())
        .env_remove("CI");
    let output = shell
        .envs([UPDATE, ("TEST_LIST", "v2")])
        .env("TEST_PATH", &lock.path)
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("left as it was"));
    assert_eq!(lock.text(), RELEASED);
    assert_eq!(fs::read_dir(lock.folder.path()).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn an_update_writes_through_a_symbolic_link() {
    let (target, link) = (Lock::with(RELEASED), Lock::missing());
    std::os::unix::fs::symlink(&target.path, &link.path).unwrap();
    assert_eq!(link.run("v2", &[UPDATE]).and(target.run("v2", &[])), Ok(()));
}

#[cfg(unix)]
#[test]
fn an_update_creates_what_dangling_links_lead_to() {
    let lock = Lock::missing();
    let at = |name: &str| lock.folder.path().join(name);
    let links = [
        (lock.path.clone(), "second"),
        (at("second"), "folder/a.lock"),
        (at("folder"), "kept/locks"),
    ];
    for (link, target) in &links {
        std::os::unix::fs::symlink(target, link).unwrap();
    }
    assert_eq!(lock.run("v1", &[UPDATE]).and(lock.run("v1", &[])), Ok(()));
    assert!(links.iter().all(|(link, _)| link.is_symlink()));
    assert_eq!(
        fs::read_to_string(at("kept/locks/a.lock")).unwrap(),
        RELEASED
    );
}

#[cfg(unix)]
#[test]
fn a_link_to_itself_is_an_error_and_stays() {
    let lock = Lock::missing();
    std::os::unix::fs::symlink(&lock.path, &lock.path).unwrap();
    lock.fails("v1", &[UPDATE], &["cannot read"]);
    assert!(lock.path.is_symlink());
}

#[test]
fn two_lists_on_one_file_fail_in_an_update_too() {
    let lock = Lock::with(RELEASED);
    let parts = ["different lists", "the one at tests/explain/lock.rs:"];
    lock.fails("v1, then v2", &[], &parts);
    lock.fails("v1, then v2", &[UPDATE], &parts);
    assert_eq!(lock.run("v1 twice", &[UPDATE]), Ok(()));
}

#[test]
fn a_killed_update_does_not_block_the_next() {
    let lock = Lock::with(RELEASED);
    fs::write(lock.folder.path().join(".fingerprints.lock.updating"), "").unwrap();
    assert_eq!(lock.run("v2", &[UPDATE]).and(lock.run("v2", &[])), Ok(()));
    assert_eq!(fs::read_dir(lock.folder.path()).unwrap().count(), 1);
}
