//! The notes that `#[fingerprint(attributes(…))]` makes, as text.

use fingerprint::{Description, Fingerprint, diff};

use crate::round_trip::round_trip;

fn parse(attribute: &str) -> Description {
    let text = format!("#[fingerprint(attributes(br, a::b, serde))] struct A({attribute} u8);");
    text.parse()
        .unwrap_or_else(|error| panic!("{error}: {text}"))
}

#[test]
fn code_reads_as_in_rust_and_its_spacing_does_not_count() {
    let compact = parse(r#"#[br "count=n as usize,tag=\"a )\",if(a==b)"]"#);
    assert_eq!(
        compact.to_string(),
        "#[fingerprint(attributes(br))]\n\
         struct A(#[br(count = n as usize, tag = \"a )\", if(a==b))] u8);\n"
    );
    let spaced = "#[br( count =n   as\nusize , // why\n tag = \"a )\", if (a == b) )]";
    assert_eq!(parse(spaced), compact);
    assert_eq!(parse("#[a::b = 1 + 2]"), parse("#[a::b(1+2)]"));
    assert_ne!(parse("#[br]").wire_id(), parse("#[br()]").wire_id());
}

#[test]
fn any_value_parses_back() {
    let pieces = [
        "a",
        "é",
        "1",
        " ",
        ",",
        "=",
        ">",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "/",
        "'",
        "#",
        "r",
        "@",
        "\\\"",
        "\\\\",
        "\\n",
        "\\u{0}",
        "\\u{feff}",
        "\\u{202e}",
        "\u{3000}",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let value: String = (0..rng.usize(..7))
            .map(|_| rng.choice(pieces).unwrap())
            .collect();
        let key = rng.choice(["br", "a::b", "serde"]).unwrap();
        let parsed = parse(&format!("#[{key} \"{value}\"]"));
        let text = parsed.to_string();
        assert_eq!(text.lines().count(), 2, "{text}");
        assert_eq!(text.parse(), Ok(parsed), "{text}");
    }
}

#[test]
fn a_mistake_has_its_cause() {
    let listed = "#[fingerprint(attributes(n))]";
    for (text, expected) in [
        (
            "struct A(#[n(0)] u8);".into(),
            "`#[n(0)]` has no place here",
        ),
        (
            format!("{listed} struct A(B); #[n] struct B;"),
            "`#[n]` has no place here",
        ),
        (format!("struct A({listed} u8);"), "goes on the type"),
        (format!("{listed} #[n(a]] struct A;"), "expected `)`"),
        (
            format!("{listed} #[n([a"),
            "expected `]`, but the text ends",
        ),
        (format!("{listed} #[n('a')] struct A;"), "goes in a string"),
    ] {
        let error = text.parse::<Description>().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_diff_shows_the_code() {
    let [old, new] = ["#[br(tag = \"1\")]", "#[br(tag = \"2\")]"];
    assert_eq!(
        diff(&parse(old), &parse(new)).to_string(),
        format!("A.0: note {old} -> {new} on the field (WIRE_ID alone)")
    );
}

#[test]
fn whatever_the_derive_hashes_parses_back() {
    // The compiler takes any tokens in a tool's attribute.
    #[derive(Fingerprint)]
    #[fingerprint(attributes(rust_analyzer::br))]
    #[rust_analyzer::br(magic = b"\x00)", import(limit: u32))]
    enum Chunk {
        #[rust_analyzer::br]
        #[rust_analyzer::br()]
        #[rust_analyzer::br = "a // b"]
        A(#[rust_analyzer::br(map = |c: &'static str| { c == r#"\" ]"# || c.ends_with(')') })] u8),
        B {
            #[rust_analyzer::br(1 / /2, -1.5e-3, "two
                lines")]
            #[rust_analyzer::br(count = r#type as usize)]
            b: u8,
        },
    }
    let text = round_trip::<Chunk>().to_string();
    assert!(
        text.contains("#[rust_analyzer::br(count = type as usize)]"),
        "{text}"
    );
}
