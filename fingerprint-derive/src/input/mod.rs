//! From tokens to a declaration, with our attributes and serde's read.

pub mod attributes;
pub mod bounds;
pub mod casing;
pub mod declaration;
pub mod errors;
pub mod key_list;
pub mod outline;
pub mod precedence;
pub mod scan;
pub mod settings;
pub mod spelling;
pub mod substitution;
pub mod type_paths;
pub mod usage;
pub mod was;
