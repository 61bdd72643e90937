//! A set's generated code, in scopes and editions that could trip it.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, MessageSet};
use serde::{Deserialize, Serialize};

use crate::scratch::Scratch;

#[test]
#[allow(non_camel_case_types, non_upper_case_globals)]
fn items_may_have_the_names_that_parameters_would() {
    #[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
    struct id;
    const bytes: usize = 2;
    static codec: u8 = 7;
    #[derive(Debug, PartialEq, MessageSet)]
    enum Set {
        Id(id),
        Bytes([u8; bytes]),
    }
    let sealed = Set::from([codec; bytes]).seal(Postcard).unwrap();
    assert_eq!(Set::open(Postcard, &sealed), Ok(Set::Bytes([7, 7])));
    assert_eq!(Set::name_of(id::WIRE_ID), Some("Id"));
}

#[forbid(deprecated)]
mod retired {
    #[derive(fingerprint::MessageSet)]
    pub enum Members {
        #[deprecated]
        Variant(u8),
        Field(#[deprecated] u16),
        Named {
            #[deprecated]
            value: u32,
        },
    }

    #[derive(fingerprint::MessageSet)]
    #[deprecated]
    pub enum Whole {
        Number(u8),
    }
}

#[test]
#[allow(deprecated)]
fn deprecated_members_pass_where_that_lint_is_forbidden() {
    let bytes = retired::Whole::from(1).seal(Postcard).unwrap();
    let opened = retired::Members::open(Postcard, &bytes);
    assert_eq!(opened.unwrap().seal(Postcard), Ok(bytes));
}

#[test]
#[deny(deprecated)]
fn a_deprecated_set_may_name_itself() {
    #[derive(MessageSet)]
    #[deprecated]
    #[allow(dead_code)]
    enum Nested {
        #[message_set(as = u8)]
        Batch(Vec<Nested>),
    }
    #[allow(deprecated)]
    let name = Nested::name_of(u8::WIRE_ID);
    assert_eq!(name, Some("Batch"));
}

#[test]
fn edition_2015_builds_a_set_and_shows_our_errors() {
    let set = |variants: &str| {
        format!(
            "type Byte = u8; #[derive(fingerprint::MessageSet)] enum Set {{ {variants} }}\n\
             fn main() {{ println!(\"{{:?}}\", Set::name_of(Set::from(1_u8).id())); }}"
        )
    };
    let sources = [
        (
            "good",
            set("One(Byte), #[message_set(as = u16)] Two(Box<u16>)"),
        ),
        ("unit", set("One(Byte), Two")),
        (
            "twins",
            set("One(u8), #[message_set(as = Byte)] Two(Box<u8>)"),
        ),
    ];
    let paths = sources
        .each_ref()
        .map(|(name, _)| format!("src/bin/{name}.rs"));
    let files = [0, 1, 2].map(|at| (paths[at].as_str(), sources[at].1.as_str()));
    let scratch = Scratch::new("set-in-2015", "", &files);
    let manifest = scratch.0.join("Cargo.toml");
    let text = std::fs::read_to_string(&manifest).unwrap();
    std::fs::write(manifest, text.replace("'2021'", "'2015'")).unwrap();

    assert_eq!(scratch.cargo(&["run", "--bin", "good"]), "Some(\"One\")\n");
    for (name, error) in [
        ("unit", "error: a variant of a set holds one message"),
        ("twins", "`One` and `Two` of `Set` have the same id"),
    ] {
        let said = scratch.try_cargo(&["build", "--bin", name]).stderr;
        let said = String::from_utf8(said).unwrap();
        assert!(
            said.contains(error) && said.contains("1 previous error"),
            "{said}"
        );
    }
}
