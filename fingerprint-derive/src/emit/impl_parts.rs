//! The parts of an impl, for the derive and for the built-ins.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Generics, Path};

use crate::format::label::Labels;
use crate::input::attributes::crate_path;
use crate::input::bounds::Arguments;
use crate::input::substitution::leaf_name;
use crate::input::usage::Usage;

/// The most discriminants that a packed shape can count.
pub const MOST_COUNTED: usize = 127;

pub struct ImplParts {
    /// The path of the runtime crate.
    pub krate: TokenStream,
    /// The path of its module for generated code.
    pub private: TokenStream,
}

impl ImplParts {
    pub fn new(krate: Option<&Path>) -> Self {
        let krate = crate_path(krate, Span::call_site());
        let private = quote!(#krate::__private);
        ImplParts { krate, private }
    }

    /// `items` has the const from [`Self::packed`] or [`Self::computed`].
    pub fn item(
        &self,
        generics: &Generics,
        ty: TokenStream,
        items: TokenStream,
        fields: TokenStream,
    ) -> TokenStream {
        let ImplParts { krate, private } = self;
        let (params, _, where_clause) = generics.split_for_impl();
        quote! {
            #[automatically_derived]
            impl #params #krate::Fingerprint for #ty #where_clause {
                #items

                #[inline]
                fn __fields() -> impl #private::Fields {
                    #fields
                }
            }
        }
    }

    /// The const for a shape that is known here, with `counted` discriminants that count up from 0.
    /// The runtime crate's `id/shape.rs` has the layout, and the reason.
    pub fn packed(&self, labels: &Labels, serial: u64, counted: usize) -> TokenStream {
        const TOPS: u128 = u128::from_le_bytes([0x80; 16]);
        let second = u128::from(serial) | (u128::from(labels.members) << 64);
        let third = u128::from(labels.name) | (u128::from(labels.settings) << 64);
        let first =
            u128::from_le_bytes([b'@'; 16]) | ((second & TOPS) >> 7) | ((third & TOPS) >> 6);
        let rows = [first, second & !TOPS, third & !TOPS].map(u128::to_le_bytes);
        let mut text = String::from_utf8_lossy(rows.as_flattened()).into_owned();
        text.push(char::from(counted as u8));
        text.push_str(&labels.text);
        let private = &self.private;
        quote!(const __PACKED: #private::Packed = #text;)
    }

    /// The const for a shape that the expression `shape` works out.
    pub fn computed(&self, shape: TokenStream) -> TokenStream {
        let private = &self.private;
        quote!(const __SHAPE: #private::Shape = #shape;)
    }

    /// A type without a `serial` is known by its labels.
    pub fn shape(
        &self,
        labels: &Labels,
        serial: Option<u64>,
        mut numbers: Vec<TokenStream>,
        arguments: Option<&Arguments>,
    ) -> TokenStream {
        let ImplParts { krate, private } = self;
        let Labels {
            members,
            name,
            settings,
            text,
        } = labels;
        let serial = serial.unwrap_or(*members);
        let mut shape = quote!(#private::shape(#serial, #members, #name, #settings, #text));
        let arguments = arguments.filter(|each| each.is_generic);
        let generics = arguments.iter().map(|each| &each.generics);
        let consts = generics.flat_map(Generics::const_params);
        let consts = consts.map(|param| &param.ident);
        numbers.extend(consts.map(|ident| quote!(#ident as #private::Number)));
        if !numbers.is_empty() {
            shape.extend(quote!(.numbered(const { &[#(#numbers),*] })));
        }
        if let Some(arguments) = arguments {
            let (counted, params) = (&arguments.counted, arguments.params);
            let Usage {
                has_uncounted,
                passes_uncounted,
                has_trait_bounds,
                ..
            } = arguments.usage;
            shape.extend(quote! {
                .instance(
                    &[#(<#counted as #krate::Fingerprint>::__SHAPE),*],
                    #params,
                    #private::Usage {
                        has_uncounted: #has_uncounted,
                        passes_uncounted: #passes_uncounted,
                        has_trait_bounds: #has_trait_bounds,
                    },
                )
            });
        }
        shape
    }

    pub fn opaque(&self, label: &str) -> TokenStream {
        self.shape(&Labels::opaque(label), None, Vec::new(), None)
    }

    /// Declares the opaque type `name`.
    pub fn leaf(&self, name: &Ident, label: &str) -> TokenStream {
        let labels = Labels::opaque(label);
        let shape = self.packed(&labels, labels.members, 0);
        let item = self.item(&Generics::default(), quote!(#name), shape, self.no_fields());
        quote!(enum #name {} #item)
    }

    /// Declares the types that `opaque(…)` put into the fields' types.
    pub fn listed_leaves(&self, labels: &[String]) -> TokenStream {
        let private = &self.private;
        let declare = |(index, label): (usize, &String)| {
            let (inner, name) = (format_ident!("__FingerprintLabel{index}"), leaf_name(index));
            let leaf = self.leaf(&inner, label);
            quote!(#leaf type #name = #private::Leaf<#inner>;)
        };
        labels.iter().enumerate().map(declare).collect()
    }

    pub fn no_fields(&self) -> TokenStream {
        let private = &self.private;
        quote!(#private::Empty)
    }
}
