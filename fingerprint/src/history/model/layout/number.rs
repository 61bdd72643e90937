//! Which numbers hold which.

/// A number as serde knows it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

    /// The unsigned integer of its width.
    pub fn unsigned(self) -> Primitive {
        match self.bits() {
            8 => Self::U8,
            16 => Self::U16,
            32 => Self::U32,
            64 => Self::U64,
            _ => Self::U128,
        }
    }

    pub fn name(self) -> &'static str {
        let named = NAMED.iter().find(|(_, primitive)| *primitive == self);
        named.map_or("", |(name, _)| name)
    }
}

const NAMED: [(&str, Primitive); 14] = [
    ("u8", Primitive::U8),
    ("u16", Primitive::U16),
    ("u32", Primitive::U32),
    ("u64", Primitive::U64),
    ("u128", Primitive::U128),
    ("usize", Primitive::U64),
    ("i8", Primitive::I8),
    ("i16", Primitive::I16),
    ("i32", Primitive::I32),
    ("i64", Primitive::I64),
    ("i128", Primitive::I128),
    ("isize", Primitive::I64),
    ("f32", Primitive::F32),
    ("f64", Primitive::F64),
];

#[derive(Clone, Copy)]
pub struct Numeric {
    pub primitive: Primitive,
    /// `usize` or `isize`: written as 64 bits, of which a machine may have 32.
    is_size: bool,
    pub is_nonzero: bool,
}

impl From<Primitive> for Numeric {
    fn from(primitive: Primitive) -> Self {
        Numeric {
            primitive,
            is_size: false,
            is_nonzero: false,
        }
    }
}

impl Numeric {
    /// For a primitive, or its `NonZero` or atomic form.
    pub fn named(name: &str) -> Option<Numeric> {
        let nonzero = name.strip_prefix("NonZero");
        let plain = nonzero.or(name.strip_prefix("Atomic")).unwrap_or(name);
        let mut all = NAMED.into_iter();
        let (_, primitive) = all.find(|(known, _)| known.eq_ignore_ascii_case(plain))?;
        Some(Numeric {
            primitive,
            is_size: plain.ends_with("size"),
            is_nonzero: nonzero.is_some(),
        })
    }

    /// Whether it holds every value of `old` exactly, on every machine.
    pub fn holds(self, old: Numeric) -> bool {
        let (from, to) = (old.primitive, self.primitive);
        let bits = if self.is_size && !old.is_size {
            32
        } else {
            to.bits()
        };
        let fits = match (from.is_float(), to.is_float()) {
            (true, false) => false,
            (true, true) => from.bits() <= bits,
            // The significand is more than half of a float.
            (false, true) => from.bits() <= bits / 2,
            (false, false) if from.is_unsigned() == to.is_unsigned() => from.bits() <= bits,
            (false, false) => from.is_unsigned() && from.bits() < bits,
        };
        fits && (old.is_nonzero || !self.is_nonzero)
    }
}
