//! Turns parsed items into a graph: resolves names, makes equal built-ins one type, and numbers
//! the types as format 1 does.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::names::suffixed;
use super::parse::{Item, Reference, Use};
use super::scan::{ParseError, Result};
use crate::explain::description::{Description, Order, Type};
use crate::id::shape::Number;
use crate::names::texts::Kind;

/// The built-ins whose name has no `::`. Any other such name is a type that the text lacks.
const STANDARD: &str = "& &mut *const *mut [] [;] () bool char str f32 f64 i8 i16 i32 i64 i128 \
    isize u8 u16 u32 u64 u128 usize Arc Arguments AtomicBool AtomicI8 AtomicI16 AtomicI32 \
    AtomicI64 AtomicIsize AtomicPtr AtomicU8 AtomicU16 AtomicU32 AtomicU64 AtomicUsize BTreeMap \
    BTreeSet BinaryHeap Bound Box BuildHasherDefault CStr CString Cell ControlFlow Cow \
    DefaultHasher Duration HashMap HashSet Infallible Instant IpAddr Ipv4Addr Ipv6Addr LinkedList \
    ManuallyDrop MaybeUninit Mutex NonNull NonZeroI8 NonZeroI16 NonZeroI32 NonZeroI64 NonZeroI128 \
    NonZeroIsize NonZeroU8 NonZeroU16 NonZeroU32 NonZeroU64 NonZeroU128 NonZeroUsize OnceCell \
    OnceLock Option Ordering OsStr OsString Path PathBuf PhantomData PhantomPinned Pin \
    RandomState Range RangeFrom RangeFull RangeInclusive RangeTo RangeToInclusive Rc RefCell \
    Result Reverse RwLock Saturating SocketAddr SocketAddrV4 SocketAddrV6 String SystemTime \
    UnsafeCell Vec VecDeque Wrapping";

#[derive(Default)]
struct Linker {
    types: Vec<Type>,
    /// `None` for an alias that is not linked yet.
    items: BTreeMap<Reference, Option<usize>>,
    /// By whether it is opaque, its name, its arguments and its numbers.
    nameless: BTreeMap<(bool, String, Vec<usize>, Vec<Number>), usize>,
}

/// The first item is the root. Also gives the suffix that the text has for each type.
pub fn link(mut items: Vec<Item>) -> Result<(Description, Vec<Number>)> {
    let mut linker = Linker::default();
    let mut indexes: Vec<Option<usize>> = Vec::new();
    for item in &mut items {
        let index = item.declared.take().map(|ty| linker.add(ty));
        indexes.push(index);
        if linker.items.insert(item.reference.clone(), index).is_some() {
            return Err(about(item.line, &item.reference, "is declared twice"));
        }
    }
    // From the bottom, since an alias can use only the aliases below it. That rules out a cycle.
    for (item, index) in items
        .iter_mut()
        .zip(&mut indexes)
        .rev()
        .filter(|(_, index)| index.is_none())
    {
        *index = item.uses.pop().map(|used| linker.used(used)).transpose()?;
        linker.items.insert(item.reference.clone(), *index);
    }
    let indexes: Vec<usize> = indexes.into_iter().flatten().collect();
    for (item, &index) in items
        .iter_mut()
        .zip(&indexes)
        .filter(|(item, _)| !item.uses.is_empty())
    {
        let uses = item.uses.drain(..).map(|used| linker.used(used));
        let uses = uses.collect::<Result<Vec<usize>>>()?;
        linker.types[index]
            .held_mut()
            .for_each(|held| *held = uses[*held]);
    }

    let Order { numbers, .. } = Order::of(&linker.types, indexes[0]);
    let mut suffixes: Vec<Number> = vec![1; numbers.len()];
    for (item, index) in items.iter().zip(indexes) {
        let problem = "is not reached from the first type";
        let number = numbers[index].ok_or_else(|| about(item.line, &item.reference, problem))?;
        // An alias can stand for a declared type, whose own item has its name.
        if linker.types[index].name == item.reference.0 {
            suffixes[number] = item.reference.1;
        }
    }
    let mut numbered: Vec<(&Option<usize>, Type)> = numbers.iter().zip(linker.types).collect();
    numbered.sort_unstable_by_key(|(number, _)| **number);
    let mut types: Vec<Type> = numbered.into_iter().map(|(_, ty)| ty).collect();
    for held in types.iter_mut().flat_map(Type::held_mut) {
        *held = numbers[*held].expect("every type is part of an item, and every item is reached");
    }
    Ok((Description { types }, suffixes))
}

impl Linker {
    fn add(&mut self, ty: Type) -> usize {
        self.types.push(ty);
        self.types.len() - 1
    }

    fn used(&mut self, used: Use) -> Result<usize> {
        let (line, key) = match used {
            Use::Opaque(label) => (0, (true, label, Vec::new(), Vec::new())),
            Use::Named {
                line,
                reference,
                is_quoted,
            } => {
                let refuse = |problem: &str| Err(about(line, &reference, problem));
                match self.items.get(&reference) {
                    Some(Some(index)) => return Ok(*index),
                    Some(None) => return refuse("must come below the aliases that use it"),
                    None if reference.1 != 1 || is_quoted => return refuse("is not declared"),
                    None => (line, (false, reference.0, Vec::new(), Vec::new())),
                }
            }
            Use::Builtin {
                line,
                name,
                arguments,
                consts,
            } => {
                let arguments = arguments.into_iter().map(|argument| self.used(argument));
                let arguments = arguments.collect::<Result<_>>()?;
                (line, (false, name, arguments, consts))
            }
        };
        if let Some(&index) = self.nameless.get(&key) {
            return Ok(index);
        }
        let (is_opaque, name, arguments, consts) = key.clone();
        let kind = match is_opaque {
            true => Kind::Opaque,
            false if is_builtin(&name) => Kind::Builtin,
            false => return Err(about(line, &(name, 1), "is neither declared nor built in")),
        };
        let index = self.add(Type::nameless(kind, name, &arguments, consts));
        self.nameless.insert(key, index);
        Ok(index)
    }
}

/// Other crates' types parse whatever features are on.
fn is_builtin(name: &str) -> bool {
    let is_word = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_alphabetic())
            && part
                .bytes()
                .all(|byte| byte == b'_' || byte.is_ascii_alphanumeric())
    };
    match name.contains("::") {
        true => name.split("::").all(is_word),
        false => STANDARD.split_ascii_whitespace().any(|known| known == name),
    }
}

fn about(line: usize, (name, suffix): &Reference, problem: &str) -> ParseError {
    ParseError::at(line, format!("`{}` {problem}", suffixed(name, *suffix)))
}
