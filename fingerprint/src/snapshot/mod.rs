//! Files that a test keeps beside the code, and compares it with.

mod disk;
pub mod lock;

/// What generated code refers to.
pub mod private {
    pub use core::env;

    pub use super::lock::lock;
}
