//! The items of an impl that hand over the entries of `was(…)`. The runtime crate's `id/was.rs`
//! has the other side.
//!
//! Each bound that an entry needs is asked for once, and at the attribute, so a mistake is one
//! error there.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Path;
use syn::spanned::Spanned;

use crate::format::model::Declaration;
use crate::input::attributes::crate_path;
use crate::input::declaration::{Head, Item};
use crate::input::key_list;
use crate::input::was::OldType;

/// The index of a field among those that count, and its declared type.
type OnField<'a> = Option<(usize, &'a syn::Type)>;

pub fn items(item: &Item, declaration: &Declaration) -> TokenStream {
    let krate = key_list::value(&item.head.attrs.krate);
    let mut calls: Vec<TokenStream> = Vec::new();
    let mut add = |head: &Head, field: OnField| {
        let Some(key) = &head.attrs.was else { return };
        for entry in key.value.iter().flatten() {
            calls.push(call(krate, calls.len(), key.ident.span(), field, entry));
        }
    };
    add(&item.head, None);
    for (index, field) in declaration.fields().enumerate() {
        add(&field.source.head, Some((index, field.source.ty)));
    }
    let krate = crate_path(krate, Span::call_site());
    let converts = item.head.attrs.was.is_some();
    let numbers = 0..calls.len();
    quote! {
        const __CONVERTS: #krate::__private::primitive::bool = #converts;

        #[inline]
        fn __was<__Visitor: #krate::__private::was::Visit<Self>>(
            __entry: #krate::__private::primitive::usize,
            __visitor: __Visitor,
        ) -> __Visitor::Output {
            match __entry {
                #(#numbers => #calls,)*
                _ => __visitor.none(),
            }
        }
    }
}

fn call(
    krate: Option<&Path>,
    number: usize,
    key: Span,
    field: OnField,
    entry: &OldType,
) -> TokenStream {
    let (old, written) = (&entry.ty, entry.written());
    let new = field.map_or_else(|| quote!(Self), |(_, ty)| ty.to_token_stream());
    let new = placed(new, key);
    let span = ours_at(entry.function.as_ref().map_or(old.span(), Spanned::span));
    let krate = placed(crate_path(krate, span), span);
    let convert = match &entry.function {
        Some(function) => quote_spanned! {span=>
            |__old| #krate::__private::was::Returned::<#new, _>::into_result(#function(__old))
        },
        None => quote_spanned!(span=> #krate::__private::was::FromOld::from_old),
    };
    match field {
        Some((index, _)) => quote_spanned! {ours_at(key)=>
            __visitor.on_field::<#number, #old, #new>(#index, #written, #convert)
        },
        None => quote_spanned! {ours_at(key)=>
            __visitor.on_type::<#number, #old, #new>(#written, #convert)
        },
    }
}

/// Errors point to `span`, but lints know that the derive wrote the code.
fn ours_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The same tokens, with their errors at `span`.
fn placed(tokens: TokenStream, span: Span) -> TokenStream {
    let place = |mut token: TokenTree| {
        let span = token.span().located_at(span);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(place).collect()
}
