//! Keeps the meaning of what a `macro_rules!` macro put into a declaration.
//!
//! rustc hands over a `$n:expr` in invisible brackets, and ignores those when it gets them back.
//! `[u8; $n * 4]` with `2 + 1` would return as `[u8; 6]`. So they are made real where they matter.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};
use syn::{Expr, Type};

/// Whether there are invisible brackets at any depth.
pub fn has_fragment(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => {
            group.delimiter() == Delimiter::None || has_fragment(group.stream())
        }
        _ => false,
    })
}

pub fn keep(tokens: TokenStream) -> TokenStream {
    if has_fragment(tokens.clone()) {
        rewrite(tokens)
    } else {
        tokens
    }
}

fn rewrite(tokens: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for index in 0..tokens.len() {
        let (before, after) = (&tokens[..index], tokens.get(index + 1));
        let TokenTree::Group(group) = &tokens[index] else {
            continue;
        };
        if is_spelled(group, before) {
            continue;
        }
        let inner = rewrite(group.stream());
        let is_fragment = group.delimiter() == Delimiter::None;
        // New brackets have the span of the derive, so that no lint calls them needless.
        tokens[index] = if is_fragment && needs_parentheses(&inner, before.last(), after) {
            Group::new(Delimiter::Parenthesis, inner).into()
        } else {
            let mut same = Group::new(group.delimiter(), inner);
            same.set_span(group.span());
            same.into()
        };
    }
    tokens.into_iter().collect()
}

/// Whether the group is used for its spelling, as a setting is, and not for its value.
fn is_spelled(group: &Group, before: &[TokenTree]) -> bool {
    match before {
        [.., name, bang] if is_any(Some(bang), "!") => is_word(Some(name), "stringify"),
        [.., hash] if is_any(Some(hash), "#") => !is_ours(group),
        _ => false,
    }
}

fn is_ours(attribute: &Group) -> bool {
    match attribute.stream().into_iter().next() {
        Some(TokenTree::Group(meta)) => is_ours(&meta),
        name => is_word(name.as_ref(), "fingerprint") || is_word(name.as_ref(), "message_set"),
    }
}

/// A fragment gets none unless it needs them: a path or a literal in parentheses is no longer one.
fn needs_parentheses(
    fragment: &TokenStream,
    before: Option<&TokenTree>,
    after: Option<&TokenTree>,
) -> bool {
    let has_suffix = is_any(after, ".?")
        || matches!(after, Some(TokenTree::Group(group)) if group.delimiter() != Delimiter::Brace);
    match syn::parse(fragment.clone()).map(bare) {
        Ok(Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_)) => true,
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)) => has_suffix,
        _ => match syn::parse(fragment.clone()) {
            Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
            // In `x as $t << 1`, the `<` would open a list of arguments.
            Ok(_) => is_word(before, "as") && is_any(after, "<"),
            Err(_) => false,
        },
    }
}

/// A fragment that was passed on from macro to macro can have several pairs of brackets.
fn bare(expression: Expr) -> Expr {
    match expression {
        Expr::Group(group) => bare(*group.expr),
        other => other,
    }
}

fn is_any(token: Option<&TokenTree>, signs: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if signs.contains(punct.as_char()))
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident.to_string() == word)
}
