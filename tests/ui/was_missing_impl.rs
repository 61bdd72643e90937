use fingerprint::Fingerprint;
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize)]
#[fingerprint(was(String))]
struct NoFrom(#[fingerprint(was(Option<u8>))] u16);

#[derive(Fingerprint)]
#[fingerprint(was(u8 => unit, u16 => unit))]
struct NoSerialize;

#[derive(Fingerprint)]
struct NoSerializeInField(#[fingerprint(was(u8 => list, u16 => list))] Vec<NoSerialize>);

#[derive(Fingerprint)]
struct NoDeserialize;

#[derive(Deserialize)]
struct NoFingerprint;

struct NoDisplay;

#[derive(Fingerprint)]
struct Item {
    #[fingerprint(was(NoDeserialize => any))]
    a: u8,
    #[fingerprint(was(NoFingerprint => any))]
    b: u8,
    #[fingerprint(was(String => String::into_bytes))]
    c: u8,
    #[fingerprint(was(u8 => fails))]
    d: u8,
    #[fingerprint(was(u16 => takes_a_byte))]
    e: u8,
    #[fingerprint(was(Misspelled))]
    f: u8,
}

#[derive(Fingerprint)]
struct Counted<T>(T, #[fingerprint(was(u8))] u16);

#[derive(Fingerprint)]
struct NoBound<T>(Vec<Counted<T>>);

#[derive(Fingerprint)]
#[fingerprint(bound = "T: Serialize + serde::de::DeserializeOwned")]
struct WithBound<T>(Vec<Counted<T>>);

fn unit<Old>(_: Old) -> NoSerialize {
    NoSerialize
}

fn list<Old>(_: Old) -> Vec<NoSerialize> {
    Vec::new()
}

fn any<Old>(_: Old) -> Result<u8, String> {
    Ok(0)
}

fn fails(_: u8) -> Result<u8, NoDisplay> {
    Err(NoDisplay)
}

fn takes_a_byte(byte: u8) -> u8 {
    byte
}

fn main() {}
