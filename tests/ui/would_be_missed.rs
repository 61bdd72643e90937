use fingerprint::Fingerprint;

#[derive(Fingerprint)]
#[serde(try_from = "String")]
struct Email(u8);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
#[serde(into = "String")]
struct Converted(u8);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Hex(#[serde(with = "hex")] u8);

#[derive(Fingerprint)]
#[fingerprint(unordered)]
#[serde(untagged)]
enum Either { A(u8), B(u16) }

#[derive(Fingerprint)]
#[serde_with::serde_as]
#[derive(serde::Serialize)]
struct TooEarly {
    #[serde_as(as = "serde_with::DisplayFromStr")]
    a: u8,
}

use serde_with::serde_as as renamed;

#[derive(Fingerprint)]
#[renamed]
#[derive(serde::Serialize)]
struct ByAnotherName {
    #[serde_as(as = "serde_with::DisplayFromStr")]
    a: u8,
}

fn main() {}
