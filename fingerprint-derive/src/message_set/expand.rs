//! Writes a set's consts, methods and `From` impls.
//!
//! Every binding starts with `__`, since a const or a unit struct of the user's with the same name
//! would turn it into a pattern.

use std::collections::BTreeMap;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Attribute, Ident, Member};

use super::{Message, Set, spelling};
use crate::emit::field_list::{self, Advice};
use crate::emit::impl_parts::ImplParts;
use crate::emit::lints::allowed_lints;
use crate::input::attributes::crate_path;

impl Set<'_> {
    pub fn expand(&self) -> TokenStream {
        let parts = ImplParts::new(self.krate.as_ref());
        let krate = self.krate();
        let private = quote!(#krate::__private);
        let ident = ours(&self.input.ident);
        let (generics, arguments, where_clause) = self.input.generics.split_for_impl();
        let allowed = self.allowed_lints();
        let (count, width) = (self.messages.len(), self.width);
        let slots = (8 * count.max(1)).next_power_of_two();
        let id = format_ident!("u{}", 8 * width);
        let id = quote!(#private::primitive::#id);
        let (variants, indexes) = (self.variants(), self.indexes());
        let names: Vec<String> = variants
            .iter()
            .map(|name| name.unraw().to_string())
            .collect();
        let wire_ids = self.messages.iter().map(|message| {
            let ty = field_list::required(&parts, &message.counted.to_token_stream(), Advice::Root);
            quote!(<#ty as #krate::Fingerprint>::WIRE_ID)
        });
        let (others, check, codecs) = (self.others(), self.check(&names), self.codecs());
        let conversions = self.conversions();
        quote! {
            #allowed
            const _: () = {
                impl #generics #ident #arguments #where_clause {
                    const __TABLE: &'static #private::Table<#count, #slots> =
                        &#private::Table::new([#(#wire_ids),*], #width);

                    /// Changes with any message's `WIRE_ID` and with the width of the ids, but not
                    /// with the variants' order or names.
                    pub const PROTOCOL_ID: #private::primitive::u64 = Self::__TABLE.protocol_id;

                    /// Each message's id and its variant's name, in the order of the variants.
                    pub const MESSAGES: &'static [(#id, &'static #private::primitive::str)] =
                        &[#((Self::__TABLE.ids[#indexes] as #id, #names)),*];

                    /// The id of this message.
                    #[must_use]
                    pub const fn id(&self) -> #id {
                        match *self {
                            #(Self::#variants { .. } => Self::__TABLE.ids[#indexes] as #id,)*
                            #others
                        }
                    }

                    /// The name of the variant whose message has this id.
                    #[inline]
                    #[must_use]
                    pub const fn name_of(__id: #id) -> #private::Option<&'static #private::primitive::str> {
                        match Self::__TABLE.find(__id as #private::primitive::u64) {
                            #private::Some(__index) => #private::Some(Self::MESSAGES[__index].1),
                            #private::None => #private::None,
                        }
                    }

                    #krate::__with_codecs! { #codecs }
                }

                #conversions
                #check
            };
        }
    }

    /// `From` for each type that only one variant holds. With `as`, two can hold the same.
    fn conversions(&self) -> TokenStream {
        let (krate, ident) = (self.krate(), ours(&self.input.ident));
        let (generics, arguments, where_clause) = self.input.generics.split_for_impl();
        let mut holders: BTreeMap<String, usize> = BTreeMap::new();
        for message in &self.messages {
            *holders.entry(spelling(message.ty)).or_default() += 1;
        }
        let types = self.messages.iter().map(|message| message.ty);
        let conversion = |(ty, holding)| {
            quote! {
                #[automatically_derived]
                impl #generics #krate::__private::From<#ty> for #ident #arguments #where_clause {
                    #[inline]
                    fn from(__message: #ty) -> Self {
                        #holding
                    }
                }
            }
        };
        types
            .zip(self.holding(&quote!(__message)))
            .filter(|(ty, _)| holders[&spelling(ty)] == 1)
            .map(conversion)
            .collect()
    }

    /// What the user allowed for the types that the code repeats. `forbid(deprecated)` refuses an
    /// `allow`, so `#[deprecated]` gets one only if those types name the set. `ours` does the rest.
    fn allowed_lints(&self) -> TokenStream {
        let of_variants = self.messages.iter().flat_map(|Message { variant, .. }| {
            let of_fields = variant.fields.iter().flat_map(|field| &field.attrs);
            variant.attrs.iter().chain(of_fields)
        });
        let is_lint = |attr: &&Attribute| !attr.path().is_ident("deprecated");
        let of_set = self.input.attrs.iter();
        let of_set = of_set.filter(|attr| is_lint(attr) || self.names_itself());
        allowed_lints(of_set.chain(of_variants.filter(is_lint)))
    }

    fn names_itself(&self) -> bool {
        let name = self.input.ident.unraw().to_string();
        let is_between_words = |character: char| !character.is_alphanumeric() && character != '_';
        self.messages
            .iter()
            .flat_map(|message| [message.ty, &message.counted])
            .any(|ty| {
                spelling(ty)
                    .split(is_between_words)
                    .any(|word| word == name)
            })
    }

    /// The methods that seal and open. Their bounds are on them alone, so a set needs no serde until they are
    /// called; `for<'__any>` keeps rustc from checking a bound without parameters at once.
    fn codecs(&self) -> TokenStream {
        let krate = self.krate();
        let private = quote!(#krate::__private);
        let (indexes, others) = (self.indexes(), self.others());
        let (holding, borrowing) = (
            self.holding(&quote!(__message)),
            self.holding(&quote!(ref __message)),
        );
        let types: Vec<_> = self.messages.iter().map(|message| message.ty).collect();
        let width = self.width;
        let (codec, byte) = (
            quote!(impl #private::Codec),
            quote!(#private::primitive::u8),
        );
        let writable = quote!(#(for<'__any> #types: #private::Serialize,)*);
        let seal_by = |function: TokenStream, out: TokenStream| {
            quote! {
                match *self {
                    #(#borrowing => #private::#function::<#width, _>(__codec, Self::__TABLE.ids[#indexes], __message, #out),)*
                    #others
                }
            }
        };
        let seal = seal_by(quote!(seal_short), quote!());
        let seal_into = seal_by(quote!(seal_short_into), quote!(__out));
        let seal_to_slice = seal_by(quote!(seal_short_to_slice), quote!(__buffer));
        quote! {
            #krate::__with_vec! {
                /// The message's id, then the message as the codec writes it.
                ///
                /// # Errors
                ///
                /// If the codec cannot write the message.
                pub fn seal(&self, __codec: #codec) -> #private::Result<#private::Vec<#byte>, #krate::Error>
                where #writable
                { #seal }

                /// Appends the bytes of `seal` to the vector.
                ///
                /// # Errors
                ///
                /// If the codec cannot write the message. The vector is then as it was.
                pub fn seal_into(&self, __codec: #codec, __out: &mut #private::Vec<#byte>) -> #private::Result<(), #krate::Error>
                where #writable
                { #seal_into }
            }

            /// Writes the message's id and the message to the buffer, and gives the part that it used.
            ///
            /// # Errors
            ///
            /// If the buffer is too small, or the codec cannot write the message.
            pub fn seal_to_slice<'__buffer>(&self, __codec: #codec, __buffer: &'__buffer mut [#byte]) -> #private::Result<&'__buffer mut [#byte], #krate::Error>
            where #writable
            { #seal_to_slice }

            /// The message in the bytes, whose type is found by the id that they start with.
            ///
            /// # Errors
            ///
            /// If the bytes are too short, the id is unknown, or the payload is damaged.
            pub fn open<'__de>(__codec: #codec, __bytes: &'__de [#byte]) -> #private::Result<Self, #krate::Error>
            where
                #(#types: #private::Deserialize<'__de>,)*
            {
                let (__id, __payload) = #private::split_id::<#width>(__bytes)?;
                match Self::__TABLE.find(__id) {
                    #(#private::Some(#indexes) => #private::open_as(&__codec, __payload, |__message| #holding),)*
                    _ => #private::Err(#private::unknown_id(__id, #width)),
                }
            }
        }
    }

    /// Fails the build, at the set's name, if two ids are equal.
    fn check(&self, names: &[String]) -> TokenStream {
        if self.has_mistakes {
            return TokenStream::new();
        }
        let (ident, width) = (ours(&self.input.ident), self.width);
        let krate = crate_path(self.krate.as_ref(), ident.span());
        let lifetimes = self.input.generics.lifetimes().map(|_| quote!('static));
        let name = ident.unraw().to_string();
        quote_spanned! {ident.span()=>
            #krate::__assert!(#krate::__private::clash(#name, &[#(#names),*], &<#ident<#(#lifetimes),*>>::__TABLE.ids, #width));
        }
    }

    /// The match arm for the variants that have a mistake.
    fn others(&self) -> Option<TokenStream> {
        self.has_mistakes.then(|| quote!(_ => loop {},))
    }

    fn krate(&self) -> TokenStream {
        crate_path(self.krate.as_ref(), Span::call_site())
    }

    fn variants(&self) -> Vec<Ident> {
        self.messages
            .iter()
            .map(|message| ours(&message.variant.ident))
            .collect()
    }

    /// Each variant with `message` as its field, for a pattern or an expression.
    fn holding(&self, message: &TokenStream) -> Vec<TokenStream> {
        let hold = |Message {
                        variant, member, ..
                    }: &Message| {
            let name = ours(&variant.ident);
            let member = match member {
                Member::Named(field) => Member::Named(ours(field)),
                Member::Unnamed(index) => Member::from(index.index as usize),
            };
            quote!(Self::#name { #member: #message })
        };
        self.messages.iter().map(hold).collect()
    }

    fn indexes(&self) -> Vec<Literal> {
        (0..self.messages.len())
            .map(Literal::usize_unsuffixed)
            .collect()
    }
}

/// The user's name as a token of this derive, at the same place. rustc reports no deprecation for
/// such a token, and reads it in our edition.
fn ours(ident: &Ident) -> Ident {
    let mut ident = ident.clone();
    ident.set_span(Span::call_site().located_at(ident.span()));
    ident
}
