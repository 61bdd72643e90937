//! What counts in a declaration, and its labels. Ids are made of this, so it is frozen.

mod blake3;
pub mod label;
pub mod model;
