//! Writes the impl, through `token_builder`. Nothing here can fail.

pub mod derived;
pub mod field_list;
pub mod impl_parts;
pub mod lints;
mod reading_keys;
pub mod serial;
mod was;
