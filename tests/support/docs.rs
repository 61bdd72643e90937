//! Runs the code in the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    first_steps: "docs/first-steps.md",
    caching: "docs/caching.md",
    codecs: "docs/codecs.md",
    compatibility: "docs/compatibility.md",
    errors: "docs/errors.md",
    guarding: "docs/guarding.md",
    samples: "docs/samples.md",
    blind_spots: "docs/blind-spots.md",
    messages: "docs/messages.md",
    migrating: "docs/migrating.md",
    reference: "docs/reference.md",
    registry: "docs/registry.md",
}
