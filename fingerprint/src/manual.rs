//! The manual, which is the folder `docs/` of the repository. Start with [`first_steps`].
//!
//! This module exists only in the documentation.

/// `fingerprint/docs` is a symbolic link, so that the packaged crate has the pages too. A checkout on
/// Windows may lack it.
macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {$(
        #[cfg_attr(not(windows), doc = include_str!(concat!("../docs/", $file)))]
        #[cfg_attr(windows, doc = concat!("See `docs/", $file, "` in the repository."))]
        ///
        // The pages link to each other as files, and rustdoc gives each module a folder.
        #[doc = r#"<script>
            for (const link of document.querySelectorAll(".docblock a")) {
                const page = link.getAttribute("href").match(/^([a-z-]+)\.md(.*)/);
                if (page) link.href = `../${page[1].replaceAll("-", "_")}/index.html${page[2]}`;
            }
        </script>"#]
        pub mod $name {}
    )*};
}

pages! {
    architecture: "architecture.md",
    blind_spots: "blind-spots.md",
    caching: "caching.md",
    codecs: "codecs.md",
    comparison: "comparison.md",
    compatibility: "compatibility.md",
    errors: "errors.md",
    first_steps: "first-steps.md",
    format: "format.md",
    guarding: "guarding.md",
    history_file: "history-file.md",
    lock_file: "lock-file.md",
    messages: "messages.md",
    migrating: "migrating.md",
    mixed_versions: "mixed-versions.md",
    other_crates: "other-crates.md",
    performance: "performance.md",
    recipes: "recipes.md",
    reference: "reference.md",
}
