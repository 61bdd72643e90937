//! The code in a refusal compiles, and reads the old data once its `From` is filled in.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, Reader, describe, seal};

use crate::scratch::Scratch;
use crate::support::*;

old! {
    pub struct Purse { pub r#type: BTreeMap<u8, Coin>, #[serde(rename = "g")] pub gold: u16 }
    pub struct Coin(pub u8, pub u8);
    pub enum Request { Quit, Act(String, u8), Resize { rows: u8 } }
}

/// Today's types, each with a place for its attribute and the body of its `From`.
const TODAY: [(&str, &str); 2] = [
    (
        "struct Purse { copper: u64 }",
        "Purse { copper: u64::from(old.gold) * 100 + u64::from(old.r#type[&1].1) }",
    ),
    (
        "enum Request { Resize { rows: u32 }, Act(String, bool), Quit }",
        "{ let RequestV1::Act(what, n) = old; Request::Act(what, n > 0) }",
    ),
];

types! {
    struct Purse { copper: u64 }
    enum Request { Resize { rows: u32 }, Act(String, bool), Quit }
}

/// The attribute and the code that the refusal shows.
fn shown<O: Fingerprint, N: Fingerprint>() -> (String, String) {
    let refusal = Reader::<Vec<N>>::new(Postcard, &describe::<Vec<O>>())
        .unwrap_err()
        .to_string();
    let mut code = refusal.lines().filter(|line| line.starts_with("    "));
    (code.next().unwrap().into(), Vec::from_iter(code).join("\n"))
}

#[test]
fn the_code_of_a_refusal_compiles_and_reads_the_old_data() {
    let shown = [
        shown::<old::Purse, Purse>(),
        shown::<old::Request, Request>(),
    ];
    assert!(
        !shown[1].1.contains("Quit") && !shown[1].1.contains("Resize"),
        "{}",
        shown[1].1
    );
    let derive = "#[derive(fingerprint::Fingerprint, serde::Serialize, serde::Deserialize, Debug)]";
    let paste = |((today, from), (attribute, code)): (&(&str, &str), &(String, String))| {
        format!(
            "{derive}\n{attribute}\n{today}\n{}\n",
            code.replace("todo!()", from)
        )
    };
    let types: String = TODAY.iter().zip(&shown).map(paste).collect();
    let purse = old::Purse {
        r#type: [(1, old::Coin(0, 7))].into(),
        gold: 3,
    };
    let old = (
        purse,
        [
            old::Request::Act("a".into(), 1),
            old::Request::Resize { rows: 9 },
        ],
    );
    let (text, bytes) = (
        describe::<(old::Purse, [old::Request; 2])>().to_string(),
        seal(Postcard, &old).unwrap(),
    );
    let source = format!(
        "#![allow(dead_code)]\n{types}fn main() {{
            let reader = fingerprint::Reader::<(Purse, [Request; 2])>::new(fingerprint::codec::Postcard, &{text:?}.parse().unwrap());
            print!(\"{{:?}}\", reader.unwrap().open(&{bytes:?}).unwrap());
        }}"
    );
    let dependencies = "serde = { version = '1', features = ['derive'] }\n[features]\ndefault = ['fingerprint/history', 'fingerprint/postcard']\n";
    let scratch = Scratch::new("pasted", dependencies, &[("src/main.rs", &source)]);
    assert_eq!(
        scratch.cargo(&["run"]),
        r#"(Purse { copper: 307 }, [Act("a", true), Resize { rows: 9 }])"#
    );
}

#[test]
fn a_new_name_is_offered_only_where_it_could_be_one() {
    mod before {
        types! { pub struct Name(String); pub struct Run { a: u8 } pub struct Mode { a: u8 } pub struct Save { name: Option<Name>, run: Run, mode: Mode } }
    }
    types! { struct Name(Option<String>); enum Either { Run(before::Run) } enum Pace { Slow } struct Save { name: Name, run: Either, mode: Pace } }
    let refusal = Reader::<Save>::new(Postcard, &describe::<before::Save>())
        .unwrap_err()
        .to_string();
    says(
        &refusal,
        &[
            "moved into or out of the newtype `Name`",
            "was(Run)",
            "was(ModeV1)",
        ],
    );
    assert!(!refusal.contains("If only the name changed"), "{refusal}");
}
