//! A deserializer that gives a small value of whatever is asked for, to get past a map's key or the
//! earlier fields of a tuple.

use serde::de::value::Error;
use serde::de::value::MapDeserializer;
use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, SeqAccess, VariantAccess,
    Visitor,
};

use crate::history::plan::Name;

/// The first variant of an enum may hold the enum.
const MOST_DEPTH: u8 = 8;

#[derive(Clone, Copy)]
pub struct Least {
    /// 0 or 1.
    number: u8,
    is_human_readable: bool,
    depth: u8,
}

impl Least {
    pub fn new(number: u8, is_human_readable: bool) -> Self {
        Least {
            number,
            is_human_readable,
            depth: 0,
        }
    }

    fn deeper(self) -> Result<Least, Error> {
        match self.depth < MOST_DEPTH {
            true => Ok(Least {
                depth: self.depth + 1,
                ..self
            }),
            false => Err(de::Error::custom("it has no small value")),
        }
    }
}

macro_rules! answers {
    ($least:ident, $visitor:ident; $($($method:ident($($argument:pat_param, $ty:ty),*))* => $answer:expr;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* $visitor: V) -> Result<V::Value, Error> {
            #[allow(unused_variables, reason = "not every answer needs it")]
            let $least = self;
            $answer
        }
    )*)*};
}

impl<'de> Deserializer<'de> for Least {
    type Error = Error;

    serde::forward_to_deserialize_any!(i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 identifier ignored_any);

    answers! { least, visitor;
        deserialize_any() => visitor.visit_u8(least.number);
        deserialize_bool() => visitor.visit_bool(false);
        deserialize_char() => visitor.visit_char('0');
        // The second is a UUID, the commonest key that takes no empty value.
        deserialize_str() deserialize_string() => visitor.visit_str(["", "00000000000000000000000000000001"][usize::from(least.number)]);
        deserialize_bytes() deserialize_byte_buf() => visitor.visit_bytes(&[1; 16][..16 * usize::from(least.number)]);
        deserialize_option() => visitor.visit_none();
        deserialize_unit() deserialize_unit_struct(_, Name) => visitor.visit_unit();
        deserialize_newtype_struct(_, Name) => visitor.visit_newtype_struct(least.deeper()?);
        deserialize_seq() => visitor.visit_seq(Parts(0, least));
        deserialize_map() => visitor.visit_map(MapDeserializer::new(core::iter::empty::<((), ())>()));
        deserialize_tuple(len, usize) deserialize_tuple_struct(_, Name, len, usize) => visitor.visit_seq(Parts(len, least.deeper()?));
        deserialize_struct(_, Name, names, &'static [Name]) => visitor.visit_seq(Parts(names.len(), least.deeper()?));
        deserialize_enum(_, Name, _, &'static [Name]) => visitor.visit_enum(least.deeper()?);
    }

    fn is_human_readable(&self) -> bool {
        self.is_human_readable
    }
}

struct Parts(usize, Least);

impl<'de> SeqAccess<'de> for Parts {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(left) = self.0.checked_sub(1) else {
            return Ok(None);
        };
        self.0 = left;
        seed.deserialize(self.1).map(Some)
    }
}

impl<'de> EnumAccess<'de> for Least {
    type Error = Error;
    type Variant = Least;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Least), Error> {
        Ok((seed.deserialize(0_u32.into_deserializer())?, self))
    }
}

impl<'de> VariantAccess<'de> for Least {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(Parts(len, self))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        names: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_seq(Parts(names.len(), self))
    }
}
