//! A registry against the map that one would write by hand, and the time to fill it.

mod turns;

use std::collections::HashMap;
use std::hint::black_box;

use fingerprint::codec::Postcard;
use fingerprint::{Codec, Error, Fingerprint, Registry, tag};
use seq_macro::seq;
use serde::Deserialize;

/// Too many for the branch predictor to learn their order.
const DISPATCHES: usize = 1 << 16;

#[derive(Fingerprint, Deserialize)]
struct Numbered<const N: usize>;

type Ours = Registry<Postcard, usize>;
type Handler = Box<dyn Fn(&mut usize, &[u8]) -> Result<(), Error> + Send + Sync>;
type ByHand = HashMap<u64, Handler>;

struct Message {
    bytes: [u8; 8],
    add_to_ours: fn(&mut Ours),
    add_by_hand: fn(&mut ByHand),
}

/// Each handler has code of its own, as real ones do.
fn handle<const N: usize>(sum: &mut usize, _: Numbered<N>) {
    *sum += N;
}

fn message<const N: usize>() -> Message {
    Message {
        bytes: tag::<Numbered<N>>(),
        add_to_ours: |ours| ours.on(handle::<N>).unwrap(),
        add_by_hand: |map| {
            let handler: Handler =
                Box::new(|sum, payload| Postcard.decode(payload).map(|it| handle::<N>(sum, it)));
            map.insert(Numbered::<N>::WIRE_ID, handler);
        },
    }
}

fn register(messages: &[Message]) -> Ours {
    let mut ours = Registry::new(Postcard);
    for message in messages {
        (message.add_to_ours)(&mut ours);
    }
    ours
}

fn dispatch_by_hand(map: &ByHand, sum: &mut usize, bytes: &[u8]) -> Result<(), Error> {
    let (id, payload) = bytes
        .split_first_chunk()
        .ok_or_else(|| Error::damaged("too short"))?;
    let handler = map.get(&u64::from_le_bytes(*id));
    handler.ok_or_else(|| Error::damaged("unknown id"))?(sum, payload)
}

/// The sum that the handlers reach.
fn each(inputs: &[[u8; 8]], dispatch: impl Fn(&mut usize, &[u8]) -> Result<(), Error>) -> usize {
    let mut sum = 0;
    for bytes in inputs {
        dispatch(&mut sum, black_box(bytes)).unwrap();
    }
    sum
}

fn compare(messages: &[Message]) {
    let (registry, mut map) = (register(messages), ByHand::new());
    for message in messages {
        (message.add_by_hand)(&mut map);
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let inputs: Vec<[u8; 8]> = (0..DISPATCHES)
        .map(|_| messages[rng.usize(..messages.len())].bytes)
        .collect();
    let ours = || each(&inputs, |sum, bytes| registry.dispatch(sum, bytes));
    let by_hand = || each(&inputs, |sum, bytes| dispatch_by_hand(&map, sum, bytes));
    assert_eq!(ours(), by_hand());
    let [ours, by_hand] = turns::in_turns(300, 1, ours, by_hand).map(|all| all / DISPATCHES as f64);
    println!(
        "dispatch among {}: {ours:.1} ns against {by_hand:.1} ns by hand, {:.2} times as fast",
        messages.len(),
        by_hand / ours
    );
}

fn main() {
    let messages = seq!(N in 0..640 { [#(message::<N>(),)*] });
    for count in [8, 64, 512] {
        compare(&messages[..count]);
    }
    // The table doubles, so the ratio depends on how full it ends. These two show the range.
    for count in [51, 64] {
        let (few, many) = (&messages[..count], &messages[..10 * count]);
        let [few, many] = turns::in_turns(500, 5, || register(few), || register(many));
        println!(
            "registering {count} takes {:.1} µs, and ten times as many {:.1} µs: {:.1} times",
            few / 1e3,
            many / 1e3,
            many / few
        );
    }
}
