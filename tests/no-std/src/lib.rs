//! Derives and reads ids with neither `std` nor `alloc`. The two programs send its messages.

#![no_std]

#[cfg(feature = "bare")]
mod runtime;

use fingerprint::{Error, Fingerprint, MessageSet};
use serde::{Deserialize, Serialize};

#[derive(Fingerprint)]
pub struct Log<'a> {
    pub reading: Reading<'a>,
    pub previous: Option<&'a Log<'a>>,
}

#[derive(PartialEq, Fingerprint, Serialize, Deserialize)]
pub struct Reading<'a> {
    pub samples: [i16; 4],
    pub unit: &'a str,
    pub volts: Option<f32>,
}

#[derive(PartialEq, Fingerprint, Serialize, Deserialize)]
pub enum Command {
    Sleep,
    Sample { every_ms: u32 },
}

#[derive(PartialEq, Fingerprint, Serialize, Deserialize)]
pub struct Ack(pub u16);

/// serde's traits are for the program that uses postcard alone.
#[derive(PartialEq, MessageSet, Serialize, Deserialize)]
#[message_set(id_bytes = 2)]
pub enum Packet<'a> {
    #[serde(borrow)]
    Reading(Reading<'a>),
    Command(Command),
    Ack(Ack),
}

pub const PACKETS: [Packet<'static>; 3] = [
    Packet::Reading(Reading {
        samples: [1, -2, 300, 4],
        unit: "mV",
        volts: Some(3.3),
    }),
    Packet::Command(Command::Sample { every_ms: 250 }),
    Packet::Ack(Ack(7)),
];

fingerprint::assert_distinct!(Log<'static>, Command);

pub const KEY: &str = fingerprint::key!("command", Command);

pub fn payload(bytes: &[u8]) -> Result<&[u8], Error> {
    fingerprint::untag::<Command>(bytes)
}
