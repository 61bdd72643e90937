//! Finds the folder of the package that called a macro, in the checkout that is running.
//!
//! The folder that it was compiled in will not do: cargo does not rebuild a checkout that was
//! copied or moved with its `target`, and nextest runs an archive on another machine.

use std::path::{Path, PathBuf};
use std::string::String;
use std::{env, fs};

/// The [`Caller`] of the outermost macro call, as a const expression.
#[doc(hidden)]
#[macro_export]
macro_rules! __place {
    () => {
        $crate::__private::Caller::new(
            $crate::__private::option_env!("CARGO_PKG_NAME"),
            $crate::__private::file!(),
        )
    };
    // For tests alone: this makes a binary depend on the folder that it was built in.
    (in_test) => {
        $crate::__place!().built_in($crate::__private::option_env!("CARGO_MANIFEST_DIR"))
    };
}

/// What the compiler knows of a macro's caller. Without cargo, that is the source file alone.
#[derive(Clone, Copy, Debug)]
pub struct Caller {
    pub(super) package: Option<&'static str>,
    /// Relative to the workspace's root, for one of its members.
    source: &'static str,
    built_in: Option<&'static str>,
}

impl Caller {
    /// Takes `CARGO_PKG_NAME` and `file!()`.
    pub const fn new(package: Option<&'static str>, source: &'static str) -> Self {
        Caller {
            package,
            source,
            built_in: None,
        }
    }

    /// Adds `CARGO_MANIFEST_DIR`, as the last resort of a test that runs outside any checkout.
    pub const fn built_in(self, folder: Option<&'static str>) -> Self {
        Caller {
            built_in: folder,
            ..self
        }
    }

    /// Whether cargo or nextest started this process for the caller's own package.
    pub(super) fn is_running(self) -> bool {
        self.package.is_some() && env::var("CARGO_PKG_NAME").ok().as_deref() == self.package
    }

    pub(super) fn folder(self) -> PathBuf {
        let of_run = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
        let current = env::current_dir().ok();
        let Some(package) = self.package else {
            return of_run.or(current).unwrap_or_default();
        };
        if let Some(folder) = of_run.as_ref().filter(|_| self.is_running()) {
            return folder.clone();
        }
        // Another package's test called this one, or the binary was started by hand.
        let starts = [&of_run, &current, &env::current_exe().ok()];
        let workspaces = starts
            .into_iter()
            .flatten()
            .flat_map(|start| start.ancestors());
        let members = || Path::new(self.source).ancestors().skip(1);
        let found = workspaces
            .flat_map(|workspace| members().map(|member| workspace.join(member)))
            .find(|folder| manifest(folder).is_some_and(|text| declares(&text, package)));
        found
            .or(self
                .built_in
                .map(PathBuf::from)
                .filter(|folder| folder.is_dir()))
            .or(current)
            .unwrap_or_default()
    }
}

/// The `Cargo.toml` in `folder`, without spaces and quotes.
pub fn manifest(folder: &Path) -> Option<String> {
    let text = fs::read_to_string(folder.join("Cargo.toml")).ok()?;
    Some(text.replace([' ', '\t', '"', '\'', '\u{feff}'], ""))
}

fn declares(manifest: &str, package: &str) -> bool {
    manifest
        .lines()
        .skip_while(|line| !line.starts_with("[package]"))
        .skip(1)
        .take_while(|line| !line.starts_with('['))
        .filter_map(|line| line.split('#').next()?.strip_prefix("name="))
        .any(|name| name == package)
}
