//! Reads an enum: gives the new index for the old one, then what the variant holds.

use postcard::{Error, Result};
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, VariantAccess,
    Visitor,
};

use super::{Fault, Input};
use crate::history::model::declaration::Form;
use crate::history::plan::{Enum, Node, SAME, Target};

pub struct Choice<'r, 'a, 'de> {
    pub choice: &'a Enum,
    pub input: &'r mut Input<'a, 'de>,
}

pub struct Chosen<'r, 'a, 'de> {
    body: usize,
    input: &'r mut Input<'a, 'de>,
}

impl<'r, 'a, 'de> EnumAccess<'de> for Choice<'r, 'a, 'de> {
    type Error = Error;
    type Variant = Chosen<'r, 'a, 'de>;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self::Variant)> {
        let Choice { choice, input } = self;
        let expected = choice.expected.as_ref();
        match choice.variants.get(input.variant()?) {
            Some(&Target::Kept { index, body }) => {
                let variant: Result<S::Value> = seed.deserialize(index.into_deserializer());
                match variant {
                    Ok(variant) => Ok((variant, Chosen { body, input })),
                    Err(_) => Err(input.fail(Fault::Request(expected))),
                }
            }
            Some(Target::Dropped(name)) => Err(input.fail(Fault::Dropped(expected, name))),
            None => Err(Error::DeserializeBadEnum),
        }
    }
}

impl Input<'_, '_> {
    /// The old index.
    #[inline]
    pub fn variant(&mut self) -> Result<usize> {
        usize::try_from(u32::deserialize(&mut self.bare)?).map_err(|_| Error::DeserializeBadEnum)
    }
}

impl<'de> VariantAccess<'de> for Chosen<'_, '_, 'de> {
    type Error = Error;

    #[inline]
    fn unit_variant(self) -> Result<()> {
        if self.body == SAME {
            return Ok(());
        }
        let planned = self.input.planned(self.body);
        match planned.node {
            // A newtype variant whose field is written but not read.
            Node::Record(record)
                if record
                    .expected
                    .as_ref()
                    .is_some_and(|it| it.form == Form::Newtype) =>
            {
                planned.input.pass_all(&record.last_passes)
            }
            _ => Err(planned.unexpected()),
        }
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        self.input.follow(self.body, seed)
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        match self.body {
            SAME => self.input.bare.tuple_variant(len, visitor),
            body => self
                .input
                .planned(body)
                .deserialize_tuple_struct("", len, visitor),
        }
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.body {
            SAME => self.input.bare.struct_variant(fields, visitor),
            body => self
                .input
                .planned(body)
                .deserialize_struct("", fields, visitor),
        }
    }
}
