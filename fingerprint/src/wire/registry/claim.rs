//! Which type an id stands for, and what to say when two want the same one.

use alloc::string::String;
use core::any::type_name;
use core::fmt::{self, Display, Formatter};

use crate::wire::Error;
use crate::wire::table::shorten;

/// One version of a message's type.
pub struct Claim {
    pub wire_id: u64,
    /// With its path, which tells one crate's `Ping` from another's.
    path: &'static str,
    /// Without any path.
    pub name: String,
    pub is_current: bool,
    /// What writes its earlier versions. That is the business of `history`.
    #[cfg(all(feature = "history", feature = "std"))]
    pub history: Option<alloc::boxed::Box<dyn core::any::Any + Send + Sync>>,
}

impl Claim {
    pub fn new<M>(wire_id: u64, is_current: bool) -> Self {
        Claim {
            wire_id,
            path: type_name::<M>(),
            name: without_paths(type_name::<M>()),
            is_current,
            #[cfg(all(feature = "history", feature = "std"))]
            history: None,
        }
    }

    /// The error for `self`, which came for the id that `first` has.
    #[cold]
    pub fn clash(&self, first: &Claim, width: usize) -> Error {
        let (id, digits) = (shorten(self.wire_id, width), 2 * width);
        let advice = if self.wire_id != first.wire_id {
            "their short ids collide, so take wider ones with `with_id_bytes`, or put \
             `#[fingerprint(version = 1)]` on a type that no peer uses yet"
        } else if self.path == first.path {
            "a message has one handler, so register it once"
        } else if self.is_current && first.is_current {
            "give each a name of its own, such as `#[fingerprint(name = \"my_crate::Message\")]`"
        } else {
            "those bytes can go to one handler only, so register one of the two"
        };
        Error::incompatible(format_args!(
            "{self} cannot be registered, because {first} has the same id, 0x{id:0digits$x}: {advice}"
        ))
    }
}

impl Display for Claim {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if !self.is_current {
            out.write_str("an earlier version of ")?;
        }
        write!(out, "`{}`", self.path)
    }
}

/// `Vec<Chat>` for `alloc::vec::Vec<app::Chat>`.
fn without_paths(full: &str) -> String {
    let mut name = String::with_capacity(full.len());
    for piece in full.split("::") {
        name.truncate(last_segment(&name));
        name.push_str(piece);
    }
    name
}

/// Where the segment starts that `text` ends with: a name, `{{closure}}` or `<A as B>`.
fn last_segment(text: &str) -> usize {
    let mut depth: usize = 0;
    for (at, character) in text.char_indices().rev() {
        match character {
            '>' => depth += 1,
            '<' if depth > 0 => depth -= 1,
            '<' | '(' | '[' | '&' | ' ' if depth == 0 => return at + 1,
            _ => {}
        }
    }
    0
}

#[cfg(test)]
mod tests {
    use super::without_paths;

    #[test]
    fn a_name_loses_every_path() {
        for (full, name) in [
            ("u8", "u8"),
            ("app::größe::Größe", "Größe"),
            ("alloc::vec::Vec<(a::B, [a::C; 2])>", "Vec<(B, [C; 2])>"),
            ("a::Map<&a::K, a::V<3>>", "Map<&K, V<3>>"),
            ("app::main::{{closure}}::Local", "Local"),
            ("a::List<<a::T<u8> as a::Trait>::run::Local>", "List<Local>"),
            ("a::T<_>::run::Local", "Local"),
        ] {
            assert_eq!(without_paths(full), name);
        }
    }
}
