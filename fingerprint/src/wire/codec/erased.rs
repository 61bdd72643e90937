//! A deserializer whose type is erased. Code that reads from it is compiled once for each of the user's
//! types, and not again for each codec.
//!
//! erased-serde would not do. It boxes each value of more than two words, and reading is to allocate
//! nothing but the value. It also turns a format's error into text, which loses the error's path. Here
//! values and errors wait in a slot on the stack, and only the calls go through `dyn`.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

type Name = &'static str;

pub type Outcome<T> = Result<T, Fault>;

/// A message, and whether it stands for an error of the format's that waits in a slot.
#[derive(Debug)]
pub struct Fault(Box<(String, bool)>);

impl Display for Fault {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.0)
    }
}

impl de::StdError for Fault {}

impl de::Error for Fault {
    #[cold]
    fn custom<T: Display>(message: T) -> Self {
        Fault::new(&message, false)
    }
}

impl Fault {
    #[cold]
    fn new(message: &dyn Display, is_from_format: bool) -> Self {
        Fault(Box::new((message.to_string(), is_from_format)))
    }
}

/// Runs `read` on `format`.
#[inline]
pub fn through<'de, D: Deserializer<'de>, T>(
    format: D,
    read: impl FnOnce(Erased<'_, 'de>) -> Outcome<T>,
) -> Result<T, D::Error> {
    let mut slot = Slot::new((format.is_human_readable(), Some(format)));
    match read(Erased(&mut slot)) {
        Ok(value) => Ok(value),
        Err(fault) => Err(slot.lower(fault)),
    }
}

/// A part of a format, with its last error.
struct Slot<I, E> {
    inner: I,
    error: Option<E>,
}

impl<I, E: de::Error> Slot<I, E> {
    #[inline]
    fn new(inner: I) -> Self {
        Slot { inner, error: None }
    }

    /// A format's result, for a type.
    #[inline]
    fn raise<T>(&mut self, result: Result<T, E>) -> Outcome<T> {
        match result {
            Ok(value) => Ok(value),
            Err(error) => Err(Fault::new(self.error.insert(error), true)),
        }
    }

    /// A type's error, for a format.
    #[cold]
    fn lower(&mut self, fault: Fault) -> E {
        match self.error.take() {
            Some(error) if fault.0.1 => error,
            _ => E::custom(fault),
        }
    }

    #[inline]
    fn finish(&mut self, result: Outcome<()>) -> Result<(), E> {
        result.map_err(|fault| self.lower(fault))
    }
}

/// A visitor or a seed, and then its value. One exists for each of the user's types, so it has little
/// code.
struct Taker<I, T> {
    inner: Option<I>,
    value: Option<T>,
}

impl<I, T> Taker<I, T> {
    #[inline]
    fn new(inner: I) -> Self {
        Taker {
            inner: Some(inner),
            value: None,
        }
    }

    /// The value, once the `result` of taking it has come back.
    #[inline]
    fn value(&mut self, result: Outcome<()>) -> Outcome<T> {
        match (result, self.value.take()) {
            (Ok(()), Some(value)) => Ok(value),
            (result, _) => Err(fault_of(result)),
        }
    }
}

#[cold]
fn fault_of(result: Outcome<()>) -> Fault {
    let misuse = || Fault::new(&"a part of the value was read twice, or not at all", false);
    result.err().unwrap_or_else(misuse)
}

pub struct Erased<'a, 'de>(&'a mut dyn Source<'de>);

macro_rules! requests {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {
        trait Source<'de> {
            fn is_human_readable(&self) -> bool;

            $(fn $method(&mut self, $($argument: $ty,)* visitor: Visiting<'_, 'de>) -> Outcome<()>;)*
        }

        impl<'de, D: Deserializer<'de>> Source<'de> for Slot<(bool, Option<D>), D::Error> {
            fn is_human_readable(&self) -> bool {
                self.inner.0
            }

            $(fn $method(&mut self, $($argument: $ty,)* visitor: Visiting<'_, 'de>) -> Outcome<()> {
                let Some(format) = self.inner.1.take() else { return Err(fault_of(Ok(()))) };
                self.raise(format.$method($($argument,)* visitor))
            })*
        }

        impl<'de> Deserializer<'de> for Erased<'_, 'de> {
            type Error = Fault;

            #[inline]
            fn is_human_readable(&self) -> bool {
                self.0.is_human_readable()
            }

            $(#[inline]
            fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Outcome<V::Value> {
                let mut taker = Taker::new(visitor);
                let result = self.0.$method($($argument,)* Visiting(&mut taker));
                taker.value(result)
            })*
        }
    };
}

requests! {
    deserialize_bool() deserialize_char() deserialize_f32() deserialize_f64()
    deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
    deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
    deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
    deserialize_identifier() deserialize_any() deserialize_ignored_any() deserialize_unit()
    deserialize_option() deserialize_seq() deserialize_map() deserialize_tuple(len: usize)
    deserialize_unit_struct(name: Name) deserialize_newtype_struct(name: Name)
    deserialize_tuple_struct(name: Name, len: usize)
    deserialize_struct(name: Name, fields: &'static [Name])
    deserialize_enum(name: Name, variants: &'static [Name])
}

/// A visitor whose type is erased.
pub struct Visiting<'a, 'de>(&'a mut dyn Visit<'de>);

trait Visit<'de> {
    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result;
    fn leaf(&mut self, leaf: Leaf<'_, 'de>) -> Outcome<()>;
    fn holder(&mut self, holder: Holder<'_, 'de>) -> Outcome<()>;
}

/// A value that holds others.
enum Holder<'a, 'de> {
    Some(Erased<'a, 'de>),
    Newtype(Erased<'a, 'de>),
    Seq(&'a mut dyn Elements<'de>),
    Map(&'a mut dyn Entries<'de>),
    Enum(&'a mut dyn Choice<'de>),
}

macro_rules! leaves {
    ($($leaf:ident $method:ident($($value:ident: $ty:ty, $visited:ty)?))*) => {
        /// A value that holds no other.
        enum Leaf<'a, 'de> {
            $($leaf $(($ty))?,)*
        }

        impl<'de> Leaf<'_, 'de> {
            #[inline]
            fn give<V: Visitor<'de>>(self, visitor: V) -> Outcome<V::Value> {
                match self {
                    $(Leaf::$leaf $(($value))? => visitor.$method($($value)?),)*
                }
            }
        }

        impl<'de> Visitor<'de> for Visiting<'_, 'de> {
            type Value = ();

            fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
                self.0.expecting(out)
            }

            $(#[inline]
            fn $method<E: de::Error>(self $(, $value: $visited)?) -> Result<(), E> {
                self.0.leaf(Leaf::$leaf $(($value))?).map_err(E::custom)
            })*

            #[inline]
            fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
                through(format, |value| self.0.holder(Holder::Some(value)))
            }

            #[inline]
            fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
                through(format, |value| self.0.holder(Holder::Newtype(value)))
            }

            #[inline]
            fn visit_seq<A: SeqAccess<'de>>(self, elements: A) -> Result<(), A::Error> {
                let mut slot = Slot::new(elements);
                let result = self.0.holder(Holder::Seq(&mut slot));
                slot.finish(result)
            }

            #[inline]
            fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<(), A::Error> {
                let mut slot = Slot::new(entries);
                let result = self.0.holder(Holder::Map(&mut slot));
                slot.finish(result)
            }

            #[inline]
            fn visit_enum<A: EnumAccess<'de>>(self, choice: A) -> Result<(), A::Error> {
                let mut slot = Slot::new((Some(choice), None));
                let result = self.0.holder(Holder::Enum(&mut slot));
                slot.finish(result)
            }
        }
    };
}

leaves! {
    None visit_none() Unit visit_unit() Bool visit_bool(value: bool, bool) Char visit_char(value: char, char)
    I8 visit_i8(value: i8, i8) I16 visit_i16(value: i16, i16) I32 visit_i32(value: i32, i32)
    I64 visit_i64(value: i64, i64) I128 visit_i128(value: i128, i128)
    U8 visit_u8(value: u8, u8) U16 visit_u16(value: u16, u16) U32 visit_u32(value: u32, u32)
    U64 visit_u64(value: u64, u64) U128 visit_u128(value: u128, u128)
    F32 visit_f32(value: f32, f32) F64 visit_f64(value: f64, f64)
    Str visit_str(value: &'a str, &str) BorrowedStr visit_borrowed_str(value: &'de str, &'de str)
    String visit_string(value: String, String)
    Bytes visit_bytes(value: &'a [u8], &[u8]) BorrowedBytes visit_borrowed_bytes(value: &'de [u8], &'de [u8])
    ByteBuf visit_byte_buf(value: Vec<u8>, Vec<u8>)
}

/// Has the visitor or the seed of `$taker` make its value.
macro_rules! take {
    ($taker:ident, |$inner:ident| $value:expr) => {{
        let Some($inner) = $taker.inner.take() else {
            return Err(fault_of(Ok(())));
        };
        match $value {
            Ok(value) => {
                $taker.value = Some(value);
                Ok(())
            }
            Err(fault) => Err(fault),
        }
    }};
}

impl<'de, V: Visitor<'de>> Visit<'de> for Taker<V, V::Value> {
    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.inner {
            Some(visitor) => visitor.expecting(out),
            None => Ok(()),
        }
    }

    fn leaf(&mut self, leaf: Leaf<'_, 'de>) -> Outcome<()> {
        take!(self, |visitor| leaf.give(visitor))
    }

    fn holder(&mut self, holder: Holder<'_, 'de>) -> Outcome<()> {
        take!(self, |visitor| match holder {
            Holder::Some(value) => visitor.visit_some(value),
            Holder::Newtype(value) => visitor.visit_newtype_struct(value),
            Holder::Seq(elements) => visitor.visit_seq(Access(elements)),
            Holder::Map(entries) => visitor.visit_map(Access(entries)),
            Holder::Enum(choice) => visitor.visit_enum(choice),
        })
    }
}

/// A seed whose type is erased.
pub struct Seeding<'a, 'de>(&'a mut dyn Seed<'de>);

trait Seed<'de> {
    fn seed(&mut self, value: Erased<'_, 'de>) -> Outcome<()>;
}

impl<'de, S: DeserializeSeed<'de>> Seed<'de> for Taker<S, S::Value> {
    fn seed(&mut self, value: Erased<'_, 'de>) -> Outcome<()> {
        take!(self, |seed| seed.deserialize(value))
    }
}

impl<'de> DeserializeSeed<'de> for Seeding<'_, 'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        through(format, |value| self.0.seed(value))
    }
}

/// Has `read` run `seed`, without its type. Unlike [`through`], it puts nothing around the format, which
/// may be erased already. So it takes no more stack at each level of a recursive type.
#[inline]
pub fn with_seed<'de, S: DeserializeSeed<'de>, E: de::Error>(
    seed: S,
    read: impl FnOnce(Seeding<'_, 'de>) -> Result<(), E>,
) -> Result<S::Value, E> {
    let mut taker = Taker::new(seed);
    read(Seeding(&mut taker))?;
    taker.value.ok_or_else(unread)
}

/// The same for a visitor.
#[inline]
pub fn with_visitor<'de, V: Visitor<'de>, E: de::Error>(
    visitor: V,
    read: impl FnOnce(Visiting<'_, 'de>) -> Result<(), E>,
) -> Result<V::Value, E> {
    let mut taker = Taker::new(visitor);
    read(Visiting(&mut taker))?;
    taker.value.ok_or_else(unread)
}

#[cold]
fn unread<E: de::Error>() -> E {
    E::custom(fault_of(Ok(())))
}

struct Access<'a, A: ?Sized>(&'a mut A);

macro_rules! accesses {
    ($($erased:ident $access:ident $next:ident $($value:ident)?;)*) => {$(
        trait $erased<'de> {
            fn next(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()>;
            fn len(&self) -> Option<usize>;
            $(fn value(&mut self, $value: Seeding<'_, 'de>) -> Outcome<()>;)?
        }

        impl<'de, A: $access<'de>> $erased<'de> for Slot<A, A::Error> {
            fn next(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()> {
                let next = self.inner.$next(seed);
                self.raise(next).map(drop)
            }

            fn len(&self) -> Option<usize> {
                self.inner.size_hint()
            }

            $(fn value(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()> {
                let value = self.inner.$value(seed);
                self.raise(value)
            })?
        }

        impl<'de> $access<'de> for Access<'_, dyn $erased<'de> + '_> {
            type Error = Fault;

            #[inline]
            fn $next<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<Option<S::Value>> {
                let mut taker = Taker::new(seed);
                let result = self.0.next(Seeding(&mut taker));
                match result {
                    Ok(()) => Ok(taker.value),
                    Err(fault) => Err(fault),
                }
            }

            #[inline]
            fn size_hint(&self) -> Option<usize> {
                self.0.len()
            }

            $(#[inline]
            fn $value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Outcome<S::Value> {
                with_seed(seed, |seed| self.0.value(seed))
            })?
        }
    )*};
}

accesses! {
    Elements SeqAccess next_element_seed;
    Entries MapAccess next_key_seed next_value_seed;
}

/// An enum, and then its variant.
trait Choice<'de> {
    fn select(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()>;
    fn unit(&mut self) -> Outcome<()>;
    fn newtype(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()>;
    fn tuple(&mut self, len: usize, visitor: Visiting<'_, 'de>) -> Outcome<()>;
    fn named(&mut self, fields: &'static [Name], visitor: Visiting<'_, 'de>) -> Outcome<()>;
}

macro_rules! contents {
    ($($erased:ident $method:ident($($argument:ident: $ty:ty),*);)*) => {$(
        fn $erased(&mut self $(, $argument: $ty)*) -> Outcome<()> {
            let Some(variant) = self.inner.1.take() else { return Err(fault_of(Ok(()))) };
            self.raise(variant.$method($($argument),*))
        }
    )*};
}

impl<'de, A: EnumAccess<'de>> Choice<'de> for Slot<(Option<A>, Option<A::Variant>), A::Error> {
    fn select(&mut self, seed: Seeding<'_, 'de>) -> Outcome<()> {
        let Some(choice) = self.inner.0.take() else {
            return Err(fault_of(Ok(())));
        };
        self.inner.1 = Some(self.raise(choice.variant_seed(seed))?.1);
        Ok(())
    }

    contents! {
        unit unit_variant();
        newtype newtype_variant_seed(seed: Seeding<'_, 'de>);
        tuple tuple_variant(len: usize, visitor: Visiting<'_, 'de>);
        named struct_variant(fields: &'static [Name], visitor: Visiting<'_, 'de>);
    }
}

impl<'de> EnumAccess<'de> for &mut (dyn Choice<'de> + '_) {
    type Error = Fault;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<(S::Value, Self)> {
        Ok((with_seed(seed, |seed| self.select(seed))?, self))
    }
}

impl<'de> VariantAccess<'de> for &mut (dyn Choice<'de> + '_) {
    type Error = Fault;

    #[inline]
    fn unit_variant(self) -> Outcome<()> {
        self.unit()
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Outcome<S::Value> {
        with_seed(seed, |seed| self.newtype(seed))
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Outcome<V::Value> {
        let mut taker = Taker::new(visitor);
        let result = self.tuple(len, Visiting(&mut taker));
        taker.value(result)
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [Name],
        visitor: V,
    ) -> Outcome<V::Value> {
        let mut taker = Taker::new(visitor);
        let result = self.named(fields, Visiting(&mut taker));
        taker.value(result)
    }
}
