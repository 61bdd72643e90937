//! Says how to update a file.
//!
//! A command that runs no test passes, and looks like an update. So one is printed only where
//! nothing that it lacks, such as a feature, could have selected the test.

use std::string::String;
use std::{env, format};

use super::caller::{Caller, manifest};

pub fn to_update(caller: Caller, goal: &str, is_ci: bool) -> String {
    let (reason, machine) = match is_ci {
        true => (
            "`CI` is set, so nothing is written. ",
            " on your own machine",
        ),
        false => ("", ""),
    };
    match command(caller) {
        Some(command) => {
            format!("{reason}To {goal}, run this{machine} and commit the file:\n\n    {command}")
        }
        None => format!(
            "{reason}To {goal}, run this test again{machine}, with the same features and \
             options and with FINGERPRINT_UPDATE=1 in the environment. Then commit the file."
        ),
    }
}

fn command(caller: Caller) -> Option<String> {
    let package = caller.package.filter(|_| caller.is_running())?;
    let has_features = manifest(&caller.folder())?.lines().any(|line| {
        line.starts_with("[features]")
            || line.starts_with("features.")
            || line.contains("optional=true")
    });
    let has_cfg = env::var("RUSTFLAGS").is_ok_and(|flags| flags.contains("--cfg"));
    // A binary in another folder, such as an example, may be no test at all.
    if has_features || has_cfg || !env::current_exe().ok()?.parent()?.ends_with("deps") {
        return None;
    }
    let mut command = format!("FINGERPRINT_UPDATE=1 cargo test -p {package}");
    if !cfg!(debug_assertions) {
        command += " --release";
    }
    if env::args_os().any(|argument| argument == "--ignored" || argument == "--include-ignored") {
        command += " -- --include-ignored";
    }
    Some(command)
}
