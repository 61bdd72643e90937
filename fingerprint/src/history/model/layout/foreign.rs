//! The layouts of other crates' types. One without a row counts as unknown: either serde cannot
//! write it, or it can be any value, as `serde_json::Value`, `RawValue` and `Bson` can.
//!
//! A row holds for every covered version of its crate. `tests/foreign` checks each against the real
//! `Serialize`.

use alloc::boxed::Box;
use alloc::vec;

use super::Wire::{Enum, Tuple, Type, Unit, Varies};
use super::scalars::*;
use super::{Instance, Layout, Numeric, Order, Scalar, UNBOUNDED, Wire};
use crate::names::texts::Kind;

pub fn layout(it: &Instance) -> Option<Layout> {
    if let Some(layout) = text(it).or_else(|| collection(it)) {
        return Some(layout);
    }
    if let "bytes::Bytes" | "bytes::BytesMut" | "serde_bytes::ByteBuf" | "serde_bytes::Bytes" =
        it.name
    {
        return Some(Layout::Bytes);
    }
    Some(Layout::Own(
        match (it.name.split_once("::")?, it.arguments, it.numbers) {
            (("glam", name), [], []) => glam(name)?,
            (("glamx", name), [], []) => glamx(name)?,
            (("nalgebra", name), ..) => nalgebra(name, it)?,
            ((krate, name), [], []) => leaf(krate, name)?,
            ((krate, name), ..) => holder(krate, name, it)?,
        },
    ))
}

pub fn owner(name: &str) -> Option<&'static str> {
    match name {
        "bson::RawArray" => Some("bson::RawArrayBuf"),
        "bson::RawDocument" => Some("bson::RawDocumentBuf"),
        "bstr::BStr" => Some("bstr::BString"),
        "camino::Utf8Path" => Some("camino::Utf8PathBuf"),
        "serde_bytes::Bytes" => Some("serde_bytes::ByteBuf"),
        _ => None,
    }
}

fn text(it: &Instance) -> Option<Layout> {
    Some(Layout::Text(match (it.name, it.arguments, it.numbers) {
        ("compact_str::CompactString" | "smol_str::SmolStr", [], []) => UNBOUNDED,
        ("heapless::StringView", [_], []) => UNBOUNDED,
        ("arrayvec::ArrayString", [], &[capacity]) => capacity,
        ("heapless::String", [_], &[capacity]) => capacity,
        _ => return None,
    }))
}

fn collection(it: &Instance) -> Option<Layout> {
    use Order::{Heap, Map, Sequence, Set};
    let of = |order, items: &[usize], capacity| Some(Layout::collection(order, items, capacity));
    match (it.name, it.arguments, it.numbers) {
        ("thin_vec::ThinVec", &[element], []) => of(Sequence, &[element], UNBOUNDED),
        ("smallvec::SmallVec" | "tinyvec::TinyVec", &[store], []) => {
            of(Sequence, &[array(it, store)?.0], UNBOUNDED)
        }
        ("tinyvec::ArrayVec", &[store], []) => {
            let (element, capacity) = array(it, store)?;
            of(Sequence, &[element], capacity)
        }
        (
            "arrayvec::ArrayVec" | "heapless::Deque" | "heapless::HistoryBuf",
            &[element],
            &[capacity],
        )
        | ("heapless::Vec", &[element, _], &[capacity]) => of(Sequence, &[element], capacity),
        ("heapless::BinaryHeap", &[element, _], &[capacity]) => of(Heap, &[element], capacity),
        ("hashbrown::HashSet" | "indexmap::IndexSet" | "indexmap::set::Slice", &[element], []) => {
            of(Set, &[element], UNBOUNDED)
        }
        ("heapless::IndexSet", &[element], &[capacity]) => of(Set, &[element], capacity),
        ("hashbrown::HashMap" | "indexmap::IndexMap", entry @ [_, _], []) => {
            of(Map, entry, UNBOUNDED)
        }
        ("heapless::IndexMap" | "heapless::LinearMap", entry @ [_, _], &[capacity]) => {
            of(Map, entry, capacity)
        }
        _ => None,
    }
}

/// The element and the length of the type at `index`, if that is an array.
fn array(it: &Instance, index: usize) -> Option<(usize, u64)> {
    let ty = &it.types[index];
    match (ty.kind, ty.name.as_str(), &ty.consts[..]) {
        (Kind::Builtin, "[;]", &[len]) => Some((ty.held().next()?, len.try_into().ok()?)),
        _ => None,
    }
}

fn leaf(krate: &str, name: &str) -> Option<Wire> {
    let pair = |part: Wire| Wire::array(part, 2);
    // An address, then the length of its prefix.
    let [v4, v6] = [4 + 1, 16 + 1].map(|len| Wire::array(U8, len));
    Some(match (krate, name) {
        ("bigdecimal", "BigDecimal")
        | ("bson", "DateTime" | "ObjectId")
        | ("camino", "Utf8Path" | "Utf8PathBuf")
        | ("chrono", "Month" | "NaiveDate" | "NaiveDateTime" | "NaiveTime" | "Weekday")
        | ("ipnetwork", "IpNetwork" | "Ipv4Network" | "Ipv6Network")
        | ("jiff", "Date" | "DateTime" | "ISOWeekDate" | "Time")
        | ("jiff", "SignedDuration" | "Span" | "Timestamp" | "ZonedDateTime")
        | ("mac_address", "MacAddress")
        | ("semver", "Comparator" | "Version" | "VersionReq")
        | ("ulid", "Ulid")
        | ("url", "Url")
        | ("uuid", "Braced" | "Hyphenated" | "Simple" | "Urn") => STR,
        ("bson", "Decimal128" | "Uuid")
        | ("bson", "RawArray" | "RawArrayBuf" | "RawDocument" | "RawDocumentBuf")
        | ("bstr", "BStr" | "BString")
        | ("uuid", "NonNilUuid" | "Uuid") => BYTES,
        ("bson", "DbPointer" | "Regex") => pair(STR),
        ("bson", "Timestamp") => pair(I64),
        ("slotmap", "DefaultKey" | "KeyData") => pair(U32),
        ("chrono", "TimeDelta") => Tuple(vec![I64, I32]),
        ("half", "bf16" | "f16") => U16,
        ("ipnet", "Ipv4Net") => v4,
        ("ipnet", "Ipv6Net") => v6,
        ("ipnet", "IpNet") => Enum(vec![v4, v6]),
        ("time", name) => time(name)?,
        // By the value, with nothing in the bytes to say how.
        ("bson", "Binary" | "Document" | "JavaScriptCodeWithScope") => Varies,
        // By the crate's features.
        ("rust_decimal", "Decimal") | ("serde_json", "Number") => Varies,
        _ => return None,
    })
}

/// Its feature `serde-human-readable` reaches only formats that are human-readable.
fn time(name: &str) -> Option<Wire> {
    let date = [I32, U16];
    let clock = [U8, U8, U8, U32];
    let offset = [I8, I8, I8];
    let all = |parts: &[&[Wire]]| Tuple(parts.concat());
    Some(match name {
        "Date" => all(&[&date]),
        "Time" => all(&[&clock]),
        "UtcOffset" => all(&[&offset]),
        "PrimitiveDateTime" | "UtcDateTime" => all(&[&date, &clock]),
        "OffsetDateTime" => all(&[&date, &clock, &offset]),
        "Duration" => Tuple(vec![I64, I32]),
        "Month" | "Weekday" => U8,
        "Timestamp" => I128,
        _ => return None,
    })
}

fn holder(krate: &str, name: &str, it: &Instance) -> Option<Wire> {
    Some(match (krate, name, it.arguments, it.numbers) {
        // The row does not name the block's type, since a wider one would move the bits.
        ("bit_vec", "BitVec", &[block], []) => {
            let block = Some(&it.types[block]).filter(|block| block.kind == Kind::Builtin)?;
            let block = Wire::Scalar(Scalar::Number(Numeric::named(&block.name)?.primitive));
            Tuple(vec![Wire::list(block), U64])
        }
        ("chrono", "DateTime", [_], []) => STR,
        ("serde_bytes", "ByteArray", [], [_]) => BYTES,
        ("either", "Either", &[left, right], []) => Enum(vec![Type(left), Type(right)]),
        ("indexmap", "map::Slice", &[key, value], []) => {
            Wire::list(Tuple(vec![Type(key), Type(value)]))
        }
        ("num_complex", "Complex", &[part], []) => Wire::array(Type(part), 2),
        ("ordered_float", "NotNan" | "OrderedFloat", &[float], []) => Type(float),
        ("serde_json", "Map", &[key, value], []) => Wire::Map(Box::new([Type(key), Type(value)])),
        // Each slot, with its version.
        (
            "slotmap",
            "DenseSlotMap" | "HopSlotMap" | "SecondaryMap" | "SlotMap" | "SparseSecondaryMap",
            &[_, value],
            [],
        ) => Wire::list(Tuple(vec![Wire::option(Type(value)), U32])),
        ("url", "Host", &[domain], []) => {
            Enum(vec![Type(domain), Wire::array(U8, 4), Wire::array(U8, 16)])
        }
        _ => return None,
    })
}

/// A name is a prefix for the scalar, then a form. A last `A` only aligns it in memory.
fn glam(name: &str) -> Option<Wire> {
    if name == "EulerRot" {
        return Some(Enum(vec![Unit; 24]));
    }
    let forms = [
        ("Vec2", 2),
        ("Vec3", 3),
        ("Vec4", 4),
        ("Quat", 4),
        ("Mat2", 4),
        ("Mat3", 9),
        ("Mat4", 16),
        ("Affine2", 6),
        ("Affine3", 12),
    ];
    let name = name.strip_suffix('A').unwrap_or(name);
    let (prefix, len) = forms
        .into_iter()
        .find_map(|(form, len)| Some((name.strip_suffix(form)?, len)))?;
    let scalar = match prefix {
        "" => F32,
        "D" => F64,
        "B" | "LossyB" => BOOL,
        "I8" => I8,
        "I16" => I16,
        "I" => I32,
        "I64" | "ISize" => I64,
        "U8" => U8,
        "U16" => U16,
        "U" => U32,
        "U64" | "USize" => U64,
        _ => return None,
    };
    Some(Wire::array(scalar, len))
}

/// Each is a struct of floats alone, but for the padding that `Pose3` writes.
fn glamx(name: &str) -> Option<Wire> {
    if name == "Pose3" {
        return Some(Tuple(vec![Wire::array(F32, 4 + 3), U32]));
    }
    let (float, name) = match name.strip_prefix('D') {
        Some(name) => (F64, name),
        None => (F32, name),
    };
    let len = match name {
        "Rot2" => 2,
        "Pose2" => 2 + 2,
        "Pose3" | "Pose3A" => 4 + 3,
        "Svd2" => 4 + 2 + 4,
        "Svd3" | "Svd3A" => 9 + 3 + 9,
        "SymmetricEigen2" => 2 + 4,
        "SymmetricEigen3" | "SymmetricEigen3A" => 3 + 9,
        _ => return None,
    };
    Some(Wire::array(float, len))
}

fn nalgebra(name: &str, it: &Instance) -> Option<Wire> {
    let vector = |scalar: usize, len: u64| Wire::array(Type(scalar), len);
    let matrix = |scalar, rows: u64, columns| Some(vector(scalar, rows.checked_mul(columns)?));
    let isometry = |scalar, rotation, len| Tuple(vec![Type(rotation), vector(scalar, len)]);
    Some(match (name, it.arguments, it.numbers) {
        ("Const", [], [_]) => Unit,
        ("Dyn", [], []) => U64,
        ("SMatrix", &[scalar], &[rows, columns]) => matrix(scalar, rows, columns)?,
        ("DMatrix", &[scalar, rows, columns], []) => {
            Tuple(vec![Wire::list(Type(scalar)), Type(rows), Type(columns)])
        }
        ("Point" | "Scale" | "Translation", &[scalar], &[len]) => vector(scalar, len),
        ("Unit", &[inner], []) => Type(inner),
        ("Quaternion", &[scalar], []) => vector(scalar, 4),
        ("DualQuaternion", &[scalar], []) => vector(scalar, 8),
        ("Rotation", &[scalar], &[len]) => matrix(scalar, len, len)?,
        ("Isometry", &[scalar, rotation], &[len]) => isometry(scalar, rotation, len),
        ("Similarity", &[scalar, rotation], &[len]) => {
            Tuple(vec![isometry(scalar, rotation, len), Type(scalar)])
        }
        ("Orthographic3" | "Perspective3", &[scalar], []) => matrix(scalar, 4, 4)?,
        ("Transform", &[scalar, _], &[len]) => {
            let homogeneous = len.checked_add(1)?;
            matrix(scalar, homogeneous, homogeneous)?
        }
        _ => return None,
    })
}
