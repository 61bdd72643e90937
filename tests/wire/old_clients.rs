//! A registry that reads every recorded version of a message.

use fingerprint::codec::{Json, Postcard};
use fingerprint::{
    Codec, Error, ErrorKind, Fingerprint, History, MessageSet, Registry, history, seal,
};
use serde::{Deserialize, Serialize};

use crate::allocator::ALLOCATED;
use crate::registry::{Numbered, Ping, refusal};

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Chat {
    #[serde(default)]
    room: u16,
    #[serde(alias = "line")]
    text: String,
}

#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(name = "Chat")]
struct FirstChat {
    line: String,
}

#[derive(Fingerprint, Serialize)]
#[fingerprint(name = "Chat")]
struct SecondChat {
    text: String,
    room: u8,
}

/// It was `by165`, whose id has the low two bytes of `Numbered<313>`'s.
#[derive(Debug, PartialEq, Fingerprint, Deserialize)]
struct Step {
    #[serde(alias = "by165")]
    by: u8,
}

/// It was `by144`, whose id has the low two bytes of its own.
#[derive(Fingerprint, Deserialize)]
#[fingerprint(name = "Step")]
struct Twin {
    #[serde(alias = "by144")]
    #[allow(dead_code)]
    by217: u8,
}

static CHATS: History<Chat> = history!(Postcard, "tests/wire/histories/chat.history", Chat);
static JSON_CHATS: History<Chat> = history!(Json, "tests/wire/histories/chat.history", Chat);
static STEPS: History<Step> = history!(Postcard, "tests/wire/histories/step.history", Step);
static TWINS: History<Twin> = history!(Postcard, "tests/wire/histories/twins.history", Twin);

fn chat(room: u16) -> Chat {
    let text = "hi".into();
    Chat { room, text }
}

/// What a client with ids of `width` bytes sends.
fn sent<T: Fingerprint + Serialize>(codec: impl Codec, width: usize, message: &T) -> Vec<u8> {
    let mut bytes = seal(codec, message).unwrap();
    bytes.drain(width..8);
    bytes
}

#[test]
fn the_files_record_these_types() {
    CHATS.check();
    STEPS.check();
    TWINS.check();
}

#[test]
fn every_version_reaches_the_one_handler_at_every_width() {
    fn check(codec: impl Codec + Copy, chats: &'static History<Chat>, width: usize) {
        let mut registry = Registry::with_id_bytes(codec, width);
        registry.on_history(chats, Vec::push).unwrap();
        let (line, text) = ("hi".into(), "hi".into());
        let mut log = Vec::new();
        for bytes in [
            sent(codec, width, &FirstChat { line }),
            sent(codec, width, &SecondChat { text, room: 200 }),
            registry.seal(&chat(300)).unwrap(),
        ] {
            registry.dispatch(&mut log, &bytes).unwrap();
            for damaged in [&bytes[..bytes.len() - 1], &[&bytes[..], &[0]].concat()] {
                let refused = registry.dispatch(&mut log, damaged);
                assert_eq!(refused.unwrap_err().kind(), ErrorKind::Damaged);
            }
        }
        assert_eq!(log, [0, 200, 300].map(chat));
    }
    let borrowed = &Json;
    for width in [2, 4, 8] {
        check(Postcard, &CHATS, width);
        check(borrowed, &JSON_CHATS, width);
    }
}

#[test]
fn old_ids_are_listed_but_are_no_part_of_the_protocol_and_are_not_sealed() {
    #[derive(MessageSet)]
    #[allow(dead_code)]
    enum Set {
        Chat(Chat),
    }
    let mut registry = Registry::new(Postcard);
    registry.on_history(&CHATS, |_: &mut (), _| {}).unwrap();
    assert_eq!(registry.protocol_id(), Set::PROTOCOL_ID);
    let mut ids = [Chat::WIRE_ID, FirstChat::WIRE_ID, SecondChat::WIRE_ID];
    ids.sort_unstable();
    assert_eq!(
        Vec::from_iter(registry.messages()),
        ids.map(|id| (id, "Chat"))
    );
    assert_eq!(registry.name_of(FirstChat::WIRE_ID), Some("Chat"));
    let refused = registry.seal(&FirstChat { line: "hi".into() });
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::UnknownId);
}

#[test]
fn an_old_version_allocates_nothing_once_it_has_its_plan() {
    #[derive(Fingerprint, Serialize)]
    #[fingerprint(name = "Step")]
    struct OldStep {
        by165: u8,
    }
    let mut registry = Registry::new(Postcard);
    registry
        .on_history(&STEPS, |_: &mut (), step| step)
        .unwrap();
    let bytes = seal(Postcard, &OldStep { by165: 3 }).unwrap();
    registry.dispatch(&mut (), &bytes).unwrap();
    ALLOCATED.set(0);
    assert_eq!(registry.dispatch(&mut (), &bytes), Ok(Step { by: 3 }));
    assert_eq!(ALLOCATED.get(), 0);
}

#[track_caller]
fn assert_says(error: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| error.contains(part)), "{error}");
}

#[test]
fn an_old_short_id_that_collides_is_refused_in_either_order() {
    let old = "an earlier version of `wire::old_clients::Step`";
    let parts = [old, "Numbered<313>`", "short ids collide"];

    let mut registry = Registry::with_id_bytes(Postcard, 2);
    registry.on(|_: &mut (), _: Numbered<313>| {}).unwrap();
    let error = refusal(&mut registry, |it| it.on_history(&STEPS, |_, _| {}));
    assert_says(&error, &parts);
    registry.on(|_, _: Step| {}).unwrap();

    let mut registry = Registry::with_id_bytes(Postcard, 2);
    registry.on_history(&STEPS, |_: &mut (), _| {}).unwrap();
    let error = refusal(&mut registry, |it| it.on(|_, _: Numbered<313>| {}));
    assert_says(&error, &parts);
}

#[test]
fn two_versions_of_one_message_can_collide() {
    let mut short = Registry::with_id_bytes(Postcard, 2);
    let error = refusal(&mut short, |it| it.on_history(&TWINS, |_, _| {}));
    assert_says(
        &error,
        &["an earlier version of", "Twin`", "short ids collide"],
    );
    let mut wider = Registry::with_id_bytes(Postcard, 4);
    wider.on_history(&TWINS, |_: &mut (), _| {}).unwrap();
}

#[test]
fn a_version_that_has_a_handler_is_refused() {
    let mut registry = Registry::new(Postcard);
    registry.on(|_: &mut (), _: FirstChat| {}).unwrap();
    let error = refusal(&mut registry, |it| it.on_history(&CHATS, |_, _| {}));
    assert_says(
        &error,
        &["::Chat` cannot", "::FirstChat` has", "one of the two"],
    );

    registry.on(|_, _: Step| {}).unwrap();
    let error = refusal(&mut registry, |it| it.on_history(&STEPS, |_, _| {}));
    assert_says(&error, &["register it once"]);
}

#[test]
fn a_history_with_another_codec_or_limit_is_refused() {
    struct Own;
    impl Codec for Own {
        fn encode<T: Serialize + ?Sized>(&self, value: &T, out: &mut Vec<u8>) -> Result<(), Error> {
            Json.encode(value, out)
        }
        fn decode<'de, T: Deserialize<'de>>(&self, payload: &'de [u8]) -> Result<T, Error> {
            Json.decode(payload)
        }
    }
    fn refused(codec: impl Codec) -> String {
        refusal(&mut Registry::new(codec), |it| {
            it.on_history(&CHATS, |_, _| {})
        })
    }
    assert_eq!(
        refused(Json),
        "`wire::old_clients::Chat` cannot be registered, because its history reads postcard and \
         the registry has another codec: pass the same codec to both"
    );
    assert_eq!(refused(Own), refused(Json));
    assert_says(
        &refused(Postcard.with_max_depth(4)),
        &["another limit on nesting"],
    );
}

#[test]
fn a_damaged_history_is_refused() {
    static DAMAGED: History<Ping> =
        history!(Postcard, "tests/wire/histories/damaged.history", Ping);
    let error = refusal(&mut Registry::new(Postcard), |it| {
        it.on_history(&DAMAGED, |_, _| {})
    });
    assert_says(&error, &["damaged.history"]);
}

#[test]
fn a_version_that_cannot_be_read_reaches_no_handler() {
    #[derive(Fingerprint, Deserialize)]
    #[fingerprint(name = "Chat")]
    struct Counted {
        #[allow(dead_code)]
        line: u8,
    }
    static BROKEN: History<Counted> =
        history!(Postcard, "tests/wire/histories/chat.history", Counted);
    let mut registry = Registry::new(Postcard);
    registry
        .on_history(&BROKEN, |calls: &mut u8, _| *calls += 1)
        .unwrap();
    let bytes = seal(
        Postcard,
        &FirstChat {
            line: String::new(),
        },
    )
    .unwrap();
    let mut calls = 0;
    let refused = registry.dispatch(&mut calls, &bytes);
    assert_eq!(
        (refused.unwrap_err().kind(), calls),
        (ErrorKind::Incompatible, 0)
    );
}
