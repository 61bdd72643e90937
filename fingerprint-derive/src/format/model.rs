//! What counts in a checked declaration: no skipped fields, hashed names, members in hashed order.

use proc_macro2::Span;
use syn::{Expr, Type};

use crate::input::declaration::{Field, Head, Item, Kind, Style, Variant};
use crate::input::key_list;
use crate::input::settings::Setting;

pub enum Model<'a> {
    /// `as`, `opaque` or `transparent`.
    Replaced(Held<'a>),
    Declared(Declaration<'a>),
}

/// What a field holds.
#[derive(Clone, Copy)]
pub enum Held<'a> {
    /// The type that the field is declared with.
    Declared(&'a Field<'a>),
    Type(&'a Type),
    Opaque(&'a str),
}

pub struct Declaration<'a> {
    pub kind: Kind,
    pub name: String,
    pub version: Option<u64>,
    pub unordered: bool,
    pub settings: Vec<Setting>,
    /// A struct or a union has one, with no name.
    pub variants: Vec<CountedVariant<'a>>,
}

pub struct CountedVariant<'a> {
    pub name: Option<String>,
    pub style: Style,
    pub discriminant: Option<Discriminant<'a>>,
    pub settings: Vec<Setting>,
    pub fields: Vec<CountedField<'a>>,
}

/// `offset` more than the last written discriminant, or than 0.
#[derive(Clone, Copy)]
pub struct Discriminant<'a> {
    pub written: Option<&'a Expr>,
    pub offset: usize,
}

pub struct CountedField<'a> {
    pub source: &'a Field<'a>,
    pub name: Option<String>,
    pub held: Held<'a>,
    pub settings: Vec<Setting>,
}

impl<'a> Model<'a> {
    pub fn of(item: &'a Item) -> Self {
        let attrs = &item.head.attrs;
        let only_field = || item.variants.first()?.kept().next();
        if let Some(ty) = key_list::value(&attrs.stand_in) {
            Model::Replaced(Held::Type(ty))
        } else if let Some(label) = key_list::value(&attrs.opaque) {
            Model::Replaced(Held::Opaque(label))
        } else if let Some(field) = attrs.transparent.as_ref().and_then(|_| only_field()) {
            Model::Replaced(Held::of(field))
        } else {
            Model::Declared(Declaration::of(item))
        }
    }
}

impl<'a> Held<'a> {
    fn of(field: &'a Field) -> Self {
        let attrs = &field.head.attrs;
        let stand_in = field.substituted.as_ref();
        match (
            key_list::value(&attrs.opaque),
            stand_in.or(key_list::value(&attrs.stand_in)),
        ) {
            (Some(label), _) => Held::Opaque(label),
            (None, Some(ty)) => Held::Type(ty),
            (None, None) => Held::Declared(field),
        }
    }

    /// `None` for an opaque type.
    pub fn ty(self) -> Option<&'a Type> {
        match self {
            Held::Declared(field) => Some(field.ty),
            Held::Type(ty) => Some(ty),
            Held::Opaque(_) => None,
        }
    }
}

impl<'a> Declaration<'a> {
    fn of(item: &'a Item) -> Self {
        let unordered = item.head.attrs.unordered.is_some();
        let mut next = Discriminant {
            written: None,
            offset: 0,
        };
        let mut variants: Vec<CountedVariant> = Vec::new();
        for variant in &item.variants {
            if variant.discriminant.is_some() {
                next = Discriminant {
                    written: variant.discriminant,
                    offset: 0,
                };
            }
            let counts = item.kind == Kind::Enum && (!unordered || variant.discriminant.is_some());
            variants.push(CountedVariant::of(item, variant, counts.then_some(next)));
            next.offset += 1;
        }
        if unordered {
            variants.sort_by(|a, b| a.name.cmp(&b.name));
            for variant in &mut variants {
                // The sort is stable, so a tuple's nameless fields stay in place.
                variant.fields.sort_by(|a, b| a.name.cmp(&b.name));
            }
        }
        let mut settings = settings(&item.head, false);
        if item.kind != Kind::Enum {
            settings.append(&mut variants[0].settings);
        }
        Declaration {
            kind: item.kind,
            name: item.head.name().unwrap_or_default(),
            version: key_list::value(&item.head.attrs.version).copied(),
            unordered,
            settings,
            variants,
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &CountedField<'a>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    pub fn held(&self) -> Vec<Held<'a>> {
        self.fields().map(|field| field.held).collect()
    }
}

impl<'a> CountedVariant<'a> {
    fn of(item: &Item, variant: &'a Variant, discriminant: Option<Discriminant<'a>>) -> Self {
        let renames_all = item.head.serde("rename_all").is_some();
        let renames_fields = match item.kind {
            Kind::Enum => {
                variant.head.serde("rename_all").is_some()
                    || item.head.serde("rename_all_fields").is_some()
            }
            Kind::Struct | Kind::Union => renames_all,
        };
        let fields: Vec<CountedField> = variant
            .kept()
            .map(|field| CountedField {
                source: field,
                name: field.head.name(),
                held: Held::of(field),
                settings: settings(&field.head, renames_fields),
            })
            .collect();
        let mut settings = settings(&variant.head, renames_all);
        let declared = variant.fields.len();
        // serde writes `T(u8)` as `1`, and `T(u8, skipped)` as `[1]`.
        if variant.style == Style::Tuple && fields.len() < declared.min(2) {
            settings.push(Setting {
                key: "arity".to_owned(),
                value: Some(declared.to_string()),
                span: Span::call_site(),
            });
        }
        CountedVariant {
            name: variant.head.name(),
            style: variant.style,
            discriminant,
            settings,
            fields,
        }
    }
}

/// A `rename` to the hashed name says nothing new, unless it overrides a rule for all members.
fn settings(head: &Head, overrides_rule: bool) -> Vec<Setting> {
    let mut settings = head.settings.clone();
    if !overrides_rule {
        settings.retain(|setting| {
            setting.serde_key() != Some("rename") || setting.value != head.name()
        });
    }
    settings
}
