//! `#[derive(MessageSet)]`: reads and checks an enum of one-field variants.

mod expand;

use std::collections::BTreeMap;

use proc_macro::TokenStream;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Data, DeriveInput, Error, GenericParam, LitInt, Member, Path, Result, Type, Variant};

use crate::input::errors::{self, Errors};
use crate::input::key_list::{self, OptionalKey};

struct Set<'a> {
    input: &'a DeriveInput,
    krate: Option<Path>,
    /// Of an id, in bytes.
    width: usize,
    /// Without the variants that have a mistake.
    messages: Vec<Message<'a>>,
    has_mistakes: bool,
}

struct Message<'a> {
    variant: &'a Variant,
    /// The field's name, or 0.
    member: Member,
    ty: &'a Type,
    /// The type that gives the id: `ty`, unless `as` names another.
    counted: Type,
}

/// With mistakes it still writes the methods, so that their uses add no errors of their own.
pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let (mut krate, mut width): (OptionalKey<Path>, OptionalKey<usize>) = (None, None);
    key_list::read(
        &input.attrs,
        "message_set",
        &mut errors,
        |entry| match entry.ident.to_string().as_str() {
            "id_bytes" => entry.value(&mut width, "2`, `4` or `8", id_bytes),
            "crate" => entry.value(&mut krate, "some::path", key_list::quoted_or_not),
            "as" => Err(Error::new(
                entry.ident.span(),
                "`as` goes on a variant: move it there",
            )),
            key => Err(Error::new(
                entry.ident.span(),
                format!("unknown key `{key}`: a set takes `id_bytes`, `crate`"),
            )),
        },
    );
    let mut messages = messages(input, &mut errors);
    for param in &input.generics.params {
        if !matches!(param, GenericParam::Lifetime(_)) {
            let message = "a set's ids must be known to check them, so it takes no type or \
                 const parameter: write the types out";
            errors.at(param, message);
            messages.clear();
        }
    }
    let errors = errors.finish().err();
    let set = Set {
        input,
        krate: krate.and_then(|key| key.value),
        width: key_list::value(&width).copied().unwrap_or(8),
        messages,
        has_mistakes: errors.is_some(),
    };
    let mut tokens = errors.map(errors::report).unwrap_or_default();
    tokens.extend(set.expand());
    tokens.into()
}

fn id_bytes(input: ParseStream) -> Result<usize> {
    match input.parse::<LitInt>()?.base10_parse()? {
        width @ (2 | 4 | 8) => Ok(width),
        _ => Err(input.error("no width")),
    }
}

fn messages<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Vec<Message<'a>> {
    let Data::Enum(data) = &input.data else {
        let message =
            "`MessageSet` goes on an enum of messages: `enum Message { Ping(Ping), Chat(Chat) }`";
        errors.at(&input.ident, message);
        return Vec::new();
    };
    let mut messages: Vec<Message> = Vec::new();
    let mut by_type: BTreeMap<String, &Ident> = BTreeMap::new();
    for variant in &data.variants {
        let Some(message) = Message::read(variant, errors) else {
            continue;
        };
        // Found here, where the error can point at the variant.
        let name = &variant.ident;
        match *by_type.entry(spelling(&message.counted)).or_insert(name) {
            first if first == name => messages.push(message),
            first => errors.at(
                name,
                format!(
                    "`{first}` and `{name}` hold one type, and so have the same id: give \
                 each a type of its own"
                ),
            ),
        }
    }
    messages
}

impl<'a> Message<'a> {
    fn read(variant: &'a Variant, errors: &mut Errors) -> Option<Self> {
        let name = &variant.ident;
        let replacement = replacement(variant, errors);
        let field_attrs = variant.fields.iter().flat_map(|field| &field.attrs);
        for attr in field_attrs.filter(|attr| attr.path().is_ident("message_set")) {
            let message = "`message_set` goes on the enum or on a variant: move it there";
            errors.at(&attr.meta, message);
        }
        let fields = Vec::from_iter(variant.fields.iter().zip(variant.fields.members()));
        let [(only, member)] = fields.as_slice() else {
            let message = format!(
                "a variant of a set holds one message: declare a struct `{name}`, and \
                 write `{name}({name})`"
            );
            errors.at(name, message);
            return None;
        };
        Some(Message {
            variant,
            member: member.clone(),
            ty: &only.ty,
            counted: replacement.unwrap_or_else(|| only.ty.clone()),
        })
    }
}

/// The type in a variant's `as`.
fn replacement(variant: &Variant, errors: &mut Errors) -> Option<Type> {
    let mut replacement: OptionalKey<Type> = None;
    key_list::read(&variant.attrs, "message_set", errors, |entry| {
        let message = match entry.ident.to_string().as_str() {
            "as" => return entry.value(&mut replacement, "Type", key_list::quoted_or_not),
            key @ ("id_bytes" | "crate") => format!("`{key}` goes on the enum: move it there"),
            key => format!("unknown key `{key}`: a set's variant takes `as`"),
        };
        Err(Error::new(entry.ident.span(), message))
    });
    replacement?.value
}

fn spelling(ty: &Type) -> String {
    ty.to_token_stream().to_string()
}
