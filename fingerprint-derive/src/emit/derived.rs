//! Writes the impl for a declaration.

use proc_macro::TokenStream;
use syn::{Error, Type};

use super::bounds::Arguments;
use super::impl_parts::ImplParts;
use super::token_builder::TokenBuilder;
use super::{lints, reading_facts, site};
use crate::check::promises::Warning;
use crate::format::label::Labels;
use crate::format::model::{Discriminant, Held, Model};
use crate::input::declaration::Item;
use crate::input::{errors, key_list};

const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

pub fn implement(item: &Item, warnings: &[Warning]) -> TokenStream {
    let krate = key_list::value(&item.head.attrs.krate);
    let parts = ImplParts::new(krate);
    let model = Model::of(item);
    let held = match &model {
        Model::Replaced(held) => vec![*held],
        Model::Declared(declaration) => declaration.held(),
    };
    let types: Vec<&Type> = held
        .iter()
        .filter_map(|held| match held {
            Held::Type(ty) => Some(*ty),
            Held::Opaque(_) => None,
        })
        .collect();
    let extra = key_list::value(&item.head.attrs.bound);
    let arguments = Arguments::infer(&item.input.generics, &types, extra, krate);
    let replaced_by = |other: TokenBuilder| {
        let labels = Labels::default();
        let own = parts.shape(
            &labels,
            Some(site::next(&labels)),
            Vec::new(),
            Some(&arguments),
        );
        own.text(".replaced_by").parens(other)
    };
    let (shape, fields) = match model {
        Model::Replaced(Held::Type(ty)) => (
            replaced_by(parts.project(ty, "__SHAPE")),
            TokenBuilder::of("<")
                .code(&parts.project(ty, "__Self"))
                .text(" as ")
                .code(&parts.the_trait())
                .text(">::__fields()"),
        ),
        Model::Replaced(Held::Opaque(label)) => {
            (replaced_by(parts.opaque(label)), parts.fields(&[]))
        }
        Model::Declared(declaration) => {
            let variants = declaration.variants.iter();
            let numbers = variants
                .filter_map(|variant| Some(discriminant(&parts, item, variant.discriminant?)))
                .collect();
            let mut labels = Labels::declared(&declaration);
            reading_facts::append(item, &mut labels.text);
            let site = site::next(&labels);
            let shape = parts.shape(&labels, Some(site), numbers, Some(&arguments));
            (shape, parts.fields(&held))
        }
    };
    let mut code = lints::allowed(item.heads().flat_map(|head| head.written)).code(&parts.item(
        &arguments.generics,
        &self_type(item),
        &shape,
        fields,
    ));
    if !item.leaves.is_empty() {
        code = TokenBuilder::of("const _: () = ")
            .braces(parts.listed_leaves(&item.leaves).code(&code))
            .text(";");
    }
    let warnings = warnings.iter().map(|warning| lints::warn(item, warning));
    let code = warnings.fold(code, |code, warning| code.code(&warning));
    lints::quiet_if_deprecated(item, code.finish())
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
        &self_type(item),
        &shape,
        parts.fields(&[]),
    );
    errors
        .iter()
        .fold(TokenBuilder::default(), TokenBuilder::tokens)
        .code(&item)
        .finish()
}

fn self_type(item: &Item) -> TokenBuilder {
    let (_, arguments, _) = item.input.generics.split_for_impl();
    TokenBuilder::default()
        .tokens(&item.input.ident)
        .tokens(arguments)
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
    let repr = reprs
        .find(|repr| INTEGERS.contains(repr))
        .unwrap_or("isize");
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
