//! The texts and labels of format 1, as `docs/format.md` defines them. Nothing here may change.

use proc_macro2::Literal;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{LitStr, Result, Token};

use super::model::{CountedVariant, Declaration};
use crate::input::declaration::{Kind, Style};
use crate::input::settings::Setting;

/// The labels of one type.
#[derive(Default)]
pub struct Labels {
    pub members: u64,
    pub name: u64,
    /// Of what `docs/format.md` calls notes.
    pub settings: u64,
    /// The texts behind them, for errors and descriptions: the name, the members, the settings.
    /// Each follows its length and a colon.
    pub text: String,
}

/// A list of texts, both as it is hashed and as it is kept.
#[derive(Default)]
struct Texts {
    hashed: Vec<u8>,
    kept: String,
}

impl Texts {
    fn of(texts: &[&str]) -> Self {
        let mut list = Texts {
            hashed: Vec::with_capacity(512),
            kept: String::with_capacity(256),
        };
        texts.iter().for_each(|text| list.push(text));
        list
    }

    fn push(&mut self, text: &str) {
        self.hashed
            .extend_from_slice(&(text.len() as u64).to_le_bytes());
        self.hashed.extend_from_slice(text.as_bytes());
        keep(text, &mut self.kept);
    }

    fn label(&self) -> u64 {
        let [a, b, c, d, e, f, g, h, ..] = *blake3::hash(&self.hashed).as_bytes();
        u64::from_le_bytes([a, b, c, d, e, f, g, h])
    }

    fn push_fields(&mut self, variant: &CountedVariant) {
        self.push(match variant.style {
            Style::Unit => "unit",
            Style::Tuple => "tuple",
            Style::Braces => "braces",
        });
        self.push(&variant.fields.len().to_string());
        for field in &variant.fields {
            if let Some(name) = &field.name {
                self.push(name);
            }
        }
    }

    fn push_settings(
        &mut self,
        variant: Option<usize>,
        field: Option<usize>,
        settings: &[Setting],
    ) {
        if settings.is_empty() {
            return;
        }
        let mut sorted: Vec<(&String, &Option<String>)> = settings
            .iter()
            .map(|setting| (&setting.key, &setting.value))
            .collect();
        sorted.sort();
        sorted.dedup();
        for (key, value) in sorted {
            self.push(&decimal(variant));
            self.push(&decimal(field));
            self.push(key);
            self.push(
                &value
                    .as_ref()
                    .map_or(String::new(), |text| format!("={text}")),
            );
        }
    }
}

/// Adds `text` to a shape's texts.
pub fn keep(text: &str, kept: &mut String) {
    kept.push_str(&text.len().to_string());
    kept.push(':');
    kept.push_str(text);
}

fn decimal(number: Option<impl ToString>) -> String {
    number.map_or(String::new(), |number| number.to_string())
}

impl Labels {
    pub fn opaque(label: &str) -> Self {
        Labels::nameless(&["opaque", label])
    }

    pub fn builtin(name: &str, arity: usize) -> Self {
        Labels::nameless(&["builtin", name, &arity.to_string()])
    }

    fn nameless(members: &[&str]) -> Self {
        let members = Texts::of(members);
        Labels {
            members: members.label(),
            text: Texts::of(&[""]).kept + &members.kept,
            ..Labels::default()
        }
    }

    pub fn declared(declaration: &Declaration) -> Self {
        let name = Texts::of(&[&declaration.name]);
        let members = members(declaration);
        let settings = settings(declaration);
        Labels {
            members: members.label(),
            name: name.label(),
            settings: if settings.kept.is_empty() {
                0
            } else {
                settings.label()
            },
            text: [name.kept, members.kept, settings.kept].concat(),
        }
    }
}

fn members(declaration: &Declaration) -> Texts {
    let kind = match declaration.kind {
        Kind::Struct => "struct",
        Kind::Enum => "enum",
        Kind::Union => "union",
    };
    let order = if declaration.unordered {
        "unordered"
    } else {
        "ordered"
    };
    let mut texts = Texts::of(&[kind, &decimal(declaration.version), order]);
    if declaration.kind == Kind::Enum {
        texts.push(&declaration.variants.len().to_string());
    }
    for variant in &declaration.variants {
        if let Some(name) = &variant.name {
            texts.push(name);
            texts.push(if variant.discriminant.is_some() {
                "="
            } else {
                ""
            });
        }
        texts.push_fields(variant);
    }
    texts
}

fn settings(declaration: &Declaration) -> Texts {
    let mut texts = Texts::default();
    texts.push_settings(None, None, &declaration.settings);
    for (index, variant) in declaration.variants.iter().enumerate() {
        let position = (declaration.kind == Kind::Enum).then_some(index);
        texts.push_settings(position, None, &variant.settings);
        for (index, field) in variant.fields.iter().enumerate() {
            texts.push_settings(position, Some(index), &field.settings);
        }
    }
    texts
}

pub fn of_literals(input: ParseStream) -> Result<Literal> {
    let mut texts = Texts::default();
    for literal in Punctuated::<LitStr, Token![,]>::parse_terminated(input)? {
        texts.push(&literal.value());
    }
    Ok(Literal::u64_suffixed(texts.label()))
}
