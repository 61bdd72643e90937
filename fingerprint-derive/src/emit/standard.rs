//! Types that look like the commonest standard ones, which the impl can name more cheaply.

use proc_macro::{Delimiter, TokenTree};

/// Adds `ty` to `text`, if it is made of primitives, arrays, `Option`, `String`, `Vec` and `Box`.
pub fn spell(ty: &[TokenTree], text: &mut String) -> Option<()> {
    for token in ty {
        match token {
            TokenTree::Punct(punct) if matches!(punct.as_char(), '<' | '>' | ';') => {
                text.push(punct.as_char());
            }
            TokenTree::Literal(len) => text.push_str(&len.to_string()),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                let inside = Vec::from_iter(group.stream());
                // Not a slice, which no tuple could hold.
                let [.., TokenTree::Literal(_)] = inside[..] else {
                    return None;
                };
                text.push('[');
                spell(&inside, text)?;
                text.push(']');
            }
            TokenTree::Ident(ident) => {
                text.push_str(&Some(ident.to_string()).filter(|name| is_known(name))?)
            }
            _ => return None,
        }
    }
    Some(())
}

fn is_known(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"u8"
            | b"u16"
            | b"u32"
            | b"u64"
            | b"u128"
            | b"usize"
            | b"i8"
            | b"i16"
            | b"i32"
            | b"i64"
            | b"i128"
            | b"isize"
            | b"f32"
            | b"f64"
            | b"bool"
            | b"char"
            | b"Option"
            | b"String"
            | b"Vec"
            | b"Box"
    )
}

/// Whether `ty` needs no check. `String`, `Vec` and `Box` do: they may be another crate's, or lack
/// the feature `alloc`.
pub fn is_sure(ty: &[TokenTree]) -> bool {
    let mut text = String::new();
    spell(ty, &mut text).is_some()
        && !["String", "Vec", "Box"]
            .iter()
            .any(|name| text.contains(name))
}

/// For a spelled array of a common length, its alias in the runtime crate.
pub fn array_alias(text: &str) -> Option<String> {
    let [b'[', ..] = text.as_bytes() else {
        return None;
    };
    let (element, len) = text[1..text.len() - 1].rsplit_once(';')?;
    let is_common = matches!(len, "2" | "3" | "4" | "8" | "16" | "32" | "64");
    is_common.then(|| format!("Array{len}<{element}>"))
}
