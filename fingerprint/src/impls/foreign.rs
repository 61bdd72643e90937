//! Other crates' types, each crate behind the feature of its name.

/// Covers those of the named types that `$module` has: one may need a feature of its crate, which
/// is for the user to turn on, or a later release. A glob import shadows each stand-in for which
/// there is a real type.
#[allow(unused_macros)]
macro_rules! if_present {
    (in $prefix:literal from $($module:ident)::+: $($name:ident)*) => {
        #[allow(dead_code, deprecated, unused_imports)]
        const _: () = {
            $(enum $name {})*
            const _: () = {
                use $($module)::+::*;
                fingerprint_derive::builtins! { in $prefix; $($name;)* }
            };
        };
    };
}

#[cfg(feature = "arrayvec")]
fingerprint_derive::builtins! {
    in "arrayvec";
    impl<T, const N: usize> arrayvec::ArrayVec<T, N>;
    impl<const N: usize> arrayvec::ArrayString<N>;
}

#[cfg(feature = "bytes")]
fingerprint_derive::builtins! { in "bytes"; bytes::Bytes; bytes::BytesMut; }

#[cfg(feature = "camino")]
fingerprint_derive::builtins! { in "camino"; camino::Utf8Path; camino::Utf8PathBuf; }

#[cfg(feature = "chrono")]
fingerprint_derive::builtins! {
    in "chrono";
    impl<Tz: chrono::TimeZone> chrono::DateTime<Tz>;
    chrono::Utc; chrono::FixedOffset;
    chrono::NaiveDate; chrono::NaiveDateTime; chrono::NaiveTime; chrono::NaiveWeek;
    chrono::TimeDelta; chrono::Days; chrono::Months;
    chrono::IsoWeek; chrono::Month; chrono::Weekday;
}
#[cfg(feature = "chrono")]
if_present!(in "chrono" from chrono: Local WeekdaySet);

#[cfg(feature = "compact_str")]
fingerprint_derive::builtins! { in "compact_str"; compact_str::CompactString; }

#[cfg(feature = "either")]
fingerprint_derive::builtins! { in "either"; impl<L, R> either::Either<L, R>; }

#[cfg(feature = "glam")]
if_present! {
    in "glam" from glam:
    Vec2 Vec3 Vec3A Vec4 Mat2 Mat3 Mat3A Mat4 Quat Affine2 Affine3 Affine3A EulerRot
    DVec2 DVec3 DVec4 DMat2 DMat3 DMat4 DQuat DAffine2 DAffine3
    BVec2 BVec3 BVec3A BVec4 BVec4A
    I8Vec2 I8Vec3 I8Vec4 I16Vec2 I16Vec3 I16Vec4 IVec2 IVec3 IVec4 I64Vec2 I64Vec3 I64Vec4
    U8Vec2 U8Vec3 U8Vec4 U16Vec2 U16Vec3 U16Vec4 UVec2 UVec3 UVec4 U64Vec2 U64Vec3 U64Vec4
    ISizeVec2 ISizeVec3 ISizeVec4 USizeVec2 USizeVec3 USizeVec4
}

#[cfg(feature = "hashbrown")]
fingerprint_derive::builtins! {
    in "hashbrown";
    impl<K, V, #[ignore] S> hashbrown::HashMap<K, V, S>;
    impl<T, #[ignore] S> hashbrown::HashSet<T, S>;
    impl<T> hashbrown::HashTable<T>;
    hashbrown::DefaultHashBuilder;
}

#[cfg(feature = "heapless")]
fingerprint_derive::builtins! {
    in "heapless";
    impl<T, L: heapless::LenType, const N: usize> heapless::Vec<T, N, L>;
    impl<T, L: heapless::LenType> heapless::VecView<T, L>;
    impl<L: heapless::LenType, const N: usize> heapless::String<N, L>;
    impl<L: heapless::LenType> heapless::string::StringView<L>;
    impl<L: heapless::LenType, const N: usize> heapless::CString<N, L>;
    impl<T, const N: usize> heapless::Deque<T, N>;
    impl<T, const N: usize> heapless::HistoryBuf<T, N>;
    impl<K, V, const N: usize> heapless::LinearMap<K, V, N>;
    impl<K, V, #[ignore] S, const N: usize> heapless::IndexMap<K, V, S, N>;
    impl<T, #[ignore] S, const N: usize> heapless::IndexSet<T, S, N>;
    impl<T, K, const N: usize> heapless::BinaryHeap<T, K, N>;
    heapless::binary_heap::Min;
    heapless::binary_heap::Max;
    impl<T, K, L: heapless::LenType, const N: usize>
        heapless::sorted_linked_list::SortedLinkedList<T, K, N, L>;
    heapless::sorted_linked_list::Min as "sorted_linked_list::Min";
    heapless::sorted_linked_list::Max as "sorted_linked_list::Max";
}

#[cfg(feature = "indexmap")]
fingerprint_derive::builtins! {
    in "indexmap";
    impl<K, V, #[ignore] S> indexmap::IndexMap<K, V, S>;
    impl<T, #[ignore] S> indexmap::IndexSet<T, S>;
    impl<K, V> indexmap::map::Slice<K, V> as "map::Slice";
    impl<T> indexmap::set::Slice<T> as "set::Slice";
}

#[cfg(feature = "jiff")]
fingerprint_derive::builtins! {
    in "jiff";
    jiff::Timestamp; jiff::ZonedDateTime; jiff::SignedDuration;
    jiff::Span; jiff::SpanFieldwise; jiff::Unit; jiff::RoundMode;
    jiff::civil::Date; jiff::civil::DateTime; jiff::civil::Time;
    jiff::civil::ISOWeekDate; jiff::civil::Weekday; jiff::civil::Era;
    jiff::tz::Offset; jiff::tz::TimeZone; jiff::tz::Dst;
}

#[cfg(feature = "ordered-float")]
fingerprint_derive::builtins! {
    in "ordered_float";
    impl<T> ordered_float::OrderedFloat<T>;
    impl<T> ordered_float::NotNan<T>;
}

#[cfg(feature = "rust_decimal")]
if_present!(in "rust_decimal" from rust_decimal: Decimal RoundingStrategy);

#[cfg(feature = "semver")]
fingerprint_derive::builtins! {
    in "semver";
    semver::Version; semver::VersionReq; semver::Comparator; semver::Op;
    semver::Prerelease; semver::BuildMetadata;
}

#[cfg(feature = "serde_json")]
fingerprint_derive::builtins! {
    in "serde_json";
    serde_json::Value; serde_json::Number;
    impl<K, V> serde_json::Map<K, V>;
}
#[cfg(feature = "serde_json")]
if_present!(in "serde_json" from serde_json::value: RawValue);

#[cfg(feature = "smallvec")]
fingerprint_derive::builtins! { in "smallvec"; impl<A: smallvec::Array> smallvec::SmallVec<A>; }

#[cfg(feature = "smol_str")]
fingerprint_derive::builtins! { in "smol_str"; smol_str::SmolStr; }

#[cfg(feature = "time")]
if_present! {
    in "time" from time:
    Date Time PrimitiveDateTime OffsetDateTime UtcDateTime UtcOffset Timestamp
    Duration Month Weekday
}

#[cfg(feature = "url")]
fingerprint_derive::builtins! { in "url"; url::Url; url::Origin; impl<S> url::Host<S>; }

#[cfg(feature = "uuid")]
if_present!(in "uuid" from uuid: Uuid NonNilUuid Timestamp Variant Version);
#[cfg(feature = "uuid")]
if_present!(in "uuid" from uuid::fmt: Braced Hyphenated Simple Urn);
