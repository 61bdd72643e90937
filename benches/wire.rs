//! Finding a message by its id, and what `seal` and `open` add to the bare codecs.

mod turns;

use std::cell::RefCell;
use std::collections::HashMap;
use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fingerprint::codec::{Bincode1, Json, MessagePack, Postcard};
use fingerprint::{Fingerprint, MessageSet, open, seal, seal_to_slice};
use seq_macro::seq;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Too many for the branch predictor to learn their order.
const LOOKUPS: usize = 1 << 16;

#[derive(Fingerprint)]
struct Numbered<const N: usize>;

seq!(N in 0..8 { #[derive(MessageSet)] enum Set8 { #(Message~N(Numbered<N>),)* } });
seq!(N in 0..64 { #[derive(MessageSet)] enum Set64 { #(Message~N(Numbered<N>),)* } });
seq!(N in 0..512 { #[derive(MessageSet)] enum Set512 { #(Message~N(Numbered<N>),)* } });

fn find(
    criterion: &mut Criterion,
    messages: &[(u64, &'static str)],
    name_of: impl Fn(u64) -> Option<&'static str>,
) {
    let mut rng = fastrand::Rng::with_seed(1);
    let (ids, names): (Vec<u64>, Vec<&str>) = (0..LOOKUPS)
        .map(|_| messages[rng.usize(..messages.len())])
        .unzip();
    let by_id: HashMap<u64, &str> = messages.iter().copied().collect();
    let by_name: HashMap<String, &str> = messages
        .iter()
        .map(|&(_, name)| (name.into(), name))
        .collect();

    let mut group = criterion.benchmark_group(format!("find/{}", messages.len()));
    group.throughput(Throughput::Elements(LOOKUPS as u64));
    group.bench_function("MessageSet", |b| b.iter(|| each(&ids, &name_of)));
    group.bench_function("HashMap<u64>", |b| {
        b.iter(|| each(&ids, |id| by_id.get(&id).copied()))
    });
    group.bench_function("HashMap<String>", |b| {
        b.iter(|| each(&names, |name| by_name.get(name).copied()))
    });
}

fn each<K: Copy>(keys: &[K], lookup: impl Fn(K) -> Option<&'static str>) {
    for &key in black_box(keys) {
        black_box(lookup(key));
    }
}

fn dispatch(criterion: &mut Criterion) {
    find(criterion, Set8::MESSAGES, Set8::name_of);
    find(criterion, Set64::MESSAGES, Set64::name_of);
    find(criterion, Set512::MESSAGES, Set512::name_of);
}

#[derive(Fingerprint, Serialize, Deserialize)]
struct Order {
    id: u64,
    note: String,
    items: Vec<Item>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
struct Item {
    sku: String,
    cents: u32,
    size: [f32; 2],
    coupon: Option<u16>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
struct Blob {
    id: u64,
    bytes: Vec<u8>,
}

/// Large, and mostly floats, each of which `Json` checks.
#[derive(Fingerprint, Serialize, Deserialize)]
struct Pose {
    transform: [f64; 16],
    mass: f64,
}

fn poses(count: u32) -> Vec<Pose> {
    let pose = |n: u32| Pose {
        transform: std::array::from_fn(|at| f64::from(n + at as u32).sqrt()),
        mass: 1.5,
    };
    (0..count).map(pose).collect()
}

fn blob(len: usize) -> Blob {
    Blob {
        id: 1,
        bytes: (0..=255).cycle().take(len).collect(),
    }
}

fn order(items: u16) -> Order {
    let item = |n: u16| Item {
        sku: format!("sku-{n:08}"),
        cents: 1000 * u32::from(n),
        size: [1.5, 2.25],
        coupon: n.is_multiple_of(2).then_some(n),
    };
    Order {
        id: 1 << 40,
        note: "Leave it at the door.".into(),
        items: (0..items).map(item).collect(),
    }
}

fn compare<T: Fingerprint + Serialize + DeserializeOwned>(
    criterion: &mut Criterion,
    name: &str,
    value: &T,
    codec: impl fingerprint::Codec + Copy,
    encode: impl Fn(&T) -> Vec<u8>,
    decode: impl Fn(&[u8]) -> T,
) {
    let sealed = seal(codec, value).unwrap();
    assert!(
        (950..1200).contains(&sealed.len()),
        "{name}: {} bytes",
        sealed.len()
    );
    pair(
        criterion,
        &format!("{name}/seal"),
        || encode(black_box(value)),
        || seal(codec, black_box(value)).unwrap(),
    );
    pair(
        criterion,
        &format!("{name}/open"),
        || decode(black_box(&sealed[8..])),
        || open(codec, black_box(&sealed)).unwrap(),
    );
}

/// Measures both sides with criterion, and then in turns.
fn pair<T>(criterion: &mut Criterion, name: &str, bare: impl Fn() -> T, ours: impl Fn() -> T) {
    criterion.bench_function(&format!("{name}/bare"), |b| b.iter(&bare));
    criterion.bench_function(&format!("{name}/fingerprint"), |b| b.iter(&ours));
    let [bare, ours] = turns::in_turns(5000, 50, bare, ours);
    println!(
        "{name} in turns: {ours:.0} ns against {bare:.0} ns bare, {:.2} times",
        ours / bare
    );
}

fn codecs(criterion: &mut Criterion) {
    macro_rules! both {
        ($name:literal, $for_postcard:expr, $for_json:expr) => {
            compare(
                criterion,
                concat!("postcard/", $name),
                &$for_postcard,
                Postcard,
                |value| postcard::to_allocvec(value).unwrap(),
                |bytes| postcard::from_bytes(bytes).unwrap(),
            );
            compare(
                criterion,
                concat!("json/", $name),
                &$for_json,
                Json,
                |value| serde_json::to_vec(value).unwrap(),
                |bytes| serde_json::from_slice(bytes).unwrap(),
            );
        };
    }
    both!("order", order(39), order(14));
    both!("blob", blob(1010), blob(290));
    both!("poses", poses(7), poses(4));
    compare(
        criterion,
        "bincode-1/order",
        &order(29),
        Bincode1,
        |value| bincode::serialize(value).unwrap(),
        |bytes| bincode::deserialize(bytes).unwrap(),
    );
    compare(
        criterion,
        "msgpack/order",
        &order(35),
        MessagePack,
        |value| rmp_serde::to_vec(value).unwrap(),
        |bytes| rmp_serde::from_slice(bytes).unwrap(),
    );
}

fn slices(criterion: &mut Criterion) {
    fn compare(criterion: &mut Criterion, name: &str, value: &(impl Fingerprint + Serialize)) {
        let buffer = RefCell::new([0; 2048]);
        let used = |bytes: &mut [u8]| black_box(bytes).len();
        pair(
            criterion,
            &format!("postcard/{name}/seal_to_slice"),
            || used(postcard::to_slice(black_box(value), &mut *buffer.borrow_mut()).unwrap()),
            || used(seal_to_slice(Postcard, black_box(value), &mut *buffer.borrow_mut()).unwrap()),
        );
    }
    compare(criterion, "order", &order(39));
    compare(criterion, "blob", &blob(1010));
    compare(criterion, "poses", &poses(7));
    compare(criterion, "small", &order(1));
}

criterion_group!(benches, dispatch, codecs, slices);
criterion_main!(benches);
