//! `Reader` knows where each foreign value ends, and which edits of its type keep it.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::fmt::Debug;

use fingerprint::codec::{Guarded, Json, Postcard};
use fingerprint::{Codec, Description, Error, Fingerprint, Reader, describe};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::flat::Flat;
use crate::reference::Ty;
use crate::samples::{self, AFTER, BEFORE, SAMPLES};

/// A `samples::Row` that has lost its value.
#[derive(Debug, Fingerprint, Deserialize)]
#[fingerprint(dropped(value))]
struct Row {
    before: u16,
    after: String,
}

/// postcard's bytes for these depend on the value, or on the features of the crate.
const UNKNOWN: [&str; 10] = [
    "bson::Binary",
    "bson::Bson",
    "bson::Document",
    "bson::JavaScriptCodeWithScope",
    "bson::RawBson",
    "rust_decimal::Decimal",
    "serde_json::Map",
    "serde_json::Number",
    "serde_json::RawValue",
    "serde_json::Value",
];

fn is_unknown(ty: &Ty) -> bool {
    matches!(ty, Ty::Builtin(name, held, _) if UNKNOWN.contains(name) || held.iter().any(is_unknown))
}

#[test]
fn a_dropped_field_of_each_type_is_passed_over() {
    for it in SAMPLES.iter().filter(|it| !is_unknown(&it.expected)) {
        let which = format!("{}: {:?}", it.feature, it.expected);
        let reader = Reader::<Row>::new(Postcard, &it.row).expect(&which);
        for (bytes, value) in it.postcard.iter().zip(&it.json) {
            let row = reader.read(bytes).map(|row| (row.before, row.after));
            assert_eq!(row.ok(), Some((BEFORE, AFTER.into())), "{which}: {value}");
        }
    }
}

/// What went wrong in passing over the value of a row, in each format.
fn faults(row: &Description, payloads: &[Vec<u8>; 3]) -> Vec<String> {
    let fault =
        |(format, payload): (Flat, &Vec<u8>)| match Reader::<Row>::new(format.guarded(), row)
            .unwrap()
            .read(payload)
        {
            Ok(read) if (read.before, &*read.after) == (BEFORE, AFTER) => None,
            other => Some(format!("{format:?} gave {other:?} for {row}")),
        };
    Flat::ALL
        .into_iter()
        .zip(payloads)
        .filter_map(fault)
        .collect()
}

#[test]
fn each_layout_asks_for_exactly_what_the_type_writes() {
    let known = SAMPLES.iter().filter(|it| !is_unknown(&it.expected));
    let faults = known.flat_map(|it| {
        it.flat
            .iter()
            .flat_map(|payloads| faults(&it.row, payloads))
    });
    assert_eq!(BTreeSet::from_iter(faults), BTreeSet::new());
}

#[test]
fn so_does_each_layout_of_a_standard_type() {
    use std::{rc::Rc, sync::Arc};

    fn check<T: Fingerprint + Serialize>(value: T) -> Vec<String> {
        faults(
            &describe::<samples::Row<T>>(),
            &samples::Row::new(&value).flat(),
        )
    }
    assert_eq!(for_standard_values!(check).concat(), [""; 0]);

    // These need serde's feature `rc`.
    let (counted, shared) = (Rc::new(300_u16), Arc::new(300_u16));
    let pointers = (
        Rc::downgrade(&counted),
        Arc::downgrade(&shared),
        Rc::clone(&counted),
        Arc::clone(&shared),
    );
    assert_eq!(check(pointers), [""; 0]);
}

#[test]
fn a_field_with_unknown_bytes_is_dropped_in_json_alone() {
    for it in SAMPLES.iter().filter(|it| is_unknown(&it.expected)) {
        let said = Reader::<Row>::new(Postcard, &it.row)
            .err()
            .unwrap()
            .to_string();
        assert!(said.contains("are not known"), "{said}");
        assert!(Reader::<Row>::new(Json, &it.row).is_ok(), "{}", it.row);
    }
}

#[test]
fn the_manual_names_the_types_that_postcard_cannot_read_back() {
    let manual = include_str!("../../../docs/other-crates.md");
    let (_, rest) = manual.split_once("## With postcard").unwrap();
    let (section, _) = rest.split_once("\n## ").unwrap();
    let mut named = BTreeSet::new();
    for row in section.lines().filter(|line| line.starts_with("| `")) {
        let cells = Vec::from_iter(row.split('|'));
        let quoted = |cell: usize| cells[cell].split('`').skip(1).step_by(2);
        let krate = quoted(1).next().unwrap();
        named.extend(quoted(2).map(|name| format!("{krate}::{name}")));
    }

    let mut unreadable = BTreeSet::new();
    for it in SAMPLES.iter().filter(|it| it.reads_back == Some(false)) {
        let name = match &it.expected {
            Ty::Builtin("Box", held, _) => &held[0],
            other => other,
        };
        let Ty::Builtin(name, ..) = name else {
            panic!("{name:?}");
        };
        unreadable.insert(name.to_string());
    }
    assert_eq!(named, unreadable);
}

#[test]
fn a_key_from_the_macro_of_slotmap_is_kept_or_passed_over() {
    slotmap::new_key_type! {
        #[derive(Fingerprint)]
        struct Player;
    }
    let key = r#"{"idx":300,"version":1001}"#;
    let slots = r#"[{"value":null,"version":0},{"value":200,"version":1001}]"#;
    keeps::<(Player, u8), (Option<Player>, u16)>(&format!("[{key},200]"));
    keeps::<slotmap::SlotMap<Player, u8>, slotmap::SlotMap<Player, u16>>(slots);

    let key: Player = serde_json::from_str(key).unwrap();
    let bytes = postcard::to_allocvec(&(BEFORE, key, AFTER)).unwrap();
    let reader = Reader::<Row>::new(Postcard, &describe::<crate::samples::Row<Player>>()).unwrap();
    let row = reader.read(&bytes).unwrap();
    assert_eq!((row.before, &*row.after), (BEFORE, AFTER));
}

/// Writes the `Old` that has this JSON with each codec, and expects a `New` with the same JSON.
#[track_caller]
fn keeps<Old, New>(json: &str)
where
    Old: Fingerprint + Serialize + DeserializeOwned,
    New: Fingerprint + Serialize + DeserializeOwned,
{
    let bytes = postcard::to_allocvec(&serde_json::from_str::<Old>(json).unwrap()).unwrap();
    let described = describe::<Old>();
    let by_postcard = Reader::<New>::new(Postcard, &described)
        .unwrap()
        .read(&bytes);
    let by_json = Reader::<New>::new(Json, &described)
        .unwrap()
        .read(json.as_bytes());
    for value in [by_postcard, by_json] {
        assert_eq!(serde_json::to_string(&value.unwrap()).unwrap(), json);
    }
}

#[track_caller]
fn refuses<Old: Fingerprint, New: Fingerprint + DeserializeOwned>() {
    assert!(Reader::<New>::new(Postcard, &describe::<Old>()).is_err());
    assert!(Reader::<New>::new(Json, &describe::<Old>()).is_err());
}

#[test]
fn a_string_moves_to_any_other_with_room() {
    let text = r#""né""#;
    keeps::<arrayvec::ArrayString<3>, heapless::String<3>>(text);
    keeps::<heapless_0_7::String<3>, arrayvec::ArrayString<4>>(text);
    keeps::<heapless::String<3, u8>, String>(text);
    keeps::<String, compact_str::CompactString>(text);
    keeps::<compact_str::CompactString, smol_str::SmolStr>(text);
    refuses::<arrayvec::ArrayString<4>, heapless::String<3>>();
    refuses::<smol_str::SmolStr, arrayvec::ArrayString<300>>();
    refuses::<String, url::Url>();
}

// In what follows, `u8` becomes `u16`, which postcard writes otherwise from 128 on.

#[test]
fn a_sequence_moves_to_any_other_with_room() {
    let list = "[200,7,200]";
    keeps::<arrayvec::ArrayVec<u8, 3>, heapless::Vec<u16, 3>>(list);
    keeps::<heapless_0_8::Vec<u8, 3>, heapless::Deque<u16, 4>>(list);
    keeps::<heapless::Deque<u8, 3>, heapless::HistoryBuf<u16, 3>>(list);
    keeps::<heapless::HistoryBuf<u8, 3>, tinyvec::ArrayVec<[u16; 3]>>(list);
    keeps::<tinyvec::ArrayVec<[u8; 3]>, arrayvec::ArrayVec<u16, 3>>(list);
    keeps::<Vec<u8>, smallvec::SmallVec<[u16; 1]>>(list);
    keeps::<smallvec::SmallVec<[u8; 8]>, tinyvec::TinyVec<[u16; 1]>>(list);
    keeps::<tinyvec::TinyVec<[u8; 8]>, thin_vec::ThinVec<u16>>(list);
    keeps::<thin_vec::ThinVec<u8>, Vec<u16>>(list);
    refuses::<heapless::Vec<u8, 4>, heapless::HistoryBuf<u8, 3>>();
    refuses::<tinyvec::ArrayVec<[u8; 4]>, tinyvec::ArrayVec<[u8; 3]>>();
    refuses::<smallvec::SmallVec<[u8; 2]>, arrayvec::ArrayVec<u8, 300>>();
    refuses::<tinyvec::TinyVec<[u8; 2]>, tinyvec::ArrayVec<[u8; 2]>>();
}

#[test]
fn a_set_a_heap_or_a_map_moves_to_any_other_with_room() {
    use heapless::{index_map::FnvIndexMap, index_set::FnvIndexSet};
    type Heap<T, const N: usize> = heapless::BinaryHeap<T, heapless::binary_heap::Max, N>;
    let (set, map) = ("[200]", r#"{"200":201}"#);
    keeps::<BTreeSet<u8>, hashbrown::HashSet<u16>>(set);
    keeps::<hashbrown::HashSet<u8>, indexmap::IndexSet<u16>>(set);
    keeps::<FnvIndexSet<u8, 2>, FnvIndexSet<u16, 4>>(set);
    keeps::<Heap<u8, 2>, Heap<u16, 2>>(set);
    keeps::<Heap<u8, 2>, BinaryHeap<u16>>(set);
    keeps::<BTreeMap<u8, u8>, hashbrown::HashMap<u16, u16>>(map);
    keeps::<hashbrown::HashMap<u8, u8>, indexmap::IndexMap<u16, u16>>(map);
    keeps::<heapless::LinearMap<u8, u8, 2>, FnvIndexMap<u16, u16, 2>>(map);
    keeps::<FnvIndexMap<u8, u8, 2>, heapless::LinearMap<u16, u16, 2>>(map);
    refuses::<Vec<u8>, indexmap::IndexSet<u8>>();
    refuses::<Heap<u8, 2>, FnvIndexSet<u8, 2>>();
    refuses::<Heap<u8, 3>, Heap<u8, 2>>();
    refuses::<FnvIndexSet<u8, 4>, FnvIndexSet<u8, 2>>();
    refuses::<indexmap::IndexMap<u8, u8>, FnvIndexMap<u8, u8, 2>>();
}

/// Checks that each type can have another argument for `T`.
macro_rules! widens {
    ($old:ty => $new:ty: $($ty:ty = $value:expr;)*) => {$({
        type Of<T> = $ty;
        keeps::<Of<$old>, Of<$new>>(&$value);
    })*};
}

#[test]
#[allow(deprecated)]
fn what_a_container_holds_can_change() {
    use slotmap::DefaultKey as Key;
    let slots = r#"[{"value":null,"version":0},{"value":200,"version":1001}]"#;
    widens! {
        u8 => u16:
        either::Either<T, bool> = r#"{"Left":200}"#;
        either::Either<bool, T> = r#"{"Right":200}"#;
        slotmap::SlotMap<Key, T> = slots;
        slotmap::DenseSlotMap<Key, T> = slots;
        slotmap::HopSlotMap<Key, T> = slots;
        slotmap::SecondaryMap<Key, T> = slots;
        slotmap::SparseSecondaryMap<Key, T> = slots;
    }
    for host in [r#"{"Domain":"example.com"}"#, r#"{"Ipv4":"192.0.2.200"}"#] {
        keeps::<url::Host<String>, url::Host<Box<str>>>(host);
    }
}

#[test]
fn a_scalar_can_widen_inside_numbers_and_matrices() {
    let of_len = crate::samples::floats;
    let isometry = format!(
        r#"{{"rotation":{},"translation":{}}}"#,
        of_len(4),
        of_len(3)
    );
    widens! {
        f32 => f64:
        ordered_float::OrderedFloat<T> = "1.5";
        ordered_float::NotNan<T> = "1.5";
        num_complex::Complex<T> = of_len(2);
        nalgebra::Matrix2x3<T> = of_len(6);
        nalgebra::DMatrix<T> = "[[0.5,1.5],1,2]";
        nalgebra::DVector<T> = "[[0.5,1.5],2,null]";
        nalgebra::Point3<T> = of_len(3);
        nalgebra::Scale2<T> = of_len(2);
        nalgebra::DualQuaternion<T> = of_len(8);
        nalgebra::Rotation2<T> = of_len(4);
        nalgebra::Isometry3<T> = isometry;
        nalgebra::Similarity3<T> = format!(r#"{{"isometry":{isometry},"scaling":2.5}}"#);
        nalgebra::Perspective3<T> = of_len(16);
        nalgebra::Affine2<T> = of_len(9);
    }
}

#[test]
fn an_argument_that_gives_the_bytes_their_meaning_cannot_change() {
    slotmap::new_key_type! {
        #[derive(Fingerprint)]
        struct Player;
        #[derive(Fingerprint)]
        struct Enemy;
    }
    refuses::<slotmap::SlotMap<Player, u8>, slotmap::SlotMap<Enemy, u8>>();
    refuses::<bit_vec::BitVec<u16>, bit_vec::BitVec<u32>>();
    refuses::<chrono::DateTime<chrono::FixedOffset>, chrono::DateTime<chrono::Utc>>();
    refuses::<nalgebra::Matrix2x3<f32>, nalgebra::Matrix3x2<f32>>();
    refuses::<nalgebra::Matrix2xX<f32>, nalgebra::Matrix3xX<f32>>();
    refuses::<nalgebra::DVector<f32>, nalgebra::DMatrix<f32>>();
    refuses::<nalgebra::Projective2<f32>, nalgebra::Affine2<f32>>();
    refuses::<nalgebra::Isometry3<f32>, nalgebra::IsometryMatrix3<f32>>();
    refuses::<serde_bytes::ByteArray<3>, serde_bytes::ByteArray<4>>();
    refuses::<glam::Vec4, glam::Quat>();
    refuses::<glam_0_33::BVec4A, glam::BVec4A>();
}

#[test]
fn what_a_field_of_a_covered_type_holds_can_change_in_a_format_that_marks_newtypes() {
    struct Ron;
    impl Codec for Ron {
        fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
            out.extend(ron::to_string(value).map_err(Error::encode)?.bytes());
            Ok(())
        }

        fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
            ron::de::from_bytes(payload).map_err(Error::damaged)
        }
    }
    #[derive(Fingerprint, Deserialize)]
    struct Stock {
        counts: indexmap::IndexMap<String, Option<u8>>,
    }
    let old = "struct Stock { counts: indexmap::IndexMap<String, u8> }"
        .parse()
        .unwrap();
    let reader = Reader::<Stock>::new(Guarded::new("ron", Ron), &old).unwrap();
    assert_eq!(
        reader.read(br#"(counts:{"a":7})"#).unwrap().counts["a"],
        Some(7)
    );
}

#[test]
fn a_borrowed_type_becomes_its_owner() {
    #[track_caller]
    fn owns<Old: Fingerprint + Serialize, New>(old: Old, new: New)
    where
        New: Debug + DeserializeOwned + Fingerprint + PartialEq,
    {
        let reader = Reader::<New>::new(Postcard, &describe::<Old>()).unwrap();
        let bytes = postcard::to_allocvec(&old).unwrap();
        assert_eq!(reader.read(&bytes).unwrap(), new);
    }
    owns(
        camino::Utf8Path::new("a/b"),
        camino::Utf8PathBuf::from("a/b"),
    );
    owns(bstr::BStr::new("né"), bstr::BString::from("né"));
    owns(
        serde_bytes::Bytes::new(&[200]),
        serde_bytes::ByteBuf::from([200]),
    );
}

#[test]
fn only_a_type_that_json_never_writes_as_null_becomes_optional() {
    use rust_decimal::Decimal;
    let reader = Reader::<Option<Decimal>>::new(Json, &describe::<Decimal>()).unwrap();
    assert_eq!(reader.read(br#""1.5""#).unwrap(), Some(Decimal::new(15, 1)));
    keeps::<time::Date, Option<time::Date>>("[2024,366]");
    macro_rules! may_be_null {
        ($($ty:ty),*) => {$(
            assert!(Reader::<Option<$ty>>::new(Json, &describe::<$ty>()).is_err());
        )*};
    }
    may_be_null!(
        serde_json::Value,
        Box<serde_json::value::RawValue>,
        bson::Bson,
        bson::RawBson
    );
    may_be_null!(ordered_float::OrderedFloat<f32>, nalgebra::Const<1>);
}

#[test]
fn a_description_with_impossible_arguments_is_refused() {
    for ty in [
        "glam::Vec3<u8>",
        "bit_vec::BitVec<String>",
        "smallvec::SmallVec<u8>",
        "heapless::Vec<u8>",
        "nalgebra::SMatrix<u8, 4294967296, 4294967296>",
        "nalgebra::Transform<f32, nalgebra::TAffine, 18446744073709551615>",
    ] {
        let text = format!("struct Row {{ before: u16, value: {ty}, after: String }}");
        let old: Description = text.parse().unwrap();
        assert!(Reader::<Row>::new(Postcard, &old).is_err(), "{ty}");
    }
}
