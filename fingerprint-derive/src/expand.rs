//! Writes the impl for a declaration.

use proc_macro::TokenStream;
use syn::{Attribute, Error, Meta, Type};

use crate::ast::Item;
use crate::bounds::Arguments;
use crate::code::Code;
use crate::keys;
use crate::label::Labels;
use crate::model::{Discriminant, Held, Model};
use crate::writer::Writer;

const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

pub fn derived(item: &Item, site: u64) -> TokenStream {
    let krate = keys::value(&item.head.attrs.krate);
    let writer = Writer::new(krate);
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
    let extra = keys::value(&item.head.attrs.bound);
    let arguments = Arguments::infer(&item.input.generics, &types, extra, krate);
    let replaced_by = |other: Code| {
        let own = writer.shape(&Labels::default(), Some(site), Vec::new(), Some(&arguments));
        own.text(".replaced_by").parens(other)
    };
    let (shape, fields) = match model {
        Model::Replaced(Held::Type(ty)) => (
            replaced_by(writer.project(ty, "__SHAPE")),
            Code::of("<")
                .code(&writer.project(ty, "__Self"))
                .text(" as ")
                .code(&writer.the_trait())
                .text(">::__fields()"),
        ),
        Model::Replaced(Held::Opaque(label)) => {
            (replaced_by(writer.opaque(label)), writer.fields(&[]))
        }
        Model::Declared(declaration) => {
            let variants = declaration.variants.iter();
            let numbers = variants
                .filter_map(|variant| Some(discriminant(&writer, item, variant.discriminant?)))
                .collect();
            let labels = Labels::declared(&declaration);
            let shape = writer.shape(&labels, Some(site), numbers, Some(&arguments));
            (shape, writer.fields(&held))
        }
    };
    let heads = [&item.head].into_iter().chain(item.members());
    allowed_lints(heads.flat_map(|head| head.written))
        .code(&writer.item(&arguments.generics, &self_type(item), &shape, fields))
        .finish()
}

/// An impl for a declaration with mistakes, so that its uses add no errors of their own. One
/// error stands for the shape, which keeps assertions from reading a made-up id.
pub fn fallback(item: &Item, error: Error) -> TokenStream {
    let krate = &item.head.attrs.krate;
    if krate.is_some() && keys::value(krate).is_none() {
        return error.into_compile_error().into();
    }
    let mut errors: Vec<_> = error.into_iter().map(Error::into_compile_error).collect();
    let shape = Code::default().tokens(errors.pop());
    let writer = Writer::new(keys::value(krate));
    let item = writer.item(
        &item.input.generics,
        &self_type(item),
        &shape,
        writer.fields(&[]),
    );
    errors
        .iter()
        .fold(Code::default(), Code::tokens)
        .code(&item)
        .finish()
}

fn self_type(item: &Item) -> Code {
    let (_, arguments, _) = item.input.generics.split_for_impl();
    Code::default().tokens(&item.input.ident).tokens(arguments)
}

fn discriminant(writer: &Writer, item: &Item, discriminant: Discriminant) -> Code {
    let Discriminant { written, offset } = discriminant;
    let Some(written) = written else {
        return Code::of(&offset.to_string());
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
    let value = writer
        .private("identity::<")
        .code(&writer.private("primitive::"))
        .text(repr)
        .text(">")
        .parens(Code::default().tokens(written))
        .text(" as ")
        .code(&writer.private("Number"));
    match offset {
        0 => value,
        _ => Code::default()
            .parens(value)
            .text(&format!(".wrapping_add({offset})")),
    }
}

/// The impl repeats the user's types, so it repeats what the user allowed for them. A blanket
/// `allow` would be an error under `forbid`.
pub fn allowed_lints<'a>(attrs: impl Iterator<Item = &'a Attribute>) -> Code {
    attrs.fold(Code::default(), |allowed, attr| match &attr.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let lints = Code::default().tokens(&list.tokens);
            allowed.text("#").brackets(Code::of("allow").parens(lints))
        }
        meta if meta.path().is_ident("deprecated") => allowed.text("#[allow(deprecated)]"),
        _ => allowed,
    })
}
