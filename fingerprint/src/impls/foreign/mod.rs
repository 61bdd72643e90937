//! Other crates' types, each crate behind the feature of its name.
//!
//! A name stands for the bytes that serde writes. Versions of a crate share it exactly where those
//! are the same. `history/layout/foreign.rs` says what they are.
//!
//! Each `cfg` stands on a `const _`, since rustdoc does not show one that stands on a macro call.

/// Covers those of the named types that `$module` has: one may need a feature of its crate, which
/// is for the user to turn on, or a later release. A glob import shadows each stand-in for which
/// there is a real type.
///
/// The second form is for one generic type, and takes the input of `builtins!`.
#[allow(unused_macros)]
macro_rules! if_present {
    (in $prefix:literal from $($module:ident)::+: $($name:ident)*) => {
        if_present!(@shadow $($module)::+ { $(enum $name {})* } { in $prefix; $($name;)* });
    };
    (from $($module:ident)::+: $name:ident<$($param:ident),*> $list:tt) => {
        if_present!(@shadow $($module)::+ { struct $name<$($param),*>($($param),*); } $list);
    };
    (@shadow $($module:ident)::+ { $($stand_in:item)* } { $($list:tt)* }) => {
        #[allow(dead_code, deprecated, non_camel_case_types, unused_imports)]
        const _: () = {
            $($stand_in)*
            const _: () = {
                use $($module)::+::*;
                fingerprint_derive::builtins! { $($list)* }
            };
        };
    };
}

/// Repeats a block of impls for each version of a crate whose feature is on. In the block, that
/// version is `krate`.
macro_rules! each_version {
    ($($feature:literal $dependency:ident),+ => $impls:tt) => {$(
        #[cfg(feature = $feature)]
        const _: () = {
            use ::$dependency as krate;
            const _: () = $impls;
        };
    )+};
}

mod collections;
mod fixed_capacity;
mod identifiers;
mod linear_algebra;
mod numbers;
mod strings;
mod times;
mod values;
