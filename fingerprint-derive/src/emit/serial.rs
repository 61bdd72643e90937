//! Gives each expansion a number that no other in the program has, since equal tokens in two
//! modules can mean different types.
//!
//! The number ends up in the `.rlib`, so it depends on no folder. Nor does it depend on a line:
//! after an edit that only moves a type, rustc can then keep the ids that it has worked out.

use std::hash::{BuildHasher, DefaultHasher, Hash, Hasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{env, fs};

use crate::format::label::Labels;

/// `written` has the fields' types. With the labels, it keeps most declarations apart even where the
/// count fails: if rustc reuses expansions by an option that is not among the process's arguments.
/// Two declarations with equal tokens can then still get one number.
pub fn next(labels: &Labels, written: &str) -> u64 {
    static CRATE: OnceLock<u64> = OnceLock::new();
    static EXPANSIONS: AtomicU64 = AtomicU64::new(0);
    let mut hasher = DefaultHasher::new();
    hasher.write_u64(*CRATE.get_or_init(of_crate));
    hasher.write_u64(EXPANSIONS.fetch_add(1, Ordering::Relaxed));
    (labels.members, labels.name, labels.settings, written).hash(&mut hasher);
    hasher.finish()
}

fn of_crate() -> u64 {
    let arguments = arguments();
    let mut hasher = DefaultHasher::new();
    distinguishing(&arguments).hash(&mut hasher);
    // For a tool that runs the compiler with other arguments than its own.
    for name in ["CARGO_CRATE_NAME", "CARGO_PKG_VERSION"] {
        env::var_os(name).hash(&mut hasher);
    }
    // Expansions that are reused from an earlier run have taken numbers that this run does not
    // know of. Not even a place would tell them apart: a macro can declare many types at one.
    if reuses_expansions(&arguments) {
        RandomState::new().hash_one(()).hash(&mut hasher);
    }
    hasher.finish()
}

/// The compiler's arguments, with the lines of each `@file` in its place.
fn arguments() -> Vec<String> {
    let mut all: Vec<String> = Vec::new();
    for argument in env::args_os().skip(1) {
        let argument = argument.to_string_lossy();
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(text)) => all.extend(text.lines().map(str::to_owned)),
            _ => all.push(argument.into_owned()),
        }
    }
    all
}

/// The values of an option, whether it is written `-C x`, `-Cx`, `--codegen x` or `--codegen=x`.
fn values<'a>(arguments: &'a [String], option: &'a str) -> impl Iterator<Item = &'a str> {
    let each = arguments.iter().enumerate();
    each.filter_map(
        move |(index, argument)| match argument.strip_prefix(option)? {
            "" => arguments.get(index + 1).map(String::as_str),
            rest if option.starts_with("--") => rest.strip_prefix('='),
            rest => Some(rest),
        },
    )
}

/// rustc refuses to link two crates that agree in name, `-C metadata` and kind, so these tell
/// apart even two revisions of one crate. The source file stands in for a name that is not given.
fn distinguishing(arguments: &[String]) -> (Vec<&str>, Vec<PathBuf>) {
    let all = || arguments.iter().map(String::as_str);
    let codegen = values(arguments, "-C").chain(values(arguments, "--codegen"));
    let options = values(arguments, "--crate-name")
        .chain(codegen.filter(|value| value.starts_with("metadata=")))
        .chain(values(arguments, "--crate-type"))
        .chain(all().filter(|argument| *argument == "--test" || is_unread(argument)));
    let sources = all().filter(|argument| argument.ends_with(".rs") && !argument.starts_with('-'));
    let sources = sources.map(|source| remapped(Path::new(source), arguments));
    (options.collect(), sources.collect())
}

/// A file of arguments that could not be read. Its name is all that there is to go by.
fn is_unread(argument: &str) -> bool {
    argument.starts_with('@')
}

/// As rustc applies `--remap-path-prefix`: the last one that matches.
fn remapped(path: &Path, arguments: &[String]) -> PathBuf {
    let mapped = values(arguments, "--remap-path-prefix").filter_map(|mapping| {
        let (from, to) = mapping.rsplit_once('=')?;
        Some(Path::new(to).join(path.strip_prefix(from).ok()?))
    });
    mapped.last().unwrap_or_else(|| path.to_owned())
}

fn reuses_expansions(arguments: &[String]) -> bool {
    values(arguments, "-Z").any(|flag| flag.replace('_', "-").starts_with("cache-proc-macros"))
}

#[cfg(test)]
mod tests {
    use super::{distinguishing, reuses_expansions};

    fn split(line: &str) -> Vec<String> {
        line.split(' ').map(str::to_owned).collect()
    }

    fn are_one_crate(a: &str, b: &str) -> bool {
        distinguishing(&split(a)) == distinguishing(&split(b))
    }

    #[test]
    fn what_rustc_tells_crates_apart_by_counts_in_every_spelling() {
        for line in [
            "--crate-name #",
            "--crate-name=#",
            "-C metadata=#",
            "-Cmetadata=#",
            "--codegen metadata=#",
            "--codegen=metadata=#",
            "--crate-type #",
            "#/lib.rs",
            "@#",
        ] {
            let [a, b] = ["a", "b"].map(|value| line.replace('#', value));
            assert!(!are_one_crate(&a, &b), "{line}");
        }
        assert!(!are_one_crate("lib.rs", "lib.rs --test"));
    }

    #[test]
    fn no_folder_counts_once_it_is_remapped() {
        let line = "/#/src/lib.rs --remap-path-prefix=/=/other --remap-path-prefix /#=/app \
                    --emit=metadata=/#/out.rmeta --out-dir /# -C incremental=/#";
        assert!(are_one_crate(
            &line.replace('#', "a"),
            &line.replace('#', "b")
        ));
    }

    #[test]
    fn the_cache_is_seen_in_every_spelling() {
        for line in ["-Zcache-proc-macros", "-Z cache_proc_macros=yes"] {
            assert!(reuses_expansions(&split(line)));
        }
        assert!(!reuses_expansions(&split("--crate-name cache_proc_macros")));
    }
}
