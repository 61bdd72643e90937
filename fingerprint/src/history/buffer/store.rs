//! The `Serializer` that fills a recording.

use core::fmt::{Display, Write};

use serde::ser::{
    Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::error::BufferError;
use super::token::{Members, Name, Recording, Span, Token};

type Stored = Result<(), BufferError>;
type Begun<'a> = Result<Compound<'a>, BufferError>;

/// Appends one value.
pub struct Recorder<'a> {
    recording: &'a mut Recording,
    is_human_readable: bool,
}

impl<'a> Recorder<'a> {
    #[inline]
    pub fn new(recording: &'a mut Recording, is_human_readable: bool) -> Self {
        Recorder {
            recording,
            is_human_readable,
        }
    }

    #[inline]
    fn push(self, token: Token) -> Self {
        self.recording.tokens.push(token);
        self
    }

    #[inline]
    fn finish(self, token: Token) -> Stored {
        self.push(token);
        Ok(())
    }

    #[inline]
    fn begin(self, token: Token) -> Begun<'a> {
        let (count, tokens) = (0, 0);
        let recorder = self
            .push(token)
            .push(Token::Members(Members { count, tokens }, false));
        Ok(Compound {
            start: recorder.recording.tokens.len(),
            recorder,
            count,
            has_skipped: false,
            awaits_value: false,
            is_broken: false,
        })
    }
}

#[inline]
fn field_count(len: usize) -> Result<u32, BufferError> {
    u32::try_from(len).map_err(|_| BufferError::new("a struct announces too many fields"))
}

/// Methods that write one token.
macro_rules! scalars {
    ($($method:ident($($argument:ident: $ty:ty)?) => $token:expr;)*) => {$(
        #[inline]
        fn $method(self, $($argument: $ty)?) -> Stored {
            self.finish($token)
        }
    )*};
}

impl<'a> Serializer for Recorder<'a> {
    type Ok = ();
    type Error = BufferError;
    type SerializeSeq = Compound<'a>;
    type SerializeTuple = Compound<'a>;
    type SerializeTupleStruct = Compound<'a>;
    type SerializeTupleVariant = Compound<'a>;
    type SerializeMap = Compound<'a>;
    type SerializeStruct = Compound<'a>;
    type SerializeStructVariant = Compound<'a>;

    scalars! {
        serialize_bool(value: bool) => Token::Bool(value);
        serialize_i8(value: i8) => Token::I8(value);
        serialize_i16(value: i16) => Token::I16(value);
        serialize_i32(value: i32) => Token::I32(value);
        serialize_i64(value: i64) => Token::I64(value);
        serialize_i128(value: i128) => Token::I128(value.to_ne_bytes());
        serialize_u8(value: u8) => Token::U8(value);
        serialize_u16(value: u16) => Token::U16(value);
        serialize_u32(value: u32) => Token::U32(value);
        serialize_u64(value: u64) => Token::U64(value);
        serialize_u128(value: u128) => Token::U128(value.to_ne_bytes());
        serialize_f32(value: f32) => Token::F32(value.to_bits());
        serialize_f64(value: f64) => Token::F64(value.to_bits());
        serialize_char(value: char) => Token::Char(value);
        serialize_none() => Token::None;
        serialize_unit() => Token::Unit;
        serialize_unit_struct(name: Name) => Token::UnitStruct(name);
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Stored {
        let start = self.recording.text.len();
        self.recording.text.push_str(value);
        let end = self.recording.text.len();
        self.finish(Token::Str(Span { start, end }))
    }

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Stored {
        let start = self.recording.text.len();
        write!(self.recording.text, "{value}")
            .map_err(|_| BufferError::new("the value's `Display` failed"))?;
        let end = self.recording.text.len();
        self.finish(Token::Displayed(Span { start, end }))
    }

    #[inline]
    fn serialize_bytes(self, value: &[u8]) -> Stored {
        let start = self.recording.bytes.len();
        self.recording.bytes.extend_from_slice(value);
        let end = self.recording.bytes.len();
        self.finish(Token::Bytes(Span { start, end }))
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Stored {
        value.serialize(self.push(Token::Some))
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, name: Name, value: &T) -> Stored {
        value.serialize(self.push(Token::Newtype(name)))
    }

    #[inline]
    fn serialize_seq(self, len: Option<usize>) -> Begun<'a> {
        self.begin(Token::Seq(len))
    }

    #[inline]
    fn serialize_tuple(self, len: usize) -> Begun<'a> {
        self.begin(Token::Tuple(len))
    }

    #[inline]
    fn serialize_tuple_struct(self, name: Name, len: usize) -> Begun<'a> {
        self.begin(Token::TupleStruct(name, field_count(len)?))
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Begun<'a> {
        self.begin(Token::Map(len))
    }

    #[inline]
    fn serialize_struct(self, name: Name, len: usize) -> Begun<'a> {
        self.begin(Token::Struct(name, field_count(len)?))
    }

    #[inline]
    fn serialize_unit_variant(self, name: Name, index: u32, variant: Name) -> Stored {
        self.push(Token::Variant(index, variant))
            .serialize_unit_struct(name)
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Name,
        index: u32,
        variant: Name,
        value: &T,
    ) -> Stored {
        self.push(Token::Variant(index, variant))
            .serialize_newtype_struct(name, value)
    }

    #[inline]
    fn serialize_tuple_variant(
        self,
        name: Name,
        index: u32,
        variant: Name,
        len: usize,
    ) -> Begun<'a> {
        self.push(Token::Variant(index, variant))
            .serialize_tuple_struct(name, len)
    }

    #[inline]
    fn serialize_struct_variant(
        self,
        name: Name,
        index: u32,
        variant: Name,
        len: usize,
    ) -> Begun<'a> {
        self.push(Token::Variant(index, variant))
            .serialize_struct(name, len)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.is_human_readable
    }
}

/// Appends the members of one value, and then fills in the `Members` before them.
pub struct Compound<'a> {
    recorder: Recorder<'a>,
    /// Where the first member is.
    start: usize,
    count: usize,
    has_skipped: bool,
    awaits_value: bool,
    /// A `Serialize` can go on after an error, which left half a member behind.
    is_broken: bool,
}

impl Compound<'_> {
    /// Begins a member that has a token before its value.
    #[inline]
    fn announce(&mut self, token: Token) {
        self.count += 1;
        self.recorder.recording.tokens.push(token);
    }

    #[inline]
    fn append<T: Serialize + ?Sized>(&mut self, value: &T) -> Stored {
        let recorder = Recorder::new(self.recorder.recording, self.recorder.is_human_readable);
        value
            .serialize(recorder)
            .inspect_err(|_| self.is_broken = true)
    }

    #[inline]
    fn finish(self) -> Stored {
        if self.is_broken || self.awaits_value {
            return Err(BufferError::new(
                "the value's `Serialize` left a member incomplete",
            ));
        }
        let all = &mut self.recorder.recording.tokens;
        let (count, tokens) = (self.count, all.len() - self.start);
        all[self.start - 1] = Token::Members(Members { count, tokens }, self.has_skipped);
        Ok(())
    }
}

/// One of serde's traits for compound values, from the methods that differ between them.
macro_rules! compound {
    ($($state:ident),* => $methods:tt) => {$(compound!(@one $state $methods);)*};
    (@one $state:ident { $($method:item)* }) => {
        impl $state for Compound<'_> {
            type Ok = ();
            type Error = BufferError;

            $(#[inline] $method)*

            #[inline]
            fn end(self) -> Stored {
                self.finish()
            }
        }
    };
}

compound!(SerializeSeq, SerializeTuple => {
    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Stored {
        self.count += 1;
        self.append(value)
    }
});

compound!(SerializeTupleStruct, SerializeTupleVariant => {
    fn serialize_field<T: Serialize + ?Sized>(&mut self, value: &T) -> Stored {
        SerializeTuple::serialize_element(self, value)
    }
});

compound!(SerializeStruct, SerializeStructVariant => {
    fn serialize_field<T: Serialize + ?Sized>(&mut self, name: Name, value: &T) -> Stored {
        self.announce(Token::Field(name));
        self.append(value)
    }

    fn skip_field(&mut self, name: Name) -> Stored {
        self.has_skipped = true;
        self.announce(Token::Skipped(name));
        Ok(())
    }
});

compound!(SerializeMap => {
    fn serialize_entry<K, V>(&mut self, key: &K, value: &V) -> Stored
    where
        K: Serialize + ?Sized,
        V: Serialize + ?Sized,
    {
        self.is_broken |= self.awaits_value;
        self.count += 1;
        self.append(key)?;
        self.append(value)
    }

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Stored {
        self.is_broken |= self.awaits_value;
        self.awaits_value = true;
        self.announce(Token::LoneKey);
        self.append(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Stored {
        self.is_broken |= !self.awaits_value;
        self.awaits_value = false;
        self.append(value)
    }
});
