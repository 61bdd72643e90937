//! What only a whole build shows: a binary's contents, limits, and types across crates.

#[path = "support/scratch.rs"]
mod scratch;

use std::env::consts::EXE_SUFFIX;
use std::fmt::Write;
use std::fs;

use scratch::Scratch;

fn failure(name: &str, source: &str) -> String {
    let output = Scratch::new(name, "", &[("src/lib.rs", source)]).try_cargo(&["check"]);
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_program_that_reads_ids_is_no_larger_than_one_with_literals() {
    let program = |derive: &str, ids: &str| {
        format!(
            "#![allow(dead_code)]
            {derive} struct Account {{ secret_field: Vec<Account>, kind: Kind }}
            {derive} enum Kind {{ SecretVariant(Option<String>) }}
            fn main() {{ std::hint::black_box({ids}); }}"
        )
    };
    let read = "(<Account as fingerprint::Fingerprint>::FINGERPRINT, <Account as fingerprint::Fingerprint>::WIRE_ID)";
    let derived = program("#[derive(fingerprint::Fingerprint)]", read)
        + "fingerprint::assert_distinct!(Account, Kind);";
    let literal = program("", "(0x1234_5678_9abc_def0_u64, 0xfedc_ba98_7654_3210_u64)");
    let scratch = Scratch::new(
        "size",
        "",
        &[
            ("src/bin/derived.rs", &derived),
            ("src/bin/literal.rs", &literal),
        ],
    );
    for (profile, folder) in [("dev", "debug"), ("release", "release")] {
        scratch.cargo(&["build", "--profile", profile]);
        let [derived, literal] = ["derived", "literal"].map(|name| {
            fs::read(
                scratch
                    .target()
                    .join(format!("{folder}/{name}{EXE_SUFFIX}")),
            )
            .unwrap()
        });
        // Symbols end in hashes, whose spelling varies by a few bytes.
        assert!(
            derived.len() <= literal.len() + 64,
            "{profile}: {} and {}",
            derived.len(),
            literal.len()
        );
        let text = String::from_utf8_lossy(&derived);
        assert!(!text.contains("secret_field") && !text.contains("SecretVariant"));
    }
}

const WITH_HISTORY: &str = "[features]\ndefault = ['fingerprint/history', 'fingerprint/postcard']";

#[test]
fn only_a_program_that_reads_old_data_holds_the_conversions() {
    let program = |main: &str| {
        format!(
            "#![allow(dead_code)]
            use fingerprint::*;
            #[derive(Fingerprint)] struct Item(#[fingerprint(was(u8 => convert))] u16);
            fn convert(_: u8) -> Result<u16, &'static str> {{ Err(\"secret_reason\") }}
            fn main() {{ let old = describe::<Vec<Item>>(); std::hint::black_box({main}); }}"
        )
    };
    let reads = program("Reader::<Vec<Item>>::new(codec::Postcard, &old).is_ok()");
    let files = [
        ("src/bin/describes.rs", &*program("old")),
        ("src/bin/reads.rs", &reads),
    ];
    let scratch = Scratch::new("conversions", WITH_HISTORY, &files);
    scratch.cargo(&["build"]);
    let holds_it = ["describes", "reads"].map(|name| {
        let binary = fs::read(scratch.target().join(format!("debug/{name}{EXE_SUFFIX}")));
        String::from_utf8_lossy(&binary.unwrap()).contains("secret_reason")
    });
    assert_eq!(holds_it, [false, true]);
}

#[test]
fn two_instances_that_could_convert_differently_share_no_conversion() {
    let build = |root: &str| {
        let source = format!(
            "#![allow(dead_code)]
            use fingerprint::*;
            trait Unit {{ const SCALE: u32; }}
            impl Unit for u8 {{ const SCALE: u32 = 1; }}
            impl Unit for Tens {{ const SCALE: u32 = 10; }}
            #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
            #[fingerprint(transparent)] struct Tens(u8);
            #[derive(Fingerprint)]
            struct Sum<U: Unit>(U, #[fingerprint(was(u8 => scale::<U>))] u32);
            fn scale<U: Unit>(old: u8) -> u32 {{ u32::from(old) * U::SCALE }}
            fn main() {{ Reader::<{root}>::new(codec::Postcard, &describe::<u8>()).ok(); }}"
        );
        let extra = format!("serde = {{ version = '1', features = ['derive'] }}\n{WITH_HISTORY}");
        let scratch = Scratch::new("shared", &extra, &[("src/main.rs", &source)]);
        String::from_utf8(scratch.try_cargo(&["build"]).stderr).unwrap()
    };
    assert_eq!(build("(Sum<Tens>, Vec<Sum<Tens>>, u8)"), "");
    assert!(build("(Vec<Sum<u8>>, Vec<Sum<Tens>>)").contains("move `was` to the fields"));
}

#[test]
fn another_serializers_attribute_is_a_warning_at_any_lint_level() {
    let source = "#![deny(warnings)] #![forbid(deprecated, unused)]
        use fingerprint::Fingerprint;
        use other::Other;
        #[derive(Fingerprint, Other)] #[borsh(use_discriminant = true)] pub enum Side { Buy = 3 }
        #[derive(Fingerprint, Other)] #[fingerprint(attributes(borsh))] #[borsh(init = a)]
        pub struct Two(#[n(0)] pub u8, #[cbor(n(1))] pub u8, #[n(2)] pub u8);

        #[derive(Fingerprint, Other)] #[fingerprint(attributes(borsh))] #[borsh(init = a)] pub struct Listed;
        #[derive(Fingerprint, Other)] #[fingerprint(attributes())] #[borsh(init = a)] pub struct Empty;
        #[derive(Fingerprint, Other)] #[fingerprint(attributes(n), attributes())] #[borsh(init = a)] pub struct Both;
        #[derive(Fingerprint, Other)] pub struct Skipped { #[fingerprint(skip)] #[borsh(skip)] pub a: u8 }
        #[derive(Fingerprint, Other)] #[fingerprint(as = u8)] #[borsh(init = a)] pub struct Replaced;
        pub mod plain { #[derive(fingerprint::Fingerprint)] pub struct Empty; }
        fingerprint::assert_wire_id!(Empty, plain::Empty::WIRE_ID);";
    let other = "#[proc_macro_derive(Other, attributes(borsh, n, cbor))]
        pub fn other(_: proc_macro::TokenStream) -> proc_macro::TokenStream { Default::default() }";
    let files = [
        ("src/lib.rs", source),
        ("other/src/lib.rs", other),
        (
            "other/Cargo.toml",
            "[package]\nname = 'other'\nedition = '2021'\n[lib]\nproc-macro = true",
        ),
    ];
    let output = Scratch::new("unlisted", "other.path = 'other'", &files).try_cargo(&["check"]);
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    assert_eq!(said.matches("can change the bytes").count(), 2, "{said}");
    assert!(said.contains("`#[fingerprint(attributes(borsh))]` to `Side`"));
    assert!(said.contains("`#[fingerprint(attributes(n, cbor))]` to `Two`"));
}

/// A root that reaches exactly `count` types.
fn graph_of(count: usize) -> String {
    let mut source =
        String::from("#![allow(dead_code)]\n#[derive(fingerprint::Fingerprint)] struct Root(");
    (2..count).for_each(|length| write!(source, "[u8; {length}],").unwrap());
    source + ");\nconst ID: u64 = <Root as fingerprint::Fingerprint>::WIRE_ID;\n"
}

#[test]
fn the_limit_is_16384_types_and_the_error_names_it() {
    Scratch::new("at-limit", "", &[("src/lib.rs", &graph_of(16_384))]).cargo(&["check"]);
    assert!(failure("past-limit", &graph_of(16_385)).contains("16384 distinct types"));
}

#[test]
fn a_deep_type_asks_for_a_recursion_limit_that_is_enough() {
    let mut chain = String::from("#[derive(fingerprint::Fingerprint)] pub struct T0;\n");
    for n in 1..=100 {
        writeln!(
            chain,
            "#[derive(fingerprint::Fingerprint)] pub struct T{n}(pub Vec<T{}>);",
            n - 1
        )
        .unwrap();
    }
    chain += "pub const ID: u64 = <T100 as fingerprint::Fingerprint>::FINGERPRINT;";
    let advice = r#"#![recursion_limit = "1024"]"#;
    assert!(failure("too-deep", &chain).contains(advice));
    Scratch::new("deep", "", &[("src/lib.rs", &format!("{advice}\n{chain}"))]).cargo(&["check"]);
}

#[test]
fn a_type_that_grows_without_end_is_named() {
    let source =
        "#[derive(fingerprint::Fingerprint)] struct Grows<T>(T, Option<Box<Grows<Vec<T>>>>);
        const ID: u64 = <Grows<u8> as fingerprint::Fingerprint>::FINGERPRINT;";
    assert!(failure("grows", source).contains("Grows<Vec<Vec<"));
    let doubles = failure("doubles", &source.replace("Vec<T>", "(T, T)"));
    assert!(doubles.contains("Grows<((((") && doubles.contains("65536 parts"));
}

#[test]
fn equal_tokens_in_different_crates_are_different_types() {
    let item = |leaf: &str| {
        format!(
            "type Leaf = {leaf};\n#[derive(fingerprint::Fingerprint)] pub struct Item(pub Leaf);\n"
        )
    };
    let manifest = |version: u8| {
        let root = env!("CARGO_MANIFEST_DIR");
        format!(
            "[package]\nname = 'twins'\nversion = '{version}.0.0'\nedition = '2021'\n[dependencies]\nfingerprint = {{ path = '{root}/fingerprint' }}"
        )
    };
    let main = item("u16")
        + "fingerprint::assert_distinct!((Item, Item), (Item, twins::Item), (Item, other::Item));
        fingerprint::assert_distinct!((twins::Item, twins::Item), (twins::Item, other::Item));
        fn main() {}";
    let files = [
        ("src/lib.rs", &item("u8")),
        ("src/main.rs", &main),
        ("../twins-2/Cargo.toml", &manifest(2)),
        ("../twins-2/src/lib.rs", &item("u32")),
    ];
    let other = "other = { package = 'twins', path = '../twins-2' }";
    Scratch::new(
        "twins",
        other,
        &files.map(|(path, text)| (path, text.as_str())),
    )
    .cargo(&["check"]);
}

#[test]
fn assert_same_gives_the_path_to_the_first_difference() {
    let cases = [
        (
            "struct S { items: Vec<I> }|struct I { cents: u32 }",
            "u32",
            "u64",
            " at items[].cents: u32 vs u64",
        ),
        (
            "struct S { a: u32 , b: u32 }",
            "u32 ,",
            "u64,",
            " at a: u32 vs u64",
        ),
        (
            "struct S(Vec<u8>, Vec<u16>, Vec<u8> );",
            "u8> ",
            "u16>",
            " at 2[]: u8 vs u16",
        ),
        (
            "enum S { A, B(u8, Option<(u8, i8)>) }",
            "i8",
            "char",
            " at B.1?.1: i8 vs char",
        ),
        (
            "struct S { m: BTreeMap<u8, Result<S, i8>> }",
            "i8",
            "&'static str",
            " at m[].Err: i8 vs &str",
        ),
        (
            "struct S { a: [u8; 2] }",
            "2",
            "3",
            " at a: [u8; 2] vs [u8; 3]",
        ),
        (
            "struct S { a: Meters }|struct Meters;",
            "Meters",
            "Feet",
            " at a: Meters vs Feet",
        ),
        (
            "struct S { #[fingerprint(opaque = \"x\")] a: u8 }",
            "\"x",
            "\"y",
            " at a: opaque \"x\" vs opaque \"y\"",
        ),
        (
            "struct S { a: u8, größe: u8 }",
            "größe",
            "size",
            ": field größe vs field size",
        ),
        (
            "struct S { a: u8, b: u8 }",
            ", b: u8",
            "",
            ": field b vs nothing",
        ),
        ("enum S { A, B }", "B", "B()", ": variant B vs variant B(…)"),
        ("enum S { A, B = 1 }", "1", "-2", ": B = 1 vs B = -2"),
        (
            "struct S { a: N<1> }|struct N<const X: u8>;",
            "1",
            "2",
            " at a: const argument 1 vs const argument 2",
        ),
        (
            "#[fingerprint(version = 1)] struct S;",
            "1",
            "2",
            ": struct version 1 vs struct version 2",
        ),
        (
            "struct S(P, P);|struct P;|#[fingerprint(name = \"P\")] struct Q;",
            "P)",
            "Q)",
            " at 1: the same type as the earlier P vs another type",
        ),
    ];
    let mut source = String::from("#![allow(unused)]\n");
    for (n, (items, old, new, _)) in cases.iter().enumerate() {
        for (side, items) in [("a", items.to_string()), ("b", items.replace(old, new))] {
            let items = items.split('|').fold(String::new(), |all, item| {
                all + "#[derive(fingerprint::Fingerprint)]"
                    + &item
                        .replace("struct", "pub struct")
                        .replace("enum", "pub enum")
            });
            writeln!(
                source,
                "mod {side}{n} {{ use std::collections::BTreeMap; {items} }}"
            )
            .unwrap();
        }
        writeln!(source, "fingerprint::assert_same!(a{n}::S, b{n}::S);").unwrap();
    }
    let errors = failure("differences", &source);
    for (n, (.., expected)) in cases.iter().enumerate() {
        assert!(
            errors.contains(&format!("`a{n}::S` and `b{n}::S` differ{expected}\n")),
            "{expected}\n{errors}"
        );
    }
}

#[test]
fn edition_2015_gets_the_same_ids_and_the_same_errors() {
    let check = |source: &str| {
        let source = format!("#[macro_use] extern crate fingerprint;\n{source}");
        let scratch = Scratch::new("edition-2015", "", &[("src/lib.rs", &source)]);
        let manifest = scratch.0.join("Cargo.toml");
        let text = fs::read_to_string(&manifest).unwrap();
        fs::write(manifest, text.replace("'2021'", "'2015'")).unwrap();
        String::from_utf8(scratch.try_cargo(&["check"]).stderr).unwrap()
    };
    let right = check(
        "#[derive(Fingerprint)] pub struct Point { pub x: i32, pub y: i32 }
        assert_wire_id!(Point, 0xaa13ad53b48a9051);
        pub struct Foreign;
        #[derive(Fingerprint)] #[fingerprint(opaque(Foreign))] pub enum E<T> { A(T, ::Point, Foreign) }",
    );
    assert!(!right.contains("src/lib.rs"), "{right}");
    let wrong = check("#[derive(Fingerprint)] #[fingerprint(nmae, vresion)] pub struct S;");
    let errors = [
        "unknown key `nmae`",
        "unknown key `vresion`",
        "2 previous errors",
    ];
    assert!(errors.iter().all(|each| wrong.contains(each)), "{wrong}");
}
