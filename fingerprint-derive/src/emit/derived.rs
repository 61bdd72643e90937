//! Writes the impl for a declaration.

use std::borrow::Cow;

use proc_macro::TokenStream;
use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Error, Type};

use super::field_list::{self, Advice, Listed};
use super::impl_parts::{ImplParts, MOST_COUNTED};
use super::token_builder::TokenBuilder;
use super::{lints, reading_facts, site, was};
use crate::check::promises::Warning;
use crate::check::unlisted;
use crate::format::label::Labels;
use crate::format::model::{Declaration, Discriminant, Held, Model};
use crate::input::bounds::Arguments;
use crate::input::declaration::Item;
use crate::input::type_paths::{SCALARS, has_token};
use crate::input::{errors, key_list, outline};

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
    let has_old_types = item.has_old_types();
    if has_old_types {
        arguments.bound_by_serde(krate);
    }
    let listed: Vec<Listed> = held
        .iter()
        .map(|held| listed(item, &arguments, *held))
        .collect();
    let (shape, fields) = match &model {
        Model::Replaced(_) => replaced(&parts, &arguments, &listed[0]),
        Model::Declared(declaration) if has_old_types => (
            TokenBuilder::default()
                .tokens(was::items(item, declaration))
                .append(declared(&parts, &arguments, item, declaration)),
            parts
                .private("was::with_entries::<Self, _>")
                .parens(TokenBuilder::default().braces(field_list::write(&parts, &listed))),
        ),
        Model::Declared(declaration) => (
            declared(&parts, &arguments, item, declaration),
            field_list::write(&parts, &listed),
        ),
    };
    let code = parts.item(&arguments.generics, self_type(item), shape, fields);
    let mut code = lints::allowed(item.heads().flat_map(|head| head.written)).append(code);
    if !item.leaves.is_empty() {
        code = TokenBuilder::of("const _: () = ")
            .braces(parts.listed_leaves(&item.leaves).code(&code))
            .text(";");
    }
    let warnings = warnings.iter().map(|warning| lints::warn(item, warning));
    let warnings = warnings.chain(unlisted::warning(item).map(lints::warn_at_any_level));
    let code = warnings.fold(code, |code, warning| code.code(&warning));
    lints::quiet_if_deprecated(item, code.finish())
}

fn listed<'a>(item: &Item, arguments: &Arguments, held: Held<'a>) -> Listed<'a> {
    let (tokens, is_skipped) = match held {
        Held::Declared(field) => (
            Cow::from(&field.ty.tokens),
            field.head.serde("skip").is_some() && !item.is_newtype(),
        ),
        Held::Type(ty) => (Cow::from(outline::trees(ty)), false),
        Held::Opaque(label) => return Listed::Opaque(label),
    };
    let is_param = |token: &TokenTree| {
        let mut params = item.input.generics.type_params();
        matches!(token, TokenTree::Ident(ident) if params.any(|param| param.ident == *ident))
    };
    let advice = if is_skipped {
        Advice::Skipped
    } else if arguments.is_generic && has_token(held.ty().to_token_stream(), &is_param) {
        Advice::Generic
    } else {
        Advice::Field
    };
    Listed::Type(tokens, Some(advice))
}

/// The shape and the fields of a type that counts as `other`.
fn replaced(
    parts: &ImplParts,
    arguments: &Arguments,
    other: &Listed,
) -> (TokenBuilder, TokenBuilder) {
    let (shape, fields) = match other {
        Listed::Type(ty, advice) => {
            let member =
                |name| field_list::member(parts, ty, advice.unwrap_or(Advice::Field), name);
            (member("__SHAPE"), member("__fields()"))
        }
        Listed::Opaque(label) => (parts.opaque(label), parts.no_fields()),
    };
    let labels = Labels::default();
    let own = parts.shape(
        &labels,
        Some(site::next(&labels)),
        Vec::new(),
        Some(arguments),
    );
    (
        parts.computed(own.text(".replaced_by").parens(shape)),
        fields,
    )
}

fn declared(
    parts: &ImplParts,
    arguments: &Arguments,
    item: &Item,
    declaration: &Declaration,
) -> TokenBuilder {
    let mut labels = Labels::declared(declaration);
    reading_facts::append(item, &mut labels.text);
    let site = site::next(&labels);
    let variants = declaration.variants.iter();
    let counted: Vec<Discriminant> = variants.filter_map(|each| each.discriminant).collect();
    // Only written ones count in an unordered enum, so those that are not count up from 0.
    let count_up = counted.iter().all(|each| each.written.is_none());
    if count_up && counted.len() <= MOST_COUNTED && !arguments.is_generic {
        return parts.packed(&labels, site, counted.len());
    }
    let numbers = counted.iter().map(|each| discriminant(parts, item, *each));
    parts.computed(parts.shape(&labels, Some(site), numbers.collect(), Some(arguments)))
}

/// An impl for a declaration with mistakes, so that its uses add no errors of their own. One
/// error stands for the shape, which keeps assertions from reading a made-up id.
pub fn fallback(item: &Item, error: Error) -> TokenStream {
    let krate = &item.head.attrs.krate;
    if krate.is_some() && key_list::value(krate).is_none() {
        return errors::report(error).into();
    }
    let mut errors: Vec<_> = error.into_iter().map(errors::report).collect();
    let shape = TokenBuilder::default().tokens(errors.pop());
    let parts = ImplParts::new(key_list::value(krate));
    let item = parts.item(
        &item.input.generics,
        self_type(item),
        parts.computed(shape),
        parts.no_fields(),
    );
    errors
        .iter()
        .fold(TokenBuilder::default(), TokenBuilder::tokens)
        .code(&item)
        .finish()
}

fn self_type(item: &Item) -> TokenBuilder {
    let name = TokenBuilder::default().tokens(&item.input.ident);
    match &item.input.generics {
        generics if generics.params.is_empty() => name,
        generics => name.tokens(generics.split_for_impl().1),
    }
}

fn discriminant(parts: &ImplParts, item: &Item, discriminant: Discriminant) -> TokenBuilder {
    let Discriminant { written, offset } = discriminant;
    let Some(written) = written else {
        return TokenBuilder::of(&offset.to_string());
    };
    let mut reprs = item
        .head
        .notes
        .iter()
        .filter_map(|note| note.key.strip_prefix("repr."));
    let repr = reprs.find(|repr| SCALARS.contains(repr)).unwrap_or("isize");
    // Casting the variant would fail for an enum with fields or a `Drop` impl.
    let value = parts
        .private("identity::<")
        .code(&parts.private("primitive::"))
        .text(repr)
        .text(">")
        .parens(TokenBuilder::default().tokens(written))
        .text(" as ")
        .code(&parts.private("Number"));
    match offset {
        0 => value,
        _ => TokenBuilder::default()
            .parens(value)
            .text(&format!(".wrapping_add({offset})")),
    }
}
