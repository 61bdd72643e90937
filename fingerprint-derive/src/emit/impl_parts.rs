//! The parts of an impl. Type-checking them is most of what a small type costs, so each has the
//! form that rustc checks in the fewest instructions: no inline const, no promoted reference and
//! no coercion, unless the type needs it.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote_spanned};
use syn::{Expr, ExprLit, GenericArgument, Generics, Lit, Path, PathArguments, Type};

use super::bounds::Arguments;
use super::token_builder::TokenBuilder;
use crate::format::label::Labels;
use crate::format::model::Held;
use crate::input::substitution::leaf_name;

/// The widest `Of` and `Nest` in the runtime crate.
const GROUP: usize = 8;

pub struct ImplParts {
    /// The path of the runtime crate.
    krate: TokenBuilder,
}

impl ImplParts {
    pub fn new(krate: Option<&Path>) -> Self {
        let krate = krate.map_or_else(
            || TokenBuilder::of(" ::fingerprint"),
            |path| TokenBuilder::default().tokens(path),
        );
        ImplParts { krate }
    }

    pub fn the_trait(&self) -> TokenBuilder {
        self.krate.clone().text("::Fingerprint ")
    }

    pub fn private(&self, name: &str) -> TokenBuilder {
        self.krate.clone().text("::__private::").text(name)
    }

    pub fn item(
        &self,
        generics: &Generics,
        ty: &TokenBuilder,
        shape: &TokenBuilder,
        fields: TokenBuilder,
    ) -> TokenBuilder {
        let body = TokenBuilder::of("type __Self = Self; const __SHAPE: ")
            .code(&self.private("Shape = "))
            .code(shape)
            .text("; #[inline] fn __fields() -> impl ")
            .code(&self.private("Fields"))
            .braces(fields);
        let (generics, _, where_clause) = generics.split_for_impl();
        TokenBuilder::of("#[automatically_derived] impl ")
            .tokens(generics)
            .code(&self.the_trait())
            .text("for ")
            .code(ty)
            .tokens(where_clause)
            .braces(body)
    }

    /// A type without a `site` is known by its labels.
    pub fn shape(
        &self,
        labels: &Labels,
        site: Option<u64>,
        mut numbers: Vec<TokenBuilder>,
        arguments: Option<&Arguments>,
    ) -> TokenBuilder {
        let Labels {
            members,
            name,
            notes,
            text,
        } = labels;
        let site = site.unwrap_or(*members);
        let words = format!("{site}u64, {members}u64, {name}u64, {notes}u64, {text:?}");
        let mut shape = self.private("shape").parens(TokenBuilder::of(&words));
        let arguments = arguments.filter(|each| each.is_generic);
        for param in arguments
            .iter()
            .flat_map(|each| each.generics.const_params())
        {
            let number = TokenBuilder::default().tokens(&param.ident).text(" as ");
            numbers.push(number.code(&self.private("Number")));
        }
        if !numbers.is_empty() {
            let slice = TokenBuilder::of("&").brackets(TokenBuilder::default().list(&numbers));
            shape = shape
                .text(".numbered")
                .parens(TokenBuilder::of("const").braces(slice));
        }
        if let Some(arguments) = arguments {
            let Arguments {
                counted,
                params,
                usage,
                ..
            } = arguments;
            let shapes: Vec<TokenBuilder> = counted
                .iter()
                .map(|ty| self.project(ty, "__SHAPE"))
                .collect();
            let inputs = TokenBuilder::of("&")
                .brackets(TokenBuilder::default().list(&shapes))
                .text(&format!(", {params}, "))
                .code(&self.private(&usage.literal()));
            shape = shape.text(".instance").parens(inputs);
        }
        shape
    }

    pub fn opaque(&self, label: &str) -> TokenBuilder {
        self.shape(&Labels::opaque(label), None, Vec::new(), None)
    }

    /// Declares the opaque type `name`.
    fn leaf(&self, name: &TokenBuilder, label: &str) -> TokenBuilder {
        let (shape, fields) = (self.opaque(label), self.fields(&[]));
        let item = self.item(&Generics::default(), name, &shape, fields);
        TokenBuilder::of("enum ")
            .code(name)
            .text(" {} ")
            .code(&item)
    }

    /// Declares the types that `opaque(…)` put into the fields' types.
    pub fn listed_leaves(&self, labels: &[String]) -> TokenBuilder {
        let mut code = TokenBuilder::default();
        for (index, label) in labels.iter().enumerate() {
            let inner = TokenBuilder::of(&format!("__FingerprintLabel{index}"));
            code = code
                .code(&self.leaf(&inner, label))
                .text(&format!("type {} = ", leaf_name(index)))
                .code(&self.private("Leaf<"))
                .code(&inner)
                .text(">;");
        }
        code
    }

    /// `<ty as Fingerprint>::member`, placed so that an error underlines `ty`.
    pub fn project(&self, ty: &Type, member: &str) -> TokenBuilder {
        let ty = ty.to_token_stream();
        let mut spans = ty.clone().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let member = Ident::new(member, spans.last().unwrap_or(first));
        TokenBuilder::default()
            .tokens(quote_spanned!(first=> <#ty))
            .text(" as ")
            .code(&self.the_trait())
            .text(">::")
            .tokens(member)
    }

    /// The body of `__fields`: a value whose type lists what the fields hold.
    pub fn fields(&self, held: &[Held]) -> TokenBuilder {
        let mut leaves = TokenBuilder::default();
        let mut level: Vec<TokenBuilder> = Vec::new();
        for (index, held) in held.iter().enumerate() {
            level.push(match held {
                Held::Type(ty) => match standard(ty) {
                    Some(text) => TokenBuilder::of(&text),
                    None => self.project(ty, "__Self"),
                },
                Held::Opaque(label) => {
                    let leaf = TokenBuilder::of(&format!("__FingerprintOpaque{index}"));
                    leaves = leaves.code(&self.leaf(&leaf, label));
                    leaf
                }
            });
        }
        let group = |family: &str, members: &[TokenBuilder]| {
            let name = format!("{family}{}::<", members.len());
            self.private(&name).list(members).text(">")
        };
        let mut family = "Of";
        while level.len() > GROUP {
            level = level
                .chunks(GROUP)
                .map(|members| group(family, members))
                .collect();
            family = "Nest";
        }
        leaves.code(&group(family, &level)).text("::List")
    }
}

/// The text of a type that is made of the commonest standard types alone. It will have an impl,
/// so it needs neither its spans nor the detour through `__Self`.
fn standard(ty: &Type) -> Option<String> {
    match ty {
        Type::Array(ty) => match &ty.len {
            Expr::Lit(ExprLit {
                lit: Lit::Int(len), ..
            }) => Some(format!("[{}; {len}]", standard(&ty.elem)?)),
            _ => None,
        },
        Type::Path(ty)
            if ty.qself.is_none()
                && ty.path.leading_colon.is_none()
                && ty.path.segments.len() == 1 =>
        {
            let segment = &ty.path.segments[0];
            let name = segment.ident.to_string();
            match (name.as_str(), &segment.arguments) {
                ("Box" | "Option" | "Vec", PathArguments::AngleBracketed(list)) => {
                    match list.args.first() {
                        Some(GenericArgument::Type(only)) if list.args.len() == 1 => {
                            Some(format!("{name}<{}>", standard(only)?))
                        }
                        _ => None,
                    }
                }
                (
                    "String" | "bool" | "char" | "f32" | "f64" | "i8" | "i16" | "i32" | "i64"
                    | "i128" | "isize" | "u8" | "u16" | "u32" | "u64" | "u128" | "usize",
                    PathArguments::None,
                ) => Some(name),
                _ => None,
            }
        }
        _ => None,
    }
}
