//! Vectors, maps and sets. Their elements take one byte or several.

use super::Samples;
use crate::reference::{Ty, leaf, of, sized};

const LISTS: [&str; 2] = ["[]", "[300,7,65535]"];
/// For a collection with an order of its own.
const SETS: [&str; 2] = ["[]", "[300]"];
const MAPS: [&str; 2] = ["{}", r#"{"200":"é"}"#];
const TEXTS: [&str; 2] = [r#""""#, r#""né""#];

fn element() -> Ty {
    leaf("u16")
}

fn entry() -> [Ty; 2] {
    [leaf("u8"), leaf("String")]
}

pub fn add(it: &mut Samples) {
    growing(it);
    fixed_capacity(it);
    slot_maps(it);
}

#[rustfmt::skip]
fn growing(it: &mut Samples) {
    each_version!(it, "bit-vec" bit_vec, "bit-vec-0_6" bit_vec_0_6, "bit-vec-0_8" bit_vec_0_8 => {
        // From bits, so that another order within a block would show.
        let bits = [0, 3, 200].map(|len| krate::BitVec::from_fn(len, |bit| bit % 3 == 0));
        it.owned(of("bit_vec::BitVec", [leaf("u32")]), &bits);
        it.parse::<krate::BitVec<u8>>(of("bit_vec::BitVec", [leaf("u8")]), &[r#"{"storage":[255,1],"nbits":9}"#]);
    });
    it.of("either").parse::<either::Either<u8, String>>(of("either::Either", entry()), &[r#"{"Left":200}"#, r#"{"Right":"é"}"#]);
    each_version!(it, "hashbrown" hashbrown, "hashbrown-0_14" hashbrown_0_14, "hashbrown-0_15" hashbrown_0_15, "hashbrown-0_16" hashbrown_0_16 => {
        it.parse::<krate::HashMap<u8, String>>(of("hashbrown::HashMap", entry()), &MAPS);
        it.parse::<krate::HashSet<u16>>(of("hashbrown::HashSet", [element()]), &SETS);
    });

    let map = indexmap::IndexMap::from([(200u8, String::from("é")), (1, String::new())]);
    let set = indexmap::IndexSet::from([300u16, 7]);
    it.of("indexmap")
        .parse::<indexmap::IndexMap<u8, String>>(of("indexmap::IndexMap", entry()), &MAPS)
        .parse::<indexmap::IndexSet<u16>>(of("indexmap::IndexSet", [element()]), &LISTS)
        .values(of("&", [of("indexmap::map::Slice", entry())]), &[map.as_slice(), &map[..0]])
        .values(of("&", [of("indexmap::set::Slice", [element()])]), &[set.as_slice(), &set[..0]]);

    let array = |len| [sized("[;]", [element()], len)];
    it.of("smallvec").parse::<smallvec::SmallVec<[u16; 2]>>(of("smallvec::SmallVec", array(2)), &LISTS);
    it.of("thin-vec").parse::<thin_vec::ThinVec<u16>>(of("thin_vec::ThinVec", [element()]), &LISTS);
    it.of("tinyvec")
        .parse::<tinyvec::ArrayVec<[u16; 4]>>(of("tinyvec::ArrayVec", array(4)), &LISTS)
        .parse::<tinyvec::TinyVec<[u16; 2]>>(of("tinyvec::TinyVec", array(2)), &LISTS);
}

#[rustfmt::skip]
fn fixed_capacity(it: &mut Samples) {
    it.of("arrayvec")
        .parse::<arrayvec::ArrayVec<u16, 4>>(sized("arrayvec::ArrayVec", [element()], 4), &LISTS)
        .parse::<arrayvec::ArrayString<4>>(sized("arrayvec::ArrayString", [], 4), &TEXTS);

    let index_map = || sized("heapless::IndexMap", entry(), 4);
    let index_set = || sized("heapless::IndexSet", [element()], 4);
    let deque = || sized("heapless::Deque", [element()], 4);
    each_version!(it, "heapless" heapless, "heapless-0_7" heapless_0_7, "heapless-0_8" heapless_0_8 => {
        use krate::binary_heap::{Max, Min};
        it.parse::<krate::Vec<u16, 4>>(sized("heapless::Vec", [element(), leaf("usize")], 4), &LISTS)
            .parse::<krate::String<4>>(sized("heapless::String", [leaf("usize")], 4), &TEXTS)
            .parse::<krate::LinearMap<u8, String, 4>>(sized("heapless::LinearMap", entry(), 4), &MAPS)
            .parse::<krate::BinaryHeap<u16, Max, 4>>(sized("heapless::BinaryHeap", [element(), leaf("heapless::Max")], 4), &SETS)
            .parse::<krate::BinaryHeap<u16, Min, 4>>(sized("heapless::BinaryHeap", [element(), leaf("heapless::Min")], 4), &SETS);
    });
    each_version!(it, "heapless-0_7" heapless_0_7, "heapless-0_8" heapless_0_8 => {
        it.parse::<krate::FnvIndexMap<u8, String, 4>>(index_map(), &MAPS)
            .parse::<krate::FnvIndexSet<u16, 4>>(index_set(), &LISTS);
    });
    it.of("heapless-0_8").parse::<heapless_0_8::Deque<u16, 4>>(deque(), &LISTS);
    let text = heapless::String::<4>::try_from("né").unwrap();
    it.of("heapless")
        .parse::<heapless::index_map::FnvIndexMap<u8, String, 4>>(index_map(), &MAPS)
        .parse::<heapless::index_set::FnvIndexSet<u16, 4>>(index_set(), &LISTS)
        .parse::<heapless::Deque<u16, 4>>(deque(), &LISTS)
        .parse::<heapless::HistoryBuf<u16, 4>>(sized("heapless::HistoryBuf", [element()], 4), &LISTS)
        .parse::<heapless::Vec<u16, 4, u8>>(sized("heapless::Vec", [element(), leaf("u8")], 4), &LISTS)
        .values(of("&", [of("heapless::StringView", [leaf("usize")])]), &[text.as_view()]);
}

#[rustfmt::skip]
#[allow(deprecated)]
fn slot_maps(it: &mut Samples) {
    use slotmap::{DefaultKey as Key, DenseSlotMap, HopSlotMap, SecondaryMap, SlotMap, SparseSecondaryMap};
    let keys = [r#"{"idx":300,"version":1001}"#, r#"{"idx":4294967295,"version":1}"#];
    let slots = [
        r#"[{"value":null,"version":0}]"#,
        r#"[{"value":null,"version":0},{"value":null,"version":0},{"value":300,"version":1001}]"#,
    ];
    let map = |name| of(name, [leaf("slotmap::DefaultKey"), element()]);
    leaves!(it.of("slotmap"), slotmap as "slotmap": KeyData keys, DefaultKey keys);
    it.parse::<SlotMap<Key, u16>>(map("slotmap::SlotMap"), &slots)
        .parse::<DenseSlotMap<Key, u16>>(map("slotmap::DenseSlotMap"), &slots)
        .parse::<HopSlotMap<Key, u16>>(map("slotmap::HopSlotMap"), &slots)
        .parse::<SecondaryMap<Key, u16>>(map("slotmap::SecondaryMap"), &slots)
        .parse::<SparseSecondaryMap<Key, u16>>(map("slotmap::SparseSecondaryMap"), &slots);
}
