//! Collects mistakes, so that one build reports all of them.

use std::fmt::Display;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

#[derive(Default)]
pub struct Errors(Option<Error>);

impl Errors {
    pub fn push(&mut self, error: Error) {
        match &mut self.0 {
            Some(first) => first.combine(error),
            None => self.0 = Some(error),
        }
    }

    pub fn at(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.push(Error::new_spanned(tokens, message));
    }

    pub fn finish(self) -> Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}

/// Tokens that raise `error`. syn's start with `::core`, which edition 2015 does not have.
pub fn report(error: Error) -> TokenStream {
    let calls = error.into_iter().map(Error::into_compile_error);
    let is_path = |token: &TokenTree| token.to_string() != "compile_error";
    calls
        .flat_map(|call| call.into_iter().skip_while(is_path))
        .collect()
}
