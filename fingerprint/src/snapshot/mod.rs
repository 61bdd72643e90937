//! Files that a test keeps beside the code, and compares it with: lock files, samples and
//! histories. They share everything but their content.
//!
//! | To | Use |
//! | --- | --- |
//! | Say where a macro was called, in a const | `$crate::__place!()`, which gives a [`Caller`] |
//! | Find the file in the checkout that is running | [`Caller::locate`], which gives a [`Snapshot`] |
//! | Check it, or update it where the environment allows | [`Snapshot::check`], with a [`Verdict`] |
//! | Turn bytes into text | [`text::decode`] |
//! | Tell the kinds of file and their versions apart | [`text::FileKind`] |
//! | Read and print several descriptions, each with `@` lines of its own | [`text::roots`] |
//! | Take a merge conflict apart | [`text::conflict::sides`] |
//!
//! Nothing in [`text`] touches the disk or the environment, so it serves an embedded file too.

mod advice;
mod caller;
mod check;
mod disk;
pub mod lock;
mod samples;
pub mod text;

pub use caller::Caller;
#[cfg(feature = "history")]
pub use check::is_updating;
pub use check::{Snapshot, Verdict};

/// What generated code refers to.
pub mod private {
    pub use core::{file, option_env};

    pub use super::Caller;
    pub use super::lock::lock;
    pub use super::samples::{sample, samples};
}
