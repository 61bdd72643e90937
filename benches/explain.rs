//! Describing, printing, parsing and diffing graphs of about 1,000 and 10,000 types.

#![expect(dead_code, reason = "only the declarations matter here")]

use criterion::{Criterion, criterion_group, criterion_main};
use fingerprint::{Description, Fingerprint, describe, diff};

/// A binary tree of distinct types, with one level for each token.
macro_rules! tree {
    () => {
        #[derive(fingerprint::Fingerprint)]
        pub struct Node<const COPY: usize> { name: String, cents: u32, tags: Vec<String> }
    };
    ($level:tt $($below:tt)*) => {
        mod left { tree!($($below)*); }
        mod right { tree!($($below)*); }
        #[derive(fingerprint::Fingerprint)]
        pub enum Node<const COPY: usize> {
            Empty,
            Left(left::Node<COPY>),
            Right { node: right::Node<COPY>, weight: Option<f64> },
        }
    };
}

// 1,023 types.
tree!(1 2 3 4 5 6 7 8 9);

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
