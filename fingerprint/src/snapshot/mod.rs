//! Files that a test keeps beside the code, and compares it with.

mod disk;
pub mod lock;
