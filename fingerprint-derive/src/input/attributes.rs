//! The keys of `#[fingerprint(…)]`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, LitInt, LitStr, Path, Result, Token, Type, WherePredicate};

use super::errors::Errors;
use super::key_list::{self, Key, OptionalKey, ident};
use super::substitution::Substitution;
use super::type_paths::bare;
use super::was::OldType;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Type,
    Variant,
    Field,
}

impl Target {
    fn name(self) -> &'static str {
        match self {
            Target::Type => "a type",
            Target::Variant => "a variant",
            Target::Field => "a field",
        }
    }

    fn keys(self) -> &'static [&'static str] {
        match self {
            Target::Type => &[
                "name",
                "version",
                "unordered",
                "transparent",
                "as",
                "opaque",
                "bound",
                "crate",
                "dropped",
                "attributes",
                "was",
            ],
            Target::Variant => &["rename", "dropped"],
            Target::Field => &["rename", "skip", "as", "opaque", "was"],
        }
    }
}

pub type Bounds = Punctuated<WherePredicate, Token![,]>;

/// Only the keys of one [`Target`] are ever set.
#[derive(Default)]
pub struct Attrs {
    /// `name` on a type, `rename` on a member.
    pub name: OptionalKey<String>,
    pub version: OptionalKey<u64>,
    pub unordered: OptionalKey<()>,
    pub transparent: OptionalKey<()>,
    pub stand_in: OptionalKey<Type>,
    /// `as = Self` on a type, which is then no `stand_in`.
    pub own_fields: Option<Ident>,
    pub opaque: OptionalKey<String>,
    /// `as(…)`.
    pub stand_ins: OptionalKey<Vec<Substitution>>,
    /// `opaque(…)`.
    pub leaves: OptionalKey<Vec<Substitution>>,
    /// The paths of other crates' attributes that count.
    pub attributes: OptionalKey<Vec<Path>>,
    /// `attributes()`, which says that those that are not listed do not count.
    pub has_empty_attributes: bool,
    pub bound: OptionalKey<Bounds>,
    pub krate: OptionalKey<Path>,
    pub skip: OptionalKey<()>,
    pub dropped: OptionalKey<Vec<LitStr>>,
    pub was: OptionalKey<Vec<OldType>>,
    /// A key was not understood, so a check that misses one would blame the same mistake twice.
    pub has_unknown: bool,
}

impl Attrs {
    pub fn read(attrs: &[Attribute], target: Target, errors: &mut Errors) -> Self {
        let mut all = Attrs::default();
        key_list::read(attrs, "fingerprint", errors, |entry| {
            let key = entry.ident.to_string();
            match target.keys().iter().find(|known| **known == key).copied() {
                Some("name") => entry.value(&mut all.name, "\"OldName\"", key_list::string),
                Some("rename") => entry.value(&mut all.name, "\"old_name\"", key_list::string),
                Some("version") => entry.value(&mut all.version, "2", version),
                Some("unordered") => entry.flag(&mut all.unordered),
                Some("transparent") => entry.flag(&mut all.transparent),
                Some("as") if entry.is_list() => entry.list_part(
                    &mut all.stand_ins,
                    "Platform = String, Arena = Vec",
                    Substitution::parse_stand_in,
                ),
                Some("opaque") if entry.is_list() => entry.list_part(
                    &mut all.leaves,
                    "some::Type, Other",
                    Substitution::parse_leaf,
                ),
                Some("attributes") => {
                    all.has_empty_attributes |= entry.is_empty_list();
                    entry.list_part(&mut all.attributes, "prost, borsh", Path::parse_mod_style)
                }
                Some("as") => entry.value(&mut all.stand_in, "SomeType", key_list::quoted_or_not),
                Some("opaque") => entry.value(&mut all.opaque, "\"a label\"", key_list::string),
                Some("bound") => entry.value(&mut all.bound, "\"T::Id: Fingerprint\"", bounds),
                Some("crate") => entry.value(&mut all.krate, "some::path", key_list::quoted_or_not),
                Some("skip") => entry.flag(&mut all.skip),
                Some("dropped") => entry.list(&mut all.dropped, "old_field, OldVariant", name),
                Some("was") => {
                    entry.list_part(&mut all.was, "OldType, Other => function", OldType::parse)
                }
                _ => {
                    all.has_unknown = true;
                    Err(Error::new(entry.ident.span(), unknown(&key, target)))
                }
            }
        });
        if target == Target::Type {
            all.own_fields = all.stand_in.take_if(is_self).map(|key| key.ident);
        }
        all
    }

    /// The entries of `as(…)` and `opaque(…)`.
    pub fn substitutions(&self) -> impl Iterator<Item = &Substitution> {
        let lists = [&self.stand_ins, &self.leaves].into_iter();
        lists.filter_map(key_list::value).flatten()
    }

    pub fn substitutions_mut(&mut self) -> impl Iterator<Item = &mut Substitution> {
        let lists = [&mut self.stand_ins, &mut self.leaves].into_iter();
        lists.flatten().flat_map(|key| &mut key.value).flatten()
    }

    /// The keys `as(…)` and `opaque(…)`.
    pub fn lists(&self) -> impl Iterator<Item = &Ident> {
        ident(&self.stand_ins)
            .into_iter()
            .chain(ident(&self.leaves))
    }

    /// The keys that say what the type or member is, each before those that it overrules.
    pub fn shaping(&self) -> impl Iterator<Item = &Ident> {
        self.replacing().chain(
            [
                ident(&self.name),
                ident(&self.version),
                ident(&self.unordered),
                ident(&self.dropped),
            ]
            .into_iter()
            .flatten(),
        )
    }

    /// The keys that put something else in the declaration's place.
    pub fn replacing(&self) -> impl Iterator<Item = &Ident> + use<'_> {
        [
            ident(&self.skip),
            ident(&self.stand_in),
            ident(&self.opaque),
            ident(&self.transparent),
        ]
        .into_iter()
        .flatten()
    }
}

/// The path of the runtime crate: the value of `crate`, or the default with this span.
pub fn crate_path(written: Option<&Path>, span: Span) -> TokenStream {
    written.map_or_else(
        || quote_spanned!(span=> ::fingerprint),
        Path::to_token_stream,
    )
}

fn is_self(key: &mut Key<Type>) -> bool {
    let ty = key.value.as_ref().map(bare);
    matches!(ty, Some(Type::Path(ty)) if ty.qself.is_none() && ty.path.is_ident("Self"))
}

fn version(input: ParseStream) -> Result<u64> {
    input.parse::<LitInt>()?.base10_parse()
}

/// An identifier, or in quotes a name that `rename` gave.
fn name(input: ParseStream) -> Result<LitStr> {
    if input.peek(LitStr) {
        return input.parse();
    }
    let ident = input.call(Ident::parse_any)?;
    Ok(LitStr::new(&ident.unraw().to_string(), ident.span()))
}

fn bounds(input: ParseStream) -> Result<Bounds> {
    input
        .parse::<LitStr>()?
        .parse_with(Punctuated::parse_terminated)
}

fn unknown(key: &str, target: Target) -> String {
    let home = [Target::Type, Target::Field]
        .into_iter()
        .find(|other| other.keys().contains(&key));
    match (key, target, home) {
        ("skip", Target::Variant, _) => "a variant cannot be skipped, because that would hide a \
            shift of the later variants' indexes: put `#[fingerprint(skip)]` on its fields"
            .to_owned(),
        ("skip", Target::Type, _) => "`skip` goes on a field: to hide a whole type, write \
            `opaque = \"a label\"`"
            .to_owned(),
        ("was", ..) => "`was` does not go on a variant: put it on one of the variant's fields, or \
            on the enum, with a copy that lists the old variant"
            .to_owned(),
        ("rename", ..) => "a type takes `name = \"…\"`, not `rename`".to_owned(),
        ("name", ..) => format!("{} takes `rename = \"…\"`, not `name`", target.name()),
        (_, _, Some(home)) => format!(
            "`{key}` does not go on {}: move it to {}",
            target.name(),
            home.name()
        ),
        _ => format!(
            "unknown key `{key}`: {} takes `{}`",
            target.name(),
            target.keys().join("`, `")
        ),
    }
}
