//! A `Serializer` that writes down every call, with its arguments.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use serde::ser::*;

use crate::history::buffer::BufferError;
use crate::history::buffer::token::Name;

pub fn calls(value: &impl Serialize, is_human_readable: bool) -> Vec<String> {
    let mut log = Log(Vec::new(), is_human_readable);
    value.serialize(&mut log).unwrap();
    log.0
}

struct Log(Vec<String>, bool);

type Logged = Result<(), BufferError>;

macro_rules! note {
    ($log:ident $method:ident $($argument:ident)*) => {
        $log.0.push(format!("{} {:?}", stringify!($method), ($($argument,)*)))
    };
}

macro_rules! scalars {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method(self, $($argument: $ty),*) -> Logged {
            note!(self $method $($argument)*);
            Ok(())
        }
    )*};
}

macro_rules! wrappers {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<T: Serialize + ?Sized>(self, $($argument: $ty,)* value: &T) -> Logged {
            note!(self $method $($argument)*);
            value.serialize(self)
        }
    )*};
}

macro_rules! compounds {
    ($($state:ident $method:ident($($argument:ident: $ty:ty),*))*) => {$(
        type $state = Self;

        fn $method(self, $($argument: $ty),*) -> Result<Self, BufferError> {
            note!(self $method $($argument)*);
            Ok(self)
        }
    )*};
}

impl Serializer for &mut Log {
    type Ok = ();
    type Error = BufferError;

    scalars! {
        serialize_i8(v: i8) serialize_i16(v: i16) serialize_i32(v: i32) serialize_i64(v: i64)
        serialize_u8(v: u8) serialize_u16(v: u16) serialize_u32(v: u32) serialize_u64(v: u64)
        serialize_i128(v: i128) serialize_u128(v: u128) serialize_f32(v: f32) serialize_f64(v: f64)
        serialize_bool(v: bool) serialize_char(v: char) serialize_str(v: &str)
        serialize_bytes(v: &[u8]) serialize_none() serialize_unit() serialize_unit_struct(n: Name)
        serialize_unit_variant(n: Name, i: u32, v: Name)
    }

    wrappers! {
        serialize_some() serialize_newtype_struct(n: Name)
        serialize_newtype_variant(n: Name, i: u32, v: Name)
    }

    compounds! {
        SerializeSeq serialize_seq(len: Option<usize>)
        SerializeMap serialize_map(len: Option<usize>)
        SerializeTuple serialize_tuple(len: usize)
        SerializeTupleStruct serialize_tuple_struct(n: Name, len: usize)
        SerializeStruct serialize_struct(n: Name, len: usize)
        SerializeTupleVariant serialize_tuple_variant(n: Name, i: u32, v: Name, len: usize)
        SerializeStructVariant serialize_struct_variant(n: Name, i: u32, v: Name, len: usize)
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Logged {
        self.0.push(format!("collect_str {value}"));
        Ok(())
    }

    fn is_human_readable(&self) -> bool {
        self.1
    }
}

macro_rules! members {
    ($($state:ident { $($method:ident($($name:ident)?; $($value:ident: $ty:ident),*))* })*) => {$(
        impl $state for &mut Log {
            type Ok = ();
            type Error = BufferError;

            $(fn $method<$($ty: Serialize + ?Sized),*>(&mut self, $($name: Name,)? $($value: &$ty),*) -> Logged {
                note!(self $method $($name)?);
                $($value.serialize(&mut **self)?;)*
                Ok(())
            })*

            scalars!(end());
        }
    )*};
}

members! {
    SerializeSeq { serialize_element(; v: V) }
    SerializeTuple { serialize_element(; v: V) }
    SerializeTupleStruct { serialize_field(; v: V) }
    SerializeTupleVariant { serialize_field(; v: V) }
    SerializeMap { serialize_key(; k: K) serialize_value(; v: V) serialize_entry(; k: K, v: V) }
    SerializeStruct { serialize_field(name; v: V) skip_field(name;) }
    SerializeStructVariant { serialize_field(name; v: V) skip_field(name;) }
}
