//! What counts in a declaration, and its labels. Ids are made of this, so it is frozen.

pub mod label;
pub mod model;
