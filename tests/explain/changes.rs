use fingerprint::{Description, diff};

#[track_caller]
fn check(old: &str, new: &str, expected: &[&str]) {
    let [old, new]: [Description; 2] = [old, new].map(|text| text.parse().unwrap());
    assert_eq!(diff(&old, &new).to_string(), expected.join("\n"));
}

#[test]
fn equal_types_have_no_changes() {
    check(
        "enum A { B, C }",
        "enum A { B = 0, C = 1 }",
        &["no changes"],
    );
    check(
        "#[fingerprint(unordered)] struct A { a: u8, b: u16 }",
        "#[fingerprint(unordered)] struct A { b: u16, a: u8 }",
        &["no changes"],
    );
}

#[test]
fn fields_come_go_and_move() {
    check(
        "struct A { gone: String, a: u8, b: u8, c: u8, old: bool }",
        "struct A { a: u8, c: u8, b: u8, new: bool, more: [u8; 2] }",
        &[
            "A.gone: removed field of type String (both ids)",
            "A.new: renamed old -> new (both ids)",
            "A.more: added field of type [u8; 2] (both ids)",
            "A: reordered b, c -> c, b (both ids)",
        ],
    );
}

#[test]
fn a_path_goes_through_built_ins_and_variants() {
    let text = "enum A { B(u8, Option<HashMap<u32, Result<Box<[u32; 2]>, (u8, u32)>>>) }";
    check(
        text,
        &text.replace("u32", "u64").replace("; 2", "; 3"),
        &[
            "A.B.1?[key]: u32 -> u64 (both ids)",
            "A.B.1?[].Ok: length 2 -> 3 (both ids)",
            "A.B.1?[].Ok[]: u32 -> u64 (both ids)",
            "A.B.1?[].Err.1: u32 -> u64 (both ids)",
        ],
    );
}

#[test]
fn a_shared_type_is_listed_once_and_each_retyped_field_is() {
    let text =
        "struct A { deep: B, near: C, x: Vec<u8>, y: Vec<u8> } struct B(C); struct C { n: u8 }";
    check(
        text,
        &text.replace("u8", "i8"),
        &[
            "A.x[]: u8 -> i8 (both ids)",
            "A.y[]: u8 -> i8 (both ids)",
            "A.near.n: u8 -> i8 (both ids)",
        ],
    );
}

#[test]
fn a_shift_of_implied_discriminants_is_one_change() {
    check(
        "enum A { B, C, D }",
        "enum A { C, D }",
        &["A.B: removed variant, which shifts the later ones (both ids)"],
    );
    check(
        "enum A { B }",
        "enum A { B, C }",
        &["A.C: added variant (both ids)"],
    );
    check(
        "enum A { B, C }",
        "enum A { B, C = 5 }",
        &["A.C: discriminant 1 -> 5 (both ids)"],
    );
}

#[test]
fn a_types_name_and_notes() {
    check(
        "struct A(Vec<A>);",
        "struct B(Vec<B>);",
        &["B: type renamed A -> B (WIRE_ID alone)"],
    );
    check(
        "struct A(M, M); struct M(f64);",
        "struct A(F, F); struct F(f64);",
        &["A.0: type renamed M -> F (both ids)"],
    );
    check(
        "struct A(M); struct M(f64);",
        "struct A(F); struct F { x: u8 }",
        &["A.0: M -> F (both ids)"],
    );
    check(
        "#[repr(C)] struct A { a: u8 }",
        "struct A { #[serde(skip)] a: u8 }",
        &[
            "A: note #[repr(C)] removed (WIRE_ID alone)",
            "A.a: note #[serde(skip)] added (WIRE_ID alone)",
        ],
    );
}

#[test]
fn a_declarations_form() {
    check("struct A;", "enum A {}", &["A: struct -> enum (both ids)"]);
    check(
        "struct A;",
        "struct A {}",
        &["A: unit -> braces (both ids)"],
    );
    check(
        "struct A<1>;",
        "struct A<2>;",
        &["A: const arguments <1> -> <2> (both ids)"],
    );
    check(
        "struct A;",
        "#[fingerprint(version = 2)] struct A;",
        &["A: version none -> 2 (both ids)"],
    );
    check(
        "enum A { C, B }",
        "#[fingerprint(unordered)] enum A { C, B }",
        &["A: ordered -> unordered (both ids)"],
    );
    check(
        "type R = opaque!(\"a\");",
        "type R = u8;",
        &["u8: opaque!(\"a\") -> u8 (both ids)"],
    );
}

#[test]
fn a_split_is_listed_only_where_nothing_else_explains_it() {
    let (one, two) = (
        "struct A(P, P); struct P(u8);",
        "struct A(P, P#2); struct P(u8); struct P#2(u8);",
    );
    check(one, two, &["A.1: P split from the one at A.0 (both ids)"]);
    check(two, one, &["A.1: P merged with the one at A.0 (both ids)"]);
    check(
        one,
        &two.replace("#2(u8)", "#2(i8)"),
        &["A.1.0: u8 -> i8 (both ids)"],
    );
}
