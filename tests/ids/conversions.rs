//! What counts beside serde's `into`, `from` and `try_from`.

use fingerprint::Fingerprint;

#[derive(Fingerprint)]
struct Raw(u8, u8);

#[test]
fn as_self_counts_the_fields_and_the_notes() {
    let base = ids_of! {
        #[serde(try_from = "Raw")] #[fingerprint(as = Self)] struct S { low: u8, high: u8 }
    };
    let plain = ids_of! { struct S { low: u8, high: u8 } };
    let swapped = ids_of! {
        #[serde(try_from = "Raw")] #[fingerprint(as = Self)] struct S { high: u8, low: u8 }
    };
    let renamed = ids_of! {
        #[serde(try_from = "Raw", rename_all = "UPPERCASE")] #[fingerprint(as = "Self")]
        struct S { low: u8, high: u8 }
    };
    let raised = ids_of! {
        #[serde(try_from = "Raw")] #[fingerprint(as = Self, version = 2)]
        struct S { low: u8, high: u8 }
    };
    assert_eq!([base.0, renamed.0], [plain.0; 2]);
    crate::all_differ(&[base.1, plain.1, swapped.1, renamed.1, raised.1]);
}

#[test]
fn as_self_serves_a_conversion_that_holds_the_type() {
    let tree = ids_of! {
        #[serde(into = "Vec<S>", from = "Vec<S>")] #[fingerprint(as = Self)] struct S(Vec<S>);
    };
    assert_eq!(tree.0, ids_of! { struct S(Vec<S>); }.0);
}

#[test]
fn keys_that_serde_bypasses_do_not_stand_in_the_way() {
    let converted = ids_of! {
        #[serde(into = "Raw", from = "Raw", rename_all = "camelCase")] #[fingerprint(as = Raw)]
        struct S { #[serde(skip)] low: u8 }
    };
    assert_eq!(converted.1, Raw::WIRE_ID);
}

#[test]
fn a_borrowed_stand_in_needs_no_lifetime() {
    let borrowed = ids_of! {
        #[serde(try_from = "&'de str")] #[fingerprint(as = &'_ str)] struct S(u8);
    };
    assert_eq!(borrowed.1, <&str>::WIRE_ID);
}
