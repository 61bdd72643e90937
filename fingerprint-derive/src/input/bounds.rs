//! Which of a generic type's arguments count, and so need `Fingerprint`.
//!
//! Only parameters and their associated types are bounded. A bound on a whole field type would
//! be a cycle for a recursive type.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Generics, Path, Type, TypeParamBound, TypePath, WherePredicate, parse_quote};

use super::attributes::{Bounds, crate_path};
use super::type_paths::{ends_with, has_token, visit};
use super::usage::Usage;

#[derive(Default)]
pub struct Arguments {
    /// The type's own generics, with the bounds that its impl needs.
    pub generics: Generics,
    /// There are type or const parameters.
    pub is_generic: bool,
    /// The types that tell one instance from another: `params` parameters, then the others.
    pub counted: Vec<Type>,
    pub params: usize,
    pub usage: Usage,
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
        arguments.usage = Usage::of(declared, fields, extra, arguments.params);
        arguments
    }

    /// The type parameters that do not tell one instance from another.
    pub fn uncounted(&self) -> impl Iterator<Item = &Ident> {
        let is_counted = |ident: &Ident| {
            let mut params = self.counted[..self.params].iter();
            params.any(|ty| matches!(ty, Type::Path(ty) if ty.path.is_ident(ident)))
        };
        let params = self.generics.type_params().map(|param| &param.ident);
        params.filter(move |ident| !is_counted(ident))
    }

    /// For a type with `was(…)`. Its conversions are part of the impl, and read and write the arguments.
    pub fn bound_by_serde(&mut self, krate: Option<&Path>) {
        let krate = crate_path(krate, Span::call_site());
        for ty in &self.counted {
            let predicate = parse_quote!(#ty: #krate::__private::was::Readable + #krate::__private::was::Writable);
            self.generics.make_where_clause().predicates.push(predicate);
        }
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
