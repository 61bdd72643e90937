//! One type, without the types that it holds. No shape refers to another, so none is a cycle.

use super::identity::Identity;

/// A discriminant, a length or a const argument.
pub type Number = i128;

/// What the derive knows about a type.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(super) identity: Identity,
    pub(crate) members: u64,
    pub(crate) name: u64,
    /// The label of the attributes that count in `WIRE_ID` alone.
    pub(crate) settings: u64,
    pub(crate) numbers: &'static [Number],
    /// Twice their count.
    pub(crate) number_words: usize,
    /// The texts behind the three labels, perhaps after a [`HEAD`]. See
    /// `names::texts::TextReader`.
    pub(crate) text: &'static str,
}

/// The shape of a type that has no arguments.
pub const fn shape(
    serial: u64,
    members: u64,
    name: u64,
    settings: u64,
    text: &'static str,
) -> Shape {
    Shape {
        identity: Identity::plain(serial),
        members,
        name,
        settings,
        numbers: &[],
        number_words: 0,
        text,
    }
}

/// A whole shape as one string: `HEAD` bytes of ASCII, then its texts.
pub type Packed = &'static str;

/// | Bytes | Hold |
/// | --- | --- |
/// | 16 | `@`, plus 1 and 2 for the top bits that the same bytes of the next two rows lack |
/// | 16 | The serial number and the members' label, each little-endian |
/// | 16 | The labels of the name and of the settings |
/// | 1 | How many discriminants count up from 0 |
pub const HEAD: usize = 49;

const COUNTING: &[Number; 128] = &{
    let mut numbers = [0; 128];
    let mut index = 0;
    while index < 128 {
        numbers[index] = index as Number;
        index += 1;
    }
    numbers
};

/// Most derived shapes come packed, since rustc takes a const that is one literal as a plain value.
/// That is quicker to check. And when an edit moves the declaration, rustc sees that the value is
/// the same and keeps the ids, where it would run any code again, and every walk that read it.
/// `docs/performance.md` has what this saves, and what the patterns below do.
pub const fn unpack(text: Packed) -> Shape {
    const TOPS: u128 = u128::from_le_bytes([0x80; 16]);
    let Some(&[rows @ .., counted]) = text.as_bytes().first_chunk::<HEAD>() else {
        panic!("`Fingerprint` cannot be implemented by hand: derive it")
    };
    // Patterns, since each method that cuts a slice makes a dozen calls. `from_le_bytes` makes three.
    macro_rules! cut {
        ($($row:tt)*) => {{
            let [first @ .., $($row,)* $($row,)*] = rows;
            let [$($row,)* second @ .., $($row,)*] = rows;
            let [$($row,)* $($row,)* third @ ..] = rows;
            #[cfg(target_endian = "little")]
            let read = u128::from_ne_bytes;
            #[cfg(target_endian = "big")]
            let read = u128::from_le_bytes;
            (read(first), read(second), read(third))
        }};
    }
    let (tops, mut second, mut third) = cut!(_ _ _ _ _ _ _ _ _ _ _ _ _ _ _ _);
    second |= (tops << 7_u32) & TOPS;
    third |= (tops << 6_u32) & TOPS;
    let serial = second as u64;
    Shape {
        identity: Identity::plain(serial),
        members: (second >> 64_u32) as u64,
        name: third as u64,
        settings: (third >> 64_u32) as u64,
        numbers: match counted {
            0 => &[],
            _ => COUNTING.split_at(counted as usize).0,
        },
        number_words: 2 * counted as usize,
        text,
    }
}

impl Shape {
    /// The shape with its discriminants, then its const arguments.
    pub const fn numbered(self, numbers: &'static [Number]) -> Shape {
        Shape {
            numbers,
            number_words: 2 * numbers.len(),
            ..self
        }
    }
}
