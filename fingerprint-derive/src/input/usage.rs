//! Which types are the same? The runtime crate's `id/identity.rs` decides that from what the impl
//! says below. None of it reaches an id.
//!
//! | Case | Example | What the impl says |
//! | --- | --- | --- |
//! | A declaration | `a::Pos` is not `b::Pos`, even with equal tokens | A serial number for this one expansion |
//! | An instance | `Tree<u8>` is not `Tree<u16>` | Its *counted* types: the parameters and associated types that its fields name |
//! | A replaced type | A `transparent` `UserId(u64)` is `u64` | The other type's shape, beside its own serial number |
//! | A hidden dependence | `Table<K: Key>` holds `Rows<K>`, which holds a `K::Value` | Its [`Usage`]: the counted types may not decide what it reaches |

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{Generics, Path, Type, TypeParamBound, WherePredicate};

use super::attributes::Bounds;
use super::type_paths::{ends_with, has_token};

/// Common traits that bring no associated type.
const PLAIN: [&str; 17] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Deserialize",
    "DeserializeOwned",
    "Display",
    "Eq",
    "Fingerprint",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Serialize",
    "Sync",
    "Unpin",
];

/// What a generic declaration does with its parameters.
#[derive(Default)]
pub struct Usage {
    /// A parameter is not counted, as the `T` of `Id<T>(u64, PhantomData<T>)`.
    pub has_uncounted: bool,
    /// Such a parameter may reach a field all the same, as in `Inner<PhantomData<T>>`.
    pub passes_uncounted: bool,
    /// A parameter has a bound that may bring an associated type.
    pub has_trait_bounds: bool,
    /// A parameter has `Fingerprint` as a written bound.
    pub has_fingerprint_bound: bool,
}

impl Usage {
    /// `counted` is the number of parameters that count.
    pub fn of(
        declared: &Generics,
        fields: &[&Type],
        extra: Option<&Bounds>,
        counted: usize,
    ) -> Self {
        let has_uncounted = counted < declared.type_params().count();
        // Without any bound, no field's type can depend on an uncounted parameter.
        let bounds = trait_bounds(declared, extra);
        // With that bound, a `PhantomData` could be the user's own type, and hold its argument.
        let may_be_held = bounds.iter().any(|bound| ends_with(bound, "Fingerprint"));
        Usage {
            has_uncounted,
            has_fingerprint_bound: may_be_held,
            passes_uncounted: has_uncounted
                && !bounds.is_empty()
                && (may_be_held || fields.iter().any(|ty| hides(ty))),
            has_trait_bounds: bounds
                .iter()
                .any(|bound| !PLAIN.iter().any(|name| ends_with(bound, name))),
        }
    }
}

/// The traits in all bounds, but for `?Sized`.
fn trait_bounds<'a>(declared: &'a Generics, extra: Option<&'a Bounds>) -> Vec<&'a Path> {
    let written = declared
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    let in_predicates = written
        .chain(extra.into_iter().flatten())
        .filter_map(|each| match each {
            WherePredicate::Type(predicate) => Some(&predicate.bounds),
            _ => None,
        });
    let in_params = declared.type_params().map(|param| &param.bounds);
    let paths = in_params
        .chain(in_predicates)
        .flatten()
        .filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        });
    paths.filter(|path| !ends_with(path, "Sized")).collect()
}

/// Whether `ty` may use a parameter in a way that `type_paths::visit` does not see: inside `Self`, in a type
/// that it does not enter, or in the body of a macro.
fn hides(ty: &Type) -> bool {
    let is_phantom = matches!(ty, Type::Path(ty) if ends_with(&ty.path, "PhantomData"));
    let is_hiding = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => ["PhantomData", "Self", "dyn", "fn"]
            .iter()
            .any(|word| ident == word),
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Group(_) | TokenTree::Literal(_) => false,
    };
    !is_phantom && has_token(ty.to_token_stream(), &is_hiding)
}
