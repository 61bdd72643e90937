//! Runs the code in the manual as doctests. `tests/manual` has the pages that call `history!`, and
//! `tests/foreign` those that need other crates.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    caching: "docs/caching.md",
    codecs: "docs/codecs.md",
    compatibility: "docs/compatibility.md",
    errors: "docs/errors.md",
    guarding: "docs/guarding.md",
    blind_spots: "docs/blind-spots.md",
    messages: "docs/messages.md",
    reference: "docs/reference.md",
}
