//! Writes the impl for a declaration.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, Type};

use super::field_list::{self, Advice, Listed};
use super::impl_parts::{ImplParts, MOST_COUNTED};
use super::{lints, reading_keys, serial, was};
use crate::check::promises::Warning;
use crate::check::unlisted;
use crate::format::label::Labels;
use crate::format::model::{Declaration, Discriminant, Held, Model};
use crate::input::bounds::Arguments;
use crate::input::declaration::Item;
use crate::input::type_paths::{SCALARS, has_token};
use crate::input::{errors, key_list};

pub fn implement(item: &Item, warnings: &[Warning]) -> TokenStream {
    let krate = key_list::value(&item.head.attrs.krate);
    let parts = ImplParts::new(krate);
    let model = Model::of(item);
    let held = match &model {
        Model::Replaced(held) => vec![*held],
        Model::Declared(declaration) => declaration.held(),
    };
    // Only a generic declaration needs its types parsed.
    let generics = &item.input.generics;
    let parsed = held.iter().filter(|_| !generics.params.is_empty());
    let types: Vec<&Type> = parsed.filter_map(|held| held.ty()).collect();
    let extra = key_list::value(&item.head.attrs.bound);
    let mut arguments = Arguments::infer(generics, &types, extra, krate);
    let listed: Vec<Listed> = held
        .iter()
        .map(|held| listed(item, &arguments, *held))
        .collect();
    let written = written(item, &listed);
    let (mut items, mut fields) = match &model {
        Model::Replaced(_) => replaced(&parts, &arguments, &listed[0], &written),
        Model::Declared(declaration) => (
            declared(&parts, &arguments, item, declaration, &written),
            field_list::write(&parts, &listed),
        ),
    };
    if let (Model::Declared(declaration), true) = (&model, item.has_old_types()) {
        let private = &parts.private;
        arguments.bound_by_serde(krate);
        items.extend(was::items(item, declaration));
        fields = quote!(#private::was::with_entries::<Self, _>({ #fields }));
    }
    let mut code = lints::allowed(item.heads().flat_map(|head| head.written));
    code.extend([parts.item(&arguments.generics, self_type(item), items, fields)]);
    if !item.leaves.is_empty() {
        let leaves = parts.listed_leaves(&item.leaves);
        code = quote!(const _: () = { #leaves #code };);
    }
    code.extend(warnings.iter().map(|warning| lints::warn(item, warning)));
    code.extend(unlisted::warning(item).map(lints::warn_at_any_level));
    lints::quiet_if_deprecated(item, code)
}

fn listed<'a>(item: &Item, arguments: &Arguments, held: Held<'a>) -> Listed<'a> {
    let (tokens, is_skipped) = match held {
        Held::Declared(field) => (
            field.ty.tokens.clone(),
            field.head.serde("skip").is_some() && !item.is_newtype(),
        ),
        Held::Type(ty) => (ty.to_token_stream(), false),
        Held::Opaque(label) => return Listed::Opaque(label),
    };
    let is_param = |token: &TokenTree| {
        let mut params = item.input.generics.type_params();
        matches!(token, TokenTree::Ident(ident) if params.any(|param| param.ident == *ident))
    };
    let advice = if is_skipped {
        Advice::Skipped
    } else if arguments.is_generic && has_token(tokens.clone(), &is_param) {
        Advice::Generic
    } else {
        Advice::Field
    };
    Listed::Type(tokens, advice)
}

/// All that counts in a declaration and is in none of its labels, as it is written.
fn written(item: &Item, listed: &[Listed]) -> String {
    let held = listed.iter().map(|each| match each {
        Listed::Type(ty, _) => ty.clone(),
        Listed::Opaque(label) => label.to_token_stream(),
    });
    let discriminants = item.variants.iter().map(|each| each.discriminant);
    let (held, leaves) = (TokenStream::from_iter(held), &item.leaves);
    quote!(#held #(#discriminants,)* #(#leaves)*).to_string()
}

/// The shape and the fields of a type that counts as `other`.
fn replaced(
    parts: &ImplParts,
    arguments: &Arguments,
    other: &Listed,
    written: &str,
) -> (TokenStream, TokenStream) {
    let (shape, fields) = match other {
        Listed::Type(ty, advice) => {
            let ty = field_list::required(parts, ty, *advice);
            let krate = &parts.krate;
            (
                quote!(<#ty as #krate::Fingerprint>::__SHAPE),
                quote!(<#ty as #krate::Fingerprint>::__fields()),
            )
        }
        Listed::Opaque(label) => (parts.opaque(label), parts.no_fields()),
    };
    let labels = Labels::default();
    let serial = serial::next(&labels, written);
    let own = parts.shape(&labels, Some(serial), Vec::new(), Some(arguments));
    (parts.computed(quote!(#own.replaced_by(#shape))), fields)
}

fn declared(
    parts: &ImplParts,
    arguments: &Arguments,
    item: &Item,
    declaration: &Declaration,
    written: &str,
) -> TokenStream {
    let mut labels = Labels::declared(declaration);
    reading_keys::append(item, &mut labels.text);
    let serial = serial::next(&labels, written);
    let variants = declaration.variants.iter();
    let counted: Vec<Discriminant> = variants.filter_map(|each| each.discriminant).collect();
    // Only written ones count in an unordered enum, so those that are not count up from 0.
    let count_up = counted.iter().all(|each| each.written.is_none());
    if count_up && counted.len() <= MOST_COUNTED && !arguments.is_generic {
        return parts.packed(&labels, serial, counted.len());
    }
    let numbers = counted.iter().map(|each| discriminant(parts, item, *each));
    parts.computed(parts.shape(&labels, Some(serial), numbers.collect(), Some(arguments)))
}

/// An impl for a declaration with mistakes, so that its uses add no errors of their own. One
/// error stands for the shape, which keeps assertions from reading a made-up id.
pub fn fallback(item: &Item, error: Error) -> TokenStream {
    let krate = &item.head.attrs.krate;
    if krate.is_some() && key_list::value(krate).is_none() {
        return errors::report(error);
    }
    let mut errors: Vec<_> = error.into_iter().map(errors::report).collect();
    let parts = ImplParts::new(key_list::value(krate));
    let shape = parts.computed(errors.pop().unwrap_or_default());
    let generics = &item.input.generics;
    let item = parts.item(generics, self_type(item), shape, parts.no_fields());
    quote!(#(#errors)* #item)
}

fn self_type(item: &Item) -> TokenStream {
    let (name, arguments) = (&item.input.ident, item.input.generics.split_for_impl().1);
    quote!(#name #arguments)
}

fn discriminant(parts: &ImplParts, item: &Item, discriminant: Discriminant) -> TokenStream {
    let offset = Literal::usize_unsuffixed(discriminant.offset);
    let Some(written) = discriminant.written else {
        return quote!(#offset);
    };
    let keys = item.head.settings.iter();
    let mut reprs = keys.filter_map(|setting| setting.key.strip_prefix("repr."));
    let repr = reprs.find(|repr| SCALARS.contains(repr));
    let repr = Ident::new(repr.unwrap_or("isize"), Span::call_site());
    let private = &parts.private;
    // Casting the variant would fail for an enum with fields or a `Drop` impl.
    let value =
        quote!(#private::identity::<#private::primitive::#repr>(#written) as #private::Number);
    match discriminant.offset {
        0 => value,
        _ => quote!((#value).wrapping_add(#offset)),
    }
}
