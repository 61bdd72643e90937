//! The text of the files. All of it is pure, and needs `alloc` alone.

pub mod conflict;
mod encoding;
mod format;
mod line;
pub mod roots;
mod suffixes;

pub use encoding::decode;
pub use format::{Fault, Format};
pub use line::Line;
