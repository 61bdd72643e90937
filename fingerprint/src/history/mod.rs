//! Reads what older versions of a type wrote.
//!
//! A [`model`] is one version as serde sees it. [`compare`] turns two models into a [`plan`] or a
//! refusal, and [`read`] reads postcard by that plan. For JSON the verdict is all that is needed.

// Without a codec nothing is read, and without postcard nothing follows a plan.
#![cfg_attr(
    not(feature = "postcard"),
    allow(dead_code, unused_variables, unreachable_code, unreachable_patterns)
)]

#[allow(dead_code)]
mod buffer;
mod codec;
mod compare;
#[allow(dead_code)]
mod model;
mod plan;
#[cfg(feature = "postcard")]
mod read;
mod reader;
#[cfg(feature = "std")]
mod versions;

/// What the crate's root exports.
pub mod public {
    pub use super::compare::incompatible::Incompatible;
    pub use super::reader::Reader;
    #[cfg(feature = "std")]
    pub use super::versions::History;
}

/// What generated code refers to.
#[cfg(feature = "std")]
pub mod private {
    pub use core::{concat, env};

    pub use super::versions::{OldType, history};
}
