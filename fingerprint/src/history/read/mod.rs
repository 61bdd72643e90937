//! Reads old bytes by a plan, through the new type's ordinary `Deserialize`.
//!
//! It stands between the guard and the type, for the parts that changed. It asks the format for what
//! the old type's derived `Deserialize` asked for, and hands the new type what its own expects. So it
//! knows nothing about bytes.
//!
//! serde hands control back and forth between a format and a type, so these files call each other
//! through [`follow`].

mod by_name;
mod by_position;
mod collections;
mod converted;
mod distinct;
mod enums;
mod members;
mod numbers;
mod passing;
mod planned;
mod records;
mod state;

use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer};

pub use self::converted::Converting;
use self::planned::Planned;
use self::state::State;
use super::plan::{Linked, Node, Plan, SAME};
use crate::wire::Error;
use crate::wire::codec::erased::{Erased, Outcome, Seeding, through, with_seed};
use crate::wire::codec::known::{Arc, Known, Limits, ReadErased, Reading};
use crate::wire::codec::limits::refused;

/// A build that is not optimized reads every format through `dyn`. Its speed matters little, and each type
/// is then compiled once, and not for each codec.
pub const IS_ERASED: bool = cfg!(debug_assertions);

/// Reads `payload` as a `T`.
#[inline]
pub fn read<'de, T: Deserialize<'de>>(
    codec: &impl Known,
    plan: &Arc<Plan>,
    payload: &'de [u8],
) -> Result<T, Error> {
    if const { !IS_ERASED } && plan.root == SAME {
        return codec.decode(payload);
    }
    codec.decode_by::<Following<T>>(plan, payload)
}

struct Following<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Reading<'de> for Following<T> {
    type Value = T;
    type Context = Plan;

    const READ_ERASED: Option<ReadErased<'de, Plan, T>> = Some(read_erased::<T>);

    #[inline]
    fn read<D: Deserializer<'de>>(plan: &Plan, limits: &Limits, format: D) -> Result<T, D::Error> {
        match const { IS_ERASED } {
            true => through(format, |format| read_erased(plan, limits, format)),
            false => {
                Changed::new(plan.root, &State::new(plan, limits), PhantomData).deserialize(format)
            }
        }
    }
}

fn read_erased<'de, T: Deserialize<'de>>(
    plan: &Plan,
    limits: &Limits,
    format: Erased<'_, 'de>,
) -> Outcome<T> {
    follow(plan.root, &State::new(plan, limits), PhantomData, format)
}

/// `seed`, with a node between it and its format.
struct Follow<'a, S> {
    node: usize,
    state: &'a State<'a>,
    seed: S,
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Follow<'_, S> {
    type Value = S::Value;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        follow(self.node, self.state, self.seed, format)
    }
}

#[inline(always)]
fn follow<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    node: usize,
    state: &State,
    seed: S,
    format: D,
) -> Result<S::Value, D::Error> {
    match node {
        SAME => seed.deserialize(format),
        _ => Changed::new(node, state, seed).deserialize(format),
    }
}

/// The same with the node looked up, which a list does once for all its elements.
struct Changed<'a, S> {
    linked: &'a Linked,
    state: &'a State<'a>,
    seed: S,
}

impl<'a, S> Changed<'a, S> {
    #[inline(always)]
    fn new(node: usize, state: &'a State<'a>, seed: S) -> Self {
        Changed {
            linked: &state.plan.nodes[node],
            state,
            seed,
        }
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Changed<'_, S> {
    type Value = S::Value;

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<S::Value, D::Error> {
        let Changed {
            linked,
            state,
            seed,
        } = self;
        // A conversion takes stack, and no level.
        if cfg!(debug_assertions) && !state.limits.has_stack() {
            return refused();
        }
        match linked.asks_first {
            true => asking_first(&linked.node, state, seed, format),
            false => seed.deserialize(Planned {
                linked,
                state,
                format,
            }),
        }
    }
}

#[inline(never)]
fn asking_first<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    node: &Node,
    state: &State,
    seed: S,
    format: D,
) -> Result<S::Value, D::Error> {
    match node {
        Node::Same => seed.deserialize(format),
        Node::Converted { entry, inner } => converted::read(entry, *inner, state, seed, format),
        _ => with_seed(seed, |seed| unasked(node, state, seed, format)),
    }
}

/// These are rare, and so are compiled once for all types.
#[inline(never)]
fn unasked<'de, D: Deserializer<'de>>(
    node: &Node,
    state: &State,
    seed: Seeding<'_, 'de>,
    format: D,
) -> Result<(), D::Error> {
    match node {
        Node::Split(choice) => enums::split(choice, state, seed, format),
        // A newtype that only the old type had.
        Node::Newtype {
            old: Some(old),
            inner,
            ..
        } => {
            let seed = Follow {
                node: *inner,
                state,
                seed,
            };
            format
                .deserialize_newtype_struct(old.lent_ty.unwrap_or_default(), records::Unwrap(seed))
        }
        _ => Err(state.unexpected(None)),
    }
}

/// The `expecting` of a visitor of ours.
macro_rules! expecting {
    ($what:literal) => {
        fn expecting(&self, out: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            out.write_str($what)
        }
    };
}
use expecting;
