//! Splits the common declarations into their members, in a fraction of syn's time.
//! `docs/performance.md` has what this saves.
//!
//! rustc has parsed the tokens, so nothing here looks for mistakes. Every function gives `None` for
//! what it does not know, and syn then reads the whole declaration: generics, a union, a
//! discriminant that is no literal, or anything in which a `macro_rules!` macro put a fragment.

use proc_macro::token_stream::IntoIter;
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};
use proc_macro2::Ident;
use syn::parse::Parser;
use syn::{Attribute, DeriveInput, Generics, Result};

use super::outline::{Kind, Outline, RawField, RawVariant, Style, WrittenType};
use super::precedence::{self, has_fragment};

pub fn outline(tokens: TokenStream) -> Result<Outline> {
    match declaration(tokens.clone()) {
        Some(outline) => Ok(outline),
        None => syn::parse::<DeriveInput>(precedence::keep(tokens)).map(Outline::from),
    }
}

fn declaration(tokens: TokenStream) -> Option<Outline> {
    let mut tokens = Tokens::of(tokens);
    let attrs = tokens.attributes()?;
    tokens.visibility();
    let kind = match tokens.take()?.to_string().as_str() {
        "struct" => Kind::Struct,
        "enum" => Kind::Enum,
        _ => return None,
    };
    let ident = tokens.name()?;
    let variants = match kind {
        Kind::Enum => variants(tokens.group(Delimiter::Brace)?)?,
        _ => vec![tokens.fields()?],
    };
    tokens.skip(';');
    tokens.next.is_none().then(|| Outline {
        attrs,
        ident,
        generics: Generics::default(),
        kind,
        variants,
    })
}

fn variants(body: Group) -> Option<Vec<RawVariant>> {
    let mut tokens = Tokens::of(body.stream());
    let mut variants: Vec<RawVariant> = Vec::new();
    while tokens.next.is_some() {
        let attrs = tokens.attributes()?;
        let ident = Some(tokens.name()?);
        let mut variant = RawVariant {
            attrs,
            ident,
            ..tokens.fields()?
        };
        if tokens.skip('=') {
            let literal @ TokenTree::Literal(_) = tokens.take()? else {
                return None;
            };
            variant.discriminant = Some(syn::parse(literal.into()).ok()?);
        }
        if !tokens.skip(',') && tokens.next.is_some() {
            return None;
        }
        variants.push(variant);
    }
    Some(variants)
}

struct Tokens {
    next: Option<TokenTree>,
    rest: IntoIter,
}

impl Tokens {
    fn of(tokens: TokenStream) -> Self {
        let mut rest = tokens.into_iter();
        let next = rest.next();
        Tokens { next, rest }
    }

    fn take(&mut self) -> Option<TokenTree> {
        std::mem::replace(&mut self.next, self.rest.next())
    }

    /// Whether `sign` was next.
    fn skip(&mut self, sign: char) -> bool {
        matches!(&self.next, Some(TokenTree::Punct(punct)) if punct.as_char() == sign)
            && self.take().is_some()
    }

    fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match &self.next {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => {}
            _ => return None,
        }
        match self.take() {
            Some(TokenTree::Group(group)) => Some(group),
            _ => None,
        }
    }

    fn name(&mut self) -> Option<Ident> {
        let TokenTree::Ident(ident) = self.take()? else {
            return None;
        };
        let (name, span) = (ident.to_string(), ident.span().into());
        Some(match name.as_bytes() {
            [b'r', b'#', ..] => Ident::new_raw(&name[2..], span),
            _ => Ident::new(&name, span),
        })
    }

    /// Without doc comments, which are most of them and never count.
    fn attributes(&mut self) -> Option<Vec<Attribute>> {
        let mut kept: Vec<TokenTree> = Vec::new();
        while matches!(&self.next, Some(TokenTree::Punct(punct)) if punct.as_char() == '#') {
            let (hash, body) = (self.take()?, self.group(Delimiter::Bracket)?);
            let mut inside = body.stream().into_iter();
            let is_comment = matches!(
                (inside.next(), inside.next()),
                (Some(TokenTree::Ident(name)), Some(TokenTree::Punct(sign)))
                    if sign.as_char() == '=' && name.to_string() == "doc"
            );
            if !is_comment {
                kept.extend([hash, without_fragments(body)?.into()]);
            }
        }
        if kept.is_empty() {
            return Some(Vec::new());
        }
        Attribute::parse_outer
            .parse(TokenStream::from_iter(kept))
            .ok()
    }

    fn visibility(&mut self) {
        if !matches!(&self.next, Some(TokenTree::Ident(word)) if word.to_string() == "pub") {
            return;
        }
        self.take();
        // In a tuple struct, the brackets of `pub (crate::A, B)` are the field's type.
        if let Some(TokenTree::Group(group)) = &self.next {
            let mut inside = group.stream().into_iter().map(|token| token.to_string());
            let is_scope = matches!(
                (inside.next().as_deref(), inside.next()),
                (Some("in"), _) | (Some("crate" | "self" | "super"), None)
            );
            if is_scope && group.delimiter() == Delimiter::Parenthesis {
                self.take();
            }
        }
    }

    /// Those in the next brackets, if there are any.
    fn fields(&mut self) -> Option<RawVariant> {
        let (style, body) = if let Some(body) = self.group(Delimiter::Brace) {
            (Style::Braces, body)
        } else if let Some(body) = self.group(Delimiter::Parenthesis) {
            (Style::Tuple, body)
        } else {
            return Some(RawVariant::nameless(Style::Unit, Vec::new()));
        };
        let mut tokens = Tokens::of(body.stream());
        let mut fields: Vec<RawField> = Vec::new();
        while tokens.next.is_some() {
            let attrs = tokens.attributes()?;
            tokens.visibility();
            let ident = match style {
                Style::Braces => Some(tokens.name().filter(|_| tokens.skip(':'))?),
                _ => None,
            };
            let ty = tokens.type_and_comma()?;
            fields.push(RawField { attrs, ident, ty });
        }
        Some(RawVariant::nameless(style, fields))
    }

    fn type_and_comma(&mut self) -> Option<WrittenType> {
        let mut ty: Vec<TokenTree> = Vec::with_capacity(8);
        let (mut depth, mut last) = (0_usize, ' ');
        while let Some(token) = self.take() {
            let sign = match &token {
                TokenTree::Punct(punct) => punct.as_char(),
                _ => ' ',
            };
            match (sign, depth) {
                (',', 0) => break,
                // A default value.
                ('=', 0) => return None,
                ('<', _) => depth += 1,
                ('>', _) if last != '-' => depth = depth.checked_sub(1)?,
                _ => {}
            }
            last = sign;
            ty.push(match token {
                TokenTree::Group(group) => without_fragments(group)?.into(),
                other => other,
            });
        }
        Some(WrittenType::new(TokenStream::from_iter(ty).into()))
    }
}

fn without_fragments(group: Group) -> Option<Group> {
    (group.delimiter() != Delimiter::None && !has_fragment(group.stream())).then_some(group)
}
