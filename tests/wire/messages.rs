use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Fingerprint, MessageSet, seal};
use serde::{Deserialize, Serialize};

use crate::sealed::{POINT, Point};

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Ping;

#[derive(Debug, PartialEq, Fingerprint, Serialize, Deserialize)]
struct Chat<'a>(&'a str);

#[derive(Debug, PartialEq, MessageSet)]
enum Message<'a> {
    Ping(Ping),
    r#Chat(Chat<'a>),
    Move(Point),
}

#[derive(Debug, PartialEq, MessageSet)]
#[message_set(id_bytes = 2)]
enum Short {
    Ping(Ping),
    Move(Point),
}

#[derive(Debug, PartialEq, MessageSet)]
#[message_set(id_bytes = 4)]
enum Medium {
    Ping(Ping),
    Move { to: Point },
}

#[test]
fn a_set_lists_its_ids_and_names() {
    assert_eq!(
        Message::MESSAGES,
        [
            (Ping::WIRE_ID, "Ping"),
            (Chat::WIRE_ID, "Chat"),
            (Point::WIRE_ID, "Move")
        ]
    );
    const ID: u64 = Message::Move(POINT).id();
    const NAME: Option<&str> = Message::name_of(ID);
    assert_eq!((ID, NAME), (Point::WIRE_ID, Some("Move")));
    assert_eq!([0, u64::MAX, ID ^ 1 << 63].map(Message::name_of), [None; 3]);
}

#[test]
fn a_sets_bytes_are_those_of_the_message_alone() {
    let bytes = Message::from(Chat("hi")).seal(Json).unwrap();
    assert_eq!(seal(Json, &Chat("hi")).unwrap(), bytes);
    assert_eq!(Message::open(Json, &bytes), Ok(Chat("hi").into()));
}

#[test]
fn a_short_id_is_the_low_bytes_of_the_wire_id() {
    let released = include_bytes!("stored/point.short");
    assert_eq!(Short::open(Postcard, released), Ok(POINT.into()));
    assert_eq!(Short::from(POINT).seal(Postcard).unwrap(), released);
    assert_eq!(
        (Short::from(POINT).id(), Medium::from(POINT).id()),
        (0x9051_u16, 0xb48a_9051_u32)
    );
    let bytes = Medium::from(POINT).seal(Postcard).unwrap();
    assert_eq!(bytes, [0x51, 0x90, 0x8a, 0xb4, 6, 7]);
    assert_eq!(Medium::open(Postcard, &bytes), Ok(POINT.into()));
}

#[test]
fn bad_bytes_have_their_kinds() {
    let open = |bytes: &[u8]| Short::open(Postcard, bytes).unwrap_err();
    assert_eq!(open(&[0x51]).kind(), ErrorKind::TooShort);
    assert_eq!(open(&[0x51, 0x90, 6]).kind(), ErrorKind::Damaged);
    assert_eq!(
        open(&[0x51, 0x90, 6, 7, 8]).to_string(),
        "the payload is damaged: 1 byte follows the value"
    );
    let unknown = open(&[0x0a, 0]);
    assert_eq!(
        (unknown.kind(), unknown.found_id()),
        (ErrorKind::UnknownId, Some(10))
    );
    assert_eq!(unknown.to_string(), "no message has the id 0x000a");
}

#[test]
#[allow(dead_code)]
fn the_protocol_id_follows_the_messages_and_the_width_alone() {
    struct NoSerde;
    #[derive(Fingerprint)]
    #[fingerprint(name = "Ping", version = 2)]
    struct NewPing(#[fingerprint(skip)] NoSerde);
    #[derive(MessageSet)]
    enum Long {
        Ping(Ping),
        Move(Point),
    }
    #[derive(MessageSet)]
    #[message_set(id_bytes = 8)]
    enum Shuffled {
        Ok(Point),
        Err(Ping),
        #[cfg(any())]
        Absent(u8),
    }
    #[derive(MessageSet)]
    enum Edited {
        Ping(NewPing),
        Move(Point),
    }
    #[derive(MessageSet)]
    enum Empty {}

    assert_eq!(Long::PROTOCOL_ID, Shuffled::PROTOCOL_ID);
    let others = [
        Message::PROTOCOL_ID,
        Short::PROTOCOL_ID,
        Medium::PROTOCOL_ID,
        Edited::PROTOCOL_ID,
        Empty::PROTOCOL_ID,
    ];
    assert!(!others.contains(&Long::PROTOCOL_ID));
    assert_eq!(Empty::name_of(0), None);
}

#[test]
fn a_message_may_hold_its_own_set() {
    #[derive(Debug, PartialEq, Fingerprint, MessageSet, Serialize, Deserialize)]
    enum Nested {
        Ping(Ping),
        Batch(Vec<Self>),
    }
    let batch = Nested::from(vec![Ping.into()]);
    assert_eq!(
        Nested::open(Postcard, &batch.seal(Postcard).unwrap()),
        Ok(batch)
    );
}

#[test]
fn a_boxed_message_keeps_its_id_and_its_bytes() {
    #[derive(Debug, PartialEq, MessageSet)]
    enum Boxed<'a> {
        Ping(Ping),
        #[message_set(as = Chat<'a>)]
        Chat(Box<Chat<'a>>),
        #[message_set(as = "Point")]
        Move {
            to: Box<Point>,
        },
    }
    assert_eq!(Boxed::PROTOCOL_ID, Message::PROTOCOL_ID);
    assert_eq!(Boxed::MESSAGES, Message::MESSAGES);
    let boxed = Boxed::from(Box::new(POINT));
    let bytes = boxed.seal(Postcard).unwrap();
    assert_eq!(bytes, include_bytes!("stored/point.postcard"));
    assert_eq!(boxed.id(), Point::WIRE_ID);
    assert_eq!(Boxed::open(Postcard, &bytes), Ok(boxed));
    let chat = seal(Json, &Chat("hi")).unwrap();
    assert_eq!(Boxed::open(Json, &chat), Ok(Box::new(Chat("hi")).into()));
}

#[test]
fn with_as_a_held_type_needs_no_fingerprint_and_may_be_held_twice() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Pair(i32, i32);
    #[derive(Debug, PartialEq, MessageSet)]
    #[message_set(id_bytes = 2)]
    enum Pairs {
        #[message_set(as = Point)]
        Move(Pair),
        #[message_set(as = [i32; 2])]
        Resize(Pair),
    }
    let moved = Pairs::open(Postcard, include_bytes!("stored/point.short"));
    assert_eq!(moved, Ok(Pairs::Move(Pair(3, -4))));
    let bytes = Pairs::Resize(Pair(1, 2)).seal(Postcard).unwrap();
    assert_eq!(bytes[..2], fingerprint::tag::<[i32; 2]>()[..2]);
    assert_eq!(Pairs::open(Postcard, &bytes), Ok(Pairs::Resize(Pair(1, 2))));
}
