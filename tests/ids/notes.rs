use crate::all_differ;

#[test]
fn each_note_changes_the_wire_id_alone() {
    let ids = [
        ids_of! { enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[repr(u8)] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[repr(C, u8)] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[repr(align(8))] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[repr(align(16))] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[serde(untagged)] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[serde(tag = "a b")] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[serde(tag = "a  b")] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[serde(not_invented_yet(a = 1))] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { #[serde(not_invented_yet(a = 2))] enum S { A { x: u8, y: u8 }, B } },
        ids_of! { enum S { #[serde(skip)] A { x: u8, y: u8 }, B } },
        ids_of! { enum S { A { x: u8, y: u8 }, #[serde(skip)] B } },
        ids_of! { enum S { A { #[serde(skip)] x: u8, y: u8 }, B } },
        ids_of! { enum S { A { x: u8, #[serde(skip)] y: u8 }, B } },
        ids_of! { enum S { A { #[serde(rename = "z")] x: u8, y: u8 }, B } },
        ids_of! { enum S { A { #[serde(rename(serialize = "z"))] x: u8, y: u8 }, B } },
        ids_of! { enum S { A { #[serde(rename(deserialize = "z"))] x: u8, y: u8 }, B } },
    ];
    assert!(ids.iter().all(|each| each.0 == ids[0].0));
    all_differ(&ids.map(|ids| ids.1));
}

#[test]
fn keys_that_cannot_alter_the_bytes_make_no_note() {
    let noted = ids_of! {
        #[repr(Rust)]
        #[serde(default, deny_unknown_fields, crate = "x", expecting = "y", bound(serialize = ""))]
        struct S { #[serde(default = "f", alias = "b", borrow, bound = "")] a: u8 }
    };
    assert_eq!(noted, ids_of! { struct S { a: u8 } });
}

#[test]
fn order_grouping_and_the_spacing_of_code_are_free() {
    assert_eq!(
        ids_of! { #[repr(C, packed)] struct S { #[serde(with = "a::B::<Vec<u8>>", rename = "z")] a: u8 } },
        ids_of! {
            #[repr(packed(1))]
            #[repr(C)]
            struct S {
                #[serde(rename(deserialize = "z", serialize = r"z"))]
                #[cfg_attr(all(), serde(with = "a :: B :: < Vec < u8 > >",))]
                a: u8,
            }
        },
    );
}

#[test]
fn a_rename_to_the_hashed_name_counts_only_against_a_rule() {
    assert_eq!(
        ids_of! { #[serde(rename = "S")] struct S { #[serde(rename = "a")] #[fingerprint(rename = "a")] b: u8 } },
        ids_of! { struct S { a: u8 } },
    );
    macro_rules! overrides {
        ([$($head:tt)*] [$($plain:tt)*] [$($renamed:tt)*]) => {
            assert_ne!(ids_of! { $($head)* { $($plain)* } }.1, ids_of! { $($head)* { $($renamed)* } }.1)
        };
    }
    overrides!([#[serde(rename_all = "UPPERCASE")] struct S] [a: u8] [#[serde(rename = "a")] a: u8]);
    overrides!([#[serde(rename_all = "lowercase")] enum S] [A] [#[serde(rename = "A")] A]);
    overrides!([#[serde(rename_all_fields = "UPPERCASE")] enum S] [A { a: u8 }] [A { #[serde(rename = "a")] a: u8 }]);
    overrides!(
        [enum S]
        [#[serde(rename_all = "UPPERCASE")] A { a: u8 }]
        [#[serde(rename_all = "UPPERCASE")] A { #[serde(rename = "a")] a: u8 }]
    );
}

#[test]
fn serde_as_counts_once_it_is_expanded() {
    use fingerprint::Fingerprint;
    use serde_with::{DisplayFromStr, serde_as};

    #[serde_as]
    #[derive(Fingerprint, serde::Serialize)]
    struct S {
        #[serde_as(as = "Vec<DisplayFromStr>")]
        a: Vec<u8>,
    }
    let plain = ids_of! { struct S { a: Vec<u8> } };
    assert_eq!(S::FINGERPRINT, plain.0);
    assert_ne!(S::WIRE_ID, plain.1);
}

#[test]
fn a_conversion_beside_as_is_the_other_type() {
    assert_eq!(
        ids_of! { #[fingerprint(as = String)] #[serde(into = "String", try_from = "String")] struct S(u8); },
        ids_of! { #[fingerprint(transparent)] #[serde(transparent)] #[repr(transparent)] struct S(String); },
    );
}

#[test]
fn a_listed_attribute_counts_in_the_wire_id_at_every_place() {
    let all = [
        ids_of! { enum S { A(u8) } },
        ids_of! { #[fingerprint(attributes(allow))] #[allow(unused)] enum S { A(u8) } },
        ids_of! { #[fingerprint(attributes(allow))] enum S { #[allow(unused)] A(u8) } },
        ids_of! { #[fingerprint(attributes(allow))] enum S { A(#[allow(unused)] u8) } },
        ids_of! { #[fingerprint(attributes(allow))] enum S { A(#[allow(dead_code)] u8) } },
    ];
    assert_eq!(all.map(|ids| ids.0), [all[0].0; 5]);
    crate::all_differ(&all.map(|ids| ids.1));
    let unmatched = ids_of! { #[fingerprint(attributes(prost))] #[allow(unused)] enum S { A(u8) } };
    assert_eq!(unmatched, all[0]);
}
