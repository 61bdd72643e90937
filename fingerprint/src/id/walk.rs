//! Goes from type to type, in the order of format 1.
//!
//! A const that read its fields' consts would be a cycle for a recursive type. A generic
//! `const fn` is instantiated only when const evaluation calls it, so the graph's visited set ends
//! every cycle. None of this may be called at run time, where every instance would be compiled.
//!
//! `key` says whether two types are the same. The parameter `D` is only passed on to it.

use core::marker::PhantomData;

use super::Fingerprint;
use super::fields::Fields;
use super::graph::{Cursor, Graph, Id, Keys, List};
use super::identity::{Depth, NO_KEY, Top, key};

/// Walks from `$root` in the smallest room that holds it, and returns `$result` of the graph.
macro_rules! with_graph {
    ($root:ty, $depth:ty, $id:expr, nodes: $nodes:literal, |$graph:ident| $result:expr) => {{
        let mut trusts = true;
        macro_rules! attempt {
            ($room:ident) => {
                loop {
                    let mut room = $crate::id::graph::$room::new();
                    let $graph = &mut room.graph($id, $nodes);
                    let stands = $crate::id::identity::walk_settles!($root, $depth, $graph, trusts);
                    if !$graph.is_whole() {
                        break;
                    } else if stands {
                        return $result;
                    }
                }
            };
        }
        attempt!(Small);
        attempt!(Medium);
        attempt!(Large);
        panic!("{}", $crate::id::graph::TOO_LARGE)
    }};
}
pub(crate) use with_graph;

pub const fn id<T: Fingerprint + ?Sized>(id: Id) -> u64 {
    with_graph!(T, Top, id, nodes: false, |graph| graph.hash())
}

pub const fn walk<T: Fingerprint + ?Sized, D: Depth>(graph: &mut Graph) {
    graph.start(key::<T, D>(0));
    visit::<T, _, D>(T::__fields, graph, 0);
}

/// Visits the types that have a bit in `$fresh`, whose numbers start at `$next`. A macro, since
/// const evaluation allows only `recursion_limit` frames. When those run out, rustc prints the
/// calling line and no advice, hence the comment on it.
macro_rules! visit_fresh {
    ($graph:ident, $fresh:ident, $next:ident) => {
        visit_fresh!($graph, $fresh, $next: T0 1, T1 2, T2 4, T3 8, T4 16, T5 32, T6 64, T7 128)
    };
    ($graph:ident, $fresh:ident, $next:ident: $($field:ident $bit:literal),*) => {$(
        if let $bit = $fresh & $bit {
            visit::<F::$field, _, D>(F::$field::__fields, $graph, $next); // Deep type? Raise #![recursion_limit = "1024"]
            $fresh ^= $bit;
            if let 0 = $fresh {
                return;
            }
            $next += 1;
        }
    )*};
}

#[expect(unused_assignments, reason = "the last field has no successor")]
const fn visit<T: Fingerprint + ?Sized, F: Fields, D: Depth>(
    _: fn() -> F,
    graph: &mut Graph,
    number: u64,
) {
    let mut next = graph.len;
    let mut fresh = graph.enter(number, &T::__SHAPE, Listed::<F, D>::LIST);
    if fresh == 0 {
        return;
    }
    if F::IS_NEST {
        let cursor = &mut graph.cursor(Listed::<F, D>::LIST, next);
        descend::<F, D>(graph, cursor); // Deep type? Raise #![recursion_limit = "1024"]
        return;
    }
    visit_fresh!(graph, fresh, next);
}

/// Visits the new types in one part of a wide type's fields.
#[expect(unused_assignments, reason = "the last field has no successor")]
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
    let mut next = cursor.next;
    let mut fresh = graph.pass(cursor, F::LEN);
    visit_fresh!(graph, fresh, next);
}

/// Holds a const, so that rustc works out each list once for all walks.
pub struct Listed<F: ?Sized, D>(PhantomData<D>, PhantomData<F>);

impl<F: Fields + ?Sized, D: Depth> Listed<F, D> {
    // Through functions: a const evaluates every const that it names, even in a branch not taken,
    // and the filler lists name themselves.
    pub const LIST: &'static List = &if F::IS_NEST {
        nest::<F, D>()
    } else {
        of::<F, D>()
    };
}

const fn of<F: Fields + ?Sized, D: Depth>() -> List {
    macro_rules! keys {
        ($($field:ident $index:literal),*) => {
            const { &[$(if F::LEN > $index { key::<F::$field, D>(1 << $index) } else { NO_KEY }),*] }
        };
    }
    let keys = keys!(T0 0, T1 1, T2 2, T3 3, T4 4, T5 5, T6 6, T7 7);
    List {
        arity: F::LEN,
        keys: Keys::Of(keys.split_at(F::LEN).0),
    }
}

const fn nest<F: Fields + ?Sized, D: Depth>() -> List {
    macro_rules! lists {
        ($($list:ident),*) => { const { &[$(*Listed::<F::$list, D>::LIST),*] } };
    }
    let lists = lists!(L0, L1, L2, L3, L4, L5, L6, L7).split_at(F::LEN).0;
    let mut arity: usize = 0;
    let mut unseen = lists;
    while let [list, rest @ ..] = unseen {
        arity += list.arity;
        unseen = rest;
    }
    List {
        arity,
        keys: Keys::Nest(lists),
    }
}
