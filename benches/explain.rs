//! Describing, printing, parsing and diffing graphs of about 1,000 and 10,000 types.

#![expect(dead_code, reason = "only the declarations matter here")]

#[macro_use]
mod tree;

use criterion::{Criterion, criterion_group, criterion_main};
use fingerprint::{Description, Fingerprint, describe, diff};

// 1,023 types.
tree!(f64; 1 2 3 4 5 6 7 8 9);

type Ten = (
    Node<0>,
    Node<1>,
    Node<2>,
    Node<3>,
    Node<4>,
    Node<5>,
    Node<6>,
    Node<7>,
    Node<8>,
    Node<9>,
);

/// Half of the types differ between the two sides.
fn all_steps<T: Fingerprint>() -> String {
    let new = describe::<T>();
    let old: Description = new.to_string().replace("u32", "u16").parse().unwrap();
    assert_ne!(old.wire_id(), new.wire_id());
    diff(&old, &new).to_string()
}

fn explain(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("explain");
    group.sample_size(20);
    group.bench_function("1023 types", |b| b.iter(all_steps::<Node<0>>));
    group.bench_function("10230 types", |b| b.iter(all_steps::<Ten>));
}

criterion_group!(benches, explain);
criterion_main!(benches);
