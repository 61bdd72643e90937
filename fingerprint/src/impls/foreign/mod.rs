//! Other crates' types, each crate behind the feature of its name.

/// Covers those of the named types that `$module` has: one may need a feature of its crate, which
/// is for the user to turn on, or a later release. A glob import shadows each stand-in for which
/// there is a real type.
#[allow(unused_macros)]
macro_rules! if_present {
    (in $prefix:literal from $($module:ident)::+: $($name:ident)*) => {
        #[allow(dead_code, deprecated, unused_imports)]
        const _: () = {
            $(enum $name {})*
            const _: () = {
                use $($module)::+::*;
                fingerprint_derive::builtins! { in $prefix; $($name;)* }
            };
        };
    };
}

mod collections;
mod identifiers;
mod maths;
mod strings;
mod times;
mod values;
