//! The declaration as written, with its attributes read.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Expr, Fields, Type};

use super::attributes::{Attrs, Place};
use super::errors::Errors;
use super::key_list;
use super::notes::{self, Note};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Struct,
    Enum,
    Union,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Unit,
    Tuple,
    Braces,
}

/// What a type, a variant and a field have in common.
#[derive(Default)]
pub struct Head<'a> {
    pub ident: Option<&'a Ident>,
    pub written: &'a [Attribute],
    pub attrs: Attrs,
    pub notes: Vec<Note>,
    /// serde's keys that no id sees, such as `default` and `alias`.
    pub neutral: Vec<Note>,
}

pub struct Item<'a> {
    pub input: &'a DeriveInput,
    pub head: Head<'a>,
    pub kind: Kind,
    /// A struct or a union has one, with an empty head.
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    pub head: Head<'a>,
    pub style: Style,
    pub discriminant: Option<&'a Expr>,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub head: Head<'a>,
    pub ty: &'a Type,
}

impl<'a> Head<'a> {
    fn read(
        ident: Option<&'a Ident>,
        written: &'a [Attribute],
        place: Place,
        errors: &mut Errors,
    ) -> Self {
        if written.is_empty() {
            return Head {
                ident,
                ..Head::default()
            };
        }
        let attrs = Attrs::read(written, place, errors);
        let (notes, neutral) = notes::read(written, errors);
        Head {
            ident,
            written,
            attrs,
            notes,
            neutral,
        }
    }

    /// The name that is hashed.
    pub fn name(&self) -> Option<String> {
        match key_list::value(&self.attrs.name) {
            Some(name) => Some(name.clone()),
            None => self.ident.map(|ident| ident.unraw().to_string()),
        }
    }

    pub fn serde(&self, key: &str) -> Option<&Note> {
        self.notes.iter().find(|note| note.serde_key() == Some(key))
    }
}

impl<'a> Item<'a> {
    pub fn read(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let head = Head::read(Some(&input.ident), &input.attrs, Place::Type, errors);
        let (kind, variants) = match &input.data {
            Data::Struct(data) => {
                let only = Variant::read(Head::default(), &data.fields, errors);
                (Kind::Struct, vec![only])
            }
            Data::Union(data) => {
                let only = Variant {
                    head: Head::default(),
                    style: Style::Braces,
                    discriminant: None,
                    fields: Field::read_all(&data.fields.named, errors),
                };
                (Kind::Union, vec![only])
            }
            Data::Enum(data) => {
                let variants = data.variants.iter().map(|variant| {
                    let ident = Some(&variant.ident);
                    let head = Head::read(ident, &variant.attrs, Place::Variant, errors);
                    Variant {
                        discriminant: variant.discriminant.as_ref().map(|(_, value)| value),
                        ..Variant::read(head, &variant.fields, errors)
                    }
                });
                (Kind::Enum, variants.collect())
            }
        };
        Item {
            input,
            head,
            kind,
            variants,
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The heads of all variants and fields.
    pub fn members(&self) -> impl Iterator<Item = &Head<'a>> {
        let variants = self.variants.iter().map(|variant| &variant.head);
        variants.chain(self.fields().map(|field| &field.head))
    }
}

impl<'a> Variant<'a> {
    fn read(head: Head<'a>, fields: &'a Fields, errors: &mut Errors) -> Self {
        Variant {
            head,
            style: match fields {
                Fields::Unit => Style::Unit,
                Fields::Unnamed(_) => Style::Tuple,
                Fields::Named(_) => Style::Braces,
            },
            discriminant: None,
            fields: Field::read_all(fields, errors),
        }
    }

    /// The fields that are not skipped.
    pub fn kept(&self) -> impl Iterator<Item = &Field<'a>> + Clone {
        self.fields
            .iter()
            .filter(|field| field.head.attrs.skip.is_none())
    }
}

impl<'a> Field<'a> {
    fn read_all(
        fields: impl IntoIterator<Item = &'a syn::Field>,
        errors: &mut Errors,
    ) -> Vec<Self> {
        let read = |field: &'a syn::Field| Field {
            head: Head::read(field.ident.as_ref(), &field.attrs, Place::Field, errors),
            ty: &field.ty,
        };
        fields.into_iter().map(read).collect()
    }

    /// The type that counts, unless the field is opaque.
    pub fn counted_type(&self) -> Option<&Type> {
        let attrs = &self.head.attrs;
        match (&attrs.opaque, &attrs.stand_in) {
            (Some(_), _) => None,
            (None, Some(stand_in)) => stand_in.value.as_ref(),
            (None, None) => Some(self.ty),
        }
    }
}
