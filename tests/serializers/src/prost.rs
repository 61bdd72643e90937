use fingerprint::{Fingerprint, describe};
use prost::{Message, Oneof};

use crate::{Version, wire_id_follows_the_bytes};

macro_rules! reading {
    ($(#[$ours:meta])? $($field:meta),*) => {{
        #[derive(Message, Fingerprint)]
        $(#[$ours])?
        struct Reading {
            $(#[$field])*
            value: i32,
        }
        let reading = Reading { value: -3 };
        Version::of(&reading, reading.encode_to_vec())
    }};
}

#[test]
fn a_tag_and_an_encoding_count() {
    wire_id_follows_the_bytes(&[
        reading!(
            #[fingerprint(attributes(prost))]
            prost(int32, tag = "1")
        ),
        reading!(
            #[fingerprint(attributes(prost))]
            prost(int32, tag = "2")
        ),
        reading!(
            #[fingerprint(attributes(prost))]
            prost(sint32, tag = "1")
        ),
    ]);
}

#[test]
fn they_count_only_on_request() {
    let old = reading!(
        #[fingerprint(attributes())]
        prost(int32, tag = "1")
    );
    let new = reading!(
        #[fingerprint(attributes())]
        prost(int32, tag = "2")
    );
    assert_eq!(old.description, new.description);
}

#[test]
fn a_variants_tag_counts_in_the_message_that_holds_it() {
    macro_rules! event {
        ($tag:tt) => {{
            #[derive(Oneof, Fingerprint)]
            #[fingerprint(attributes(prost))]
            enum Kind {
                #[prost(bool, tag = $tag)]
                Done(bool),
            }
            #[derive(Message, Fingerprint)]
            #[fingerprint(attributes())]
            struct Event {
                #[prost(oneof = "Kind", tags = $tag)]
                kind: Option<Kind>,
            }
            let kind = Some(Kind::Done(true));
            let event = Event { kind };
            Version::of(&event, event.encode_to_vec())
        }};
    }
    wire_id_follows_the_bytes(&[event!("1"), event!("2")]);
}

#[test]
fn a_description_shows_the_attribute() {
    #[derive(Message, Fingerprint)]
    #[fingerprint(attributes(prost))]
    struct Reading {
        #[prost(int32, tag = "1")]
        value: i32,
    }
    let text = describe::<Reading>().to_string();
    assert!(text.contains(r#"#[prost(int32, tag = "1")]"#), "{text}");
}

#[test]
fn the_example_in_the_docs_of_the_derive_compiles() {
    mod example {
        use fingerprint::Fingerprint;
        include!("prost_in_rustdoc.rs");
        pub const IDS: [u64; 2] = [Reading::FINGERPRINT, Reading::WIRE_ID];
    }
    let block = format!("```ignore\n{}```", include_str!("prost_in_rustdoc.rs"));
    assert!(include_str!("../../../fingerprint/src/derives/fingerprint.md").contains(&block));
    assert_ne!(example::IDS[0], example::IDS[1]);
}
