//! Computes the ids of a description, as `docs/format.md` defines them. Nothing here may change.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::description::{Description, Note, Order, Type};
use crate::id::graph::Id;
use crate::id::shape::Number;
use crate::id::xxh64;
use crate::names::texts::Kind;

impl Description {
    /// The [`FINGERPRINT`](crate::Fingerprint::FINGERPRINT) of the described type.
    ///
    /// ```
    /// use fingerprint::{Fingerprint, describe};
    ///
    /// assert_eq!(describe::<Vec<u8>>().fingerprint(), Vec::<u8>::FINGERPRINT);
    /// ```
    #[must_use]
    pub fn fingerprint(&self) -> u64 {
        self.id(Id::Fingerprint)
    }

    /// The [`WIRE_ID`](crate::Fingerprint::WIRE_ID) of the described type.
    ///
    /// ```
    /// use fingerprint::{Description, Fingerprint};
    ///
    /// let stored: Description = "type Root = Vec<u8>;".parse()?;
    /// assert_eq!(stored.wire_id(), Vec::<u8>::WIRE_ID);
    /// # Ok::<(), fingerprint::ParseError>(())
    /// ```
    #[must_use]
    pub fn wire_id(&self) -> u64 {
        self.id(Id::Wire)
    }

    fn id(&self, id: Id) -> u64 {
        let is_wire = matches!(id, Id::Wire);
        let format = [
            "fingerprint",
            "1",
            if is_wire { "WIRE_ID" } else { "FINGERPRINT" },
        ];
        let mut words: Vec<u64> = vec![Texts::default().all(&format).label()];
        for number in Order::of(&self.types, 0).visits {
            let ty = &self.types[number];
            let has_name = ty.is_declared() && (is_wire || number != 0);
            words.push(members(ty));
            words.push(if has_name {
                Texts::default().all(&[&ty.name]).label()
            } else {
                0
            });
            if is_wire {
                words.push(notes(ty));
            }
            let discriminants = ty
                .variants
                .iter()
                .filter_map(|variant| variant.discriminant);
            let numbers: Vec<Number> = discriminants.chain(ty.consts.iter().copied()).collect();
            words.push(numbers.len() as u64);
            words.extend(
                numbers
                    .iter()
                    .flat_map(|&number| [number as u64, (number >> 64) as u64]),
            );
            words.extend(ty.held().map(|held| held as u64));
        }
        xxh64::hash(&words, words.len())
    }
}

#[derive(Default)]
struct Texts(Vec<u8>);

impl Texts {
    fn all(&mut self, texts: &[&str]) -> &mut Self {
        for text in texts {
            self.0.extend((text.len() as u64).to_le_bytes());
            self.0.extend(text.as_bytes());
        }
        self
    }

    fn decimal(&mut self, number: Option<impl ToString>) -> &mut Self {
        self.all(&[&number.map(|number| number.to_string()).unwrap_or_default()])
    }

    fn notes(&mut self, variant: Option<usize>, field: Option<usize>, notes: &[Note]) {
        for Note { key, value } in notes {
            let value = value.as_ref().map(|value| ["=", value].concat());
            self.decimal(variant)
                .decimal(field)
                .all(&[key, &value.unwrap_or_default()]);
        }
    }

    fn label(&self) -> u64 {
        let digest: [u8; 32] = blake3::hash(&self.0).into();
        u64::from_le_bytes(core::array::from_fn(|index| digest[index]))
    }
}

/// The label of a type's form and its members' names, which all its instances share.
pub fn members(ty: &Type) -> u64 {
    let mut texts = Texts::default();
    texts.all(&[ty.kind.keyword()]);
    match ty.kind {
        Kind::Opaque => return texts.all(&[&ty.name]).label(),
        Kind::Builtin => {
            return texts
                .all(&[&ty.name])
                .decimal(Some(ty.held().count()))
                .label();
        }
        Kind::Struct | Kind::Enum | Kind::Union => {}
    }
    texts
        .decimal(ty.version)
        .all(&[if ty.unordered { "unordered" } else { "ordered" }]);
    if ty.kind == Kind::Enum {
        texts.decimal(Some(ty.variants.len()));
    }
    for variant in &ty.variants {
        if ty.kind == Kind::Enum {
            texts.all(&[&variant.name, variant.discriminant.map_or("", |_| "=")]);
        }
        texts
            .all(&[variant.style.keyword()])
            .decimal(Some(variant.fields.len()));
        for name in variant
            .fields
            .iter()
            .filter_map(|field| field.name.as_ref())
        {
            texts.all(&[name]);
        }
    }
    texts.label()
}

fn notes(ty: &Type) -> u64 {
    let mut texts = Texts::default();
    texts.notes(None, None, &ty.notes);
    for (position, variant) in ty.variants.iter().enumerate() {
        let position = (ty.kind == Kind::Enum).then_some(position);
        texts.notes(position, None, &variant.notes);
        for (index, field) in variant.fields.iter().enumerate() {
            texts.notes(position, Some(index), &field.notes);
        }
    }
    if texts.0.is_empty() { 0 } else { texts.label() }
}
