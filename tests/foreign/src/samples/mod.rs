//! Values of every covered type that serde can write, in every covered version of its crate.
//!
//! Most are given as JSON, which the real `Deserialize` reads and the real `Serialize` must write
//! again. So one text stands for the same value in each version.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use fingerprint::{Description, Fingerprint};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::flat::Flat;
use crate::reference::Ty;
use crate::round_trip::round_trip;

/// Repeats a block for each version of a crate. In the block, that version is `krate`, and
/// `$samples` files what it is given under that version's feature.
macro_rules! each_version {
    ($samples:ident, $($feature:literal $dependency:ident),+ => $block:block) => {$({
        use ::$dependency as krate;
        $samples.feature = $feature;
        $block
    })+};
}

/// For types without arguments: the module, the crate's hashed name, and each type with its values.
macro_rules! leaves {
    ($samples:expr, $($module:ident)::+ as $prefix:literal: $($name:ident $values:expr),+ $(,)?) => {{
        use $($module)::+ as home;
        let samples: &mut Samples = $samples;
        $(samples.parse::<home::$name>(leaf(concat!($prefix, "::", stringify!($name))), &$values);)+
    }};
}

mod collections;
mod linear_algebra;
mod scalars;

pub use linear_algebra::floats;

pub static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let mut samples = Samples::default();
    collections::add(&mut samples);
    linear_algebra::add(&mut samples);
    scalars::add(&mut samples);
    samples.all
});

/// One type of one version.
pub struct Sample {
    pub feature: &'static str,
    /// What the manual says that it counts as.
    pub expected: Ty,
    pub ids: [u64; 2],
    /// Of a [`Row`] that holds the type.
    pub row: Description,
    /// A `Row` for each value.
    pub postcard: Vec<Vec<u8>>,
    /// The same in each of [`Flat::ALL`].
    pub flat: Vec<[Vec<u8>; 3]>,
    /// Each value alone.
    pub json: Vec<String>,
    /// Whether postcard reads every value back. `None` for a type that borrows.
    pub reads_back: Option<bool>,
}

/// Has a value between two others, so that a reader must find both of its ends.
#[derive(Fingerprint, Serialize)]
pub struct Row<T> {
    before: u16,
    value: T,
    after: String,
}

impl<'a> Row<&'a dyn erased_serde::Serialize> {
    /// With the value's type erased, each format is compiled once.
    pub fn new(value: &'a dyn erased_serde::Serialize) -> Self {
        Row {
            before: BEFORE,
            value,
            after: AFTER.into(),
        }
    }

    /// Empty where a format cannot write it. bitcode panics at a list whose elements differ in type.
    pub fn flat(&self) -> [Vec<u8>; 3] {
        let write = |format: Flat| catch_unwind(AssertUnwindSafe(|| format.write(self).ok()));
        Flat::ALL.map(|format| write(format).ok().flatten().unwrap_or_default())
    }
}

pub const BEFORE: u16 = 300;
pub const AFTER: &str = "the end";

#[derive(Default)]
struct Samples {
    feature: &'static str,
    all: Vec<Sample>,
}

impl Samples {
    fn of(&mut self, feature: &'static str) -> &mut Self {
        self.feature = feature;
        self
    }

    #[track_caller]
    fn parse<T>(&mut self, expected: Ty, texts: &[impl AsRef<str>]) -> &mut Self
    where
        T: Fingerprint + Serialize + DeserializeOwned,
    {
        let texts = Vec::from_iter(texts.iter().map(AsRef::as_ref));
        let mut values: Vec<T> = Vec::new();
        for text in &texts {
            match serde_json::from_str(text) {
                Ok(value) => values.push(value),
                Err(error) => panic!("{}: {expected:?} from {text}: {error}", self.feature),
            }
        }
        self.owned(expected, &values);
        assert_eq!(self.all.last().unwrap().json, texts, "{}", self.feature);
        self
    }

    fn owned<T>(&mut self, expected: Ty, values: &[T]) -> &mut Self
    where
        T: Fingerprint + Serialize + DeserializeOwned,
    {
        self.values(expected, values);
        let sample = self.all.last_mut().unwrap();
        let mut reads_back = true;
        for (value, json) in values.iter().zip(&sample.json) {
            // An error is a limit that the manual can name. Another value would be a fault.
            match postcard::from_bytes::<T>(&postcard::to_allocvec(value).unwrap()) {
                Ok(read) => assert_eq!(serde_json::to_string(&read).unwrap(), *json),
                Err(_) => reads_back = false,
            }
        }
        sample.reads_back = Some(reads_back);
        self
    }

    fn values<T: Fingerprint + Serialize>(&mut self, expected: Ty, values: &[T]) -> &mut Self {
        let (mut postcard, mut flat, mut json) = (Vec::new(), Vec::new(), Vec::new());
        for value in values {
            let row = Row::new(value as &dyn erased_serde::Serialize);
            flat.push(row.flat());
            postcard.push(postcard::to_allocvec(&row).unwrap());
            json.push(serde_json::to_string(value).unwrap());
        }
        self.all.push(Sample {
            feature: self.feature,
            expected,
            ids: [T::FINGERPRINT, T::WIRE_ID],
            row: round_trip::<Row<T>>(),
            postcard,
            flat,
            json,
            reads_back: None,
        });
        self
    }
}
