//! The parts of an impl. Type-checking them is most of what a small type costs, so each has the
//! form that rustc checks in the fewest instructions: no inline const, no promoted reference and
//! no coercion, unless the type needs it.

use syn::{Generics, Path};

use super::token_builder::TokenBuilder;
use crate::format::label::Labels;
use crate::input::bounds::Arguments;
use crate::input::substitution::leaf_name;

/// The most discriminants that a packed shape can count.
pub const MOST_COUNTED: usize = 127;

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

    pub fn in_crate(&self, path: &str) -> TokenBuilder {
        self.krate.clone().text("::").text(path)
    }

    pub fn the_trait(&self) -> TokenBuilder {
        self.in_crate("Fingerprint ")
    }

    pub fn private(&self, name: &str) -> TokenBuilder {
        self.in_crate("__private::").text(name)
    }

    /// `shape` is from [`Self::packed`] or [`Self::computed`].
    pub fn item(
        &self,
        generics: &Generics,
        ty: TokenBuilder,
        shape: TokenBuilder,
        fields: TokenBuilder,
    ) -> TokenBuilder {
        let body = shape
            .text("; #[inline] fn __fields() -> impl ")
            .append(self.private("Fields"))
            .braces(fields);
        let mut head = TokenBuilder::of("#[automatically_derived] impl ");
        if !generics.params.is_empty() {
            head = head.tokens(generics.split_for_impl().0);
        }
        head = head.append(self.the_trait()).text("for ").append(ty);
        if let Some(clause) = &generics.where_clause {
            head = head.tokens(clause);
        }
        head.braces(body)
    }

    /// The const for a shape that is known here, with `counted` discriminants that count up from 0.
    /// The runtime crate's `id/shape.rs` has the layout, and the reason.
    pub fn packed(&self, labels: &Labels, site: u64, counted: usize) -> TokenBuilder {
        const TOPS: u128 = u128::from_le_bytes([0x80; 16]);
        let second = u128::from(site) | (u128::from(labels.members) << 64);
        let third = u128::from(labels.name) | (u128::from(labels.notes) << 64);
        let first =
            u128::from_le_bytes([b'@'; 16]) | ((second & TOPS) >> 7) | ((third & TOPS) >> 6);
        let rows = [first, second & !TOPS, third & !TOPS].map(u128::to_le_bytes);
        let mut text = String::from_utf8_lossy(rows.as_flattened()).into_owned();
        text.push(char::from(counted as u8));
        text.push_str(&labels.text);
        TokenBuilder::of("const __PACKED: ")
            .append(self.private("Packed = "))
            .text(&format!("{text:?}"))
    }

    /// The const for a shape that the expression `shape` works out.
    pub fn computed(&self, shape: TokenBuilder) -> TokenBuilder {
        TokenBuilder::of("const __SHAPE: ")
            .append(self.private("Shape = "))
            .append(shape)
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
            let shape_of = |ty| {
                let start = TokenBuilder::of("<").tokens(ty).text(" as ");
                start.append(self.the_trait()).text(">::__SHAPE")
            };
            let shapes: Vec<TokenBuilder> = counted.iter().map(shape_of).collect();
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
    pub fn leaf(&self, name: &TokenBuilder, label: &str) -> TokenBuilder {
        let labels = Labels::opaque(label);
        let shape = self.packed(&labels, labels.members, 0);
        let item = self.item(&Generics::default(), name.clone(), shape, self.no_fields());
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

    pub fn no_fields(&self) -> TokenBuilder {
        self.private("Of0::List")
    }
}
