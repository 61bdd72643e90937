//! Stands between a value and a format, and refuses what the format would write without a word but
//! no reader could get back.
//!
//! As in the guard, one wrapper implements all of serde's traits, and wraps whatever it passes on.

use core::cell::Cell;
use core::fmt::Display;

use serde::ser::{
    self, Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant,
    SerializeTuple, SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::format::Format;
use crate::wire::Error;
use crate::wire::reason::Reason;

/// Why one value was refused. Kept here, since postcard's errors carry no message.
pub struct Verdict<'a, F> {
    refusal: Cell<Option<Reason>>,
    format: &'a F,
}

impl<'a, F: Format> Verdict<'a, F> {
    #[inline]
    pub fn new(format: &'a F) -> Self {
        Verdict {
            refusal: Cell::new(None),
            format,
        }
    }

    /// `inner` as a value or a serializer that is checked.
    #[inline]
    pub fn watch<I>(&self, inner: I) -> Strict<'_, I, F> {
        Strict {
            inner,
            verdict: self,
        }
    }

    /// The error for a value that the format failed on with `error`.
    #[cold]
    pub fn refusal_or(&self, error: Error) -> Error {
        let refusal = self.refusal.take();
        refusal.map_or(error, |reason| {
            Error::unwritable(reason, self.format.title())
        })
    }

    #[cold]
    fn refuse<E: ser::Error>(&self, refusal: Reason) -> E {
        self.refusal.set(Some(refusal));
        E::custom("refused")
    }
}

/// A value, a serializer, or a serializer's state inside a compound value.
pub struct Strict<'a, I, F> {
    inner: I,
    verdict: &'a Verdict<'a, F>,
}

impl<T: Serialize + ?Sized, F: Format> Serialize for Strict<'_, &T, F> {
    #[inline]
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        self.inner.serialize(self.verdict.watch(writer))
    }
}

/// Methods that write a whole value, which holds no other.
macro_rules! scalars {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        #[inline]
        fn $method(self, $($argument: $ty),*) -> Result<S::Ok, S::Error> {
            self.inner.$method($($argument),*)
        }
    )*};
}

/// Methods that write one value inside another.
macro_rules! wrappers {
    ($($method:ident($($argument:ident: $ty:ty),*);)*) => {$(
        #[inline]
        fn $method<T: Serialize + ?Sized>(self, $($argument: $ty,)* value: &T) -> Result<S::Ok, S::Error> {
            self.inner.$method($($argument,)* &self.verdict.watch(value))
        }
    )*};
}

/// Methods that begin a compound value.
macro_rules! compounds {
    ($($method:ident($($argument:ident: $ty:ty),*) -> $state:ident $(needs $len:ident)?;)*) => {$(
        type $state = Strict<'a, S::$state, F>;

        #[inline]
        fn $method(self, $($argument: $ty),*) -> Result<Self::$state, S::Error> {
            // Some formats would panic.
            $(if $len.is_none() && !self.verdict.format.properties().passes_over_unknown {
                return Err(self.verdict.refuse(Reason::NoLength));
            })?
            Ok(self.verdict.watch(self.inner.$method($($argument),*)?))
        }
    )*};
}

type Name = &'static str;

/// The one `f32` whose shortest decimal gives its neighbour when it is read as an `f64` first, as
/// serde does under `tag`, `untagged` and `flatten`. With an `f64`'s digits it comes back.
const ROUNDS_TWICE: f32 = 7.038531e-26;

impl<'a, S: Serializer, F: Format> Serializer for Strict<'a, S, F> {
    type Ok = S::Ok;
    type Error = S::Error;

    scalars! {
        serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
        serialize_i64(value: i64) serialize_i128(value: i128)
        serialize_u8(value: u8) serialize_u16(value: u16) serialize_u32(value: u32)
        serialize_u64(value: u64) serialize_u128(value: u128)
        serialize_bool(value: bool) serialize_char(value: char)
        serialize_str(value: &str) serialize_bytes(value: &[u8])
        serialize_none() serialize_unit() serialize_unit_struct(name: Name)
        serialize_unit_variant(name: Name, index: u32, variant: Name)
    }

    #[inline]
    fn serialize_f32(self, value: f32) -> Result<S::Ok, S::Error> {
        let rounds_twice = F::WRITES_SHORTEST_F32 && value.abs() == ROUNDS_TWICE;
        if !rounds_twice && (self.verdict.format.properties().has_every_float || value.is_finite())
        {
            self.inner.serialize_f32(value)
        } else {
            self.serialize_f64(value.into())
        }
    }

    #[inline]
    fn serialize_f64(self, value: f64) -> Result<S::Ok, S::Error> {
        if self.verdict.format.properties().has_every_float || value.is_finite() {
            self.inner.serialize_f64(value)
        } else {
            let float = match value {
                f64::INFINITY => "inf",
                f64::NEG_INFINITY => "-inf",
                _ => "NaN",
            };
            Err(self.verdict.refuse(Reason::NotFinite(float)))
        }
    }

    wrappers! {
        serialize_some();
        serialize_newtype_struct(name: Name);
        serialize_newtype_variant(name: Name, index: u32, variant: Name);
    }

    compounds! {
        serialize_seq(len: Option<usize>) -> SerializeSeq needs len;
        serialize_map(len: Option<usize>) -> SerializeMap needs len;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Name, len: usize) -> SerializeTupleStruct;
        serialize_struct(name: Name, len: usize) -> SerializeStruct;
        serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize) -> SerializeTupleVariant;
        serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize) -> SerializeStructVariant;
    }

    #[inline]
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        self.inner.collect_str(value)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.inner.is_human_readable()
    }
}

/// The traits of compound values, each with its methods that write a member.
macro_rules! members {
    ($($state:ident { $($method:ident($($key:ident)?))* $(; $skip:ident)? })*) => {$(
        impl<S: $state, F: Format> $state for Strict<'_, S, F> {
            type Ok = S::Ok;
            type Error = S::Error;

            $(#[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), S::Error> {
                self.inner.$method($($key,)? &self.verdict.watch(value))
            })*

            $(#[inline]
            fn $skip(&mut self, key: Name) -> Result<(), S::Error> {
                if self.verdict.format.properties().names_fields {
                    self.inner.$skip(key)
                } else {
                    Err(self.verdict.refuse(Reason::LeftOut(key)))
                }
            })?

            #[inline]
            fn end(self) -> Result<S::Ok, S::Error> {
                self.inner.end()
            }
        }
    )*};
}

members! {
    SerializeSeq { serialize_element() }
    SerializeMap { serialize_key() serialize_value() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeStruct { serialize_field(key); skip_field }
    SerializeStructVariant { serialize_field(key); skip_field }
}
