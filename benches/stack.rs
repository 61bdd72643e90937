//! The stack that one level of nesting takes in `open`, and in the bare codec.
//!
//! `--profile dev` gives the figures of a debug build.

use std::cell::Cell;
use std::hint::black_box;

use fingerprint::codec::{Json, Postcard};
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

/// The stack that `read` takes for each of `levels` that the second input has over the first.
fn per_level<T>(inputs: &[Vec<u8>; 2], levels: usize, read: impl Fn(&[u8]) -> T) -> usize {
    let [shallow, deep] = inputs.each_ref().map(|bytes| {
        LOWEST.set(usize::MAX);
        black_box(read(bytes));
        LOWEST.get()
    });
    (shallow - deep) / levels
}

/// `wrap` adds `levels` levels to a value.
fn report<T: Fingerprint + Serialize + DeserializeOwned>(
    name: &str,
    levels: usize,
    end: fn() -> T,
    wrap: fn(T) -> T,
) {
    fn sealed<T: Fingerprint + Serialize>(codec: impl Codec, values: &[T; 2]) -> [Vec<u8>; 2] {
        values.each_ref().map(|value| seal(&codec, value).unwrap())
    }
    let values = [12, 36].map(|count| (0..count).fold(end(), |inner, _| wrap(inner)));
    let levels = 24 * levels;
    let (postcard, json) = (sealed(Postcard, &values), sealed(Json, &values));
    println!(
        "{name}: postcard {} bytes a level ({} bare), JSON {} ({} bare)",
        per_level(&postcard, levels, |bytes| open::<T>(Postcard, bytes)
            .unwrap()),
        per_level(&postcard, levels, |bytes| postcard::from_bytes::<T>(
            &bytes[8..]
        )
        .unwrap()),
        per_level(&json, levels, |bytes| open::<T>(Json, bytes).unwrap()),
        per_level(&json, levels, |bytes| serde_json::from_slice::<T>(
            &bytes[8..]
        )
        .unwrap()),
    );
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
