//! The body of `__fields`: a value whose type lists what the fields hold.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::impl_parts::ImplParts;

/// The widest `of`, and the widest tuple of lists, in the runtime crate.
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
    Type(TokenStream, Advice),
    Opaque(&'a str),
}

pub fn write(parts: &ImplParts, listed: &[Listed]) -> TokenStream {
    let private = &parts.private;
    let mut leaves: Vec<TokenStream> = Vec::new();
    let mut level: Vec<TokenStream> = Vec::new();
    for group in listed.chunks(GROUP) {
        let types = group.iter().map(|each| match each {
            // The bounds of `of` give this advice.
            Listed::Type(ty, Advice::Field) => ty.clone(),
            Listed::Type(ty, advice) => required(parts, ty, *advice),
            Listed::Opaque(label) => {
                let name = format_ident!("__FingerprintOpaque{}", leaves.len());
                leaves.push(parts.leaf(&name, label));
                quote!(#name)
            }
        });
        let of = format_ident!("of{}", group.len());
        level.push(quote!(#private::#of::<#(#types),*>));
    }
    while level.len() > 1 {
        let nest = |lists: &[TokenStream]| quote!((#(#lists,)*));
        level = level.chunks(GROUP).map(nest).collect();
    }
    let list = level.pop().unwrap_or_else(|| parts.no_fields());
    quote!(#(#leaves)* #list)
}

/// `ty`, with one error at it if it has no impl.
pub fn required(parts: &ImplParts, ty: &TokenStream, advice: Advice) -> TokenStream {
    let krate = &parts.krate;
    let module = match advice {
        Advice::Field => quote!(__field),
        Advice::Generic => quote!(__generic),
        Advice::Skipped => quote!(__skipped),
        Advice::Root => quote!(__root),
    };
    quote!(<#ty as #krate::#module::Fingerprint<_>>::Is)
}
