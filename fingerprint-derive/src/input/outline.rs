//! A declaration, split into its members.
//!
//! Cargo builds a macro without optimisation, and rustc runs it again after every edit. syn would
//! spend most of that time on the fields' types, which the impl seldom does more with than repeat.
//! So a type stays tokens until somebody looks inside, and `scan` splits the common declarations.

use std::cell::OnceCell;
use std::ops::Deref;

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Expr, Fields, Generics, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Struct,
    Enum,
    Union,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Unit,
    Tuple,
    Braces,
}

pub struct Outline {
    /// Here and below, doc comments may be missing.
    pub attrs: Vec<Attribute>,
    pub ident: Ident,
    pub generics: Generics,
    pub kind: Kind,
    /// A struct or a union has one, with no name.
    pub variants: Vec<RawVariant>,
}

/// With its attributes not yet read.
pub struct RawVariant {
    pub attrs: Vec<Attribute>,
    pub ident: Option<Ident>,
    pub style: Style,
    pub fields: Vec<RawField>,
    pub discriminant: Option<Expr>,
}

pub struct RawField {
    pub attrs: Vec<Attribute>,
    pub ident: Option<Ident>,
    pub ty: WrittenType,
}

/// A type that is parsed when it is first used as one.
pub struct WrittenType {
    pub tokens: TokenStream,
    parsed: OnceCell<Box<Type>>,
}

impl From<DeriveInput> for Outline {
    fn from(input: DeriveInput) -> Self {
        let (kind, variants) = match input.data {
            Data::Struct(data) => (Kind::Struct, vec![RawVariant::of(data.fields)]),
            Data::Union(data) => (
                Kind::Union,
                vec![RawVariant::of(Fields::Named(data.fields))],
            ),
            Data::Enum(data) => {
                let variants = data.variants.into_iter().map(|variant| RawVariant {
                    attrs: variant.attrs,
                    ident: Some(variant.ident),
                    discriminant: variant.discriminant.map(|(_, value)| value),
                    ..RawVariant::of(variant.fields)
                });
                (Kind::Enum, variants.collect())
            }
        };
        Outline {
            attrs: input.attrs,
            ident: input.ident,
            generics: input.generics,
            kind,
            variants,
        }
    }
}

impl RawVariant {
    pub fn nameless(style: Style, fields: Vec<RawField>) -> Self {
        RawVariant {
            attrs: Vec::new(),
            ident: None,
            style,
            fields,
            discriminant: None,
        }
    }

    fn of(fields: Fields) -> Self {
        let style = match fields {
            Fields::Unit => Style::Unit,
            Fields::Unnamed(_) => Style::Tuple,
            Fields::Named(_) => Style::Braces,
        };
        let fields = fields.into_iter().map(|field| RawField {
            attrs: field.attrs,
            ident: field.ident,
            ty: WrittenType {
                tokens: field.ty.to_token_stream(),
                parsed: Box::new(field.ty).into(),
            },
        });
        RawVariant::nameless(style, fields.collect())
    }
}

impl WrittenType {
    pub fn new(tokens: TokenStream) -> Self {
        WrittenType {
            tokens,
            parsed: OnceCell::new(),
        }
    }
}

impl Deref for WrittenType {
    type Target = Type;

    fn deref(&self) -> &Type {
        self.parsed.get_or_init(|| {
            // rustc has parsed it, so this is syntax that is newer than syn.
            let unknown = |_| Type::Verbatim(self.tokens.clone());
            Box::new(syn::parse2(self.tokens.clone()).unwrap_or_else(unknown))
        })
    }
}
