//! Makes a missing impl one short error, with advice that fits its place.
//!
//! A list of fields bounds its types by `__field::Held`. Where a type stands alone or needs other
//! advice, generated code names it as `<Type as __skipped::Fingerprint<_>>::Is`, which is that type
//! if it has an impl, and otherwise leaves rustc no type to blame a second time.
//!
//! rustc reports these traits and not the real one, so it lists no other types that have an impl. A
//! `do_not_recommend` on each derived impl would not do: that does not compile beside a module named
//! `diagnostic`.

macro_rules! required {
    ($(#[$doc:meta] $place:ident: $label:literal $($note:literal)*;)*) => {$(
        #[$doc]
        #[doc(hidden)]
        pub mod $place {
            #[diagnostic::on_unimplemented(
                message = "`{Self}` has no fingerprint",
                label = $label,
                $(note = $note),*
            )]
            pub trait Held: crate::id::Fingerprint {}

            #[diagnostic::do_not_recommend]
            impl<T: crate::id::Fingerprint + ?Sized> Held for T {}

            #[diagnostic::on_unimplemented(
                message = "`{Self}` has no fingerprint",
                label = $label,
                $(note = $note),*
            )]
            pub trait Fingerprint<Choice> {
                type Is: ?Sized;
            }

            #[diagnostic::do_not_recommend]
            impl<T: crate::id::Fingerprint + ?Sized> Fingerprint<()> for T {
                type Is = T;
            }

            // rustc takes a lone impl on trust, and checks its bounds when `Is` has long been
            // passed on. Between two it must choose first.
            #[diagnostic::do_not_recommend]
            impl<T: super::Nothing + ?Sized> Fingerprint<bool> for T {
                type Is = T;
            }
        }
    )*};
}

/// No type implements it.
pub trait Nothing {}

required! {
    /// For a field's type, or what stands in for it.
    __field: "it, or a type inside it, does not implement `Fingerprint`"
    "any type can be listed on this declaration: `#[fingerprint(as(TheType = WhatItWrites))]`, or `#[fingerprint(opaque(TheType))]`, which hides its edits from the ids"
    "for a type of yours, better derive it; if its `Serialize` is written by hand, also add `#[fingerprint(as = WhatItWrites)]`"
    "some crates' types need only a feature of `fingerprint`, which names the crate and its version: `glam-0_33` covers glam 0.33, and `glam` only 0.34"
    "a field that is never written takes `#[fingerprint(skip)]`";

    /// For a field's type that names a parameter.
    __generic: "it, or a type inside it, does not implement `Fingerprint`"
    "any type can be listed on this declaration: `#[fingerprint(as(TheType = WhatItWrites))]`, or `#[fingerprint(opaque(TheType))]`, which hides its edits from the ids"
    "for a type of yours, better derive it; if its `Serialize` is written by hand, also add `#[fingerprint(as = WhatItWrites)]`"
    "some crates' types need only a feature of `fingerprint`, which names the crate and its version: `glam-0_33` covers glam 0.33, and `glam` only 0.34"
    "a field that is never written takes `#[fingerprint(skip)]`"
    "if it holds an associated type, add `#[fingerprint(bound = \"T::Assoc: Fingerprint\")]` to this declaration"
    "if it holds a generic type with `was`, add `#[fingerprint(bound = \"T: Serialize + DeserializeOwned\")]`";

    /// For the type of a field that serde skips.
    __skipped: "serde skips this field, but the ids still count it"
    "add `#[fingerprint(skip)]` beside `#[serde(skip)]`";

    /// For a message of a set, or a type in an assertion.
    __root: "it, or a type inside it, does not implement `Fingerprint`"
    "any type can be wrapped in a struct of yours that derives `Fingerprint`, with `#[fingerprint(as = WhatItWrites)]` or `#[fingerprint(opaque = \"a label\")]`"
    "for a type of yours, better derive it; if its `Serialize` is written by hand, also add `#[fingerprint(as = WhatItWrites)]`"
    "some crates' types need only a feature of `fingerprint`, which names the crate and its version";
}
