//! The stack that one level of nesting takes in `open`, and in the read that finds the path after
//! a failure.
//!
//! `--profile dev` gives the figures of a debug build.

use std::cell::Cell;
use std::hint::black_box;

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Json, MessagePack, Postcard};
use fingerprint::{Codec, Fingerprint, open, seal};
use seq_macro::seq;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};

thread_local!(static LOWEST: Cell<usize> = const { Cell::new(usize::MAX) });

/// Notes how far down the stack it was read.
#[derive(Default, Fingerprint, Serialize)]
struct Probe(u8);

impl<'de> Deserialize<'de> for Probe {
    #[inline(never)]
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let local: u8 = 0;
        LOWEST.set(LOWEST.get().min(black_box(&raw const local).addr()));
        u8::deserialize(reader).map(Probe)
    }
}

#[derive(Fingerprint, Serialize, Deserialize)]
enum List {
    End,
    More(Probe, Box<List>),
}

seq!(N in 0..20 {
    #[derive(Default, Fingerprint, Serialize, Deserialize)]
    struct Linked { #(field~N: String,)* probe: Probe, next: Option<Box<Linked>> }

    #[derive(Default, Fingerprint, Serialize, Deserialize)]
    struct Tree { #(field~N: String,)* probe: Probe, children: Vec<Tree> }

    #[derive(Fingerprint, Serialize, Deserialize)]
    #[expect(clippy::large_enum_variant)]
    enum Wide { End, More { #(field~N: String,)* probe: Probe, next: Box<Wide> } }

    fn wide(next: Wide) -> Wide {
        Wide::More { #(field~N: String::new(),)* probe: Probe(0), next: Box::new(next) }
    }
});

/// The stack that `open` takes for each of the `levels` that the second value has over the first:
/// for whole bytes, and for bytes that lack their last one.
fn per_level<T: Fingerprint + Serialize + DeserializeOwned>(
    codec: impl Codec,
    values: &[T; 2],
    levels: usize,
) -> [usize; 2] {
    [0, 1].map(|missing| {
        let [shallow, deep] = values.each_ref().map(|value| {
            let bytes = seal(&codec, value).unwrap();
            LOWEST.set(usize::MAX);
            let opened = open::<T>(&codec, &bytes[..bytes.len() - missing]);
            assert_eq!(opened.is_ok(), missing == 0);
            LOWEST.get()
        });
        (shallow - deep) / levels
    })
}

/// `wrap` adds `levels` levels to a value.
fn report<T: Fingerprint + Serialize + DeserializeOwned>(
    name: &str,
    levels: usize,
    end: fn() -> T,
    wrap: fn(T) -> T,
) {
    let values = [10, 30].map(|count| (0..count).fold(end(), |inner, _| wrap(inner)));
    println!("{name}:");
    macro_rules! each {
        ($($codec:ident)*) => {$(
            let [whole, cut] = per_level($codec, &values, 20 * levels);
            println!("    {}: {whole} bytes a level, {cut} after a failure", stringify!($codec));
        )*};
    }
    each!(Postcard Json Bincode1 Bincode2 MessagePack Cbor);
}

fn main() {
    report(
        "a small tuple variant",
        1,
        || List::End,
        |rest| List::More(Probe(0), Box::new(rest)),
    );
    report(
        "20 strings and an Option<Box<Self>>",
        2,
        Linked::default,
        |next| Linked {
            next: Some(Box::new(next)),
            ..Linked::default()
        },
    );
    report("20 strings and a Vec<Self>", 2, Tree::default, |child| {
        Tree {
            children: vec![child],
            ..Tree::default()
        }
    });
    report(
        "a variant with 20 strings and a Box<Self>",
        1,
        || Wide::End,
        wide,
    );
}
