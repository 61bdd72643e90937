//! Reads an old value as the type of a `was` entry, and converts it.
//!
//! The holder of the new value has only a generic seed for it, which no value can be handed to. So the
//! value goes into a buffer, and the seed reads that.

use alloc::boxed::Box;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, Deserializer};

use super::state::State;
use super::{IS_ERASED, follow};
use crate::history::buffer::Buffer;
use crate::history::model::current::Failure;
use crate::history::model::target::Entry;
use crate::history::plan::{Node, Plan};
use crate::id::Fingerprint;
use crate::wire::codec::erased::{Erased, Outcome, through, with_seed};
use crate::wire::codec::known::{Limits, ReadErased, Reading};

/// `inner` is the node that reads the entry's old type.
#[inline]
pub fn read<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    entry: &Entry,
    inner: usize,
    state: &State,
    seed: S,
    format: D,
) -> Result<S::Value, D::Error> {
    hand_over(store(entry, inner, state, format)?, state, seed)
}

/// The same from a deserializer that already gives what the entry's old type asks for.
#[inline(never)]
pub fn from<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    entry: &Entry,
    state: &State,
    seed: S,
    old: D,
) -> Result<S::Value, D::Error> {
    let mut buffer = state.take_buffer();
    Store {
        entry,
        state,
        buffer: &mut buffer,
    }
    .deserialize(old)?;
    hand_over(buffer, state, seed)
}

#[inline]
fn hand_over<'de, S: DeserializeSeed<'de>, E: de::Error>(
    buffer: Box<Buffer>,
    state: &State,
    seed: S,
) -> Result<S::Value, E> {
    match const { IS_ERASED } {
        true => with_seed(seed, |seed| load(buffer, state, seed)),
        false => load(buffer, state, seed),
    }
}

#[inline(never)]
fn store<'de, D: Deserializer<'de>>(
    entry: &Entry,
    inner: usize,
    state: &State,
    format: D,
) -> Result<Box<Buffer>, D::Error> {
    let mut buffer = state.take_buffer();
    follow(
        inner,
        state,
        Store {
            entry,
            state,
            buffer: &mut buffer,
        },
        format,
    )?;
    Ok(buffer)
}

#[inline]
fn load<'de, S: DeserializeSeed<'de>, E: de::Error>(
    buffer: Box<Buffer>,
    state: &State,
    seed: S,
) -> Result<S::Value, E> {
    let refused = |error| {
        state.limits.mismatch(format_args!(
            "its type refuses the converted value: {error}"
        ))
    };
    let value = buffer.load(seed).map_err(refused);
    state.return_buffer(buffer);
    value
}

struct Store<'a> {
    entry: &'a Entry,
    state: &'a State<'a>,
    buffer: &'a mut Buffer,
}

impl<'de> DeserializeSeed<'de> for Store<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, old: D) -> Result<(), D::Error> {
        through(old, |old| self.run(old))
    }
}

impl Store<'_> {
    #[inline]
    fn run(self, old: Erased) -> Outcome<()> {
        (self.entry.conversion.convert)(old, self.buffer).map_err(|failure| match failure {
            Failure::Read(fault) => fault,
            Failure::Convert(cause) => failed(self.entry, &cause, self.state.limits),
        })
    }
}

#[cold]
fn failed<E: de::Error>(entry: &Entry, cause: &str, limits: &Limits) -> E {
    limits.mismatch(format_args!(
        "`was({})` cannot convert the old value: {cause}",
        entry.conversion.written
    ))
}

/// Reads a root that is converted as a whole. It has no holder, and so needs no buffer.
pub struct Converting<T>(PhantomData<T>);

impl<T: Fingerprint> Converting<T> {
    pub fn serves(plan: &Plan) -> bool {
        let is_own = |entry: &Entry| entry.listed[0] == 0 && entry.conversion.field.is_none();
        T::__CONVERTS
            && matches!(&plan.nodes[plan.root].node, Node::Converted { entry, .. } if is_own(entry))
    }
}

impl<'de, T: Fingerprint> Reading<'de> for Converting<T> {
    type Value = T;
    type Context = Plan;

    const READ_ERASED: Option<ReadErased<'de, Plan, T>> =
        Some(|plan, limits, format| convert_root(plan, limits, format));

    #[inline]
    fn read<D: Deserializer<'de>>(plan: &Plan, limits: &Limits, format: D) -> Result<T, D::Error> {
        match const { IS_ERASED } {
            true => through(format, |format| convert_root(plan, limits, format)),
            false => convert_root(plan, limits, format),
        }
    }
}

#[inline]
fn convert_root<'de, T: Fingerprint, D: Deserializer<'de>>(
    plan: &Plan,
    limits: &Limits,
    format: D,
) -> Result<T, D::Error> {
    let state = State::new(plan, limits);
    match &plan.nodes[plan.root].node {
        Node::Converted { entry, inner } => {
            follow(*inner, &state, Root(entry, limits, PhantomData), format)
        }
        _ => Err(state.unexpected(None)),
    }
}

struct Root<'a, T>(&'a Entry, &'a Limits, PhantomData<T>);

impl<'de, T: Fingerprint> DeserializeSeed<'de> for Root<'_, T> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, old: D) -> Result<T, D::Error> {
        let Root(entry, limits, _) = self;
        T::__convert(entry.listed[1], old)?.map_err(|cause| failed(entry, &cause, limits))
    }
}
