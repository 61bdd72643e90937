//! `#[derive(MessageSet)]`: reads and checks an enum of one-field variants.

mod expand;

use std::collections::BTreeMap;

use proc_macro::TokenStream;
use proc_macro2::Ident;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{
    Attribute, Data, DeriveInput, Error, GenericParam, LitInt, Member, Path, Result, Type, Variant,
};

use crate::input::errors::Errors;
use crate::input::key_list::{self, Slot};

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
}

/// With mistakes it still writes the methods, so that their uses add no errors of their own.
pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let (mut krate, mut width): (Slot<Path>, Slot<usize>) = (None, None);
    key_list::read(
        &input.attrs,
        "message_set",
        &mut errors,
        |entry| match entry.ident.to_string().as_str() {
            "id_bytes" => entry.value(&mut width, "2`, `4` or `8", id_bytes),
            "crate" => entry.value(&mut krate, "some::path", key_list::quoted_or_not),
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
    let errors = errors.finish().err().map(Error::into_compile_error);
    let set = Set {
        input,
        krate: krate.and_then(|key| key.value),
        width: key_list::value(&width).copied().unwrap_or(8),
        messages,
        has_mistakes: errors.is_some(),
    };
    let mut tokens = errors.unwrap_or_default();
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
        let name = &variant.ident;
        let attrs = variant.fields.iter().flat_map(|field| &field.attrs);
        no_keys(variant.attrs.iter().chain(attrs), errors);
        let (ty, member) =
            match Vec::from_iter(variant.fields.iter().zip(variant.fields.members())).as_slice() {
                [(only, member)] => (&only.ty, member.clone()),
                _ => {
                    let message = format!(
                        "a variant of a set holds one message: declare a struct `{name}`, and \
                         write `{name}({name})`"
                    );
                    errors.at(name, message);
                    continue;
                }
            };
        // Found here, before rustc reports the two `From` impls.
        match *by_type
            .entry(ty.to_token_stream().to_string())
            .or_insert(name)
        {
            first if first == name => messages.push(Message {
                variant,
                member,
                ty,
            }),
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

fn no_keys<'a>(attrs: impl Iterator<Item = &'a Attribute>, errors: &mut Errors) {
    for attr in attrs.filter(|attr| attr.path().is_ident("message_set")) {
        errors.at(&attr.meta, "`message_set` goes on the enum: move it there");
    }
}
