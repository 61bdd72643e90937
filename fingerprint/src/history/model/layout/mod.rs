//! How serde writes each built-in type. The table goes by hashed names, since an old description
//! can hold a type whose crate is no longer in the build.

mod exact;
mod foreign;
mod number;
mod standard;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub use self::exact::Exact;
pub use self::number::{Numeric, Primitive};
pub use self::standard::in_source;
use crate::explain::description::Type;
use crate::names::texts::Kind;

/// The capacity of a type that grows as needed.
pub const UNBOUNDED: u64 = u64::MAX;

/// What a type is written as, and so which others can take its place. Each `usize` is the index of
/// a type in the description.
pub enum Layout {
    /// Owns a value and is written as that value. It may come and go.
    Pointer(usize),
    /// Likewise, but it borrows from the payload, so it may only go.
    Reference(usize),
    Option(usize),
    Number(Numeric),
    /// Any UTF-8 up to this many bytes.
    Text(u64),
    /// Any bytes, which serde is handed in one piece.
    Bytes,
    Collection {
        order: Order,
        /// The element, or a map's key and value.
        items: Vec<usize>,
        capacity: u64,
    },
    /// Only the same type can take its place. The arguments that `Wire` names may change; the
    /// others may not.
    Own(Wire),
}

/// What a collection does with its elements.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// Keeps them all, in order.
    Sequence,
    /// Keeps them all, in an order of its own.
    Heap,
    Set,
    Map,
}

/// The requests that a value answers in a format that is not human-readable. A struct counts as a
/// tuple, and a newtype as its field. They also tell whether a text format can have `null` there: only
/// for `Unknown`, `Unit`, `Option` and a float.
#[derive(Clone, PartialEq)]
pub enum Wire {
    Unknown,
    /// Unknown, but never `null`: for bytes that depend on a crate's features, say.
    Varies,
    Unit,
    Scalar(Scalar),
    Type(usize),
    /// A tuple or a struct.
    Tuple(Vec<Wire>),
    /// A tuple of this many equal parts.
    Array(Box<Wire>, u64),
    List(Box<Wire>),
    Map(Box<[Wire; 2]>),
    Option(Box<Wire>),
    /// What each variant holds, by index.
    Enum(Vec<Wire>),
}

/// A value that holds no other.
#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Bool,
    Char,
    Str,
    Bytes,
    Number(Primitive),
}

/// Short names for the rows.
mod scalars {
    use super::{Primitive, Scalar, Wire};

    pub const BOOL: Wire = Wire::Scalar(Scalar::Bool);
    pub const CHAR: Wire = Wire::Scalar(Scalar::Char);
    pub const STR: Wire = Wire::Scalar(Scalar::Str);
    pub const BYTES: Wire = Wire::Scalar(Scalar::Bytes);

    macro_rules! numbers {
        ($($name:ident)*) => { $(pub const $name: Wire = Wire::Scalar(Scalar::Number(Primitive::$name));)* };
    }
    numbers!(U8 U16 U32 U64 I8 I16 I32 I64 I128 F32 F64);
}

/// One built-in of a description. That may be anyone's text, so no count can be relied on.
struct Instance<'a> {
    name: &'a str,
    arguments: &'a [usize],
    /// Its lengths and const arguments.
    numbers: &'a [u64],
    /// The whole description, to look inside an argument.
    types: &'a [Type],
}

impl Layout {
    /// For a built-in or an opaque type among `types`.
    pub fn of(ty: &Type, types: &[Type]) -> Layout {
        let numbers = ty.consts.iter().map(|&number| u64::try_from(number).ok());
        let (Kind::Builtin, Some(numbers)) = (ty.kind, numbers.collect::<Option<Vec<u64>>>())
        else {
            return Layout::Own(Wire::Unknown);
        };
        let instance = Instance {
            name: &ty.name,
            arguments: &Vec::from_iter(ty.held()),
            numbers: &numbers,
            types,
        };
        standard::layout(&instance)
            .or_else(|| foreign::layout(&instance))
            .unwrap_or(Layout::Own(Wire::Unknown))
    }

    fn collection(order: Order, items: &[usize], capacity: u64) -> Layout {
        Layout::Collection {
            order,
            items: items.to_vec(),
            capacity,
        }
    }
}

impl Wire {
    fn array(part: Wire, len: u64) -> Wire {
        Wire::Array(Box::new(part), len)
    }

    fn list(element: Wire) -> Wire {
        Wire::List(Box::new(element))
    }

    fn option(inner: Wire) -> Wire {
        Wire::Option(Box::new(inner))
    }

    /// Whether the type at `index` is written as a part of it.
    pub fn names(&self, index: usize) -> bool {
        *self == Wire::Type(index) || self.parts().iter().any(|part| part.names(index))
    }

    /// The wires directly inside.
    pub fn parts(&self) -> &[Wire] {
        match self {
            Wire::Tuple(parts) | Wire::Enum(parts) => parts,
            Wire::Array(only, _) | Wire::List(only) | Wire::Option(only) => {
                core::slice::from_ref(only)
            }
            Wire::Map(entry) => &entry[..],
            _ => &[],
        }
    }
}

/// The name of the type that owns what `name` borrows, or else `name`. `Box<Path>` is a `PathBuf`.
pub fn owner(name: &str) -> &str {
    standard::owner(name)
        .or_else(|| foreign::owner(name))
        .unwrap_or(name)
}
