//! The input of `builtins!`, with which the runtime crate lists the types that it covers:
//!
//! ```text
//! in "indexmap";                              // qualifies the names that follow
//! impl<K, V, #[ignore] S> IndexMap<K, V, S>;  // holds K and V
//! Plain;
//! impl<T, const N: usize> [T; N] as "[;]";    // named by hand
//! impl<T> OldVec<T> as "Vec"(T, usize);       // and with its arguments listed by hand
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{
    Attribute, Generics, LitStr, Path, Result, Token, Type, parenthesized, parse_quote, token,
};

use crate::emit::field_list::{self, Advice, Listed};
use crate::emit::impl_parts::ImplParts;
use crate::emit::serial;
use crate::format::label::Labels;
use crate::input::bounds::Arguments;

pub struct List(Vec<Builtin>);

struct Builtin {
    attrs: Vec<Attribute>,
    generics: Generics,
    ty: Type,
    name: String,
    held: Vec<Type>,
    is_foreign: bool,
}

impl Parse for List {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut prefix = String::new();
        let mut list: Vec<Builtin> = Vec::new();
        while !input.is_empty() {
            if input.parse::<Option<Token![in]>>()?.is_some() {
                prefix = input.parse::<LitStr>()?.value() + "::";
            } else {
                list.push(Builtin::parse(input, &prefix)?);
            }
            input.parse::<Token![;]>()?;
        }
        Ok(List(list))
    }
}

impl Builtin {
    fn parse(input: ParseStream, prefix: &str) -> Result<Self> {
        let attrs = input.call(Attribute::parse_outer)?;
        let mut generics: Generics = match input.parse::<Option<Token![impl]>>()? {
            Some(_) => input.parse()?,
            None => Generics::default(),
        };
        let mut held: Vec<Type> = Vec::new();
        for param in generics.type_params_mut() {
            let ident = &param.ident;
            if std::mem::take(&mut param.attrs).is_empty() {
                held.push(parse_quote!(#ident));
            }
        }
        let ty: Type = input.parse()?;
        let name = match (input.parse::<Option<Token![as]>>()?, &ty) {
            (Some(_), _) => input.parse::<LitStr>()?.value(),
            (None, Type::Path(ty)) => ty.path.segments[ty.path.segments.len() - 1]
                .ident
                .to_string(),
            (None, _) => return Err(input.error("expected `as \"name\"`")),
        };
        if input.peek(token::Paren) {
            let list;
            parenthesized!(list in input);
            held = Vec::from_iter(list.parse_terminated(Type::parse, Token![,])?);
        }
        generics.where_clause = input.parse()?;
        Ok(Builtin {
            attrs,
            generics,
            ty,
            name: format!("{prefix}{name}"),
            held,
            is_foreign: !prefix.is_empty(),
        })
    }
}

impl List {
    pub fn expand(&self) -> TokenStream {
        let krate: Path = parse_quote!(crate);
        let parts = ImplParts::new(Some(&krate));
        let mut impls = TokenStream::new();
        for Builtin {
            attrs,
            generics,
            ty,
            name,
            held,
            is_foreign,
        } in &self.0
        {
            let types: Vec<&Type> = held.iter().collect();
            let mut arguments = Arguments::infer(generics, &types, None, Some(&krate));
            // A built-in holds its arguments and nothing else, whatever its bounds.
            arguments.usage.has_trait_bounds = false;
            arguments.counted.clone_from(held);
            arguments.params = held.len();
            let labels = Labels::builtin(name, held.len());
            let mut shape = parts.shape(&labels, None, Vec::new(), Some(&arguments));
            if *is_foreign {
                // Two versions of a crate share the name, but are two types to a user's trait.
                let serial = serial::next(&labels, "");
                let own = parts.shape(&labels, Some(serial), Vec::new(), Some(&arguments));
                shape = quote!(#own.named_as(#shape));
            }
            let listed = |ty| Listed::Type(quote!(#ty), Advice::Field);
            let fields = field_list::write(&parts, &Vec::from_iter(held.iter().map(listed)));
            let ty = quote!(#ty);
            let item = parts.item(&arguments.generics, ty, parts.computed(shape), fields);
            impls.extend(quote!(#(#attrs)* #item));
        }
        impls
    }
}
