//! A type has the same ids in two versions of its crate exactly where it writes the same bytes.

use std::collections::BTreeSet;

use fingerprint::{Fingerprint, describe};

use crate::check::check;
use crate::reference::{ids, leaf, sized};
use crate::samples::SAMPLES;

#[test]
fn each_version_has_the_ids_that_the_manual_defines() {
    for it in SAMPLES.iter() {
        let expected = &it.expected;
        assert_eq!(it.ids, ids(expected, &[]), "{}: {expected:?}", it.feature);
    }
}

#[test]
fn types_with_one_id_write_the_same_bytes() {
    let mut compared = BTreeSet::new();
    for (index, a) in SAMPLES.iter().enumerate() {
        for b in SAMPLES[..index].iter().filter(|b| b.ids == a.ids) {
            let which = format!("{:?} in {} and {}", a.expected, a.feature, b.feature);
            assert_eq!(a.postcard, b.postcard, "{which}");
            assert_eq!(a.json, b.json, "{which}");
            compared.insert(a.feature);
        }
    }
    let versioned = features().filter(|name| name.ends_with(|last: char| last.is_ascii_digit()));
    for feature in versioned {
        assert!(compared.contains(feature), "{feature} shares no id");
    }
}

#[test]
fn the_mask_that_old_glam_writes_wrongly_has_other_ids() {
    let new = glam::BVec4A::new(false, false, true, false);
    assert_eq!(postcard::to_allocvec(&new).unwrap(), [0, 0, 1, 0]);
    macro_rules! lossy {
        ($($krate:ident)*) => {$(
            let old = $krate::BVec4A::new(false, false, true, false);
            assert_eq!(postcard::to_allocvec(&old).unwrap(), [0, 0, 1, 1]);
            assert_ne!($krate::BVec4A::FINGERPRINT, glam::BVec4A::FINGERPRINT);
            assert_ne!($krate::BVec4A::WIRE_ID, glam::BVec4A::WIRE_ID);
        )*};
    }
    lossy!(glam_0_30 glam_0_31 glam_0_32 glam_0_33);
}

#[test]
fn each_feature_has_samples_and_is_in_the_manual() {
    let manual = include_str!("../../../docs/other-crates.md");
    let sampled = BTreeSet::from_iter(SAMPLES.iter().map(|it| it.feature));
    assert_eq!(BTreeSet::from_iter(features()), sampled);
    for feature in sampled {
        assert!(manual.contains(&format!("`{feature}`")), "{feature}");
    }
}

/// The features for other crates, which are the last paragraph of the manifest's list.
fn features() -> impl Iterator<Item = &'static str> {
    let manifest = include_str!("../../../fingerprint/Cargo.toml");
    let (list, _) = manifest.split_once("[dependencies]").unwrap();
    let lines = list.trim_end().lines().rev();
    lines.map_while(|line| Some(line.split_once(" = [")?.0))
}

#[test]
fn types_that_serde_cannot_write_keep_their_ids_too() {
    use heapless_0_7::sorted_linked_list as list_0_7;
    use heapless_0_8::sorted_linked_list as list_0_8;
    let list = |index| {
        let order = leaf("heapless::sorted_linked_list::Min");
        let arguments = [leaf("char"), order, leaf(index)];
        sized("heapless::SortedLinkedList", arguments, 4)
    };
    macro_rules! lists {
        ($($module:ident)*) => {$({
            use $module::*;
            check::<SortedLinkedList<char, LinkedIndexU8, Min, 4>>(list("u8"));
            check::<SortedLinkedList<char, LinkedIndexU16, Min, 4>>(list("u16"));
            check::<SortedLinkedList<char, LinkedIndexUsize, Min, 4>>(list("usize"));
        })*};
    }
    lists!(list_0_7 list_0_8);
    let buffer = || sized("heapless::HistoryBuf", [leaf("u8")], 4);
    check::<heapless_0_7::HistoryBuffer<u8, 4>>(buffer());
    check::<heapless_0_8::HistoryBuffer<u8, 4>>(buffer());
    check::<heapless_0_7::Deque<u8, 4>>(sized("heapless::Deque", [leaf("u8")], 4));
    check::<hashbrown_0_15::DefaultHashBuilder>(leaf("hashbrown::DefaultHashBuilder"));
    check::<hashbrown_0_16::DefaultHashBuilder>(leaf("hashbrown::DefaultHashBuilder"));
    check::<jiff_0_2::tz::TimeZone>(leaf("jiff::TimeZone"));
}

#[test]
fn two_versions_in_one_type_count_as_one() {
    type Mixed = (glam::Vec3, glam_0_30::Vec3, heapless_0_7::Vec<u8, 4>);
    type Newest = (glam::Vec3, glam::Vec3, heapless::Vec<u8, 4>);
    assert_eq!(Mixed::WIRE_ID, Newest::WIRE_ID);
    assert_eq!(describe::<Mixed>(), describe::<Newest>());
}

#[test]
#[expect(dead_code, reason = "only the declarations matter")]
fn a_trait_that_tells_two_versions_apart_is_followed() {
    trait Key {
        type Value: Fingerprint;
    }
    impl Key for glam::Vec3 {
        type Value = u8;
    }
    impl Key for glam_0_32::Vec3 {
        type Value = u8;
    }
    impl Key for glam_0_33::Vec3 {
        type Value = String;
    }
    #[derive(Fingerprint)]
    struct Rows<K: Key>(Vec<K::Value>);
    #[derive(Fingerprint)]
    struct Table<K: Key>(K, Rows<K>);
    type Beside<K> = (Table<glam::Vec3>, Table<K>);

    let newest = Beside::<glam::Vec3>::WIRE_ID;
    assert_eq!(Beside::<glam_0_32::Vec3>::WIRE_ID, newest);
    assert_ne!(Beside::<glam_0_33::Vec3>::WIRE_ID, newest);
}
