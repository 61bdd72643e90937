//! The body of `__fields`: a value whose type lists what the fields hold.

use std::borrow::Cow;

use proc_macro::{TokenStream, TokenTree};

use super::impl_parts::ImplParts;
use super::token_builder::TokenBuilder;

/// The widest `Of` and `Nest` in the runtime crate.
const GROUP: usize = 8;

/// Where a type stands, which decides the advice if it has no impl. The runtime crate's
/// `id/required.rs` has a trait for each.
#[derive(Clone, Copy)]
pub enum Advice {
    Field,
    Generic,
    Skipped,
    Root,
}

pub enum Listed<'a> {
    /// Without advice, it is known to have an impl.
    Type(Cow<'a, [TokenTree]>, Option<Advice>),
    Opaque(&'a str),
}

pub fn write(parts: &ImplParts, listed: &[Listed]) -> TokenBuilder {
    let mut leaves = TokenBuilder::default();
    let mut required = Required::new(parts);
    let mut level: Vec<TokenBuilder> = Vec::new();
    let mut leaf_count: usize = 0;
    for group in listed.chunks(GROUP) {
        let mut list = parts.private(&format!("Of{}::<", group.len()));
        for each in group {
            list = match each {
                Listed::Type(ty, Some(advice)) => required.write(list, ty, *advice),
                Listed::Type(ty, None) => list.trees(ty),
                Listed::Opaque(label) => {
                    let name = TokenBuilder::of(&format!("__FingerprintOpaque{leaf_count}"));
                    leaf_count += 1;
                    leaves = leaves.code(&parts.leaf(&name, label));
                    list.append(name)
                }
            }
            .sign(',');
        }
        level.push(list.sign('>'));
    }
    while level.len() > 1 {
        let nest = |lists: &[TokenBuilder]| {
            let start = parts.private(&format!("Nest{}::<", lists.len()));
            start.list(lists).text(">")
        };
        level = level.chunks(GROUP).map(nest).collect();
    }
    let list = level.pop().unwrap_or_else(|| parts.private("Of0"));
    leaves.append(list).text("::List")
}

/// `<ty as Fingerprint>::member`, with one error at `ty` if it has no impl.
pub fn member(parts: &ImplParts, ty: &[TokenTree], advice: Advice, name: &str) -> TokenBuilder {
    Required::new(parts)
        .write(TokenBuilder::default().sign('<'), ty, advice)
        .text(" as ")
        .code(&parts.the_trait())
        .text(">::")
        .text(name)
}

/// Writes `<Type as __field::Fingerprint<_>>::Is`.
struct Required<'a> {
    parts: &'a ImplParts,
    /// For each advice, what follows the type. Lexing it for each field would be slow.
    endings: [Option<TokenStream>; 4],
}

impl<'a> Required<'a> {
    fn new(parts: &'a ImplParts) -> Self {
        let endings = [const { None }; 4];
        Required { parts, endings }
    }

    fn write(&mut self, code: TokenBuilder, ty: &[TokenTree], advice: Advice) -> TokenBuilder {
        let ending = self.endings[advice as usize].get_or_insert_with(|| {
            let module = match advice {
                Advice::Field => "__field",
                Advice::Generic => "__generic",
                Advice::Skipped => "__skipped",
                Advice::Root => "__root",
            };
            let path = self.parts.in_crate(module).text("::Fingerprint<_>>::Is");
            TokenBuilder::of("as ").append(path).finish()
        });
        code.sign('<').trees(ty).stream(ending.clone())
    }
}
