//! An old and a new type with their values. Each method compiles only what some pairs need.

use std::any::Any;
use std::fmt::Debug;

use fingerprint::codec::{Bincode1, Bincode2, Cbor, Json, MessagePack, Postcard};
use fingerprint::{
    Description, Error, Fingerprint, History, Incompatible, Reader, describe, history,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::effects::Effects;
use crate::erased::{Erased, Show, Value};
use crate::formats::Format;

pub struct Pair {
    pub seed: usize,
    pub effects: Effects,
    pub old: Description,
    /// Of the built-in codec, if the format has one.
    pub verdict: fn(Format, &Description) -> Option<Verdict>,
    /// A pair that every format must refuse has none.
    pub values: Option<Values>,
}

/// A reader's `is_direct`, or why there is no reader.
pub type Verdict = Result<bool, String>;

/// The text of a history file.
pub type File = &'static [u8];

/// A built-in codec's format, and a function that makes a history with it.
pub type BuiltIn = (Format, fn(File) -> Box<dyn Versions>);

/// Takes a history, an id and an [`Erased`] value.
pub type SealAs = fn(&dyn Any, u64, &dyn Any) -> Result<Vec<u8>, Error>;

/// An [`Erased`] new value, with what the old type must get, if it can hold that.
pub type ToWrite = (Box<dyn Any>, Option<Box<dyn Value>>);

pub struct Values {
    /// For the old type, and for the new one.
    pub shows: [Show; 2],
    pub built_in: BuiltIn,
    pub guarded: fn(Format, File) -> Option<Box<dyn Versions>>,
    pub guarded_verdict: fn(Format, &Description) -> Verdict,
    /// Old values, each with what it must be read as.
    pub to_read: Vec<[Box<dyn Value>; 2]>,
    /// `None` if the old version must not be written.
    pub to_write: Option<(SealAs, Vec<ToWrite>)>,
}

/// A `History` of the new type.
pub trait Versions {
    /// The value's `Debug`.
    fn read(&self, id: u64, payload: &[u8]) -> Result<String, Error>;

    fn check_writes(&self, id: u64);

    fn history(&self) -> &dyn Any;
}

pub trait Generated: Fingerprint + Serialize + DeserializeOwned + Debug + 'static {}
impl<T: Fingerprint + Serialize + DeserializeOwned + Debug + 'static> Generated for T {}

/// A [`BuiltIn`] for a new type.
macro_rules! built_in {
    ($codec:ident, $new:ty) => {
        (crate::Format::$codec, |file| {
            macro_rules! include_bytes {
                ($path:expr) => {
                    file
                };
            }
            Box::new(fingerprint::history!(
                fingerprint::codec::$codec,
                "random.history",
                crate::Erased<$new>
            ))
        })
    };
}

impl Pair {
    pub fn new<Old: Fingerprint, New: Fingerprint>(seed: usize, effects: Effects) -> Pair {
        Pair {
            seed,
            effects,
            old: describe::<Old>(),
            verdict: built_in_verdict::<Erased<New>>,
            values: None,
        }
    }

    pub fn reading<Old: Generated, New: Generated>(
        mut self,
        built_in: BuiltIn,
        to_read: Vec<[Box<dyn Value>; 2]>,
    ) -> Pair {
        self.values = Some(Values {
            shows: [show::<Old>, show::<New>],
            built_in,
            guarded: guarded::<New>,
            guarded_verdict: |format, old| {
                verdict(Reader::<Erased<New>>::new(format.guarded(), old))
            },
            to_read,
            to_write: None,
        });
        self
    }

    pub fn writing<New: Generated>(mut self, to_write: Vec<ToWrite>) -> Pair {
        let seal_as: SealAs = |history, id, value| {
            let history: &History<Erased<New>> = history.downcast_ref().unwrap();
            history.seal_as(id, value.downcast_ref().unwrap())
        };
        self.values.as_mut().unwrap().to_write = Some((seal_as, to_write));
        self
    }

    /// It records the old version alone.
    pub fn history_file(&self) -> File {
        let old = &self.old;
        let ids = format!(
            "@fingerprint {:#018x}\n@wire_id {:#018x}",
            old.fingerprint(),
            old.wire_id()
        );
        format!("@history 2\n\n@root T0\n{ids}\n@asks * derived\n\n{old}\n\n@end\n")
            .leak()
            .as_bytes()
    }
}

fn show<T: Generated>(
    format: &mut dyn erased_serde::Deserializer,
) -> Result<String, erased_serde::Error> {
    Ok(format!("{:?}", T::deserialize(format)?))
}

fn verdict<T>(reader: Result<Reader<T>, Incompatible>) -> Verdict {
    match reader {
        Ok(reader) => Ok(reader.is_direct()),
        Err(refusal) => Err(refusal.to_string()),
    }
}

fn built_in_verdict<T: Fingerprint>(format: Format, old: &Description) -> Option<Verdict> {
    Some(verdict::<T>(match format {
        Format::Postcard => Reader::new(Postcard, old),
        Format::Json => Reader::new(Json, old),
        Format::Bincode1 => Reader::new(Bincode1, old),
        Format::Bincode2 => Reader::new(Bincode2, old),
        Format::MessagePack => Reader::new(MessagePack, old),
        Format::Cbor => Reader::new(Cbor, old),
        _ => return None,
    }))
}

fn guarded<New: Generated>(format: Format, file: File) -> Option<Box<dyn Versions>> {
    macro_rules! include_bytes {
        ($path:expr) => {
            file
        };
    }
    macro_rules! one_of {
        ($($format:ident)*) => {
            match format {
                $(Format::$format => history!(Format::$format.guarded(), "random.history", Erased<New>),)*
                _ => return None,
            }
        };
    }
    Some(Box::new(
        one_of!(Postcard Json Bincode1 MessagePack Ron Toml Bcs Bitcode),
    ))
}

impl<New: Generated> Versions for History<Erased<New>> {
    fn read(&self, id: u64, payload: &[u8]) -> Result<String, Error> {
        Ok(format!("{:?}", self.read(id, payload)?.0))
    }

    fn check_writes(&self, id: u64) {
        self.check_writes(id);
    }

    fn history(&self) -> &dyn Any {
        self
    }
}
