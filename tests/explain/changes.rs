use fingerprint::{Description, diff};

#[track_caller]
pub fn check(old: &str, new: &str, expected: &[&str]) {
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
            "C.n, in 2 places such as A.near.n: u8 -> i8 (both ids)",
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
        &["F, in 2 places such as A.0: type renamed M -> F (both ids)"],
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
            "A: note #[repr(C)] removed from the type (WIRE_ID alone)",
            "A.a: note #[serde(skip)] added to the field (WIRE_ID alone)",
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
        &["P{i8}.0 at A.1.0: u8 -> i8 (both ids)"],
    );
}

#[test]
fn a_change_gives_its_declaration_and_keeps_its_path() {
    let text =
        "type R = (u8, Vec<A>); struct A { b: Option<B>, n: [u8; 2] } enum B { C { d: u8 } }";
    let [old, new] = [text, &text.replace("u8", "i8")].map(|text| text.parse().unwrap());
    let changes = diff(&old, &new);
    assert_eq!(
        Vec::from_iter(changes.iter().map(|each| (each.declaration(), each.path()))),
        [
            ("(i8, Vec<A>)", "(i8, Vec<A>).0"),
            ("A", "(i8, Vec<A>).1[].n[]"),
            ("B", "(i8, Vec<A>).1[].b?.C.d"),
        ]
    );
}

#[test]
fn a_fields_note_is_not_its_types() {
    check(
        "struct A { b: B } enum B { C }",
        "struct A { #[serde(flatten)] b: B } #[serde(untagged)] enum B { #[serde(skip)] C }",
        &[
            "A.b: note #[serde(flatten)] added to the field (WIRE_ID alone)",
            "B at A.b: note #[serde(untagged)] added to the type (WIRE_ID alone)",
            "B.C at A.b.C: note #[serde(skip)] added to the variant (WIRE_ID alone)",
        ],
    );
}

#[test]
fn a_type_that_was_renamed_and_edited_is_looked_into() {
    check(
        "struct A(Header); struct Header { abi: u8, const_: bool, async_: bool }",
        "struct A(Head); struct Head { abi: u16, is_const: bool, is_async: bool }",
        &[
            "Head at A.0: type renamed Header -> Head (both ids)",
            "Head.is_const at A.0.is_const: renamed const_ -> is_const (both ids)",
            "Head.is_async at A.0.is_async: renamed async_ -> is_async (both ids)",
            "Head.abi at A.0.abi: u8 -> u16 (both ids)",
        ],
    );
}

#[test]
fn a_member_can_be_renamed_with_its_type() {
    check(
        "enum A { Import(Box<Import>) } struct Import { id: u8, glob: bool }",
        "enum A { Use(Box<Use>) } struct Use { id: u8, is_glob: bool }",
        &[
            "A.Use: renamed Import -> Use (both ids)",
            "Use at A.Use.0: type renamed Import -> Use (both ids)",
            "Use.is_glob at A.Use.0.is_glob: renamed glob -> is_glob (both ids)",
        ],
    );
}

#[test]
fn types_with_nothing_in_common_are_no_rename() {
    let (color, mode) = ("enum Color { Red, Green }", "enum Mode { On, Off }");
    check(
        &format!("struct A(Color); {color}"),
        &format!("struct A(Mode); {mode}"),
        &["A.0: Color -> Mode (both ids)"],
    );
    check(
        &format!("struct A {{ color: Color }} {color}"),
        &format!("struct A {{ mode: Mode }} {mode}"),
        &[
            "A.color: removed field of type Color (both ids)",
            "A.mode: added field of type Mode (both ids)",
        ],
    );
}

#[test]
fn a_variant_shifts_the_later_ones_only_if_they_move() {
    check(
        "enum A { Old(u8), Z }",
        "enum A { New(u16), Z }",
        &[
            "A.Old: removed variant (both ids)",
            "A.New: added variant (both ids)",
        ],
    );
    check(
        "enum A { Old(u8), Y, Z }",
        "enum A { Y, New(u16), Z }",
        &[
            "A.Old: removed variant, which shifts the later ones (both ids)",
            "A.New: added variant (both ids)",
        ],
    );
}

#[test]
fn instances_are_told_apart_by_what_they_hold() {
    let pages = "struct Page(Vec<u8>, u32); struct Page#2(Vec<char>, u32);";
    let old = format!("struct A {{ a: Page, b: Page#2 }} {pages}");
    check(
        &old,
        &old.replace("u32", "u64"),
        &[
            "Page{Vec<u8>}.1 at A.a.1: u32 -> u64 (both ids)",
            "Page{Vec<char>}.1 at A.b.1: u32 -> u64 (both ids)",
        ],
    );
    // The new instance comes first, so a description calls it `Page`.
    check(
        &old,
        &format!(
            "struct A {{ new: Page#3, c: Page, b: Page#2 }} {pages} struct Page#3(Vec<i8>, u32);"
        ),
        &[
            "A.new: added field of type Page{Vec<i8>} (both ids)",
            "A.c: renamed a -> c (both ids)",
        ],
    );
}

#[test]
fn a_renamed_variant_is_known_by_its_fields_names() {
    check(
        "enum A { Region { bounds: u8 } }",
        "enum A { Lifetime { bounds: String } }",
        &[
            "A.Lifetime: renamed Region -> Lifetime (both ids)",
            "A.Lifetime.bounds: u8 -> String (both ids)",
        ],
    );
}

#[test]
fn two_declarations_of_one_name_are_counted() {
    let old = "struct A(P, P#2); struct P { x: u16 } struct P#2 { row: u8 }";
    check(
        old,
        &old.replace("u8", "i8"),
        &["P#2.row at A.1.row: u8 -> i8 (both ids)"],
    );
}
