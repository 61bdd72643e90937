//! Writes the impl. Type-checking it is most of what a small type costs, so it is kept short.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Error, Generics, Meta, Path, Type};

use crate::ast::Item;
use crate::bounds::Arguments;
use crate::keys;
use crate::label::Labels;
use crate::model::{Discriminant, Held, Model};

/// The widest `Of` and `Nest` in the runtime crate.
const GROUP: usize = 8;

const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
];

pub fn derived(item: &Item, site: u64) -> TokenStream {
    let writer = Writer::for_crate(keys::value(&item.head.attrs.krate));
    let krate = &writer.krate;
    let model = Model::of(item);
    let held = match &model {
        Model::Replaced(held) => vec![*held],
        Model::Declared(declaration) => declaration.held(),
    };
    let types = held.iter().filter_map(|held| match held {
        Held::Type(ty) => Some(*ty),
        Held::Opaque(_) => None,
    });
    let extra = keys::value(&item.head.attrs.bound);
    let arguments = Arguments::infer(&item.input.generics, types, extra, krate);
    let (shape, fields) = match model {
        Model::Replaced(Held::Type(ty)) => {
            let shape = writer.project(ty, "__SHAPE");
            let fields = writer.project(ty, "__fields");
            (quote!(&#shape.erased()), quote!(#fields()))
        }
        Model::Replaced(Held::Opaque(label)) => (writer.opaque(label), writer.fields(&[])),
        Model::Declared(declaration) => {
            let variants = declaration.variants.iter();
            let numbers = variants
                .filter_map(|variant| Some(writer.discriminant(item, variant.discriminant?)))
                .collect();
            let labels = Labels::declared(&declaration);
            let shape = writer.shape(&labels, Some(site), numbers, Some(&arguments));
            (shape, writer.fields(&held))
        }
    };
    let allowed = allowed_lints(
        item.head
            .written
            .iter()
            .chain(item.members().flat_map(|head| head.written)),
    );
    let item = writer.item(&arguments.generics, self_type(item), shape, fields);
    quote!(#allowed #item)
}

/// An impl for a declaration with mistakes, so that its uses add no errors of their own. One
/// error stands for the shape, which keeps assertions from reading a made-up id.
pub fn fallback(item: &Item, error: Error) -> TokenStream {
    let mut errors = error
        .into_iter()
        .map(Error::into_compile_error)
        .collect::<Vec<_>>();
    let krate = &item.head.attrs.krate;
    if krate.is_some() && keys::value(krate).is_none() {
        return quote!(#(#errors)*);
    }
    let writer = Writer::for_crate(keys::value(krate));
    let last = errors.pop().unwrap_or_default();
    let item = writer.item(
        &item.input.generics,
        self_type(item),
        last,
        writer.fields(&[]),
    );
    quote!(#(#errors)* #item)
}

fn self_type(item: &Item) -> TokenStream {
    let ident = &item.input.ident;
    let (_, arguments, _) = item.input.generics.split_for_impl();
    quote!(#ident #arguments)
}

/// The impl repeats the user's types, so it repeats what the user allowed for them. A blanket
/// `allow` would be an error under `forbid`.
pub fn allowed_lints<'a>(attrs: impl Iterator<Item = &'a syn::Attribute>) -> TokenStream {
    let mut allowed = TokenStream::new();
    for attr in attrs {
        match &attr.meta {
            Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
                let lints = &list.tokens;
                allowed.extend(quote!(#[allow(#lints)]));
            }
            meta if meta.path().is_ident("deprecated") => {
                allowed.extend(quote!(#[allow(deprecated)]));
            }
            _ => {}
        }
    }
    allowed
}

pub struct Writer {
    /// The path of the runtime crate.
    pub krate: TokenStream,
}

impl Writer {
    pub fn new(krate: TokenStream) -> Self {
        Writer { krate }
    }

    pub fn for_crate(path: Option<&Path>) -> Self {
        Writer::new(path.map_or_else(|| quote!(::fingerprint), Path::to_token_stream))
    }

    pub fn item(
        &self,
        generics: &Generics,
        ty: TokenStream,
        shape: TokenStream,
        fields: TokenStream,
    ) -> TokenStream {
        let krate = &self.krate;
        let (generics, _, where_clause) = generics.split_for_impl();
        quote! {
            #[automatically_derived]
            impl #generics #krate::Fingerprint for #ty #where_clause {
                type __Self = Self;
                const __SHAPE: &'static #krate::__private::Shape = #shape;
                #[inline]
                fn __fields() -> impl #krate::__private::Fields {
                    #fields
                }
            }
        }
    }

    /// A type without a `site` is known by its labels.
    pub fn shape(
        &self,
        labels: &Labels,
        site: Option<u64>,
        mut numbers: Vec<TokenStream>,
        arguments: Option<&Arguments>,
    ) -> TokenStream {
        let krate = &self.krate;
        let mut instance = TokenStream::new();
        if let Some(arguments) = arguments.filter(|each| !each.generics.params.is_empty()) {
            let Arguments {
                erases,
                has_trait_bounds,
                ..
            } = arguments;
            let consts = arguments.generics.const_params().map(|param| &param.ident);
            numbers.extend(consts.map(|ident| quote!(#ident as #krate::__private::Number)));
            let counted = arguments.counted.iter();
            instance = quote! {
                .instance(&[#(<#counted as #krate::Fingerprint>::__SHAPE),*], #erases, #has_trait_bounds)
            };
        }
        let line = site.map_or_else(|| quote!(0), |_| quote!(#krate::__private::line!()));
        let words = [
            site.unwrap_or(labels.members),
            labels.members,
            labels.name,
            labels.notes,
        ]
        .map(Literal::u64_suffixed);
        let text = Literal::byte_string(&labels.text);
        quote! {
            &#krate::__private::shape(#line, #(#words,)* const { &[#(#numbers),*] }, #text) #instance
        }
    }

    fn opaque(&self, label: &str) -> TokenStream {
        let shape = self.shape(&Labels::opaque(label), None, Vec::new(), None);
        quote!(#shape.erased())
    }

    fn discriminant(&self, item: &Item, discriminant: Discriminant) -> TokenStream {
        let offset = Literal::usize_unsuffixed(discriminant.offset);
        let Some(written) = discriminant.written else {
            return quote!(#offset);
        };
        let krate = &self.krate;
        let mut reprs = item
            .head
            .notes
            .iter()
            .filter_map(|note| note.key.strip_prefix("repr."));
        let repr = reprs
            .find(|repr| INTEGERS.contains(repr))
            .unwrap_or("isize");
        let repr = Ident::new(repr, Span::call_site());
        // Casting the variant would fail for an enum with fields or a `Drop` impl.
        quote! {
            (#krate::__private::identity::<#krate::__private::primitive::#repr>(#written)
                as #krate::__private::Number).wrapping_add(#offset)
        }
    }

    /// `<ty as Fingerprint>::member`, placed so that an error underlines `ty`.
    fn project(&self, ty: &Type, member: &str) -> TokenStream {
        let krate = &self.krate;
        let ty = ty.to_token_stream();
        let mut spans = ty.clone().into_iter().map(|token: TokenTree| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let member = Ident::new(member, spans.last().unwrap_or(first));
        let open = quote_spanned!(first=> <);
        quote!(#open #ty as #krate::Fingerprint>::#member)
    }

    /// The body of `__fields`: a value whose type lists what the fields hold.
    pub fn fields(&self, held: &[Held]) -> TokenStream {
        let krate = &self.krate;
        let mut leaves = TokenStream::new();
        let mut level: Vec<TokenStream> = Vec::new();
        for (index, held) in held.iter().enumerate() {
            level.push(match held {
                Held::Type(ty) => self.project(ty, "__Self"),
                Held::Opaque(label) => {
                    let leaf = format_ident!("__FingerprintOpaque{index}").into_token_stream();
                    let (shape, fields) = (self.opaque(label), self.fields(&[]));
                    let item = self.item(&Generics::default(), leaf.clone(), shape, fields);
                    leaves.extend(quote!(enum #leaf {} #item));
                    leaf
                }
            });
        }
        let group = |family: &str, members: &[TokenStream]| {
            let name = format_ident!("{family}{}", members.len());
            quote!(#krate::__private::#name::<#(#members),*>)
        };
        let mut family = "Of";
        while level.len() > GROUP {
            level = level
                .chunks(GROUP)
                .map(|members| group(family, members))
                .collect();
            family = "Nest";
        }
        let root = group(family, &level);
        quote!(#leaves #root::List)
    }
}
