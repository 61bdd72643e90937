//! Small values to try a codec on. They are data and not types, so a codec is compiled once for all.

use core::fmt::{self, Formatter};

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};
use serde::ser::{
    Serialize, SerializeMap, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

type Names = &'static [&'static str];

/// The name of every struct and enum.
const NAME: &str = "Sample";

/// A value to write, or one that a read must find. No sequence mixes types, which some formats
/// cannot write.
#[derive(Clone, Copy, PartialEq)]
pub enum Sample<'a> {
    Bool(bool),
    U8(u8),
    I64(i64),
    U128(u128),
    F32(f32),
    F64(f64),
    Char(char),
    Str(&'a str),
    Bytes(&'a [u8]),
    None,
    Some(&'a Sample<'a>),
    Unit,
    UnitStruct,
    Newtype(&'a Sample<'a>),
    Seq(&'a [Sample<'a>]),
    Tuple(&'a [Sample<'a>]),
    TupleStruct(&'a [Sample<'a>]),
    Map(&'a [(Sample<'a>, Sample<'a>)]),
    Struct(Names, &'a [Sample<'a>]),
    /// All variants, the index of this one, and its fields: a unit, a tuple, a struct, or else the
    /// one of a newtype.
    Variant(Names, u32, &'a Sample<'a>),
    /// To write: a map that does not give its length first, as for `flatten`.
    Flattened(&'a [(Sample<'a>, Sample<'a>)]),
    /// To write: whether the format says that it is human-readable.
    IsHumanReadable,
    /// To read: a string or bytes that must be borrowed from the payload.
    Lent(&'a Sample<'a>),
    /// To read: a value that is not asked for by its type, nor is any inside it.
    Any(&'a Sample<'a>),
    /// To read: whatever is there.
    Ignored,
}

impl Serialize for Sample<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        macro_rules! write_all {
            ($begin:expr, $method:ident, $members:expr => ($($part:ident),*)) => {{
                let mut compound = $begin?;
                for ($($part,)*) in $members {
                    compound.$method($($part),*)?;
                }
                compound.end()
            }};
        }
        match *self {
            Sample::Bool(value) => out.serialize_bool(value),
            Sample::U8(value) => out.serialize_u8(value),
            Sample::I64(value) => out.serialize_i64(value),
            Sample::U128(value) => out.serialize_u128(value),
            Sample::F32(value) => out.serialize_f32(value),
            Sample::F64(value) => out.serialize_f64(value),
            Sample::Char(value) => out.serialize_char(value),
            Sample::Str(value) => out.serialize_str(value),
            Sample::Bytes(value) => out.serialize_bytes(value),
            Sample::None => out.serialize_none(),
            Sample::Some(value) => out.serialize_some(value),
            Sample::Unit | Sample::Ignored => out.serialize_unit(),
            Sample::UnitStruct => out.serialize_unit_struct(NAME),
            Sample::Newtype(value) => out.serialize_newtype_struct(NAME, value),
            Sample::Seq(all) => out.collect_seq(all),
            Sample::Map(entries) => out.collect_map(entries.iter().copied()),
            Sample::Lent(value) | Sample::Any(value) => value.serialize(out),
            Sample::IsHumanReadable => out.is_human_readable().serialize(out),
            Sample::Flattened(entries) => {
                write_all!(out.serialize_map(None), serialize_entry, entries => (key, value))
            }
            Sample::Tuple(all) => {
                write_all!(out.serialize_tuple(all.len()), serialize_element, each(all) => (one))
            }
            Sample::TupleStruct(all) => {
                let begin = out.serialize_tuple_struct(NAME, all.len());
                write_all!(begin, serialize_field, each(all) => (one))
            }
            Sample::Struct(names, all) => {
                let begin = out.serialize_struct(NAME, all.len());
                write_all!(begin, serialize_field, names.iter().zip(all) => (name, one))
            }
            Sample::Variant(variants, index, fields) => {
                let variant = variants[index as usize];
                match *fields {
                    Sample::Unit => out.serialize_unit_variant(NAME, index, variant),
                    Sample::Tuple(all) => {
                        let begin = out.serialize_tuple_variant(NAME, index, variant, all.len());
                        write_all!(begin, serialize_field, each(all) => (one))
                    }
                    Sample::Struct(names, all) => {
                        let begin = out.serialize_struct_variant(NAME, index, variant, all.len());
                        write_all!(begin, serialize_field, names.iter().zip(all) => (name, one))
                    }
                    _ => out.serialize_newtype_variant(NAME, index, variant, fields),
                }
            }
        }
    }
}

fn each<'a, 'b>(all: &'b [Sample<'a>]) -> impl Iterator<Item = (&'b Sample<'a>,)> {
    all.iter().map(|one| (one,))
}

/// Reads a value, and fails unless it is the sample.
#[derive(Clone, Copy)]
pub struct Expect<'a> {
    sample: Sample<'a>,
    is_in_any: bool,
}

impl<'a> Expect<'a> {
    pub fn new(sample: Sample<'a>) -> Self {
        Expect {
            sample,
            is_in_any: false,
        }
    }

    fn inner(self, sample: &Sample<'a>) -> Self {
        Expect {
            sample: *sample,
            ..self
        }
    }

    fn found<E: de::Error>(self, found: Sample<'_>) -> Result<(), E> {
        require(self.sample == found)
    }
}

fn require<E: de::Error>(is_as_expected: bool) -> Result<(), E> {
    if is_as_expected {
        Ok(())
    } else {
        Err(E::custom("another value"))
    }
}

impl<'de> DeserializeSeed<'de> for Expect<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(mut self, format: D) -> Result<(), D::Error> {
        if let Sample::Any(sample) = self.sample {
            (self.sample, self.is_in_any) = (*sample, true);
        }
        match self.sample {
            _ if self.is_in_any => format.deserialize_any(self),
            Sample::Bool(_) => format.deserialize_bool(self),
            Sample::U8(_) => format.deserialize_u8(self),
            Sample::F32(_) => format.deserialize_f32(self),
            Sample::F64(_) => format.deserialize_f64(self),
            Sample::Str(_) => format.deserialize_identifier(self),
            Sample::Lent(Sample::Str(_)) => format.deserialize_str(self),
            Sample::Lent(_) => format.deserialize_bytes(self),
            Sample::None | Sample::Some(_) => format.deserialize_option(self),
            Sample::Unit => format.deserialize_unit(self),
            Sample::Map(_) => format.deserialize_map(self),
            Sample::Struct(names, _) => format.deserialize_struct(NAME, names, self),
            Sample::Variant(variants, ..) => format.deserialize_enum(NAME, variants, self),
            _ => format.deserialize_ignored_any(IgnoredAny).map(drop),
        }
    }
}

impl<'de> Visitor<'de> for Expect<'_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a sample")
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.found(Sample::Bool(value))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.found(Sample::U8(value.try_into().map_err(E::custom)?))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.found(u8::try_from(value).map_or(Sample::I64(value), Sample::U8))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        let expected: f64 = match self.sample {
            Sample::F32(expected) => expected.into(),
            Sample::F64(expected) => expected,
            _ => return require(false),
        };
        require(value == expected || (value.is_nan() && expected.is_nan()))
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.found(Sample::Str(value))
    }

    fn visit_borrowed_str<E: de::Error>(self, value: &'de str) -> Result<(), E> {
        let lent = self.found(Sample::Lent(&Sample::Str(value)));
        lent.or_else(|_: E| self.visit_str(value))
    }

    fn visit_borrowed_bytes<E: de::Error>(self, value: &'de [u8]) -> Result<(), E> {
        self.found(Sample::Lent(&Sample::Bytes(value)))
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.found(Sample::Unit)
    }

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        self.found(Sample::None)
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        match self.sample {
            Sample::Some(value) => self.inner(value).deserialize(format),
            _ => require(false),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<(), A::Error> {
        let (Sample::Seq(all) | Sample::Struct(_, all)) = self.sample else {
            return require(false);
        };
        let mut next = |one| require(elements.next_element_seed(self.inner(one))?.is_some());
        all.iter().try_for_each(&mut next)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        match self.sample {
            Sample::Map(all) => {
                for (key, value) in all {
                    let entry = entries.next_entry_seed(self.inner(key), self.inner(value))?;
                    require(entry.is_some())?;
                }
                require(entries.next_key::<IgnoredAny>()?.is_none())
            }
            Sample::Struct(names, all) => {
                let is_needed = |one: &Sample<'_>| usize::from(*one != Sample::Ignored);
                let mut found: usize = 0;
                while let Some(index) = entries.next_key_seed(Member(names))? {
                    entries.next_value_seed(self.inner(&all[index]))?;
                    found += is_needed(&all[index]);
                }
                require(found == all.iter().map(is_needed).sum::<usize>())
            }
            _ => require(false),
        }
    }

    fn visit_enum<A: EnumAccess<'de>>(self, variant: A) -> Result<(), A::Error> {
        let Sample::Variant(variants, expected, fields) = self.sample else {
            return require(false);
        };
        let (index, access) = variant.variant_seed(Member(variants))?;
        require(index == expected as usize)?;
        match fields {
            Sample::Unit => access.unit_variant(),
            _ => access.newtype_variant_seed(self.inner(fields)),
        }
    }
}

/// Reads a field or a variant, and gives its index among these names.
struct Member(Names);

impl<'de> DeserializeSeed<'de> for Member {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<usize, D::Error> {
        format.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Member {
    type Value = usize;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a name")
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<usize, E> {
        require(index < self.0.len() as u64).map(|()| index as usize)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<usize, E> {
        self.visit_bytes(name.as_bytes())
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<usize, E> {
        let index = self.0.iter().position(|ours| ours.as_bytes() == name);
        index.ok_or_else(|| E::custom("another name"))
    }
}
