//! The one spelling that format 1 gives to code inside a setting.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Path;
use syn::ext::IdentExt;

/// Token by token: how a whole stream prints differs between compilers.
fn each_token(tokens: TokenStream, write: &mut dyn FnMut(&str)) {
    for token in tokens {
        if let TokenTree::Group(group) = token {
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => ("", ""),
            };
            write(open);
            each_token(group.stream(), write);
            write(close);
        } else {
            write(&token.to_string());
        }
    }
}

/// The input of [`squeeze`], for a value of serde's that is no string.
pub fn spell(tokens: TokenStream, text: &mut String) {
    each_token(tokens, &mut |token| text.extend([token, " "]));
}

/// As [`squeeze`] spells them. It goes by the compiler's tokens, so a raw string stays whole.
pub fn spell_code(tokens: TokenStream) -> String {
    let mut text = String::new();
    each_token(tokens, &mut |token| {
        if text.ends_with(is_word) && token.starts_with(is_word) {
            text.push(' ');
        }
        text.push_str(unraw(token));
    });
    text
}

/// Without its arguments.
pub fn spell_path(path: &Path) -> String {
    let root = path.leading_colon.map(|_| String::new());
    let names = path
        .segments
        .iter()
        .map(|each| each.ident.unraw().to_string());
    Vec::from_iter(root.into_iter().chain(names)).join("::")
}

fn is_word(character: char) -> bool {
    !character.is_whitespace() && (character == '_' || !character.is_ascii_punctuation())
}

fn unraw(code: &str) -> &str {
    let name = code.strip_prefix("r#");
    name.filter(|name| name.starts_with(is_word))
        .unwrap_or(code)
}

/// One spelling for one list of tokens: no `r#`, and a space only between two words.
pub fn squeeze(code: &str) -> String {
    let mut out = String::new();
    let mut rest = code.trim_start();
    while let Some(first) = rest.chars().next() {
        let len = if is_word(first) {
            if out.ends_with(is_word) {
                out.push(' ');
            }
            rest = unraw(rest);
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            quoted_len(rest).unwrap_or(first.len_utf8())
        };
        out.push_str(&rest[..len]);
        rest = rest[len..].trim_start();
    }
    out
}

/// The length of the string or character literal that `code` starts with.
fn quoted_len(code: &str) -> Option<usize> {
    let mut chars = code.char_indices();
    let (_, quote) = chars.next().filter(|(_, c)| matches!(c, '"' | '\''))?;
    let is_lifetime =
        quote == '\'' && !code[1..].starts_with('\\') && code.chars().nth(2) != Some('\'');
    if is_lifetime {
        return None;
    }
    while let Some((at, character)) = chars.next() {
        if character == quote {
            return Some(at + 1);
        } else if character == '\\' {
            chars.next();
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::squeeze;

    #[test]
    fn spacing_and_raw_prefixes_are_dropped() {
        assert_eq!(
            squeeze(" :: a :: As :: < Vec <\n r#dyn  B > > "),
            "::a::As::<Vec<dyn B>>"
        );
        assert_eq!(squeeze("X < 'a , & 'b  T >"), "X<'a,&'b T>");
    }

    #[test]
    fn literals_keep_their_spaces() {
        assert_eq!(
            squeeze(r#"Sep < ' ' , '\'' , { "a \" , b" } >"#),
            r#"Sep<' ','\'',{"a \" , b"}>"#
        );
    }
}
