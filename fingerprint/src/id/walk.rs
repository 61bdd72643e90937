//! Goes from type to type, in the order of format 1.
//!
//! A const that read its fields' consts would be a cycle for a recursive type. A generic
//! `const fn` is instantiated only when const evaluation calls it, so the graph's visited set ends
//! every cycle. None of this may be called at run time, where every instance would be compiled.
//!
//! `key` says whether two types are the same. The parameter `D` is only passed on to it.

use super::Fingerprint;
use super::fields::Fields;
use super::graph::{Cursor, Graph, Id, WIDE};
use super::identity::{Depth, Top};
use super::list::Listed;

/// Walks from `$root` and returns `$result` of the graph. It starts with small arrays, since filling
/// them takes time, and starts again with larger ones if the type does not fit.
macro_rules! with_graph {
    ($root:ty, $depth:ty, $id:expr, nodes: $nodes:literal, |$graph:ident| $result:expr) => {{
        let mut trusts = true;
        macro_rules! attempt {
            ($types:expr, $words:expr) => {
                loop {
                    const NODES: usize = if $nodes { $types } else { 0 };
                    let mut words = [0; $words];
                    let mut table = [(0, 0); $words];
                    let mut nodes = [None; NODES];
                    let mut waiting = [0; NODES];
                    let $graph = &mut $crate::id::graph::Graph::new(
                        $id,
                        $crate::id::identity::root_key!($root, $depth, trusts),
                        (&mut words, &mut table, $words),
                        (&mut nodes, &mut waiting, $types),
                    );
                    let stands = $crate::id::identity::walk_settles!($root, $depth, $graph, trusts);
                    if $graph.word_capacity == 0 {
                        break;
                    } else if stands {
                        return $result;
                    }
                }
            };
        }
        attempt!(128, 512);
        attempt!(2048, 16_384);
        attempt!($crate::id::graph::MOST_TYPES, $crate::id::graph::MOST_WORDS);
        panic!("{}", $crate::id::graph::TOO_LARGE)
    }};
}
pub(crate) use with_graph;

pub const fn id<T: Fingerprint + ?Sized>(id: Id) -> u64 {
    with_graph!(T, Top, id, nodes: false, |graph| graph.hash())
}

/// Visits the types that have a bit in `$fresh`. A macro, since const evaluation allows only
/// `recursion_limit` frames. When those run out, rustc prints the calling line and no advice, hence
/// the comment on it.
macro_rules! visit_fresh {
    ($graph:ident, $fresh:ident) => {
        visit_fresh!($graph, $fresh: T0 1, T1 2, T2 4, T3 8, T4 16, T5 32, T6 64, T7 128)
    };
    ($graph:ident, $fresh:ident: $($field:ident $bit:literal),*) => {$(
        if $fresh & $bit != 0 {
            visit::<F::$field, _, D>(F::$field::__fields, $graph); // Deep type? Raise #![recursion_limit = "1024"]
            $fresh ^= $bit;
            if $fresh == 0 {
                return;
            }
        }
    )*};
}

/// The first argument is `T::__fields`, from which rustc infers the list's type.
pub const fn visit<T: Fingerprint + ?Sized, F: Fields, D: Depth>(
    _: impl Fn() -> F + Copy,
    graph: &mut Graph,
) {
    let mut fresh = graph.enter(T::__SHAPE, Listed::<F, D>::LIST);
    match fresh {
        0 => {}
        WIDE => {
            let cursor = &mut { graph.wide };
            descend::<F, D>(graph, cursor); // Deep type? Raise #![recursion_limit = "1024"]
        }
        _ => {
            visit_fresh!(graph, fresh);
        }
    }
}

/// Visits the new types in one part of a wide type's fields.
const fn descend<F: Fields + ?Sized, D: Depth>(graph: &mut Graph, cursor: &mut Cursor) {
    macro_rules! descend_each {
        ($($list:ident $index:literal),*) => {$(
            if F::LEN > $index {
                descend::<F::$list, D>(graph, cursor); // Deep type? Raise #![recursion_limit = "1024"]
            }
        )*};
    }
    if F::IS_NEST {
        descend_each!(L0 0, L1 1, L2 2, L3 3, L4 4, L5 5, L6 6, L7 7);
        return;
    }
    let mut fresh = graph.pass(cursor, F::LEN);
    visit_fresh!(graph, fresh);
}
