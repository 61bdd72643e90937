//! Strings, numbers, times, identifiers and documents.

use super::Samples;
use crate::reference::{leaf, of, sized};

pub fn add(it: &mut Samples) {
    strings(it);
    numbers(it);
    times(it);
    identifiers(it);
    documents(it);
}

/// As JSON strings.
fn quoted<const N: usize>(texts: [&str; N]) -> [String; N] {
    texts.map(|text| format!("\"{text}\""))
}

#[rustfmt::skip]
fn strings(it: &mut Samples) {
    // The last one's length takes two bytes.
    let texts = quoted(["", "né", &"x".repeat(200)]);
    let buffers = ["[]", "[255,0,128]"];
    let raw: &[u8] = &[255, 0, 128];
    leaves!(it.of("bstr"), bstr as "bstr": BString buffers);
    it.values(of("&", [leaf("bstr::BStr")]), &[bstr::BStr::new(raw)]);
    leaves!(it.of("bytes"), bytes as "bytes": Bytes buffers, BytesMut buffers);
    leaves!(it.of("camino"), camino as "camino": Utf8PathBuf texts);
    it.parse::<Box<camino::Utf8Path>>(of("Box", [leaf("camino::Utf8Path")]), &texts);
    each_version!(it, "compact_str" compact_str, "compact_str-0_8" compact_str_0_8, "compact_str-0_9" compact_str_0_9 => {
        leaves!(it, krate as "compact_str": CompactString texts);
    });
    leaves!(it.of("serde_bytes"), serde_bytes as "serde_bytes": ByteBuf buffers);
    it.values(of("&", [leaf("serde_bytes::Bytes")]), &[serde_bytes::Bytes::new(raw)])
        .parse::<serde_bytes::ByteArray<3>>(sized("serde_bytes::ByteArray", [], 3), &buffers[1..]);
    each_version!(it, "smol_str" smol_str, "smol_str-0_2" smol_str_0_2 => {
        leaves!(it, krate as "smol_str": SmolStr texts);
    });
}

#[rustfmt::skip]
fn numbers(it: &mut Samples) {
    let decimals = quoted(["0", "-12345.6789"]);
    leaves!(it.of("bigdecimal"), bigdecimal as "bigdecimal": BigDecimal decimals);
    leaves!(it.of("half"), half as "half": f16 ["0", "49152"], bf16 ["0", "49152"]);
    each_version!(it, "ordered-float" ordered_float, "ordered-float-4" ordered_float_4 => {
        it.parse::<krate::OrderedFloat<f32>>(of("ordered_float::OrderedFloat", [leaf("f32")]), &["0.0", "-1.5"])
            .parse::<krate::NotNan<f64>>(of("ordered_float::NotNan", [leaf("f64")]), &["0.0", "-1.5"]);
    });
    leaves!(it.of("rust_decimal"), rust_decimal as "rust_decimal": Decimal decimals);
}

#[rustfmt::skip]
fn times(it: &mut Samples) {
    let instants = quoted(["1970-01-01T00:00:00Z", "2024-02-29T23:59:58.123456789Z"]);
    let dates = quoted(["0001-01-01", "2024-12-31"]);
    let clocks = quoted(["00:00:00", "23:59:58.123456789"]);
    let civil = quoted(["2024-02-29T23:59:58.123456789"]);

    leaves! {
        it.of("chrono"), chrono as "chrono":
        NaiveDate dates, NaiveTime clocks, NaiveDateTime civil, TimeDelta ["[0,0]", "[-90000,999999999]"],
        Month quoted(["May", "December"]), Weekday quoted(["Mon", "Sun"]),
    }
    let zoned = |zone| of("chrono::DateTime", [leaf(zone)]);
    it.parse::<chrono::DateTime<chrono::Utc>>(zoned("chrono::Utc"), &instants)
        .parse::<chrono::DateTime<chrono::FixedOffset>>(zoned("chrono::FixedOffset"), &quoted(["2024-02-29T23:59:58-03:30"]))
        .owned(zoned("chrono::Local"), &[chrono::DateTime::UNIX_EPOCH.with_timezone(&chrono::Local)]);

    each_version!(it, "jiff" jiff, "jiff-0_2" jiff_0_2 => {
        leaves! {
            it, krate as "jiff":
            Timestamp instants, SignedDuration quoted(["PT0S", "-PT25H1M1.5S"]), Span quoted(["PT0S", "-P1Y2M3W4DT5H6M7.008S"]),
        }
        leaves!(it, krate::civil as "jiff": Date dates, Time clocks, DateTime civil, ISOWeekDate quoted(["2020-W53-7"]));
    });
    let zoned = quoted(["1970-01-01T00:00:00+01:00[+01:00]", "2024-02-29T23:59:58.5-03:30[-03:30]"]);
    it.of("jiff").parse::<jiff::ZonedDateTime>(leaf("jiff::ZonedDateTime"), &zoned);
    it.of("jiff-0_2").parse::<jiff_0_2::Zoned>(leaf("jiff::ZonedDateTime"), &zoned);

    let civil = ["[0,1,0,0,0,0]", "[-9999,365,23,59,58,999999999]"];
    leaves! {
        it.of("time"), time as "time":
        Date ["[0,1]", "[2024,366]"], Time ["[0,0,0,0]", "[23,59,58,999999999]"],
        PrimitiveDateTime civil, UtcDateTime civil, UtcOffset ["[0,0,0]", "[-3,-30,-15]"],
        OffsetDateTime ["[0,1,0,0,0,0,0,0,0]", "[2024,366,23,59,58,999999999,-3,-30,-15]"],
        Duration ["[0,0]", "[-90000,-999999999]"], Month ["1", "12"], Weekday ["1", "7"],
    }
    it.owned(leaf("time::Timestamp"), &[time::Timestamp::MIN, time::Timestamp::UNIX_EPOCH, time::Timestamp::MAX]);
}

#[rustfmt::skip]
fn identifiers(it: &mut Samples) {
    let networks = quoted(["192.168.200.0/24", "2001:db8::ff00/128"]);
    leaves!(it.of("ipnet"), ipnet as "ipnet": IpNet networks, Ipv4Net networks[..1], Ipv6Net networks[1..]);
    each_version!(it, "ipnetwork" ipnetwork, "ipnetwork-0_20" ipnetwork_0_20 => {
        leaves!(it, krate as "ipnetwork": IpNetwork networks, Ipv4Network networks[..1], Ipv6Network networks[1..]);
    });
    leaves!(it.of("mac_address"), mac_address as "mac_address": MacAddress quoted(["80:FA:5B:41:10:6B"]));
    leaves! {
        it.of("semver"), semver as "semver":
        Version quoted(["1.2.3-rc.1+build"]), VersionReq quoted(["*", ">=1.2, <2"]), Comparator quoted(["^1.2"]),
    }
    each_version!(it, "ulid" ulid, "ulid-1" ulid_1 => {
        leaves!(it, krate as "ulid": Ulid quoted(["01ARZ3NDEKTSV4RRFFQ69G5FAV"]));
    });
    leaves!(it.of("url"), url as "url": Url quoted(["https://example.com/a?b#c"]));
    let hosts = [r#"{"Domain":"example.com"}"#, r#"{"Ipv4":"192.0.2.200"}"#, r#"{"Ipv6":"2001:db8::ff"}"#];
    it.parse::<url::Host>(of("url::Host", [leaf("String")]), &hosts);

    leaves!(it.of("uuid"), uuid as "uuid": Uuid quoted([UUID]), NonNilUuid quoted([UUID]));
    let id = uuid::Uuid::parse_str(UUID).unwrap();
    it.owned(leaf("uuid::Braced"), &[id.braced()])
        .owned(leaf("uuid::Hyphenated"), &[id.hyphenated()])
        .owned(leaf("uuid::Simple"), &[id.simple()])
        .owned(leaf("uuid::Urn"), &[id.urn()]);
}

const UUID: &str = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6";

#[rustfmt::skip]
fn documents(it: &mut Samples) {
    let object = r#"{"a":[1,"é",null],"b":{"c":true}}"#;
    leaves!(it.of("serde_json"), serde_json as "serde_json": Value ["null", object], Number ["300", "-1.5"]);
    it.parse::<serde_json::Map<String, serde_json::Value>>(of("serde_json::Map", [leaf("String"), leaf("serde_json::Value")]), &[object])
        .parse::<Box<serde_json::value::RawValue>>(of("Box", [leaf("serde_json::RawValue")]), &["null", object]);

    let id = r#"{"$oid":"507f1f77bcf86cd799439011"}"#;
    each_version!(it, "bson" bson, "bson-2" bson_2 => {
        leaves!(it, krate::oid as "bson": ObjectId [id]);
        leaves! {
            it, krate as "bson":
            Bson ["null", object, id], RawBson ["null", object, id], Document ["{}", object],
            DateTime [r#"{"$date":{"$numberLong":"-1700000000000"}}"#],
            Timestamp [r#"{"$timestamp":{"t":4294967295,"i":1}}"#],
            Decimal128 [r#"{"$numberDecimal":"-1.5"}"#],
            Uuid quoted([UUID]),
            Binary [r#"{"$binary":{"base64":"/wCA","subType":"05"}}"#],
            Regex [r#"{"$regularExpression":{"pattern":"^é","options":"im"}}"#],
            DbPointer [format!(r#"{{"$dbPointer":{{"$ref":"db.users","$id":{id}}}}}"#)],
            JavaScriptCodeWithScope [format!(r#"{{"$code":"f()","$scope":{object}}}"#)],
        }
        let document = krate::rawdoc! { "a": [1, "é"] };
        let array = document.get_array("a").unwrap();
        it.values(of("&", [leaf("bson::RawDocument")]), &[&*document])
            .values(of("&", [leaf("bson::RawArray")]), &[array])
            .owned(leaf("bson::RawArrayBuf"), &[array.to_owned()])
            .owned(leaf("bson::RawDocumentBuf"), &[document]);
    });
}
