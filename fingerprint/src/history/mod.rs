//! Reads what older versions of a type wrote, and writes for them.
//!
//! A [`model`] is one version as serde sees it. [`compare`] turns two models into a [`plan`] or a
//! refusal. [`read`] and [`write`] follow a plan, in any format.

// Only a history writes, keeps pairings and looks at what a type asks for.
#![cfg_attr(not(feature = "std"), allow(dead_code, unused_imports))]

mod buffer;
mod codec;
mod compare;
mod model;
mod plan;
mod read;
mod reader;
#[cfg(feature = "std")]
mod versions;
#[cfg(feature = "std")]
mod write;

/// What the crate's root exports.
pub mod public {
    pub use super::compare::Incompatible;
    pub use super::reader::Reader;
    #[cfg(feature = "std")]
    pub use super::versions::History;
}

/// What generated code refers to.
#[cfg(feature = "std")]
pub mod private {
    pub use core::{concat, env};

    pub use super::versions::{OldType, Through, history};
}
