//! A type graph as owned data.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use crate::id::shape::Number;
use crate::names::texts::{Kind, Style};

/// A type and all that it reaches, from [`describe`](crate::describe) or parsed from its text.
///
/// It prints as Rust-like text, parses back, and recomputes both ids from itself. Needs the feature
/// `explain`.
///
/// ```
/// use fingerprint::{Description, Fingerprint};
///
/// #[derive(Fingerprint)]
/// struct Size { width: u32, height: u32 }
///
/// let parsed: Description = "struct Size { width: u32, height: u32 }".parse()?;
/// assert_eq!(parsed.wire_id(), Size::WIRE_ID);
/// # Ok::<(), fingerprint::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Description {
    /// By their numbers in format 1, so equal graphs are equal lists.
    pub(crate) types: Vec<Type>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub kind: Kind,
    /// For an opaque type, its label.
    pub name: String,
    pub version: Option<u64>,
    pub unordered: bool,
    pub notes: Vec<Note>,
    /// Every kind but an enum has one, with an empty name. A built-in's holds its arguments.
    pub variants: Vec<Variant>,
    /// Lengths and const arguments.
    pub consts: Vec<Number>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variant {
    pub name: String,
    pub style: Style,
    pub discriminant: Option<Number>,
    pub notes: Vec<Note>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: Option<String>,
    pub notes: Vec<Note>,
    /// The index of its type.
    pub held: usize,
}

/// Sorts as format 1 sorts notes.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Note {
    pub key: String,
    pub value: Option<String>,
}

impl Type {
    pub fn new(kind: Kind, name: String) -> Self {
        Type {
            kind,
            name,
            version: None,
            unordered: false,
            notes: Vec::new(),
            variants: Vec::new(),
            consts: Vec::new(),
        }
    }

    /// A built-in or an opaque type.
    pub fn nameless(kind: Kind, name: String, arguments: &[usize], consts: Vec<Number>) -> Self {
        let fields = arguments.iter().map(|&held| Field {
            name: None,
            notes: Vec::new(),
            held,
        });
        let only = Variant {
            fields: fields.collect(),
            ..Variant::new(String::new(), Style::Tuple)
        };
        Type {
            variants: vec![only],
            consts,
            ..Type::new(kind, name)
        }
    }

    pub fn is_declared(&self) -> bool {
        !matches!(self.kind, Kind::Builtin | Kind::Opaque)
    }

    pub fn held(&self) -> impl Iterator<Item = usize> {
        self.variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .map(|field| field.held)
    }

    pub fn held_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        let fields = self
            .variants
            .iter_mut()
            .flat_map(|variant| &mut variant.fields);
        fields.map(|field| &mut field.held)
    }
}

impl Variant {
    pub fn new(name: String, style: Style) -> Self {
        Variant {
            name,
            style,
            discriminant: None,
            notes: Vec::new(),
            fields: Vec::new(),
        }
    }
}

/// What the walk of format 1 does with `types`, by their indexes.
pub struct Order {
    pub visits: Vec<usize>,
    /// `None` for a type that the root does not reach.
    pub numbers: Vec<Option<usize>>,
}

impl Order {
    pub fn of(types: &[Type], root: usize) -> Self {
        let mut order = Order {
            visits: Vec::new(),
            numbers: vec![None; types.len()],
        };
        order.numbers[root] = Some(0);
        let mut waiting: Vec<usize> = vec![root];
        let mut next: usize = 1;
        while let Some(index) = waiting.pop() {
            order.visits.push(index);
            let earlier = waiting.len();
            for held in types[index].held() {
                if order.numbers[held].is_none() {
                    order.numbers[held] = Some(next);
                    next += 1;
                    waiting.push(held);
                }
            }
            waiting[earlier..].reverse();
        }
        order
    }
}
