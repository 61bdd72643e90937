//! What a root is called in a lock file: its type as `lock!` lists it, in one spelling.

use std::collections::{BTreeMap, BTreeSet};
use std::string::String;
use std::vec::Vec;

use super::file::Roots;
use crate::explain::Description;

/// Module paths are left out, so that a type can move, unless two roots then have one key.
pub fn roots(types: Vec<(&str, Description)>) -> Roots {
    let mut spellings: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (written, _) in &types {
        spellings
            .entry(spell(written, false))
            .or_default()
            .insert(spell(written, true));
    }
    let key = |written: &str| spell(written, spellings[&spell(written, false)].len() > 1);
    types
        .into_iter()
        .map(|(written, description)| (key(written), description))
        .collect()
}

/// `stringify!` spaces tokens differently from one compiler to the next.
fn spell(written: &str, with_modules: bool) -> String {
    let is_word = |character: char| {
        character == '_' || !(character.is_ascii_punctuation() || character.is_whitespace())
    };
    let mut key = String::new();
    let mut rest = written.trim_start();
    while let Some(first) = rest.chars().next() {
        let len = match first {
            ':' if rest.starts_with("::") => 2,
            _ if is_word(first) => rest
                .find(|character| !is_word(character))
                .unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let (token, after) = rest.split_at(len);
        rest = after.trim_start();
        let is_module =
            (is_word(first) && rest.starts_with("::")) || (token == "::" && !key.ends_with('>'));
        if with_modules || !is_module {
            if key.ends_with([',', ';']) && token != ")" || key.ends_with(is_word) && is_word(first)
            {
                key.push(' ');
            }
            key.push_str(token);
        }
    }
    key
}

#[cfg(test)]
mod tests {
    use super::spell;

    #[test]
    fn spacing_and_modules_do_not_count() {
        let written = ":: std :: vec :: Vec <\n( crate::a::B , [ &'static  str ;3 ], (u8,)) >";
        assert_eq!(spell(written, false), "Vec<(B, [&'static str; 3], (u8,))>");
        assert_eq!(spell("<a::B as c::D> :: E", false), "<B as D>::E");
        assert_eq!(spell("v1 :: Order", true), "v1::Order");
    }
}
