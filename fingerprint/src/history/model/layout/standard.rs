//! The layouts of the language's and the standard library's types. One that serde cannot write has
//! no row, and so counts as unknown.

use alloc::string::String;
use alloc::{format, vec};

use super::Wire::{Enum, Tuple, Type, Unit};
use super::scalars::*;
use super::{Instance, Layout, Numeric, Order, UNBOUNDED, Wire};

pub fn layout(it: &Instance) -> Option<Layout> {
    let collection = |order: Order| Layout::collection(order, it.arguments, UNBOUNDED);
    Some(match (it.name, it.arguments, it.numbers) {
        ("Arc" | "Box" | "Cow" | "Rc", &[inner], []) => Layout::Pointer(inner),
        ("&" | "&mut", &[inner], []) => Layout::Reference(inner),
        ("Option", &[inner], []) => Layout::Option(inner),
        ("String" | "str" | "Arguments", [], []) => Layout::Text(UNBOUNDED),
        ("[]" | "LinkedList" | "Vec" | "VecDeque", [_], []) => collection(Order::Sequence),
        ("BinaryHeap", [_], []) => collection(Order::Heap),
        ("BTreeSet" | "HashSet", [_], []) => collection(Order::Set),
        ("BTreeMap" | "HashMap", [_, _], []) => collection(Order::Map),
        ("[;]", &[element], &[len]) => Layout::Own(Wire::array(Type(element), len)),
        (name, [], []) => match Numeric::named(name) {
            Some(number) => Layout::Number(number),
            None => Layout::Own(leaf(name)?),
        },
        (name, arguments, []) => Layout::Own(holder(name, arguments)?),
        _ => return None,
    })
}

fn leaf(name: &str) -> Option<Wire> {
    let [v4, v6] = [4, 16].map(|len| Wire::array(U8, len));
    let socket = |address: Wire| Tuple(vec![address, U16]);
    Some(match name {
        "()" | "PhantomData" => Unit,
        "AtomicBool" | "bool" => BOOL,
        "char" => CHAR,
        "CStr" | "CString" => BYTES,
        "Path" | "PathBuf" => STR,
        "Duration" | "SystemTime" => Tuple(vec![U64, U32]),
        // Unix, then Windows.
        "OsStr" | "OsString" => Enum(vec![Wire::list(U8), Wire::list(U16)]),
        "Ipv4Addr" => v4,
        "Ipv6Addr" => v6,
        "IpAddr" => Enum(vec![v4, v6]),
        "SocketAddrV4" => socket(v4),
        "SocketAddrV6" => socket(v6),
        "SocketAddr" => Enum(vec![socket(v4), socket(v6)]),
        _ => return None,
    })
}

fn holder(name: &str, arguments: &[usize]) -> Option<Wire> {
    Some(match (name, arguments) {
        ("()", parts) => Tuple(parts.iter().copied().map(Type).collect()),
        (
            "Cell" | "Mutex" | "RefCell" | "Reverse" | "RwLock" | "Saturating" | "Wrapping",
            &[inner],
        ) => Type(inner),
        ("rc::Weak" | "sync::Weak", &[inner]) => Wire::option(Type(inner)),
        ("Range" | "RangeInclusive", &[end]) => Tuple(vec![Type(end), Type(end)]),
        ("RangeFrom" | "RangeTo", &[end]) => Tuple(vec![Type(end)]),
        ("Bound", &[end]) => Enum(vec![Unit, Type(end), Type(end)]),
        ("Result", &[ok, error]) => Enum(vec![Type(ok), Type(error)]),
        _ => return None,
    })
}

pub fn owner(name: &str) -> Option<&'static str> {
    match name {
        "str" => Some("String"),
        "[]" => Some("Vec"),
        "CStr" => Some("CString"),
        "OsStr" => Some("OsString"),
        "Path" => Some("PathBuf"),
        _ => None,
    }
}

/// A built-in's name as code spells it with no `use`.
pub fn in_source(name: &str) -> String {
    let module = match name {
        "PhantomData" => return "std::marker::PhantomData<()>".into(),
        "BTreeMap" | "BTreeSet" | "BinaryHeap" | "HashMap" | "HashSet" | "LinkedList"
        | "VecDeque" => "collections",
        "Arc" | "Mutex" | "RwLock" => "sync",
        "Rc" => "rc",
        "Cow" => return "Box".into(),
        "Cell" | "RefCell" => "cell",
        "Duration" | "SystemTime" => "time",
        "Path" | "PathBuf" => "path",
        "CStr" | "CString" | "OsStr" | "OsString" => "ffi",
        "Bound" | "Range" | "RangeFrom" | "RangeInclusive" | "RangeTo" => "ops",
        "Reverse" => "cmp",
        "Saturating" | "Wrapping" => "num",
        _ if name.starts_with("NonZero") => "num",
        _ if name.starts_with("Atomic") => "sync::atomic",
        _ if name.starts_with("Ip") || name.starts_with("SocketAddr") => "net",
        _ => return name.into(),
    };
    format!("std::{module}::{name}")
}
