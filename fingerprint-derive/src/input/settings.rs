//! Splits `repr`, serde's attributes and those that `attributes(…)` lists into settings: single keys
//! with their values, such as `serde.rename = "a"`.

use proc_macro2::{Ident, Span, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, LitInt, LitStr, Meta, Result, Token, parenthesized, token};

use super::errors::Errors;
use super::spelling::{spell, spell_code, spell_path, squeeze};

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
pub struct Setting {
    /// The attribute and its nested keys, joined by dots: `serde.rename.serialize`. For an
    /// attribute that `attributes(…)` lists, its path, which has no dot.
    pub key: String,
    pub value: Option<String>,
    pub span: Span,
}

impl Setting {
    /// The key as written directly inside `#[serde(…)]`.
    pub fn serde_key(&self) -> Option<&str> {
        self.key.strip_prefix("serde.")?.split('.').next()
    }

    /// Whether it comes from `attributes(…)`.
    pub fn is_listed(&self) -> bool {
        !self.key.contains('.')
    }
}

/// A setting for each attribute whose path is `listed`.
pub fn of_listed<'a>(
    attrs: &'a [Attribute],
    listed: &'a [String],
) -> impl Iterator<Item = Setting> + 'a {
    attrs
        .iter()
        .filter(|_| !listed.is_empty())
        .filter_map(|attr| {
            let key = Some(spell_path(attr.path())).filter(|key| listed.contains(key))?;
            let value = match &attr.meta {
                Meta::Path(_) => None,
                Meta::List(list) => Some(spell_code(list.tokens.clone())),
                Meta::NameValue(pair) => Some(spell_code(pair.value.to_token_stream())),
            };
            let span = attr.path().segments[0].ident.span();
            Some(Setting { key, value, span })
        })
}

/// The settings that count in `WIRE_ID`, and those that do not because they cannot alter the bytes.
pub fn read(attrs: &[Attribute], errors: &mut Errors) -> (Vec<Setting>, Vec<Setting>) {
    let mut settings: Vec<Setting> = Vec::new();
    for attr in attrs {
        let Some(name) = ["serde", "repr"]
            .into_iter()
            .find(|name| attr.path().is_ident(name))
        else {
            continue;
        };
        if attr
            .parse_args_with(|input: ParseStream| list(input, name, &mut settings))
            .is_err()
        {
            let message = format!("expected `#[{name}(key, key = \"value\", key(…))]`");
            errors.at(&attr.meta, message);
        }
    }
    let (neutral, mut settings): (Vec<Setting>, Vec<Setting>) =
        settings.into_iter().partition(|setting| {
            setting.key == "repr.Rust"
                || setting
                    .serde_key()
                    .is_some_and(|key| NEUTRAL.contains(&key))
        });
    for setting in &mut settings {
        if setting.key == "repr.packed.1" {
            setting.key = "repr.packed".to_owned();
        }
    }
    join_directions(&mut settings);
    (settings, neutral)
}

fn list(input: ParseStream, prefix: &str, settings: &mut Vec<Setting>) -> Result<()> {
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
                settings.push(Setting { key, value, span });
            } else {
                list(&inner, &key, settings)?;
            }
        } else {
            let value = match input.parse::<Option<Token![=]>>()? {
                Some(_) => Some(value(input, CODE.contains(&name.as_str()))?),
                None => None,
            };
            settings.push(Setting { key, value, span });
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

/// `rename(serialize = "a", deserialize = "a")` is `rename = "a"`.
fn join_directions(settings: &mut Vec<Setting>) {
    for key in [
        "serde.rename",
        "serde.rename_all",
        "serde.rename_all_fields",
    ] {
        let find = |direction: &str| {
            settings
                .iter()
                .position(|setting| setting.key.strip_prefix(key) == Some(direction))
        };
        if let (Some(ser), Some(de)) = (find(".serialize"), find(".deserialize")) {
            if settings[ser].value == settings[de].value {
                // In the place of the name that is read, since the first of those is the real one.
                settings[de].key = key.to_owned();
                settings.remove(ser);
            }
        }
    }
}
