//! One version of a type as serde sees it: its declarations, serde's keys and names, and the
//! layouts of the built-in types.

mod casing;
mod conversion;
pub mod current;
pub mod declaration;
pub mod habits;
pub mod keys;
pub mod layout;
pub mod side;
pub mod target;
