use std::fmt::Write;

use fingerprint::{Description, Fingerprint, describe, diff};

use crate::round_trip::round_trip;

#[test]
fn a_description_reads_like_rust() {
    #[derive(Fingerprint)]
    struct Tree<'a, const N: usize> {
        #[serde(rename(serialize = "l"))]
        leaves: &'a mut [(Kind,); N],
        below: Vec<Self>,
        #[fingerprint(opaque = "clock")]
        at: u8,
        bits: Bits,
    }
    #[derive(Fingerprint)]
    #[repr(i8, align(2))]
    enum Kind {
        A = -1,
        B(#[serde(skip)] uuid::Uuid, *const Unit),
        C {} = 5,
    }
    #[derive(Fingerprint)]
    #[fingerprint(unordered, version = 3)]
    union Bits {
        z: u8,
        a: (),
    }
    #[derive(Fingerprint)]
    struct Unit;

    let expected = r#"type Root = Option<Tree>;

#[fingerprint(version = 3)]
#[fingerprint(unordered)]
union Bits {
    a: (),
    z: u8,
}

#[repr(align(2))]
#[repr(i8)]
enum Kind {
    A = -1,
    B(#[serde(skip)] uuid::Uuid, *const Unit),
    C {} = 5,
}

struct Tree<2> {
    #[serde(rename(serialize = "l"))]
    leaves: &mut [(Kind,); 2],
    below: Vec<Tree>,
    at: opaque!("clock"),
    bits: Bits,
}

struct Unit;
"#;
    assert_eq!(round_trip::<Option<Tree<2>>>().to_string(), expected);
}

#[test]
fn any_name_label_or_note_parses_back() {
    macro_rules! try_each {
        ($($text:literal)*) => {$({
            #[derive(Fingerprint)]
            #[fingerprint(name = $text)]
            #[serde(tag = $text)]
            #[allow(deprecated, reason = "serde never sees this type")]
            enum Odd {
                #[fingerprint(rename = $text)]
                A { #[fingerprint(rename = $text, opaque = $text)] a: u8, again: &'static Odd, s: String },
            }
            round_trip::<Odd>();
            round_trip::<(Odd, Vec<u8>)>();
        })*};
    }
    try_each! {
        "" " " "a b" "\"" "\\" "\\n" "\n" "\r\n" "\t\0\u{7f}" "trailing " "// no comment" "#[x]" "A#2" "a::b" "0" "-1" "3:ab"
        "mut" "const" "type" "struct" "opaque" "Root" "String" "Vec" "()" "&" "日本語" "e\u{301}" "שלום\u{202e}" "🦀" "\u{feff}" "\u{fffd}" "\u{3000}"
    }
}

#[test]
fn types_with_one_name_stay_apart() {
    #[derive(Fingerprint)]
    struct Pos<T>(T);
    #[derive(Fingerprint)]
    struct String(std::string::String);
    let text = round_trip::<(Pos<u8>, Pos<u16>, String)>().to_string();
    for line in [
        "type Root = (Pos, Pos#2, String#2);",
        "struct Pos#2(u16);",
        "struct String#2(String);",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn built_ins_that_double_at_each_level_stay_short() {
    type Two<T> = (T, T);
    type Sixteen<T> = Two<Two<Two<Two<T>>>>;
    type Huge<T> = Sixteen<Sixteen<Sixteen<T>>>;
    assert!(round_trip::<Huge<u8>>().to_string().len() < 2000);
    let changes = diff(&describe::<Huge<u8>>(), &describe::<Huge<u16>>());
    assert!((1..=64).contains(&changes.len()));
}

#[test]
fn a_mistake_has_its_line_and_cause() {
    for (text, expected) in [
        (
            "",
            "line 1: expected `struct`, `enum`, `union` or `type`, but the text ends",
        ),
        (
            "struct A {\n  a: u8\n  b: u8 }",
            "line 3: expected `,` or `}`, found `b: u8 }`",
        ),
        (
            "struct A {\n  a: Item }",
            "line 2: `Item` is neither declared nor built in",
        ),
        ("struct A(A#2);", "line 1: `A#2` is not declared"),
        (
            "struct A;\n\nstruct B;",
            "line 3: `B` is not reached from the first type",
        ),
        ("struct A;\nenum A {}", "line 2: `A` is declared twice"),
        ("enum A { B,\n B }", "line 2: two members are named `B`"),
        (
            "type A = Vec<A>;",
            "line 1: `A` must come below the aliases that use it",
        ),
        (
            "#[derive(Debug)] struct A;",
            "line 1: `#[derive(Debug)]` has no place here",
        ),
        (
            "#[fingerprint(version = -1)] struct A;",
            "line 1: a version is a whole number",
        ),
        ("struct \"A\n\";", "line 1: a string has no closing quote"),
        (
            "struct \"\\u{d800}\";",
            "line 1: a string has an unknown escape",
        ),
    ] {
        assert_eq!(
            text.parse::<Description>().unwrap_err().to_string(),
            expected
        );
    }
}

#[test]
fn deep_nesting_is_an_error_and_no_overflow() {
    for opening in ["Vec<", "(", "[", "&"] {
        let error = format!("struct A({}", opening.repeat(1 << 20))
            .parse::<Description>()
            .unwrap_err();
        assert_eq!(error.to_string(), "line 1: a type is nested over 128 deep");
    }
    assert!(
        format!("#[{}", "a(".repeat(1 << 18))
            .parse::<Description>()
            .is_err()
    );
}

#[test]
fn a_long_chain_needs_no_stack() {
    for link in ["struct T@(Vec<T$>);", "type T@ = Vec<T$>;"] {
        let [old, new] = ["u8", "u16"].map(|leaf| {
            let mut text = String::new();
            for n in 0..30_000 {
                writeln!(
                    text,
                    "{}",
                    link.replace('@', &n.to_string())
                        .replace('$', &(n + 1).to_string())
                )
                .unwrap();
            }
            format!("{text}struct T30000({leaf});")
                .parse::<Description>()
                .unwrap()
        });
        assert_ne!(old.wire_id(), new.wire_id());
        assert_eq!(diff(&old, &new).len(), 1);
        assert!(old.to_string().parse() == Ok(old));
    }
}
