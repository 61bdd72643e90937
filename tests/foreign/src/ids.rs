//! Other crates' types have names of our choosing, and one pinned vector for each feature.

use fingerprint::Fingerprint;

use crate::check::check;
use crate::reference::{Ty, ids, leaf, of, sized};

macro_rules! leaves {
    ($krate:ident $(:: $module:ident)?: $($name:ident)*) => {{
        use $krate$(::$module)? as home;
        $(check::<home::$name>(leaf(concat!(stringify!($krate), "::", stringify!($name))));)*
    }};
}

#[test]
fn each_feature_has_a_pinned_wire_id() {
    #[track_caller]
    fn pin<T: Fingerprint>(expected: Ty, wire_id: u64) {
        assert_eq!(ids(&expected, &[])[1], wire_id, "{expected:?}");
        check::<T>(expected);
    }
    let byte = || leaf("u8");
    pin::<arrayvec::ArrayVec<u8, 4>>(sized("arrayvec::ArrayVec", [byte()], 4), 0xe7571e9b4b052131);
    pin::<bigdecimal::BigDecimal>(leaf("bigdecimal::BigDecimal"), 0x7ccd88125444e0e0);
    pin::<bit_vec::BitVec>(of("bit_vec::BitVec", [leaf("u32")]), 0x77770a5ede046a38);
    pin::<bson::oid::ObjectId>(leaf("bson::ObjectId"), 0x50be54d0890835c7);
    pin::<bstr::BString>(leaf("bstr::BString"), 0xeddc755268b13ce3);
    pin::<bytes::Bytes>(leaf("bytes::Bytes"), 0x20ac115281c42ee9);
    pin::<camino::Utf8PathBuf>(leaf("camino::Utf8PathBuf"), 0x40f0556d6b0f6ce9);
    pin::<chrono::DateTime<chrono::Utc>>(
        of("chrono::DateTime", [leaf("chrono::Utc")]),
        0xa98ce314638bca0a,
    );
    pin::<compact_str::CompactString>(leaf("compact_str::CompactString"), 0x407f41b5264b3ee7);
    pin::<either::Either<u8, char>>(
        of("either::Either", [byte(), leaf("char")]),
        0x843625e882b0dadf,
    );
    pin::<glam::Vec3>(leaf("glam::Vec3"), 0x38f7c474a1b0455b);
    pin::<glamx::Pose2>(leaf("glamx::Pose2"), 0x820ba1b3fc970b83);
    pin::<half::f16>(leaf("half::f16"), 0x8c0ea04102ff721c);
    pin::<hashbrown::HashMap<u8, char>>(
        of("hashbrown::HashMap", [byte(), leaf("char")]),
        0x49b4e2d0e3ed5986,
    );
    pin::<heapless::Vec<u8, 4>>(
        sized("heapless::Vec", [byte(), leaf("usize")], 4),
        0x94d3b4ea0254fd5d,
    );
    pin::<indexmap::IndexMap<u8, char>>(
        of("indexmap::IndexMap", [byte(), leaf("char")]),
        0x422fdc685f58b199,
    );
    pin::<ipnet::IpNet>(leaf("ipnet::IpNet"), 0x44bbb2637e3ea073);
    pin::<ipnetwork::IpNetwork>(leaf("ipnetwork::IpNetwork"), 0xa76855c350b55dc0);
    pin::<jiff::Timestamp>(leaf("jiff::Timestamp"), 0x94fc84228f168706);
    pin::<mac_address::MacAddress>(leaf("mac_address::MacAddress"), 0x7a98be5f34dc5cef);
    pin::<nalgebra::Matrix2x3<u8>>(
        Ty::Builtin("nalgebra::SMatrix", vec![byte()], vec![2, 3]),
        0xbac1982456466f1f,
    );
    pin::<num_complex::Complex<u8>>(of("num_complex::Complex", [byte()]), 0xe0637d271e84c17e);
    pin::<ordered_float::OrderedFloat<f32>>(
        of("ordered_float::OrderedFloat", [leaf("f32")]),
        0x712f0a7c7a9bf166,
    );
    pin::<rust_decimal::Decimal>(leaf("rust_decimal::Decimal"), 0x67e210392eec1299);
    pin::<semver::Version>(leaf("semver::Version"), 0x42bbb08cfa7bc727);
    pin::<serde_bytes::ByteBuf>(leaf("serde_bytes::ByteBuf"), 0xad3b78a255714313);
    pin::<serde_json::Value>(leaf("serde_json::Value"), 0x546ba952b484dd57);
    pin::<slotmap::KeyData>(leaf("slotmap::KeyData"), 0xe66893884b9a4994);
    pin::<smallvec::SmallVec<[u8; 4]>>(
        of("smallvec::SmallVec", [sized("[;]", [byte()], 4)]),
        0x7e7ffb51a8458ed1,
    );
    pin::<smol_str::SmolStr>(leaf("smol_str::SmolStr"), 0x7ce7730ac585eb64);
    pin::<thin_vec::ThinVec<u8>>(of("thin_vec::ThinVec", [byte()]), 0x3e95d7f393d1d6b2);
    pin::<time::Duration>(leaf("time::Duration"), 0x462de7b7c1ac0cba);
    pin::<tinyvec::TinyVec<[u8; 4]>>(
        of("tinyvec::TinyVec", [sized("[;]", [byte()], 4)]),
        0x9e2ccd9f61a4bf37,
    );
    pin::<ulid::Ulid>(leaf("ulid::Ulid"), 0xa9677dd4b1da03f6);
    pin::<url::Url>(leaf("url::Url"), 0xab17b0dcf5dccb78);
    pin::<uuid::Uuid>(leaf("uuid::Uuid"), 0x26a63f98495ebf94);
}

#[test]
fn leaves_go_by_their_crate_and_name() {
    leaves!(bytes: BytesMut);
    leaves!(camino: Utf8Path);
    leaves!(chrono: Local FixedOffset NaiveDate NaiveDateTime NaiveTime NaiveWeek TimeDelta Days Months IsoWeek Month Weekday WeekdaySet);
    leaves! {
        glam: Vec2 Vec3A Vec4 Mat2 Mat3 Mat3A Mat4 Quat Affine2 Affine3 Affine3A EulerRot
        DVec2 DVec3 DVec4 DMat2 DMat3 DMat4 DQuat DAffine2 DAffine3 BVec2 BVec3 BVec3A BVec4 BVec4A
        I8Vec2 I8Vec3 I8Vec4 I16Vec2 I16Vec3 I16Vec4 IVec2 IVec3 IVec4 I64Vec2 I64Vec3 I64Vec4
        U8Vec2 U8Vec3 U8Vec4 U16Vec2 U16Vec3 U16Vec4 UVec2 UVec3 UVec4 U64Vec2 U64Vec3 U64Vec4
        ISizeVec2 ISizeVec3 ISizeVec4 USizeVec2 USizeVec3 USizeVec4
    }
    leaves!(hashbrown: DefaultHashBuilder);
    leaves!(heapless::binary_heap: Min Max);
    leaves!(jiff: ZonedDateTime SignedDuration Span SpanFieldwise Unit RoundMode);
    leaves!(jiff::civil: Date DateTime Time ISOWeekDate Weekday Era);
    leaves!(jiff::tz: Offset TimeZone Dst);
    leaves!(rust_decimal: RoundingStrategy);
    leaves!(semver: VersionReq Comparator Op Prerelease BuildMetadata);
    leaves!(serde_json::value: Number RawValue);
    leaves!(time: Date Time PrimitiveDateTime OffsetDateTime UtcDateTime UtcOffset Timestamp Month Weekday);
    leaves!(url: Origin);
    leaves!(uuid: NonNilUuid Timestamp Variant Version);
    leaves!(uuid::fmt: Braced Hyphenated Simple Urn);
}

#[test]
fn containers_see_their_elements_and_capacities() {
    use heapless::{binary_heap, sorted_linked_list};
    let [a, b] = [|| leaf("u8"), || leaf("u16")];
    check::<arrayvec::ArrayString<4>>(sized("arrayvec::ArrayString", [], 4));
    check::<hashbrown::HashSet<u8>>(of("hashbrown::HashSet", [a()]));
    check::<hashbrown::HashTable<u8>>(of("hashbrown::HashTable", [a()]));
    check::<heapless::VecView<u8, u16>>(of("heapless::VecView", [a(), b()]));
    check::<heapless::String<4, u8>>(sized("heapless::String", [a()], 4));
    check::<heapless::string::StringView<u8>>(of("heapless::StringView", [a()]));
    check::<heapless::CString<4, u8>>(sized("heapless::CString", [a()], 4));
    check::<heapless::Deque<u8, 4>>(sized("heapless::Deque", [a()], 4));
    check::<heapless::HistoryBuf<u8, 4>>(sized("heapless::HistoryBuf", [a()], 4));
    check::<heapless::LinearMap<u8, u16, 4>>(sized("heapless::LinearMap", [a(), b()], 4));
    check::<heapless::index_map::FnvIndexMap<u8, u16, 4>>(sized(
        "heapless::IndexMap",
        [a(), b()],
        4,
    ));
    check::<heapless::index_set::FnvIndexSet<u8, 4>>(sized("heapless::IndexSet", [a()], 4));
    check::<heapless::BinaryHeap<u8, binary_heap::Max, 4>>(sized(
        "heapless::BinaryHeap",
        [a(), leaf("heapless::Max")],
        4,
    ));
    check::<sorted_linked_list::SortedLinkedList<u8, sorted_linked_list::Min, 4, u16>>(sized(
        "heapless::SortedLinkedList",
        [a(), leaf("heapless::sorted_linked_list::Min"), b()],
        4,
    ));
    check::<sorted_linked_list::Max>(leaf("heapless::sorted_linked_list::Max"));
    check::<indexmap::IndexSet<u8>>(of("indexmap::IndexSet", [a()]));
    check::<indexmap::map::Slice<u8, u16>>(of("indexmap::map::Slice", [a(), b()]));
    check::<indexmap::set::Slice<u8>>(of("indexmap::set::Slice", [a()]));
    check::<ordered_float::NotNan<f64>>(of("ordered_float::NotNan", [leaf("f64")]));
    check::<serde_json::Map<String, serde_json::Value>>(of(
        "serde_json::Map",
        [leaf("String"), leaf("serde_json::Value")],
    ));
    check::<url::Host>(of("url::Host", [leaf("String")]));
}

#[test]
fn a_key_from_the_macro_of_slotmap_takes_the_derive() {
    slotmap::new_key_type! {
        #[derive(Fingerprint)]
        struct Player;
        #[derive(Fingerprint)]
        struct Enemy;
    }
    #[derive(Fingerprint)]
    struct Plain(#[allow(dead_code)] slotmap::KeyData);
    assert_eq!(Player::FINGERPRINT, Plain::FINGERPRINT);

    type Names<K> = slotmap::SlotMap<K, String>;
    assert_ne!(Names::<Player>::WIRE_ID, Names::<Enemy>::WIRE_ID);
}

#[test]
fn both_ways_to_cover_bitflags_work() {
    #[derive(Fingerprint)]
    struct Access(u8);
    bitflags::bitflags! {
        impl Access: u8 {
            const READ = 1;
        }
    }
    bitflags::bitflags! {
        #[derive(Fingerprint)]
        #[fingerprint(opaque = "Mode: u8, READ = 1")]
        struct Mode: u8 {
            const READ = 1;
        }
    }
    #[derive(Fingerprint)]
    struct Plain(#[allow(dead_code)] u8);
    assert_eq!(Access::FINGERPRINT, Plain::FINGERPRINT);
    check::<Mode>(Ty::Opaque("Mode: u8, READ = 1"));
}
