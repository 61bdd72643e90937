//! A description between parsing and linking: its types are still names.

use alloc::string::String;
use alloc::vec::Vec;

use crate::explain::description::Type;
use crate::id::shape::Number;

/// `Pos#2` is `Pos` and 2, and `Pos` alone is `Pos` and 1.
pub type Reference = (String, Number);

pub struct Item {
    pub line: usize,
    pub reference: Reference,
    /// `None` for an alias. A field's `held` is an index into `uses`.
    pub declared: Option<Type>,
    pub uses: Vec<Use>,
}

/// A type as a field spells it.
pub enum Use {
    /// An item or, if there is none and it has no quotes, a built-in without arguments.
    Named {
        line: usize,
        reference: Reference,
        is_quoted: bool,
    },
    Builtin {
        line: usize,
        name: String,
        arguments: Vec<Use>,
        consts: Vec<Number>,
    },
    Opaque(String),
}
