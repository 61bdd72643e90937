//! A deserializer that leads a type along a path, and notes the request at its end.

use std::cell::RefCell;
use std::format;
use std::string::{String, ToString};

use serde::de::value::{Error, StrDeserializer};
use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::least::Least;
use crate::explain::text::print::Name as Quoted;
use crate::history::plan::Name;

/// A type that holds itself can ask for newtypes without end.
const MOST_NEWTYPES: usize = 64;

/// From a value to one inside it. A newtype takes none.
#[derive(Clone, Copy)]
pub enum Turn<'a> {
    Some,
    /// The earlier ones get a least value.
    Element(usize),
    Field(&'a str),
    Key,
    Value,
    Variant(&'a str),
    VariantAt(u32),
}

#[derive(PartialEq)]
pub enum Request {
    /// Such as `u8` or `seq`.
    Plain(Name),
    Tuple(usize),
    TupleStruct(usize),
    Struct(&'static [Name]),
    Enum(&'static [Name]),
}

impl Request {
    pub fn len(&self) -> Option<usize> {
        match *self {
            Request::Tuple(len) | Request::TupleStruct(len) => Some(len),
            Request::Struct(names) => Some(names.len()),
            _ => None,
        }
    }

    /// As a history file holds it.
    pub fn to_text(&self) -> String {
        let list = |names: &[Name]| {
            String::from_iter(names.iter().map(|name| format!(" {}", Quoted(name))))
        };
        match self {
            Request::Plain(name) => name.to_string(),
            Request::Tuple(len) | Request::TupleStruct(len) => format!("tuple {len}"),
            Request::Struct(names) => format!("struct{}", list(names)),
            Request::Enum(names) => format!("enum{}", list(names)),
        }
    }
}

/// The first request at the end of a path that is not for a newtype.
pub struct Sighting {
    pub request: Request,
    /// How many came before it, since the last turn.
    pub newtypes: usize,
}

#[derive(Clone, Copy)]
pub struct Walker<'a> {
    turns: &'a [Turn<'a>],
    newtypes: usize,
    least: Least,
    sighting: &'a RefCell<Option<Sighting>>,
}

fn stop<T>() -> Result<T, Error> {
    Err(de::Error::custom(
        "a history only looks at what this type asks for",
    ))
}

impl<'a> Walker<'a> {
    pub fn new(
        turns: &'a [Turn<'a>],
        least: u8,
        is_human_readable: bool,
        sighting: &'a RefCell<Option<Sighting>>,
    ) -> Self {
        Walker {
            turns,
            newtypes: 0,
            least: Least::new(least, is_human_readable),
            sighting,
        }
    }

    fn answer<'de, V: Visitor<'de>>(self, request: Request, visitor: V) -> Result<V::Value, Error> {
        let Some((&turn, turns)) = self.turns.split_first() else {
            self.sighting.borrow_mut().get_or_insert(Sighting {
                request,
                newtypes: self.newtypes,
            });
            return stop();
        };
        let inside = Inside {
            turn,
            walker: Walker {
                turns,
                newtypes: 0,
                ..self
            },
        };
        match (turn, request) {
            (Turn::Some, Request::Plain("option")) => visitor.visit_some(inside.walker),
            (
                Turn::Element(_),
                Request::Plain("seq")
                | Request::Tuple(_)
                | Request::TupleStruct(_)
                | Request::Struct(_),
            ) => visitor.visit_seq(inside),
            (Turn::Field(_), Request::Struct(_))
            | (Turn::Field(_) | Turn::Key | Turn::Value, Request::Plain("map")) => {
                visitor.visit_map(inside)
            }
            (Turn::Variant(_) | Turn::VariantAt(_), Request::Enum(_)) => visitor.visit_enum(inside),
            _ => stop(),
        }
    }
}

macro_rules! requests {
    ($($method:ident($($argument:pat_param, $ty:ty),*) $request:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Error> {
            self.answer($request, visitor)
        }
    )*};
    ($($name:literal $($method:ident)*;)*) => { requests!($($($method() Request::Plain($name);)*)*); };
}

impl<'de> Deserializer<'de> for Walker<'_> {
    type Error = Error;

    requests! {
        "any" deserialize_any deserialize_ignored_any; "bool" deserialize_bool; "char" deserialize_char;
        "i8" deserialize_i8; "i16" deserialize_i16; "i32" deserialize_i32; "i64" deserialize_i64; "i128" deserialize_i128;
        "u8" deserialize_u8; "u16" deserialize_u16; "u32" deserialize_u32; "u64" deserialize_u64; "u128" deserialize_u128;
        "f32" deserialize_f32; "f64" deserialize_f64; "str" deserialize_str deserialize_string;
        "bytes" deserialize_bytes deserialize_byte_buf; "identifier" deserialize_identifier;
        "option" deserialize_option; "unit" deserialize_unit; "seq" deserialize_seq; "map" deserialize_map;
    }

    requests! {
        deserialize_unit_struct(_, Name) Request::Plain("unit_struct");
        deserialize_tuple(len, usize) Request::Tuple(len);
        deserialize_tuple_struct(_, Name, len, usize) Request::TupleStruct(len);
        deserialize_struct(_, Name, names, &'static [Name]) Request::Struct(names);
        deserialize_enum(_, Name, names, &'static [Name]) Request::Enum(names);
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: Name,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.newtypes < MOST_NEWTYPES {
            true => visitor.visit_newtype_struct(Walker {
                newtypes: self.newtypes + 1,
                ..self
            }),
            false => stop(),
        }
    }

    fn is_human_readable(&self) -> bool {
        self.least.is_human_readable()
    }
}

/// A compound value, in which `walker` stands at the end of `turn`.
struct Inside<'a> {
    turn: Turn<'a>,
    walker: Walker<'a>,
}

impl<'de> SeqAccess<'de> for Inside<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match &mut self.turn {
            Turn::Element(0) => seed.deserialize(self.walker).and_then(|_| stop()),
            Turn::Element(earlier) => {
                *earlier -= 1;
                seed.deserialize(self.walker.least).map(Some)
            }
            _ => stop(),
        }
    }
}

impl<'de> MapAccess<'de> for Inside<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.turn {
            Turn::Field(name) => seed.deserialize(StrDeserializer::new(name)).map(Some),
            Turn::Value => seed.deserialize(self.walker.least).map(Some),
            _ => seed.deserialize(self.walker).and_then(|_| stop()),
        }
    }

    /// A type may swallow the walker's error, and must not then be asked again without end.
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self.walker).and_then(|_| stop())
    }
}

impl<'a, 'de> EnumAccess<'de> for Inside<'a> {
    type Error = Error;
    type Variant = Walker<'a>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Walker<'a>), Error> {
        let variant = match self.turn {
            Turn::Variant(name) => seed.deserialize(StrDeserializer::new(name)),
            Turn::VariantAt(index) => seed.deserialize(index.into_deserializer()),
            _ => stop(),
        };
        Ok((variant?, self.walker))
    }
}

impl<'de> VariantAccess<'de> for Walker<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        stop()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Error> {
        self.answer(Request::Tuple(len), visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        names: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.answer(Request::Struct(names), visitor)
    }
}
