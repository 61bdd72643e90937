//! Raises the derive's warnings, and keeps the impl from raising any of rustc's.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Meta};

use crate::check::promises::Warning;
use crate::input::declaration::Item;

/// The impl repeats the user's types, so it repeats what the user allowed for them. It allows
/// nothing else, which would be an error under `forbid`.
pub fn allowed<'a>(attrs: impl Iterator<Item = &'a Attribute>) -> TokenStream {
    allowed_lints(attrs.filter(|attr| !attr.path().is_ident("deprecated")))
}

/// As [`allowed`], but a `#[deprecated]` among `attrs` allows that lint too.
pub fn allowed_lints<'a>(attrs: impl Iterator<Item = &'a Attribute>) -> TokenStream {
    let allow = |attr: &Attribute| match &attr.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let lints = &list.tokens;
            Some(quote!(#[allow(#lints)]))
        }
        meta if meta.path().is_ident("deprecated") => Some(quote!(#[allow(deprecated)])),
        _ => None,
    };
    attrs.filter_map(allow).collect()
}

/// On stable Rust, a macro can warn only by raising a lint at the user's span. This one is
/// `deprecated`, at the level that the user chose.
pub fn warn(item: &Item, warning: &Warning) -> TokenStream {
    let allowed = allowed(item.head.written.iter().chain(warning.written));
    let (message, used) = (&warning.message, Ident::new("BrokenPromise", warning.span));
    quote! {
        #allowed
        const _: () = {
            #[deprecated = #message]
            struct BrokenPromise;
            let _ = #used;
        };
    }
}

/// A warning that `deny(warnings)` and `forbid(deprecated)` do not turn into an error. It is the
/// `reason` of an `expect` for a lint that cannot fire here.
pub fn warn_at_any_level((span, message): (Span, String)) -> TokenStream {
    let lint = Ident::new("while_true", span);
    quote! {
        #[warn(warnings, unfulfilled_lint_expectations)]
        const _: () = {
            #[expect(#lint, reason = #message)]
            const _: () = {};
        };
    }
}

/// Lets `code` name the type, even if that is deprecated: rustc does not report a name that a
/// derive wrote.
pub fn quiet_if_deprecated(item: &Item, code: TokenStream) -> TokenStream {
    let mut attrs = item.head.written.iter();
    if attrs.any(|attr| attr.path().is_ident("deprecated")) {
        claim(&item.input.ident.to_string(), code)
    } else {
        code
    }
}

fn claim(name: &str, code: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = code.into_iter().collect();
    let own = |span| Span::call_site().located_at(span);
    for token in &mut tokens {
        match token {
            TokenTree::Group(group) => {
                let mut claimed = Group::new(group.delimiter(), claim(name, group.stream()));
                claimed.set_span(group.span());
                *group = claimed;
            }
            TokenTree::Ident(ident) if ident == name => ident.set_span(own(ident.span())),
            _ => {}
        }
    }
    tokens.into_iter().collect()
}
