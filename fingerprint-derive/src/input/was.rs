//! One entry of `was(…)`: `Old`, or `Old => function`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{ExprPath, Result, Token, Type};

use super::spelling::spell_code;

pub struct OldType {
    pub ty: Type,
    /// Without one, `TryFrom` converts.
    pub function: Option<ExprPath>,
}

impl OldType {
    pub fn parse(input: ParseStream) -> Result<Self> {
        let ty = input.parse()?;
        let arrow: Option<Token![=>]> = input.parse()?;
        let function = arrow.map(|_| input.parse()).transpose()?;
        Ok(OldType { ty, function })
    }

    /// For messages. It is the same on every compiler, which `stringify!` is not.
    pub fn written(&self) -> String {
        let spell = |tokens: TokenStream| spell_code(tokens).replace(',', ", ").replace(';', "; ");
        let ty = spell(self.ty.to_token_stream());
        match &self.function {
            Some(function) => format!("{ty} => {}", spell(function.to_token_stream())),
            None => ty,
        }
    }
}
