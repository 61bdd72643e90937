//! Turns `repr` and serde's attributes into notes.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, LitInt, LitStr, Result, Token, parenthesized, token};

use crate::errors::Errors;

/// Keys that cannot alter the bytes written.
const NEUTRAL: &[&str] = &[
    "alias",
    "borrow",
    "bound",
    "crate",
    "default",
    "deny_unknown_fields",
    "expecting",
];

/// Keys whose string holds a path or a type.
const CODE: &[&str] = &[
    "deserialize_with",
    "from",
    "getter",
    "into",
    "remote",
    "serialize_with",
    "skip_serializing_if",
    "try_from",
    "with",
];

#[derive(Clone)]
pub struct Note {
    /// The attribute and its nested keys, joined by dots: `serde.rename.serialize`.
    pub key: String,
    pub value: Option<String>,
    pub span: Span,
}

impl Note {
    /// The key as written directly inside `#[serde(…)]`.
    pub fn serde_key(&self) -> Option<&str> {
        self.key.strip_prefix("serde.")?.split('.').next()
    }
}

pub fn notes(attrs: &[Attribute], errors: &mut Errors) -> Vec<Note> {
    let mut notes: Vec<Note> = Vec::new();
    for attr in attrs {
        let Some(name) = ["serde", "repr"]
            .into_iter()
            .find(|name| attr.path().is_ident(name))
        else {
            continue;
        };
        if attr
            .parse_args_with(|input: ParseStream| list(input, name, &mut notes))
            .is_err()
        {
            let message = format!("expected `#[{name}(key, key = \"value\", key(…))]`");
            errors.at(&attr.meta, message);
        }
    }
    notes.retain(|note| {
        note.key != "repr.Rust" && !note.serde_key().is_some_and(|key| NEUTRAL.contains(&key))
    });
    for note in &mut notes {
        if note.key == "repr.packed.1" {
            note.key = "repr.packed".to_owned();
        }
    }
    join_directions(&mut notes);
    notes
}

fn list(input: ParseStream, prefix: &str, notes: &mut Vec<Note>) -> Result<()> {
    while !input.is_empty() {
        let span = input.span();
        let name = if input.peek(LitInt) {
            input.parse::<LitInt>()?.base10_digits().to_owned()
        } else {
            input.call(Ident::parse_any)?.unraw().to_string()
        };
        let key = format!("{prefix}.{name}");
        if input.peek(token::Paren) {
            let inner;
            parenthesized!(inner in input);
            if inner.is_empty() {
                let value = None;
                notes.push(Note { key, value, span });
            } else {
                list(&inner, &key, notes)?;
            }
        } else {
            let value = match input.parse::<Option<Token![=]>>()? {
                Some(_) => Some(value(input, CODE.contains(&name.as_str()))?),
                None => None,
            };
            notes.push(Note { key, value, span });
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

fn value(input: ParseStream, is_code: bool) -> Result<String> {
    if input.peek(LitStr) {
        let text = input.parse::<LitStr>()?.value();
        return Ok(if is_code { squeeze(&text) } else { text });
    }
    let mut text = String::new();
    loop {
        spell(input.parse::<TokenTree>()?.into(), &mut text);
        if input.is_empty() || input.peek(Token![,]) {
            return Ok(squeeze(&text));
        }
    }
}

/// Token by token: how a whole stream prints differs between compilers.
fn spell(tokens: TokenStream, text: &mut String) {
    for token in tokens {
        if let TokenTree::Group(group) = token {
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => ("", ""),
            };
            text.push_str(open);
            spell(group.stream(), text);
            text.push_str(close);
        } else {
            text.push_str(&token.to_string());
        }
        text.push(' ');
    }
}

/// One spelling for one list of tokens: no `r#`, and a space only between two words.
fn squeeze(code: &str) -> String {
    let is_word = |c: char| !c.is_whitespace() && (c == '_' || !c.is_ascii_punctuation());
    let mut out = String::new();
    let mut rest = code.trim_start();
    while let Some(first) = rest.chars().next() {
        let len = if is_word(first) {
            if out.ends_with(is_word) {
                out.push(' ');
            }
            rest = rest
                .strip_prefix("r#")
                .filter(|name| name.starts_with(is_word))
                .unwrap_or(rest);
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

/// `rename(serialize = "a", deserialize = "a")` is `rename = "a"`.
fn join_directions(notes: &mut Vec<Note>) {
    for key in [
        "serde.rename",
        "serde.rename_all",
        "serde.rename_all_fields",
    ] {
        let find = |direction: &str| {
            notes
                .iter()
                .position(|note| note.key.strip_prefix(key) == Some(direction))
        };
        if let (Some(ser), Some(de)) = (find(".serialize"), find(".deserialize")) {
            if notes[ser].value == notes[de].value {
                notes[ser].key = key.to_owned();
                notes.remove(de);
            }
        }
    }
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
