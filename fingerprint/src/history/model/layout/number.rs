//! Which numbers hold which.

use super::Wire;

/// A number as serde knows it.
#[derive(Clone, Copy, PartialEq)]
pub enum Primitive {
    U8,
    U16,
    U32,
    U64,
    U128,
    I8,
    I16,
    I32,
    I64,
    I128,
    F32,
    F64,
}

impl Primitive {
    pub fn bits(self) -> u8 {
        match self {
            Self::U8 | Self::I8 => 8,
            Self::U16 | Self::I16 => 16,
            Self::U32 | Self::I32 | Self::F32 => 32,
            Self::U64 | Self::I64 | Self::F64 => 64,
            Self::U128 | Self::I128 => 128,
        }
    }

    pub fn is_unsigned(self) -> bool {
        matches!(
            self,
            Self::U8 | Self::U16 | Self::U32 | Self::U64 | Self::U128
        )
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    pub fn wire(self) -> Wire {
        match self.bits() {
            8 => Wire::Byte,
            bits if self.is_float() => Wire::Float(bits / 8),
            _ => Wire::Varint,
        }
    }

    /// Whether postcard writes a value alike in both.
    pub fn is_written_as(self, wider: Primitive) -> bool {
        let are_varints = self.wire() == Wire::Varint && wider.wire() == Wire::Varint;
        self == wider || (are_varints && self.is_unsigned() == wider.is_unsigned())
    }
}

#[derive(Clone, Copy)]
pub struct Numeric {
    pub primitive: Primitive,
    /// `usize` or `isize`: written as 64 bits, of which a machine may have 32.
    is_size: bool,
    is_nonzero: bool,
}

impl Numeric {
    /// For a primitive, or its `NonZero` or atomic form.
    pub fn named(name: &str) -> Option<Numeric> {
        use Primitive::*;
        let nonzero = name.strip_prefix("NonZero");
        let plain = nonzero.or(name.strip_prefix("Atomic")).unwrap_or(name);
        let (_, primitive) = [
            ("u8", U8),
            ("u16", U16),
            ("u32", U32),
            ("u64", U64),
            ("u128", U128),
            ("usize", U64),
            ("i8", I8),
            ("i16", I16),
            ("i32", I32),
            ("i64", I64),
            ("i128", I128),
            ("isize", I64),
            ("f32", F32),
            ("f64", F64),
        ]
        .into_iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(plain))?;
        Some(Numeric {
            primitive,
            is_size: plain.ends_with("size"),
            is_nonzero: nonzero.is_some(),
        })
    }

    /// Whether it holds every value of `old` exactly, on every machine.
    pub fn holds(self, old: Numeric) -> bool {
        let (from, to) = (old.primitive, self.primitive);
        let room = if self.is_size && !old.is_size {
            32
        } else {
            to.bits()
        };
        let fits = match (from.is_float(), to.is_float()) {
            (true, false) => false,
            (true, true) => from.bits() <= room,
            // The significand is more than half of a float.
            (false, true) => from.bits() <= room / 2,
            (false, false) if from.is_unsigned() == to.is_unsigned() => from.bits() <= room,
            (false, false) => from.is_unsigned() && from.bits() < room,
        };
        fits && (old.is_nonzero || !self.is_nonzero)
    }
}
