//! The text of the files. All of it is pure, and needs `alloc` alone.

pub mod conflict;
mod encoding;
mod kind;
mod line;
pub mod roots;
mod suffixes;

pub use encoding::decode;
pub use kind::{Fault, FileKind};
pub use line::Line;
