//! The macros of the `fingerprint` crate, which re-exports and documents them. A comment on a
//! derive here would stand at the end of its page there.
//!
//! The derive runs one way: `input` reads the tokens, `check` finds every mistake, `format` keeps
//! what counts, and `emit` writes the impl.

#![forbid(unsafe_code)]

mod builtin;
mod check;
mod emit;
mod format;
mod input;
mod message_set;

use proc_macro::TokenStream;
use quote::ToTokens;
use syn::{DeriveInput, parse_macro_input};

use crate::emit::derived;
use crate::format::label;
use crate::input::declaration::Item;
use crate::input::errors::{self, Errors};
use crate::input::{precedence, scan};

// `serde` is declared so that its attributes can stay in a build that does not derive serde's
// traits: behind a `cfg_attr` they would make `WIRE_ID` depend on a feature.
#[proc_macro_derive(Fingerprint, attributes(fingerprint, serde))]
pub fn derive_fingerprint(tokens: TokenStream) -> TokenStream {
    let input = match scan::outline(tokens) {
        Ok(input) => input,
        Err(error) => return errors::report(error).into(),
    };
    let mut errors = Errors::default();
    let item = Item::read(&input, &mut errors);
    check::item(&item, &mut errors);
    match errors.finish() {
        Ok(()) => derived::implement(&item, &check::promises::broken(&item)),
        Err(error) => derived::fallback(&item, error),
    }
    .into()
}

#[proc_macro_derive(MessageSet, attributes(message_set))]
pub fn derive_message_set(tokens: TokenStream) -> TokenStream {
    let tokens = precedence::keep(tokens);
    message_set::derive(&parse_macro_input!(tokens as DeriveInput))
}

/// Writes the runtime crate's impls for standard and other crates' types.
#[doc(hidden)]
#[proc_macro]
pub fn builtins(tokens: TokenStream) -> TokenStream {
    parse_macro_input!(tokens as builtin::List).expand().into()
}

/// The label of a list of string literals.
#[doc(hidden)]
#[proc_macro]
pub fn label(tokens: TokenStream) -> TokenStream {
    parse_macro_input!(tokens with label::of_literals)
        .into_token_stream()
        .into()
}
