//! Finds the paths that a field's type names.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{GenericArgument, Path, PathArguments, Result, Token, Type, TypePath};

pub fn has_token(tokens: TokenStream, is_it: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_token(group.stream(), is_it),
        _ => is_it(&token),
    })
}

/// Whether `ty` holds the type that is being declared as `name`.
pub fn names(ty: &Type, name: &Ident) -> bool {
    let mut is_named = false;
    visit(ty, &mut |ty| {
        let segments = &ty.path.segments;
        let is_local = ty.qself.is_none()
            && ty.path.leading_colon.is_none()
            && (segments.len() == 1 || (segments.len() == 2 && segments[0].ident == "self"));
        let last = &segments[segments.len() - 1].ident;
        is_named |= is_local && (last == name || last == "Self");
        ty.qself.is_none()
    });
    is_named
}

/// Without the brackets, visible or not, around it.
pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(ty) => bare(&ty.elem),
        Type::Paren(ty) => bare(&ty.elem),
        _ => ty,
    }
}

pub const SCALARS: [&str; 18] = [
    "String", "str", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize",
    "u8", "u16", "u32", "u64", "u128", "usize",
];

/// The name of a primitive or of `String`.
pub fn scalar(ty: &Type) -> Option<&'static str> {
    let Type::Path(ty) = bare(ty) else {
        return None;
    };
    let ident = ty.path.get_ident()?;
    SCALARS.into_iter().find(|name| ident == name)
}

pub fn ends_with(path: &Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}

/// Calls `each` on every path in `ty` outside a `PhantomData`, and goes into the path's
/// arguments if it returns true.
pub fn visit(ty: &Type, each: &mut dyn FnMut(&TypePath) -> bool) {
    match ty {
        Type::Array(ty) => visit(&ty.elem, each),
        Type::Group(ty) => visit(&ty.elem, each),
        Type::Paren(ty) => visit(&ty.elem, each),
        Type::Ptr(ty) => visit(&ty.elem, each),
        Type::Reference(ty) => visit(&ty.elem, each),
        Type::Slice(ty) => visit(&ty.elem, each),
        Type::Tuple(ty) => ty.elems.iter().for_each(|elem| visit(elem, each)),
        Type::Macro(ty) => visit_tokens(ty.mac.tokens.clone(), each),
        Type::Path(ty) if each(ty) && !ends_with(&ty.path, "PhantomData") => {
            for segment in &ty.path.segments {
                let PathArguments::AngleBracketed(list) = &segment.arguments else {
                    continue;
                };
                for argument in &list.args {
                    if let GenericArgument::Type(ty) = argument {
                        visit(ty, each);
                    }
                }
            }
        }
        // Function pointers and trait objects have no impl, whatever their parameters.
        _ => {}
    }
}

/// Visits whatever reads as a type among a macro's arguments.
fn visit_tokens(tokens: TokenStream, each: &mut dyn FnMut(&TypePath) -> bool) {
    let scan = |input: ParseStream| -> Result<()> {
        while !input.is_empty() {
            let starts_path = input.peek(syn::Ident)
                || input.peek(Token![Self])
                || input.peek(Token![<])
                || input.peek(Token![::]);
            if starts_path && input.fork().parse::<Type>().is_ok() {
                visit(&input.parse()?, each);
            } else if input.peek(syn::Lifetime) {
                input.parse::<syn::Lifetime>()?;
            } else if let TokenTree::Group(group) = input.parse()? {
                visit_tokens(group.stream(), each);
            }
        }
        Ok(())
    };
    // A parameter that goes unseen gets no bound, and rustc then asks for it.
    scan.parse2(tokens).unwrap_or_default();
}
