//! The declaration as written, with its attributes read.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Type};

use super::attributes::{Attrs, Target};
use super::errors::Errors;
use super::key_list;
pub use super::outline::{Kind, Style};
use super::outline::{Outline, RawField, RawVariant, WrittenType};
use super::settings::{self, Setting};
use super::spelling::spell_path;
use super::substitution::Substituter;

/// What a type, a variant and a field have in common.
#[derive(Default)]
pub struct Head<'a> {
    pub ident: Option<&'a Ident>,
    pub written: &'a [Attribute],
    pub attrs: Attrs,
    pub settings: Vec<Setting>,
    /// serde's keys that no id sees, such as `default` and `alias`.
    pub neutral: Vec<Setting>,
}

pub struct Item<'a> {
    pub input: &'a Outline,
    pub head: Head<'a>,
    pub kind: Kind,
    /// A struct or a union has one, with an empty head.
    pub variants: Vec<Variant<'a>>,
    /// The labels of the leaves that `opaque(…)` put into its types.
    pub leaves: Vec<String>,
}

pub struct Variant<'a> {
    pub head: Head<'a>,
    pub style: Style,
    pub discriminant: Option<&'a Expr>,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub head: Head<'a>,
    /// As declared.
    pub ty: &'a WrittenType,
    /// What `as(…)` and `opaque(…)` made of that type, or of the field's `as`, if they matched.
    pub substituted: Option<Type>,
}

impl<'a> Head<'a> {
    fn read(
        ident: Option<&'a Ident>,
        written: &'a [Attribute],
        target: Target,
        errors: &mut Errors,
    ) -> Self {
        if written.is_empty() {
            return Head {
                ident,
                ..Head::default()
            };
        }
        let attrs = Attrs::read(written, target, errors);
        let (settings, neutral) = settings::read(written, errors);
        Head {
            ident,
            written,
            attrs,
            settings,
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

    pub fn serde(&self, key: &str) -> Option<&Setting> {
        self.settings
            .iter()
            .find(|setting| setting.serde_key() == Some(key))
    }

    fn add_listed(&mut self, listed: &[String]) {
        self.settings
            .extend(settings::of_listed(self.written, listed));
    }
}

impl<'a> Item<'a> {
    pub fn read(input: &'a Outline, errors: &mut Errors) -> Self {
        let head = Head::read(Some(&input.ident), &input.attrs, Target::Type, errors);
        let variants = input.variants.iter();
        let variants = variants.map(|each| Variant::read(each, errors)).collect();
        let mut item = Item {
            input,
            head,
            kind: input.kind,
            variants,
            leaves: Vec::new(),
        };
        item.add_listed();
        item.substitute();
        item
    }

    fn add_listed(&mut self) {
        let Some(paths) = key_list::value(&self.head.attrs.attributes) else {
            return;
        };
        let listed: Vec<String> = paths.iter().map(spell_path).collect();
        self.head.add_listed(&listed);
        for variant in &mut self.variants {
            variant.head.add_listed(&listed);
            for field in &mut variant.fields {
                field.head.add_listed(&listed);
            }
        }
    }

    fn substitute(&mut self) {
        if self.heads().all(|head| head.written.is_empty()) {
            return;
        }
        let (attrs, leaves) = (&mut self.head.attrs, &mut self.leaves);
        if let Some(mut key) = attrs.stand_in.take() {
            let entries = attrs.substitutions_mut().collect();
            let mut substituter = Substituter { entries, leaves };
            key.value = key.value.map(|ty| substituter.apply(&ty).unwrap_or(ty));
            attrs.stand_in = Some(key);
            return;
        }
        for field in self.variants.iter_mut().flat_map(|each| &mut each.fields) {
            let own = &field.head.attrs;
            let has_lists = own.lists().chain(attrs.lists()).next().is_some();
            let counts = has_lists && own.skip.is_none();
            let Some(ty) = counts.then(|| field.counted_type()).flatten().cloned() else {
                continue;
            };
            let own = field.head.attrs.substitutions_mut();
            let entries = own.chain(attrs.substitutions_mut()).collect();
            field.substituted = Substituter { entries, leaves }.apply(&ty);
        }
    }

    /// serde writes the field of such a struct even if it is told to skip it.
    pub fn is_newtype(&self) -> bool {
        let has_one_field = |only: &Variant| only.style == Style::Tuple && only.fields.len() == 1;
        self.kind == Kind::Struct && has_one_field(&self.variants[0])
    }

    /// Whether the type or one of its fields has a `was(…)`.
    pub fn has_old_types(&self) -> bool {
        self.heads().any(|head| head.attrs.was.is_some())
    }

    /// The type's head, then those of its members.
    pub fn heads(&self) -> impl Iterator<Item = &Head<'a>> {
        [&self.head].into_iter().chain(self.members())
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
    fn read(variant: &'a RawVariant, errors: &mut Errors) -> Self {
        let head = Head::read(
            variant.ident.as_ref(),
            &variant.attrs,
            Target::Variant,
            errors,
        );
        let fields = variant.fields.iter().map(|each| Field::read(each, errors));
        Variant {
            head,
            style: variant.style,
            discriminant: variant.discriminant.as_ref(),
            fields: fields.collect(),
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
    fn read(field: &'a RawField, errors: &mut Errors) -> Self {
        Field {
            head: Head::read(field.ident.as_ref(), &field.attrs, Target::Field, errors),
            ty: &field.ty,
            substituted: None,
        }
    }

    /// The type that counts, unless the field is opaque.
    pub fn counted_type(&self) -> Option<&Type> {
        let attrs = &self.head.attrs;
        match (&attrs.opaque, &attrs.stand_in) {
            (Some(_), _) => None,
            _ if self.substituted.is_some() => self.substituted.as_ref(),
            (None, Some(stand_in)) => stand_in.value.as_ref(),
            (None, None) => Some(self.ty),
        }
    }
}
