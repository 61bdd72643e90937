//! What no id sees and a history does: what a type really asks for, a tuple that grew in its middle,
//! the codec, and a version that was never recorded.

use std::ffi::OsString;
use std::fs;

use fingerprint::codec::{Json, Postcard};
use fingerprint::{ErrorKind, Fingerprint, history, seal};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_repr::{Deserialize_repr, Serialize_repr};

use super::after;
use crate::kept_file::UPDATE;
use crate::support::says;

mod derived {
    types! { #[repr(u8)] pub enum Level { Low = 1, High = 3 } }
}
mod with_data {
    types! { #[repr(u8)] pub enum Level { Low = 1, High = 3, Custom(u8) = 5 } }
}
mod numbered {
    #[derive(
        super::Fingerprint, super::Serialize_repr, super::Deserialize_repr, Debug, PartialEq,
    )]
    #[repr(u8)]
    pub enum Level {
        Low = 1,
        High = 3,
    }
}
mod wider {
    #[derive(
        super::Fingerprint, super::Serialize_repr, super::Deserialize_repr, Debug, PartialEq,
    )]
    #[repr(u16)]
    pub enum Level {
        Mid = 2,
        Low = 1,
        High = 3,
    }
}

/// The level is at the end of a path through a map and a tuple.
type Levels<T> = std::collections::BTreeMap<std::num::NonZeroU8, (Port, Option<T>)>;

fn levels<T>(level: T) -> Levels<T> {
    [(std::num::NonZeroU8::MIN, (Port(8080), Some(level)))].into()
}

#[derive(Fingerprint, Debug, PartialEq)]
pub struct Port(u16);

impl Serialize for Port {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        self.0.to_be_bytes().serialize(to)
    }
}

impl<'de> Deserialize<'de> for Port {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Port, D::Error> {
        Ok(Port(u16::from_be_bytes(Deserialize::deserialize(from)?)))
    }
}

/// It validates, and asks for what its field asks for.
#[derive(Fingerprint, Serialize, Debug, PartialEq)]
pub struct Gold(u32);

impl<'de> Deserialize<'de> for Gold {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Gold, D::Error> {
        let gold = u32::deserialize(from)?;
        (gold > 0)
            .then_some(Gold(gold))
            .ok_or_else(|| serde::de::Error::custom("no gold"))
    }
}

types! {
    struct Server<G> { port: Port, gold: G }
    #[fingerprint(dropped(port))] struct Portless { gold: u32 }
    enum Short<T> { Act(String, Option<T>) }
    enum Long { Act(String, Option<u32>, Option<u16>) }
}

pub fn run(program: &str, path: OsString) {
    match program {
        "derived" => built!(path, Postcard, Levels<derived::Level>).check(),
        "numbered" => built!(path, Postcard, Levels<numbered::Level>).check(),
        "with data" => built!(path, Postcard, Levels<with_data::Level>).check(),
        "wider" => built!(path, Postcard, Levels<wider::Level>).check(),
        "server" => built!(path, Postcard, Server<u8>).check(),
        "server in JSON" => built!(path, Json, Server<u8>).check(),
        "server with gold" => built!(path, Postcard, Server<Gold>).check(),
        "portless" => built!(path, Postcard, Portless).check(),
        "short" => built!(path, Postcard, Short<u16>).check(),
        "short and wide" => built!(path, Postcard, Short<u32>).check(),
        "long" => built!(path, Postcard, Long).check(),
        "seal gold" => {
            _ = built!(path, Postcard, Server<Gold>)
                .seal(&Server {
                    port: Port(1),
                    gold: Gold(1),
                })
                .unwrap()
        }
        "seal portless" => {
            _ = built!(path, Postcard, Portless)
                .seal(&Portless { gold: 1 })
                .unwrap()
        }
        _ => super::renames::run(program, path),
    }
}

#[test]
fn a_switch_to_serde_repr_fails_the_check_and_opens_nothing() {
    let file = after(&["derived"]);
    file.fails(
        "numbered",
        &[UPDATE],
        &["`Level`", "now asks for `u8`", "version = "],
    );
    let bytes = seal(Postcard, &levels(derived::Level::High)).unwrap();
    let opened = built!(file.path, Postcard, Levels<numbered::Level>).open(&bytes);
    assert_eq!(opened.unwrap_err().kind(), ErrorKind::Incompatible);
}

#[test]
fn a_numbered_enum_is_read_and_written_while_it_keeps_its_discriminants() {
    let file = after(&["numbered"]);
    says(&file.text(), &["@asks Level u8", "@asks Port tuple 2"]);
    file.fails("with data", &[UPDATE], &["asked for `u8`"]);
    file.run("wider", &[UPDATE]).unwrap();
    let (history, id) = (
        built!(file.path, Postcard, Levels<wider::Level>),
        <Levels<numbered::Level>>::WIRE_ID,
    );
    let bytes = seal(Postcard, &levels(numbered::Level::High)).unwrap();
    assert_eq!(history.open(&bytes), Ok(levels(wider::Level::High)));
    assert_eq!(history.seal_as(id, &levels(wider::Level::High)), Ok(bytes));
    assert_eq!(
        history
            .seal_as(id, &levels(wider::Level::Mid))
            .unwrap_err()
            .kind(),
        ErrorKind::Encode
    );
}

#[test]
fn a_hand_written_type_is_not_passed_over_but_one_that_validates_is_entered() {
    let file = after(&["server"]);
    file.fails("portless", &[UPDATE], &["cannot pass over", "`Port`"]);
    file.run("server with gold", &[UPDATE]).unwrap();
    let bytes = seal(
        Postcard,
        &Server {
            port: Port(8080),
            gold: 200_u8,
        },
    )
    .unwrap();
    let opened = built!(file.path, Postcard, Server<Gold>).open(&bytes);
    assert_eq!(
        opened,
        Ok(Server {
            port: Port(8080),
            gold: Gold(200)
        })
    );
}

#[test]
fn a_tuple_that_may_have_grown_in_its_middle_takes_two_updates() {
    after(&["short"]).fails("long", &[UPDATE], &["Long.Act", "two updates"]);
    let file = after(&["short", "short and wide", "long"]);
    let bytes = seal(Postcard, &Short::Act("a".into(), Some(7_u16))).unwrap();
    assert_eq!(
        built!(file.path, Postcard, Long).open(&bytes),
        Ok(Long::Act("a".into(), Some(7), None))
    );
}

#[test]
fn another_codec_fails_the_check() {
    after(&["server"]).fails(
        "server in JSON",
        &[UPDATE],
        &["postcard", "second `History`"],
    );
}

#[test]
fn only_a_recorded_version_is_sealed_or_one_that_the_update_records() {
    let file = after(&["server"]);
    file.fails("seal gold", &[], &["does not record the current version"]);
    file.fails("seal portless", &[UPDATE], &["cannot pass over"]);
    let before = file.text();
    file.run("seal gold", &[UPDATE]).unwrap();
    assert_eq!(file.text(), before);

    file.run("server with gold", &[UPDATE]).unwrap();
    let (history, value) = (
        built!(file.path, Postcard, Server<Gold>),
        Server {
            port: Port(1),
            gold: Gold(1),
        },
    );
    assert_eq!(history.seal(&value), seal(Postcard, &value));
    assert_eq!(
        history.ids(),
        Ok(vec![<Server<u8>>::WIRE_ID, <Server<Gold>>::WIRE_ID])
    );
    assert_eq!(history.read(<Server<u8>>::WIRE_ID, &[0, 1, 1]), Ok(value));
}

#[test]
fn a_transparent_struct_keeps_the_field_that_it_is_written_as() {
    types! {
        #[serde(transparent)] struct Before { a: u8, #[serde(skip)] b: u8 }
        #[serde(transparent)] struct After { #[serde(skip)] a: u8, b: u8 }
    }
    crate::support::refuses::<Before, After>(&["another of its fields"]);
}

#[test]
fn a_second_name_to_read_is_an_alias() {
    types! {
        struct Before { a: Option<u8> }
        struct After { #[serde(rename(deserialize = "b", deserialize = "a"))] b: Option<u8> }
    }
    crate::support::reads(Before { a: Some(7) }, After { b: Some(7) });
}
