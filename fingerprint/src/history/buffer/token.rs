//! How a value is kept: in prefix order, with its strings and bytes beside the tokens.

use alloc::string::String;
use alloc::vec::Vec;

pub type Name = &'static str;

/// One call to a `Serializer`, or a part of one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Token {
    Bool(bool),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    /// As bytes, since the number's alignment would make every token larger.
    I128([u8; 16]),
    U8(u8),
    U16(u16),
    U32(u32),
    U64(u64),
    U128([u8; 16]),
    /// As bits, which have an order.
    F32(u32),
    F64(u64),
    Char(char),
    Str(Span),
    /// From `collect_str`.
    Displayed(Span),
    Bytes(Span),
    None,
    Unit,
    UnitStruct(Name),

    // A value follows each of these.
    Some,
    Newtype(Name),
    /// Its value is a struct of the variant's form, under the enum's name.
    Variant(u32, Name),

    // `Members` follows each of these. They have the length that the value announced.
    Seq(Option<usize>),
    Tuple(usize),
    TupleStruct(Name, u32),
    Map(Option<usize>),
    Struct(Name, u32),

    /// With whether one of them is `Skipped`.
    Members(Members, bool),
    /// In a struct, before the field's value.
    Field(Name),
    /// In a struct, from `skip_field`.
    Skipped(Name),
    /// In a map, before a key that came by `serialize_key` and not by `serialize_entry`.
    LoneKey,
}

/// A range of a recording's text or bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

/// What a compound value turned out to hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Members {
    /// Of elements, entries or fields, with the skipped ones.
    pub count: usize,
    /// How many tokens they take.
    pub tokens: usize,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Recording {
    pub tokens: Vec<Token>,
    pub text: String,
    pub bytes: Vec<u8>,
}

impl Recording {
    pub const fn new() -> Self {
        Recording {
            tokens: Vec::new(),
            text: String::new(),
            bytes: Vec::new(),
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.text.clear();
        self.bytes.clear();
    }

    #[inline]
    pub fn text(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    #[inline]
    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.bytes[span.start..span.end]
    }

    pub fn with_canonical_floats(&self) -> Self {
        // Adding zero turns -0.0 into 0.0, and changes no other number.
        let canonical = |float: f64| match float.is_nan() {
            true => u64::MAX,
            false => (float + 0.0).to_bits(),
        };
        let mut copy = self.clone();
        for token in &mut copy.tokens {
            match *token {
                Token::F32(bits) => *token = Token::F64(canonical(f32::from_bits(bits).into())),
                Token::F64(bits) => *token = Token::F64(canonical(f64::from_bits(bits))),
                _ => {}
            }
        }
        copy
    }
}

/// What follows the first value of `tokens`.
pub fn after_value(mut tokens: &[Token]) -> &[Token] {
    loop {
        match tokens {
            [
                Token::Some | Token::Newtype(_) | Token::Variant(..),
                rest @ ..,
            ] => tokens = rest,
            [_, Token::Members(members, _), rest @ ..] => return &rest[members.tokens..],
            [_, rest @ ..] => return rest,
            [] => return tokens,
        }
    }
}
