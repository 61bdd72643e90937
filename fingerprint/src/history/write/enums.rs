//! Writes an enum with its old variants. A first pass finds the variant, and stops there.

use alloc::format;
use core::fmt::{self, Display, Formatter};

use serde::ser::{self, Impossible, SerializeMap, SerializeStruct};
use serde::{Serialize, Serializer};

use super::planned::Planned;
use super::state::State;
use super::{Written, unexpected};
use crate::history::plan::{Label, Link, Name, Recast, SAME};

#[inline]
pub fn write<T: Serialize + ?Sized, S: Serializer>(
    recast: &Recast,
    state: &State,
    value: &T,
    out: S,
) -> Result<S::Ok, S::Error> {
    let find = |name: &str| recast.variants.iter().position(|(each, _)| **each == *name);
    let variant = match value.serialize(Peek {
        find: &find,
        is_tagged: recast.is_tagged,
        state: Some(state),
    }) {
        Err(Seen::Variant(index, name)) => recast
            .variants
            .get(index as usize)
            .filter(|(each, _)| **each == *name),
        Err(Seen::Name(position)) if recast.is_tagged => {
            position.map(|position| &recast.variants[position])
        }
        // A skipped variant, whose own error the format is to get.
        Err(Seen::Failure) => {
            return value
                .serialize(out)
                .and_then(|_| Err(state.unexpected(Some(&recast.name))));
        }
        _ => None,
    };
    let (name, case) = match variant {
        Some((name, Some(case))) => (name, *case),
        Some((name, None)) => {
            return Err(state.unfit(format_args!(
                "`{name}` is no variant of the `{}`",
                recast.name
            )));
        }
        None => return Err(state.unexpected(Some(&recast.name))),
    };
    let (
        Label {
            ty,
            index,
            name: old_name,
        },
        body,
    ) = (
        case.label,
        Written {
            node: case.body,
            state,
            value,
        },
    );
    let written = match case.link {
        _ if recast.is_tagged => body.serialize(out),
        _ if case.body == SAME || case.link == Link::Value => value.serialize(Planned {
            node: SAME,
            case: Some(case),
            state,
            out,
        }),
        Link::OutOfStruct => out.serialize_newtype_variant(ty, index, old_name, &body),
        _ => body.serialize(out),
    };
    state.around(|| format!("::{name}"));
    written
}

/// What `find` makes of `key`, if that is text.
pub fn find_name(
    key: &(impl Serialize + ?Sized),
    find: &dyn Fn(&str) -> Option<usize>,
) -> Option<usize> {
    match key.serialize(Peek {
        find,
        is_tagged: false,
        state: None,
    }) {
        Err(Seen::Name(position)) => position,
        _ => None,
    }
}

/// It comes back as an error, which ends the pass at once.
#[derive(Debug)]
enum Seen {
    Variant(u32, Name),
    Name(Option<usize>),
    Other,
    Failure,
}

impl Display for Seen {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("only the variant was asked for")
    }
}

impl ser::StdError for Seen {}

impl ser::Error for Seen {
    fn custom<T: Display>(_: T) -> Self {
        Seen::Failure
    }
}

#[derive(Clone, Copy)]
struct Peek<'a> {
    find: &'a dyn Fn(&str) -> Option<usize>,
    /// The variant is the value of the first field.
    is_tagged: bool,
    state: Option<&'a State<'a>>,
}

impl Peek<'_> {
    fn unexpected(self) -> Seen {
        Seen::Other
    }

    #[inline]
    fn tag(self) -> Result<Self, Seen> {
        if self.is_tagged {
            Ok(self)
        } else {
            Err(Seen::Other)
        }
    }
}

macro_rules! variants {
    ($($method:ident($($ty:ty)?) -> $result:ident;)*) => {$(
        #[inline]
        fn $method(self, _: Name, index: u32, name: Name $(, _: $ty)?) -> Result<Self::$result, Seen> {
            Err(Seen::Variant(index, name))
        }
    )*};
}

impl Serializer for Peek<'_> {
    type Ok = ();
    type Error = Seen;
    type SerializeSeq = Impossible<(), Seen>;
    type SerializeTuple = Impossible<(), Seen>;
    type SerializeTupleStruct = Impossible<(), Seen>;
    type SerializeTupleVariant = Impossible<(), Seen>;
    type SerializeStructVariant = Impossible<(), Seen>;
    type SerializeMap = Self;
    type SerializeStruct = Self;

    unexpected!(scalars numbers collections);
    unexpected!(@ serialize_tuple(usize) -> SerializeTuple);
    unexpected!(@ serialize_tuple_struct(Name, usize) -> SerializeTupleStruct);

    variants! {
        serialize_unit_variant() -> Ok;
        serialize_tuple_variant(usize) -> SerializeTupleVariant;
        serialize_struct_variant(usize) -> SerializeStructVariant;
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        index: u32,
        name: Name,
        _: &T,
    ) -> Result<(), Seen> {
        Err(Seen::Variant(index, name))
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<(), Seen> {
        value.serialize(self)
    }

    fn serialize_str(self, name: &str) -> Result<(), Seen> {
        Err(Seen::Name((self.find)(name)))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self, Seen> {
        self.tag()
    }

    fn serialize_struct(self, _: Name, _: usize) -> Result<Self, Seen> {
        self.tag()
    }

    fn is_human_readable(&self) -> bool {
        self.state.is_none_or(|state| state.plan.is_human_readable)
    }
}

impl SerializeStruct for Peek<'_> {
    type Ok = ();
    type Error = Seen;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, _: Name, tag: &T) -> Result<(), Seen> {
        tag.serialize(*self)
    }

    fn end(self) -> Result<(), Seen> {
        Ok(())
    }
}

impl SerializeMap for Peek<'_> {
    type Ok = ();
    type Error = Seen;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, _: &T) -> Result<(), Seen> {
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, tag: &T) -> Result<(), Seen> {
        tag.serialize(*self)
    }

    fn end(self) -> Result<(), Seen> {
        Ok(())
    }
}
