//! A number that tells one declaration from every other in a program. It never reaches an id.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// Equal tokens in two modules can mean different types, so each expansion gets its own number.
/// The generated code adds the line, for a compiler that would reuse an earlier expansion.
pub fn of_site(tokens: &proc_macro::TokenStream) -> u64 {
    static CRATE: OnceLock<u64> = OnceLock::new();
    static EXPANSIONS: AtomicU64 = AtomicU64::new(0);
    let mut hasher = DefaultHasher::new();
    hasher.write_u64(*CRATE.get_or_init(of_crate));
    hasher.write_u64(EXPANSIONS.fetch_add(1, Ordering::Relaxed));
    hasher.write(tokens.to_string().as_bytes());
    hasher.finish()
}

fn of_crate() -> u64 {
    let mut hasher = DefaultHasher::new();
    // The folder, because two git revisions can have one name and version.
    for name in ["CARGO_CRATE_NAME", "CARGO_MANIFEST_DIR"] {
        env::var_os(name).hash(&mut hasher);
    }
    // A package's library and binary share both, and other build tools set neither. These
    // arguments are what rustc itself tells crates apart by.
    let mut is_name = false;
    for argument in env::args_os() {
        let argument = argument.to_string_lossy();
        let tells_apart = is_name
            || argument.starts_with("--crate-name")
            || argument.starts_with('@')
            || argument.contains("metadata=")
            || argument.ends_with(".rs");
        if tells_apart {
            argument.hash(&mut hasher);
        }
        is_name = argument == "--crate-name";
    }
    hasher.finish()
}
