//! Says how to update a file.
//!
//! A command that runs no test passes, and looks like an update. So one is printed only where
//! nothing that it lacks, such as a feature, could have selected the test.

use std::panic::Location;
use std::string::String;
use std::{env, format, fs, thread};

use super::Snapshot;
use super::place::manifest;

pub fn to_update(file: &Snapshot, goal: &str, is_ci: bool, caller: &Location) -> String {
    let (reason, machine) = match is_ci {
        true => (
            "`CI` is set, so nothing is written. ",
            " on your own machine",
        ),
        false => ("", ""),
    };
    match command(file, caller) {
        Some(command) => {
            format!("{reason}To {goal}, run this{machine} and commit the file:\n\n    {command}")
        }
        None => format!(
            "{reason}To {goal}, run this test again{machine}, with the same features and \
             options and with FINGERPRINT_UPDATE=1 in the environment. Then commit the file."
        ),
    }
}

fn command(file: &Snapshot, caller: &Location) -> Option<String> {
    let package = file.place.package.filter(|_| file.place.is_running())?;
    let has_features = manifest(&file.folder)?.lines().any(|line| {
        line.starts_with("[features]")
            || line.starts_with("features.")
            || line.contains("optional=true")
    });
    if has_features || env::var("RUSTFLAGS").is_ok_and(|flags| flags.contains("--cfg")) {
        return None;
    }
    let mut command = format!("FINGERPRINT_UPDATE=1 cargo test -p {package}");
    if !cfg!(debug_assertions) {
        command += " --release";
    }
    let binary = env::current_exe().ok()?;
    match (
        binary.parent()?.file_name()?.to_str()?,
        test_name(file, caller),
    ) {
        ("examples", Some(test)) => command += &format!(" --examples {test}"),
        (_, Some(test)) => command += &format!(" {test}"),
        ("deps", None) => {}
        // This may be no test at all.
        (_, None) => return None,
    }
    if env::args_os().any(|argument| argument == "--ignored" || argument == "--include-ignored") {
        command += " -- --include-ignored";
    }
    Some(command)
}

/// The test harness names each thread after its test, but a test can start threads of its own.
fn test_name(file: &Snapshot, caller: &Location) -> Option<String> {
    let thread = thread::current();
    let name = thread.name().filter(|name| *name != "main")?;
    let mut sources = file
        .folder
        .ancestors()
        .map(|folder| folder.join(caller.file()));
    let source = sources.find_map(|path| fs::read_to_string(path).ok())?;
    let (before, _) = source.split_once(&format!("fn {}(", name.rsplit("::").next()?))?;
    let attributes = before.rsplit(['}', ';']).next()?;
    attributes.contains("test").then(|| name.into())
}
