//! How to read one old type as one new type, or to write the new one as the old. `compare` makes a
//! plan, and `read` or `write` follows it. Nodes refer to each other by index, since types can be
//! recursive.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use super::model::declaration::{Form, Member};
use super::model::layout::{Numeric, Primitive, Scalar};
use super::model::target::Entry;
use crate::id::shape::Number;

/// The node for all that goes straight to the bare codec.
pub const SAME: usize = 0;
/// In place of a node, gives a field `None` or a unit, and reads nothing.
pub const EMPTY: usize = usize::MAX - 1;
/// In place of a node, leaves a field to its default.
pub const DEFAULT: usize = usize::MAX;

pub type Name = &'static str;

pub struct Plan {
    pub root: usize,
    pub nodes: Vec<Linked>,
    /// How to pass over the old values that nobody reads.
    pub passes: Vec<Pass>,
    /// The bare codec gives the same values.
    pub is_direct: bool,
    pub is_human_readable: bool,
    pub max_depth: usize,
}

/// A node of a finished plan.
pub struct Linked {
    pub node: Node,
    pub index: usize,
    /// It does not wait for the type to say what it wants.
    pub asks_first: bool,
    /// The bare codec reads all below here too, so a request that the declaration does not lead us to
    /// expect may go to it.
    pub yields: bool,
}

/// The `repr` gives it a tag of its own, which is quicker to test than one in a niche.
#[repr(u8)]
pub enum Node {
    Same,
    /// Adds nothing to the bytes. A finished plan leads past it.
    Inner(usize),
    Number {
        from: Numeric,
        to: Primitive,
    },
    /// The old value is in a `Some` now.
    Some(usize),
    Option(usize),
    /// Only in a format that marks newtypes.
    Newtype {
        old: Option<OldNames>,
        is_new: bool,
        inner: usize,
    },
    Array(usize, usize),
    List(Collection),
    Map(Collection),
    /// A list of `u8` with this capacity, which is handed over in one piece now.
    ListAsBytes(u64),
    BytesAsList,
    Record(Box<Record>),
    Enum(Box<Enum>),
    /// An enum whose variants go to several types.
    Split(Box<Enum>),
    /// `inner` reads the old type of the entry.
    Converted {
        entry: Entry,
        inner: usize,
    },

    /// From here on, only for writing. Text of at most this many bytes.
    Text(u64),
    /// An enum that is written as one of these numbers.
    Discriminant(Primitive, Box<[Number]>),
    Rewrite(Box<Rewrite>),
    Recast(Box<Recast>),
}

pub struct Collection {
    /// The element twice, or a map's key and value.
    pub items: [usize; 2],
    /// Of the old type.
    pub capacity: u64,
    /// It is a set or a map, so that no element or key may come twice.
    pub is_distinct: bool,
    /// Two may have become one.
    pub checks_repeats: bool,
}

/// What the old type handed to the format with its request.
pub struct OldNames {
    pub ty: Box<str>,
    pub members: Box<[Box<str>]>,
    /// The same as `'static` text, where the format may look at it. Otherwise the members are blank.
    pub lent_ty: Option<Name>,
    pub lent: &'static [Name],
}

impl OldNames {
    pub fn new<'a>(ty: &str, members: impl Iterator<Item = &'a Member<'a>>) -> Self {
        OldNames {
            ty: ty.into(),
            members: members
                .map(|member| Box::from(&*member.written_as))
                .collect(),
            lent_ty: None,
            lent: &[],
        }
    }
}

/// The fields of a struct, a variant or a tuple. A format hands them over by position or by name.
pub struct Record {
    /// `None` for a built-in, which asks as the old one did.
    pub declared: Option<Declared>,
    /// How many fields the old bytes have.
    pub len: usize,
    /// In the order of the old bytes.
    pub slots: Box<[Slot]>,
    /// For the old fields after the last one that the new type asks for.
    pub last_passes: Unread,
    /// The order differs from the new type's, so each field is handed over with its index.
    pub is_keyed: bool,
    /// A bit for each of the first slots that is plain.
    pub plain: u64,
    /// Nothing is left to do once this many slots are taken.
    pub ends_after: usize,
}

pub struct Declared {
    pub form: Form,
    pub old: OldNames,
    pub expected: Expected,
    /// Both have named fields, and each old one has a name to lend.
    pub is_plain_struct: bool,
    /// It has a flattened field, and so is a map.
    pub is_open: bool,
    /// An old field's position is another's now.
    pub is_shifted: bool,
    /// One for each old field, then for other names that the bytes may have for them.
    pub keys: Box<[Key]>,
    /// The new type finds every field by its name, and needs no help with any value.
    pub takes_map_as_is: bool,
    /// The bits of those keys that stand for `None` by their absence, and are converted.
    pub converted_options: u64,
}

pub struct Key {
    pub name: Box<str>,
    /// The new field's index among those that serde reads, and the node. `None` if nobody reads it.
    pub to: Option<(u32, usize)>,
    /// Tells the old `Option` fields apart. Zero for any other.
    pub bit: u64,
}

/// One for each time that the new type asks for a field. In a sequence, the compiler then knows
/// where each field's slot is.
pub struct Slot {
    /// For the old fields just before this one that nobody reads.
    pub passes: Unread,
    /// Or [`DEFAULT`] or [`EMPTY`].
    pub node: usize,
    pub index: u32,
    /// It has no passes, and the node [`SAME`].
    pub is_plain: bool,
}

/// Old fields in a row that nobody reads.
#[repr(u8)]
pub enum Unread {
    Nothing,
    /// A single number, which is common, and needs no look at `Plan::passes`.
    Number(Primitive),
    /// The index of each one's pass.
    Fields(Box<[usize]>),
}

impl From<Vec<usize>> for Unread {
    fn from(passes: Vec<usize>) -> Self {
        match passes.is_empty() {
            true => Unread::Nothing,
            false => Unread::Fields(passes.into()),
        }
    }
}

/// What a record is made from.
#[derive(Clone, Copy)]
pub enum Step {
    /// `index` is the field's among those that the new type reads.
    Read { index: u32, node: usize },
    /// Passes over a field that nobody reads.
    Pass(usize),
}

impl Record {
    pub fn new(declared: Option<Declared>, len: usize, steps: Vec<Step>, is_keyed: bool) -> Self {
        let mut slots: Vec<Slot> = Vec::with_capacity(steps.len());
        let mut passes: Vec<usize> = Vec::new();
        for step in steps {
            match step {
                Step::Pass(pass) => passes.push(pass),
                Step::Read { index, node } => slots.push(Slot {
                    passes: core::mem::take(&mut passes).into(),
                    node,
                    index,
                    is_plain: false,
                }),
            }
        }
        Record {
            declared,
            len,
            plain: 0,
            ends_after: if passes.is_empty() {
                slots.len()
            } else {
                usize::MAX
            },
            slots: slots.into(),
            last_passes: passes.into(),
            is_keyed,
        }
    }
}

impl Step {
    pub fn index(&self) -> Option<u32> {
        match self {
            Step::Read { index, .. } => Some(*index),
            Step::Pass(_) => None,
        }
    }
}

pub struct Enum {
    /// `None` for a built-in, which asks as the old one did.
    pub old: Option<OldNames>,
    /// Today's type, then the copies that take some of the variants. A built-in has none.
    pub readers: Box<[(Expected, Option<Entry>)]>,
    /// By old index. `None` for a dropped one.
    pub variants: Box<[Option<Case>]>,
    /// Other names that the bytes may have for them.
    pub aliases: Box<[(Box<str>, usize)]>,
}

/// Where a variant goes.
#[derive(Clone, Copy)]
pub struct Case {
    /// Its index in `Enum::readers`.
    pub reader: usize,
    pub index: u32,
    pub body: usize,
    pub link: Link,
}

/// What a variant's node stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// The one value that both variants hold.
    Value,
    Fields,
    /// The old variant's fields, which are in a struct now.
    IntoStruct,
    /// The fields of the struct that the old variant held.
    OutOfStruct,
}

/// Writes a struct or a variant with its old fields.
pub struct Rewrite {
    pub head: Head,
    pub form: Form,
    /// It has a flattened field, and so is a map.
    pub is_open: bool,
    /// The key and the value that come before the fields.
    pub tag: Option<(Name, Tag)>,
    pub fields: Box<[OldField]>,
    /// Some of them may be left out.
    pub may_leave_out: bool,
    /// The new declaration's name, for an error.
    pub name: Box<str>,
    /// The name of each field that it writes, which is empty in a tuple.
    pub shown: Box<[Box<str>]>,
}

#[derive(Clone, Copy)]
pub enum Head {
    Struct(Name),
    Variant(Label),
    /// The content of an adjacently tagged variant.
    Content(Name),
}

/// What serde's derive says of a variant that it writes.
#[derive(Clone, Copy)]
pub struct Label {
    pub ty: Name,
    pub index: u32,
    pub name: Name,
}

#[derive(Clone, Copy)]
pub enum Tag {
    Text(Name),
    Variant(Label),
}

pub struct OldField {
    pub name: Name,
    /// Its position in `Rewrite::shown`. Without one, its value is `None`.
    pub from: Option<usize>,
    pub node: usize,
    /// The old type leaves it out when the new one does.
    pub may_be_left_out: bool,
    /// The new type leaves it out only when it is `None`.
    pub omits_none: bool,
}

/// Writes an enum with its old variants.
pub struct Recast {
    /// The new declaration's, for an error.
    pub name: Box<str>,
    /// serde writes the variant's name among the fields.
    pub is_tagged: bool,
    /// By new index: the name that it is written under, and its old form if it had one.
    pub variants: Box<[(Box<str>, Option<OldCase>)]>,
}

#[derive(Clone, Copy)]
pub struct OldCase {
    pub label: Label,
    pub body: usize,
    pub link: Link,
}

/// How to pass over an old value. Each `usize` is the index of another pass.
#[derive(Clone)]
pub enum Pass {
    /// The format can do it.
    Any,
    Nothing,
    Scalar(Scalar),
    /// A pointer, which is no level. In a finished table it leads to no other.
    Inner(usize),
    Tuple(Box<[usize]>),
    Array(usize, u64),
    List(usize),
    Map([usize; 2]),
    Option(usize),
    /// The parts of each variant.
    Enum(Box<[Box<[usize]>]>),
}

/// What a derived `Deserialize` asks for. Any other may number its members in another way.
pub struct Expected {
    /// Of the declaration, for the error.
    pub name: Box<str>,
    pub form: Form,
    /// For each member that serde reads, its name and aliases.
    members: Box<[Box<[String]>]>,
    /// The address of a list that has passed, so that no later value compares names again.
    passed: AtomicUsize,
}

impl Expected {
    pub fn new<'a>(name: &str, form: Form, members: impl Iterator<Item = &'a Member<'a>>) -> Self {
        let names = |member: &Member| member.accepted().into_iter().map(String::from).collect();
        Expected {
            name: name.into(),
            form,
            members: members.filter(|member| member.is_read).map(names).collect(),
            passed: AtomicUsize::new(0),
        }
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    #[inline]
    pub fn is_tuple(&self, len: usize) -> bool {
        self.form == Form::Tuple && self.count() == len
    }

    #[inline]
    pub fn is_struct(&self, asked: &'static [Name]) -> bool {
        self.form == Form::Braces && self.has_names(asked)
    }

    #[inline]
    pub fn name_of(&self, index: u32) -> &str {
        &self.members[index as usize][0]
    }

    #[inline]
    pub fn has_names(&self, asked: &'static [Name]) -> bool {
        let address = address(asked);
        self.passed.load(Ordering::Relaxed) == address || self.compare_names(asked, address)
    }

    /// serde's derive lists the members in order. Whether it adds the aliases depends on its version.
    #[cold]
    fn compare_names(&self, mut asked: &[&str], address: usize) -> bool {
        let has_all = self.members.iter().all(|names| {
            let own = asked
                .iter()
                .take(names.len())
                .take_while(|asked| names.iter().any(|name| name == *asked));
            let count = own.count();
            asked = &asked[count..];
            count > 0
        });
        let is_equal = has_all && asked.is_empty();
        if is_equal {
            self.passed.store(address, Ordering::Relaxed);
        }
        is_equal
    }
}

/// With the length in its top bits, since one list can be the start of another.
#[inline(always)]
fn address(list: &'static [Name]) -> usize {
    (list.as_ptr() as usize).wrapping_add(list.len().rotate_right(16))
}

impl Node {
    /// Calls `each` on the index of every node that this one leads to. It may change the index.
    pub fn for_each_child(&mut self, each: impl FnMut(&mut usize)) {
        let children: Vec<&mut usize> = match self {
            Node::Same
            | Node::Number { .. }
            | Node::ListAsBytes(_)
            | Node::BytesAsList
            | Node::Text(_)
            | Node::Discriminant(..) => Vec::new(),
            Node::Inner(inner)
            | Node::Some(inner)
            | Node::Option(inner)
            | Node::Array(inner, _)
            | Node::Newtype { inner, .. }
            | Node::Converted { inner, .. } => Vec::from([inner]),
            Node::List(collection) | Node::Map(collection) => collection.items.iter_mut().collect(),
            Node::Record(record) => {
                let keys = record.declared.iter_mut().flat_map(|it| &mut it.keys);
                let keyed = keys.filter_map(|key| key.to.as_mut().map(|(_, node)| node));
                let slots = record.slots.iter_mut().map(|slot| &mut slot.node);
                slots.chain(keyed).filter(|node| **node < EMPTY).collect()
            }
            Node::Enum(choice) | Node::Split(choice) => choice
                .variants
                .iter_mut()
                .flatten()
                .map(|case| &mut case.body)
                .collect(),
            Node::Rewrite(rewrite) => rewrite
                .fields
                .iter_mut()
                .map(|field| &mut field.node)
                .collect(),
            Node::Recast(recast) => {
                let cases = recast
                    .variants
                    .iter_mut()
                    .filter_map(|(_, case)| case.as_mut());
                cases.map(|case| &mut case.body).collect()
            }
        };
        children.into_iter().for_each(each);
    }
}
