//! Compares two pieces of code on a machine whose speed drifts.
//!
//! On a shared machine, speed changes by more than a tenth between two of criterion's benchmarks.
//! Here the two sides take turns in short batches, and the fastest batch of each counts.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The nanoseconds that one call of each side takes, from `turns` batches of `calls` calls. A batch
/// should last some tens of microseconds or more, and includes dropping what the calls return.
pub fn in_turns<A, B>(
    turns: u32,
    calls: u32,
    mut first: impl FnMut() -> A,
    mut second: impl FnMut() -> B,
) -> [f64; 2] {
    let mut best = [Duration::MAX; 2];
    for _ in 0..turns {
        best[0] = best[0].min(batch(calls, &mut first));
        best[1] = best[1].min(batch(calls, &mut second));
    }
    best.map(|time| time.as_secs_f64() * 1e9 / f64::from(calls))
}

#[inline(never)]
fn batch<T>(calls: u32, run: &mut impl FnMut() -> T) -> Duration {
    let start = Instant::now();
    for _ in 0..calls {
        black_box(run());
    }
    start.elapsed()
}
