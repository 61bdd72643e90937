//! The lists `as(…)` and `opaque(…)`, which replace a path wherever a type names it.

use proc_macro2::Ident;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{GenericArgument, Path, PathArguments, Result, Token, Type, parse_quote};

use super::key_list;
use super::spelling::spell_path;
use super::type_paths::{bare, scalar};

pub struct Substitution {
    pub path: Path,
    /// The path, as it is matched.
    pub spelled: String,
    /// `None` for a leaf.
    stand_in: Option<Type>,
    pub is_used: bool,
}

impl Substitution {
    /// An entry of `as(…)`.
    pub fn parse_stand_in(input: ParseStream) -> Result<Self> {
        let mut entry = Substitution::parse_leaf(input)?;
        input.parse::<Token![=]>()?;
        entry.stand_in = Some(key_list::quoted_or_not(input)?);
        Ok(entry)
    }

    /// An entry of `opaque(…)`.
    pub fn parse_leaf(input: ParseStream) -> Result<Self> {
        let path = Path::parse_mod_style(input)?;
        Ok(Substitution {
            spelled: spell_path(&path),
            path,
            stand_in: None,
            is_used: false,
        })
    }
}

/// The name under which the impl declares the leaf with this index.
pub fn leaf_name(index: usize) -> Ident {
    format_ident!("__FingerprintLeaf{index}")
}

pub struct Substituter<'a> {
    /// The first entry that matches is used, so a field's come before its type's.
    pub entries: Vec<&'a mut Substitution>,
    /// The labels of the leaves that were put in.
    pub leaves: &'a mut Vec<String>,
}

impl Substituter<'_> {
    /// `ty` with every match replaced, if it has one.
    pub fn apply(&mut self, ty: &Type) -> Option<Type> {
        if self.entries.is_empty() {
            return None;
        }
        let mut ty = ty.clone();
        self.replace(&mut ty).then_some(ty)
    }

    fn replace(&mut self, ty: &mut Type) -> bool {
        match ty {
            Type::Array(ty) => self.replace(&mut ty.elem),
            Type::Group(ty) => self.replace(&mut ty.elem),
            Type::Paren(ty) => self.replace(&mut ty.elem),
            Type::Ptr(ty) => self.replace(&mut ty.elem),
            Type::Reference(ty) => self.replace(&mut ty.elem),
            Type::Slice(ty) => self.replace(&mut ty.elem),
            Type::Tuple(ty) => self.replace_all(&mut ty.elems),
            // Not in `<Platform as Trait>::Id`, where the stand-in could have another `Id`.
            Type::Path(written) if written.qself.is_none() => {
                match self.stand_in_for(&written.path) {
                    Some(stand_in) => {
                        *ty = stand_in;
                        true
                    }
                    None => self.replace_in_arguments(&mut written.path),
                }
            }
            _ => false,
        }
    }

    fn replace_all<'t>(&mut self, types: impl IntoIterator<Item = &'t mut Type>) -> bool {
        let types = types.into_iter();
        types.fold(false, |any, ty| self.replace(ty) | any)
    }

    fn replace_in_arguments(&mut self, path: &mut Path) -> bool {
        let Some(PathArguments::AngleBracketed(list)) = last_arguments(path) else {
            return false;
        };
        self.replace_all(list.args.iter_mut().filter_map(|argument| match argument {
            GenericArgument::Type(ty) => Some(ty),
            _ => None,
        }))
    }

    fn stand_in_for(&mut self, written: &Path) -> Option<Type> {
        let spelled = spell_path(written);
        let entry = self.entries.iter_mut().find(|e| e.spelled == spelled)?;
        entry.is_used = true;
        let Some(stand_in) = &entry.stand_in else {
            return Some(self.leaf(written.segments.last()?.ident.unraw().to_string()));
        };
        let mut stand_in = bare(stand_in).clone();
        let is_scalar = scalar(&stand_in).is_some();
        if let Type::Path(ty) = &mut stand_in {
            let is_open = last_arguments(&mut ty.path).is_some_and(|list| list.is_none());
            if is_open && !is_scalar {
                self.carry_arguments(written.clone(), &mut ty.path);
            }
        }
        Some(stand_in)
    }

    fn leaf(&mut self, label: String) -> Type {
        let known = self.leaves.iter().position(|other| *other == label);
        let name = leaf_name(known.unwrap_or(self.leaves.len()));
        self.leaves.extend(known.is_none().then_some(label));
        parse_quote!(#name)
    }

    /// Lifetimes stay behind: they do not count, and rustc infers those of the stand-in.
    fn carry_arguments(&mut self, mut from: Path, to: &mut Path) {
        self.replace_in_arguments(&mut from);
        let (Some(PathArguments::AngleBracketed(list)), Some(last)) =
            (last_arguments(&mut from), to.segments.last_mut())
        else {
            return;
        };
        let is_lifetime = |each: &GenericArgument| matches!(each, GenericArgument::Lifetime(_));
        let kept = list.args.iter().filter(|each| !is_lifetime(each));
        // With the derive's own brackets, which the lint on hidden lifetimes passes over.
        last.arguments = PathArguments::AngleBracketed(parse_quote!(<#(#kept),*>));
    }
}

fn last_arguments(path: &mut Path) -> Option<&mut PathArguments> {
    Some(&mut path.segments.last_mut()?.arguments)
}
