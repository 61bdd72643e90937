//! A type of a history together with its codec, behind `dyn`.

use std::marker::PhantomData;
use std::string::String;

use serde::de::DeserializeOwned;

use crate::history::codec::{BuiltIn, Stored};
use crate::history::model::current::Current;
use crate::history::model::habits::AnyCodec;
use crate::history::plan::Plan;
use crate::history::read::{self, Converting};
use crate::id::Fingerprint;
use crate::wire::Error;
use crate::wire::codec::erased::Erased;
use crate::wire::codec::known::Arc;

/// Reads a `Read` with the codec `C`.
pub struct Through<C: 'static, Read>(&'static C, PhantomData<fn() -> Read>);

impl<C: Stored, Read: Fingerprint + DeserializeOwned> Through<C, Read> {
    /// For generated code.
    pub const fn new(codec: &'static C) -> Self {
        Through(codec, PhantomData)
    }
}

pub trait Described: Sync {
    fn codec(&self) -> &'static dyn AnyCodec;

    fn built_in(&self) -> Option<BuiltIn>;

    fn current(&self) -> Current;

    /// Runs the type's `Deserialize`, for what it asks.
    fn drive(&self, probe: Erased);
}

/// Gives a `T`, from a type that becomes one.
pub trait Opens<T>: Sync {
    fn described(&self) -> &dyn Described;

    /// Without a plan, the bare codec reads.
    fn open(&self, plan: Option<&Arc<Plan>>, payload: &[u8]) -> Result<T, Error>;
}

impl<C: Stored, Read: Fingerprint + DeserializeOwned> Described for Through<C, Read> {
    fn codec(&self) -> &'static dyn AnyCodec {
        self.0.erased()
    }

    fn built_in(&self) -> Option<BuiltIn> {
        self.0.built_in()
    }

    fn current(&self) -> Current {
        Current::of::<Read>()
    }

    fn drive(&self, probe: Erased) {
        drop(Read::deserialize(probe));
    }
}

impl<C: Stored, Read: Fingerprint + DeserializeOwned, T: From<Read>> Opens<T> for Through<C, Read> {
    fn described(&self) -> &dyn Described {
        self
    }

    fn open(&self, plan: Option<&Arc<Plan>>, payload: &[u8]) -> Result<T, Error> {
        let value: Result<Read, Error> = match plan {
            None => self.0.decode(payload),
            Some(plan) if const { Read::__CONVERTS } && Converting::<Read>::serves(plan) => {
                self.0.decode_by::<Converting<Read>>(plan, payload)
            }
            Some(plan) => read::read(self.0, plan, payload),
        };
        value.map(T::from)
    }
}

/// A copy that `history!` lists: old versions are read as it, and it then becomes a `T`.
pub struct OldType<T: 'static> {
    pub(super) reader: &'static dyn Opens<T>,
    /// As it is written in the list.
    written: &'static str,
}

impl<T> OldType<T> {
    /// For generated code.
    pub const fn of(reader: &'static dyn Opens<T>, written: &'static str) -> Self {
        OldType { reader, written }
    }

    /// As the file has it. Compilers differ in where `stringify!` puts spaces.
    pub(super) fn name(&self) -> String {
        self.written.split_whitespace().collect()
    }
}
