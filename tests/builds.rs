//! However rustc is run, two types stay two, and equal sources give equal files.

#[path = "support/scratch.rs"]
mod scratch;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use scratch::Scratch;

/// This crate, built as a user's dependency.
static LIBRARY: LazyLock<PathBuf> = LazyLock::new(|| {
    let scratch = Scratch::new("builds", "", &[("src/lib.rs", "")]);
    let events = scratch.cargo(&["build", "--message-format=json"]);
    let mut events = events
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    let built = events.find(|event: &serde_json::Value| {
        event["reason"] == "compiler-artifact" && event["target"]["name"] == "fingerprint"
    });
    built.unwrap()["filenames"][0].as_str().unwrap().into()
});

/// Writes `source` to `lib.rs` in `folder`, and builds it there as `libapp.rlib`.
fn build(folder: &Path, source: &str, arguments: &[&str]) {
    fs::write(folder.join("lib.rs"), source).unwrap();
    let output = Command::new(Path::new(env!("CARGO")).with_file_name("rustc"))
        .args(["--edition=2021", "--crate-type=lib", "--crate-name=app"])
        .arg(folder.join("lib.rs"))
        .arg(format!("--extern=fingerprint={}", LIBRARY.display()))
        .arg(format!("-L{}", LIBRARY.parent().unwrap().display()))
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_MANIFEST_DIR", folder)
        .env("RUSTC_BOOTSTRAP", "1")
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
}

const ITEM: &str = "#[derive(fingerprint::Fingerprint)] pub struct Item(pub Leaf);";

#[test]
fn a_library_is_the_same_from_any_folder() {
    let [first, second] = [(); 2].map(|()| {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path().canonicalize().unwrap();
        let arguments = format!(
            "--remap-path-prefix={}=/app\n-Cmetadata=1",
            folder.display()
        );
        let file = folder.join("arguments");
        fs::write(&file, arguments).unwrap();
        let source = format!("type Leaf = u8; {ITEM}");
        build(&folder, &source, &[&format!("@{}", file.display())]);
        fs::read(folder.join("libapp.rlib")).unwrap()
    });
    assert!(first == second);
}

#[test]
fn two_revisions_that_are_built_at_one_path_stay_apart() {
    let folder = tempfile::tempdir().unwrap();
    for (name, leaf) in [("old", "u8"), ("new", "u16")] {
        let arguments = [format!("-Cmetadata={name}"), format!("-olib{name}.rlib")];
        let source = format!("type Leaf = {leaf}; {ITEM}");
        build(folder.path(), &source, &[&arguments[0], &arguments[1]]);
    }
    build(
        folder.path(),
        "fingerprint::assert_distinct!((old::Item, old::Item), (old::Item, new::Item));",
        &["--extern=old=libold.rlib", "--extern=new=libnew.rlib"],
    );
}

#[test]
fn a_reused_expansion_and_a_new_one_stay_apart() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = ["-Zcache-proc-macros", "-Cincremental=cache"];
    let mut source = String::new();
    // Each build finds one more copy, with the same tokens at the same place as the others.
    fs::write(folder.path().join("item.rs"), ITEM).unwrap();
    for (name, leaf) in [("a", "u8"), ("b", "u16"), ("c", "u32")] {
        source += &format!("pub mod {name} {{ type Leaf = {leaf}; include!(\"item.rs\"); }}\n");
        fs::write(
            folder.path().join(format!("{name}.rs")),
            format!("{ITEM} type Leaf = {leaf};"),
        )
        .unwrap();
        source += &format!("#[path = \"{name}.rs\"] pub mod file_{name};\n");
        build(folder.path(), &source, &arguments);
    }
    source += "fingerprint::assert_distinct!(
        (a::Item, a::Item), (a::Item, b::Item), (a::Item, c::Item));
    fingerprint::assert_distinct!(
        (a::Item, file_a::Item, file_a::Item), (a::Item, file_a::Item, file_b::Item));";
    build(folder.path(), &source, &arguments);
}

#[test]
fn written_types_stay_apart_under_a_cache_that_the_macro_cannot_see() {
    let folder = tempfile::tempdir().unwrap();
    // The macro does not read this kind of file.
    fs::write(folder.path().join("hidden"), "-Zcache-proc-macros").unwrap();
    let arguments = ["-Zshell-argfiles", "@shell:hidden", "-Cincremental=cache"];
    let pairs = [
        ["struct Item(u8);", "struct Item(u16);"],
        ["enum Item { A = 1 }", "enum Item { A = 2 }"],
    ];
    let mut source = String::new();
    // Each build expands only the newest declaration, which so is the first that it counts.
    for (n, items) in pairs.iter().enumerate() {
        for (side, item) in ["a", "b"].iter().zip(items) {
            source +=
                &format!("mod {side}{n} {{ #[derive(fingerprint::Fingerprint)] pub {item} }}\n");
            build(folder.path(), &source, &arguments);
        }
        source += &format!(
            "fingerprint::assert_distinct!((a{n}::Item, a{n}::Item), (a{n}::Item, b{n}::Item));\n"
        );
    }
    build(folder.path(), &source, &arguments);
}
