//! Which of a generic type's arguments count, and so need `Fingerprint`.
//!
//! Only parameters and their associated types are bounded. A bound on a whole field type would
//! be a cycle for a recursive type.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{
    GenericArgument, Generics, Path, PathArguments, Result, Token, Type, TypeParamBound, TypePath,
    WherePredicate, parse_quote,
};

use crate::attr::{Bounds, crate_path};

/// Common traits that bring no associated type.
const PLAIN: [&str; 17] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Deserialize",
    "DeserializeOwned",
    "Display",
    "Eq",
    "Fingerprint",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Serialize",
    "Sync",
    "Unpin",
];

#[derive(Default)]
pub struct Arguments {
    /// The type's own generics, with the bounds that its impl needs.
    pub generics: Generics,
    /// There are type or const parameters.
    pub is_generic: bool,
    /// The types that tell one instance from another: `params` parameters, then the others.
    pub counted: Vec<Type>,
    pub params: usize,
    // The runtime crate's `Usage` explains these three.
    pub has_uncounted: bool,
    pub passes_uncounted: bool,
    pub has_trait_bounds: bool,
}

impl Arguments {
    pub fn infer(
        declared: &Generics,
        fields: &[&Type],
        extra: Option<&Bounds>,
        krate: Option<&Path>,
    ) -> Self {
        let mut arguments = Arguments {
            generics: declared.clone(),
            ..Arguments::default()
        };
        if declared.params.is_empty() && extra.is_none() {
            return arguments;
        }
        let krate = &crate_path(krate, Span::call_site());
        let mut predicates: Vec<WherePredicate> = Vec::new();
        let types: Vec<&Ident> = declared.type_params().map(|param| &param.ident).collect();
        let consts = declared.const_params().map(|param| &param.ident);
        let params: Vec<&Ident> = types.iter().copied().chain(consts).collect();
        arguments.is_generic = !params.is_empty();
        for field in fields.iter().filter(|_| !params.is_empty()) {
            visit(field, &mut |path| {
                let counts = is_argument(path, declared, &params);
                if counts && arguments.count(Type::Path(path.clone())) {
                    predicates.push(parse_quote!(#path: #krate::Fingerprint));
                }
                !counts
            });
        }
        for mut predicate in extra.into_iter().flatten().cloned() {
            arguments.count_bounded(&mut predicate, krate);
            predicates.push(predicate);
        }
        if !predicates.is_empty() {
            arguments
                .generics
                .make_where_clause()
                .predicates
                .extend(predicates);
        }

        let is_param = |ty: &Type| match ty {
            Type::Path(TypePath {
                qself: None, path, ..
            }) => types.iter().any(|ident| path.is_ident(*ident)),
            _ => false,
        };
        arguments.counted.sort_by_key(|ty| !is_param(ty));
        arguments.params = arguments.counted.iter().filter(|ty| is_param(ty)).count();
        arguments.has_uncounted = arguments.params < types.len();
        // Without any bound, no field's type can depend on an uncounted parameter.
        let bounds = trait_bounds(declared, extra);
        // With that bound, a `PhantomData` could be the user's own type, and hold its argument.
        let may_be_held = bounds.iter().any(|bound| ends_with(bound, "Fingerprint"));
        arguments.passes_uncounted = arguments.has_uncounted
            && !bounds.is_empty()
            && (may_be_held || fields.iter().any(|ty| hides(ty)));
        arguments.has_trait_bounds = bounds
            .iter()
            .any(|bound| !PLAIN.iter().any(|name| ends_with(bound, name)));
        arguments
    }

    /// Whether `ty` is new.
    fn count(&mut self, ty: Type) -> bool {
        let spelled = ty.to_token_stream().to_string();
        let mut counted = self.counted.iter();
        let is_new = counted.all(|other| other.to_token_stream().to_string() != spelled);
        if is_new {
            self.counted.push(ty);
        }
        is_new
    }

    /// Counts the type in `bound = "Type: Fingerprint"`, where the trait need not be in scope.
    fn count_bounded(&mut self, predicate: &mut WherePredicate, krate: &TokenStream) {
        let WherePredicate::Type(predicate) = predicate else {
            return;
        };
        for bound in &mut predicate.bounds {
            let TypeParamBound::Trait(bound) = bound else {
                continue;
            };
            if bound.path.is_ident("Fingerprint") {
                bound.path = parse_quote!(#krate::Fingerprint);
            }
            if ends_with(&bound.path, "Fingerprint") && predicate.lifetimes.is_none() {
                self.count(predicate.bounded_ty.clone());
            }
        }
    }
}

/// The traits in all bounds, but for `?Sized`.
fn trait_bounds<'a>(declared: &'a Generics, extra: Option<&'a Bounds>) -> Vec<&'a Path> {
    let written = declared
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let in_predicates = written
        .chain(extra.into_iter().flatten())
        .filter_map(|each| match each {
            WherePredicate::Type(predicate) => Some(&predicate.bounds),
            _ => None,
        });
    let in_params = declared.type_params().map(|param| &param.bounds);
    let paths = in_params
        .chain(in_predicates)
        .flatten()
        .filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        });
    paths.filter(|path| !ends_with(path, "Sized")).collect()
}

/// Whether `ty` may use a parameter in a way that [`visit`] does not see: inside `Self`, in a type
/// that it does not enter, or in the body of a macro.
fn hides(ty: &Type) -> bool {
    let is_phantom = matches!(ty, Type::Path(ty) if ends_with(&ty.path, "PhantomData"));
    let is_hiding = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => ["PhantomData", "Self", "dyn", "fn"]
            .iter()
            .any(|word| ident == word),
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    };
    !is_phantom && has_token(ty.to_token_stream(), &is_hiding)
}

/// `T`, `T::Assoc`, or a `<… as Trait>::Assoc` that depends on a parameter.
fn is_argument(ty: &TypePath, declared: &Generics, params: &[&Ident]) -> bool {
    if ty.qself.is_some() {
        let is_param = |ident: &Ident| ident == "Self" || params.contains(&ident);
        return has_token(
            quote!(#ty),
            &|token| matches!(token, TokenTree::Ident(ident) if is_param(ident)),
        );
    }
    let first = &ty.path.segments[0].ident;
    ty.path.leading_colon.is_none() && declared.type_params().any(|param| param.ident == *first)
}

fn has_token(tokens: TokenStream, is_it: &dyn Fn(&TokenTree) -> bool) -> bool {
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

fn ends_with(path: &Path, name: &str) -> bool {
    path.segments.last().is_some_and(|last| last.ident == name)
}

/// Calls `each` on every path in `ty` outside a `PhantomData`, and goes into the path's
/// arguments if it returns true.
fn visit(ty: &Type, each: &mut dyn FnMut(&TypePath) -> bool) {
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
