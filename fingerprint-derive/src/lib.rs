//! The macros of the `fingerprint` crate, which re-exports and documents them.
//!
//! The derive runs one way: `ast` reads the tokens, `check` finds every mistake, `model` keeps
//! what counts, and `expand` writes the impl.

#![forbid(unsafe_code)]

mod ast;
mod attr;
mod bounds;
mod builtin;
mod check;
mod code;
mod errors;
mod expand;
mod identity;
mod keys;
mod label;
mod message_set;
mod model;
mod serde_attr;
mod writer;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

use crate::errors::Errors;

/// Gives a type the consts `FINGERPRINT` and `WIRE_ID`.
// `serde` is declared so that its attributes can stay in a build that does not derive serde's
// traits: behind a `cfg_attr` they would make `WIRE_ID` depend on a feature.
#[proc_macro_derive(Fingerprint, attributes(fingerprint, serde))]
pub fn derive_fingerprint(tokens: TokenStream) -> TokenStream {
    let site = identity::of_site(&tokens);
    let input = parse_macro_input!(tokens as DeriveInput);
    let mut errors = Errors::default();
    let item = ast::Item::read(&input, &mut errors);
    check::item(&item, &mut errors);
    match errors.finish() {
        Ok(()) => expand::derived(&item, site),
        Err(error) => expand::fallback(&item, error),
    }
}

/// Finds a message's type by its id.
#[proc_macro_derive(MessageSet, attributes(message_set))]
pub fn derive_message_set(tokens: TokenStream) -> TokenStream {
    message_set::derive(&parse_macro_input!(tokens as DeriveInput))
}

/// Writes the runtime crate's impls for standard and other crates' types.
#[doc(hidden)]
#[proc_macro]
pub fn builtins(tokens: TokenStream) -> TokenStream {
    parse_macro_input!(tokens as builtin::List).expand()
}

/// The label of a list of string literals.
#[doc(hidden)]
#[proc_macro]
pub fn label(tokens: TokenStream) -> TokenStream {
    parse_macro_input!(tokens with label::of_literals).into()
}
