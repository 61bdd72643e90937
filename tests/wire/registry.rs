//! A registry speaks as a set of the same messages does.

use std::fmt::Write;
use std::thread;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{Codec, Error, ErrorKind, Fingerprint, MessageSet, Registry, seal, tag};
use serde::{Deserialize, Serialize};

use crate::allocator::ALLOCATED;
use crate::sealed::{POINT, Point};

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
pub struct Ping;

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Nest(Vec<Nest>);

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
pub struct Numbered<const N: usize>;

/// Each handler counts its call, and returns its message as the set's variant.
fn like_set<C: Codec, Set>(codec: C, width: usize) -> Registry<C, usize, Set>
where
    Set: From<Ping> + From<Point> + From<Nest> + 'static,
{
    fn count<M, Set: From<M>>(calls: &mut usize, message: M) -> Set {
        *calls += 1;
        message.into()
    }
    let mut registry = Registry::with_id_bytes(codec, width);
    registry.on(count::<Nest, Set>).unwrap();
    registry.on(count::<Ping, Set>).unwrap();
    registry.on(count::<Point, Set>).unwrap();
    registry
}

macro_rules! at_each_width {
    ($($module:ident: $width:literal),*) => {$(
        mod $module {
            use super::*;

            #[derive(Debug, PartialEq, MessageSet)]
            #[message_set(id_bytes = $width)]
            enum Set { Ping(Ping), Point(Point), Nest(Nest) }

            #[test]
            fn ids_names_and_bytes_are_those_of_a_set() {
                let registry = like_set::<_, Set>(Json, $width);
                assert_eq!(registry.protocol_id(), Set::PROTOCOL_ID);
                let mut listed = Vec::from_iter(Set::MESSAGES.iter().map(|&(id, name)| (u64::from(id), name)));
                listed.sort_unstable();
                assert_eq!(Vec::from_iter(registry.messages()), listed);
                assert!(listed.iter().all(|&(id, name)| registry.name_of(id) == Some(name)));
                assert_eq!(registry.name_of(listed[0].0 ^ 1 << 63), None);

                let bytes = Set::from(POINT).seal(Json).unwrap();
                assert_eq!(registry.seal(&POINT).unwrap(), bytes);
                assert_eq!(registry.dispatch(&mut 0, &bytes), Ok(POINT.into()));
            }

            #[test]
            fn bad_bytes_give_a_sets_error_and_reach_no_handler() {
                let registry = like_set::<_, Set>(Postcard, $width);
                let deep = (0..200).fold(Nest(vec![]), |inner, _| Nest(vec![inner]));
                let point = registry.seal(&POINT).unwrap();
                let inputs = [
                    (point[..$width - 1].to_vec(), ErrorKind::TooShort),
                    (Vec::new(), ErrorKind::TooShort),
                    (point[..point.len() - 1].to_vec(), ErrorKind::Damaged),
                    ([&point[..], &[0]].concat(), ErrorKind::Damaged),
                    (seal(Postcard, &1_u8).unwrap(), ErrorKind::UnknownId),
                    (registry.seal(&deep).unwrap(), ErrorKind::TooDeep),
                ];
                let mut calls = 0;
                for (bytes, kind) in inputs {
                    let refused = registry.dispatch(&mut calls, &bytes);
                    assert_eq!(refused, Set::open(Postcard, &bytes));
                    assert_eq!((refused.unwrap_err().kind(), calls), (kind, 0));
                }
            }

            #[test]
            fn changed_bytes_fare_as_in_a_set() {
                let registry = like_set::<_, Set>(Postcard, $width);
                let samples = [registry.seal(&POINT), registry.seal(&Ping), registry.seal(&Nest(vec![Nest(vec![])]))];
                let mut rng = fastrand::Rng::with_seed(1);
                for sample in samples.iter().flatten().cycle().take(6000) {
                    let mut bytes = sample.clone();
                    bytes.resize(bytes.len() + rng.usize(..3) - 1, 0);
                    *rng.choice(&mut bytes).unwrap() ^= rng.u8(..) >> rng.u8(..8);
                    let mut calls = 0;
                    let dispatched = registry.dispatch(&mut calls, &bytes);
                    assert_eq!(dispatched, Set::open(Postcard, &bytes));
                    assert_eq!(calls, usize::from(dispatched.is_ok()));
                }
            }

            #[test]
            fn dispatch_allocates_nothing() {
                let registry = like_set::<_, Set>(Postcard, $width);
                let inputs = [registry.seal(&Ping).unwrap(), registry.seal(&POINT).unwrap(), vec![0; 9], vec![]];
                ALLOCATED.set(0);
                let passed = inputs.each_ref().map(|bytes| registry.dispatch(&mut 0, bytes).is_ok());
                assert_eq!((ALLOCATED.get(), passed), (0, [true, true, false, false]));
            }

            #[test]
            fn an_empty_registry_is_an_empty_set() {
                #[derive(MessageSet)]
                #[message_set(id_bytes = $width)]
                enum Empty {}
                let registry: Registry<_, ()> = Registry::with_id_bytes(Postcard, $width);
                assert_eq!(registry.protocol_id(), Empty::PROTOCOL_ID);
                assert_eq!(registry.dispatch(&mut (), &[0; 8]).unwrap_err().kind(), ErrorKind::UnknownId);
            }
        }
    )*};
}
at_each_width!(two_bytes: 2, four_bytes: 4, eight_bytes: 8);

#[test]
fn the_releases_bytes_are_dispatched() {
    let stored: [(usize, &[u8]); 2] = [
        (8, include_bytes!("stored/point.postcard")),
        (2, include_bytes!("stored/point.short")),
    ];
    for (width, bytes) in stored {
        let mut registry = Registry::with_id_bytes(Postcard, width);
        registry.on(|_: &mut (), point: Point| point).unwrap();
        assert_eq!(registry.dispatch(&mut (), bytes), Ok(POINT));
    }
}

#[test]
fn many_messages_reach_their_own_handlers_in_any_order_of_registration() {
    type Numbers = Registry<Postcard, (), usize>;
    type Register = fn(&mut Numbers) -> Result<(), Error>;
    macro_rules! numbered {
        ($($n:literal)*) => {
            [$(($n, tag::<Numbered<$n>>(), (|all| all.on(|_, _: Numbered<$n>| $n)) as Register)),*]
        };
    }
    let mut all = numbered!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);
    let protocols = [1, 2, 3].map(|seed| {
        fastrand::Rng::with_seed(seed).shuffle(&mut all);
        let mut registry = Registry::new(Postcard);
        all.iter()
            .for_each(|(_, _, register)| register(&mut registry).unwrap());
        assert!(
            all.iter()
                .all(|(n, bytes, _)| registry.dispatch(&mut (), bytes) == Ok(*n))
        );
        assert!(registry.messages().is_sorted());
        registry.protocol_id()
    });
    assert_eq!(protocols, [protocols[0]; 3]);
}

/// The error's message. The registry must be as it was.
#[track_caller]
pub fn refusal<C: Codec, R>(
    registry: &mut Registry<C, (), R>,
    register: impl FnOnce(&mut Registry<C, (), R>) -> Result<(), Error>,
) -> String {
    let before = (format!("{registry:?}"), registry.protocol_id());
    let error = register(registry).unwrap_err();
    assert_eq!((format!("{registry:?}"), registry.protocol_id()), before);
    assert_eq!(error.kind(), ErrorKind::Incompatible);
    error.to_string()
}

#[test]
fn a_taken_id_names_both_types_and_changes_nothing() {
    mod other {
        #[derive(fingerprint::Fingerprint, serde::Deserialize)]
        pub struct Ping;
    }
    let mut registry = Registry::new(Postcard);
    registry.on(|_: &mut (), _: Ping| "first").unwrap();
    assert_eq!(
        refusal(&mut registry, |registry| registry.on(|_, _: Ping| "second")),
        format!(
            "`wire::registry::Ping` cannot be registered, because `wire::registry::Ping` has the \
             same id, {:#018x}: a message has one handler, so register it once",
            Ping::WIRE_ID
        )
    );
    let twin = refusal(&mut registry, |registry| {
        registry.on(|_, _: other::Ping| "third")
    });
    let parts = [
        "::other::Ping` cannot",
        "because `wire::registry::Ping`",
        "a name of its own",
    ];
    assert!(parts.iter().all(|part| twin.contains(part)), "{twin}");
    assert_eq!(registry.dispatch(&mut (), &tag::<Ping>()), Ok("first"));
}

/// Their ids have the same low two bytes.
#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(as = [u8; 10])]
struct Left;
#[derive(Fingerprint, Serialize, Deserialize)]
#[fingerprint(as = [u8; 273])]
struct Right;

#[test]
fn short_ids_that_collide_are_refused_in_on_and_in_seal() {
    let mut short = Registry::with_id_bytes(Postcard, 2);
    short.on(|_: &mut (), _: Left| {}).unwrap();
    let error = refusal(&mut short, |short| short.on(|_, _: Right| {}));
    let parts = [
        "Right`",
        "Left`",
        "short ids collide",
        &format!("{:#06x}:", Left::WIRE_ID as u16),
    ];
    assert!(parts.iter().all(|part| error.contains(part)), "{error}");
    assert_eq!(short.seal(&Right).unwrap_err().kind(), ErrorKind::UnknownId);

    let mut wider = Registry::with_id_bytes(Postcard, 4);
    wider.on(|_: &mut (), _: Left| {}).unwrap();
    wider.on(|_: &mut (), _: Right| {}).unwrap();
}

#[test]
fn seal_refuses_an_unregistered_type_and_a_value_that_the_codec_cannot_write() {
    let mut registry = Registry::new(Json);
    registry.on(|_: &mut (), _: f32| {}).unwrap();
    let unknown = registry.seal(&Ping).unwrap_err();
    assert_eq!(
        (unknown.kind(), unknown.found_id()),
        (ErrorKind::UnknownId, Some(Ping::WIRE_ID))
    );
    assert!(unknown.to_string().contains("::Ping` is not registered"));
    let behind_a_reference = registry.seal(&&1_f32).unwrap_err().to_string();
    assert!(behind_a_reference.starts_with("`&f32` is not registered"));
    assert_eq!(
        registry.seal(&f32::NAN).unwrap_err().kind(),
        ErrorKind::Encode
    );
}

#[test]
#[should_panic = "an id takes 2, 4 or 8 bytes, not 3"]
fn another_width_panics() {
    let _: Registry<_, ()> = Registry::with_id_bytes(Postcard, 3);
}

#[test]
fn threads_share_a_registry_whose_state_is_unsized_and_whose_codec_is_borrowed() {
    let codec = Json.with_max_depth(1);
    let mut registry: Registry<_, dyn Write, _> = Registry::new(&codec);
    registry
        .on(|out, point: Point| write!(out, "{point:?}"))
        .unwrap();
    let bytes = registry.seal(&POINT).unwrap();
    let mut outs = [String::new(), String::new()];
    thread::scope(|scope| {
        for out in &mut outs {
            scope.spawn(|| registry.dispatch(out, &bytes).unwrap().unwrap());
        }
    });
    assert_eq!(outs, ["Point { x: 3, y: -4 }"; 2]);
}

#[test]
fn debug_lists_the_messages() {
    let mut registry = Registry::with_id_bytes(Postcard, 2);
    registry.on(|_: &mut (), _: Point| {}).unwrap();
    assert_eq!(format!("{registry:?}"), r#"Registry {0x9051: "Point"}"#);
}
