//! What a format does with the shapes that an edit exchanges. Each answer comes from trying the
//! codec, so no rule goes by a codec's name.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cell::{OnceCell, RefCell};

use serde::ser::{SerializeStructVariant, SerializeTupleVariant};
use serde::{Deserializer, Serialize, Serializer};

use super::layout::{Exact, Primitive};
use crate::wire::Error;
use crate::wire::codec::erased::through;
use crate::wire::codec::known::{Arc, Known, Limits, Properties, ReadErased, Reading};

/// A codec whose type is erased.
pub trait AnyCodec: Sync {
    fn identity(&self) -> (&'static str, usize);

    fn abilities(&self) -> Properties;

    fn append(&self, value: &dyn erased_serde::Serialize, out: &mut Vec<u8>) -> Result<(), Error>;

    fn number(&self, payload: &[u8], asked: Primitive) -> Option<Exact>;
}

impl<C: Known> AnyCodec for C {
    fn identity(&self) -> (&'static str, usize) {
        (self.name(), self.max_depth())
    }

    fn abilities(&self) -> Properties {
        self.properties()
    }

    fn append(&self, value: &dyn erased_serde::Serialize, out: &mut Vec<u8>) -> Result<(), Error> {
        self.encode(value, out)
    }

    fn number(&self, payload: &[u8], asked: Primitive) -> Option<Exact> {
        self.decode_by::<OneNumber>(&Arc::new(asked), payload).ok()
    }
}

struct OneNumber;

impl<'de> Reading<'de> for OneNumber {
    type Value = Exact;
    type Context = Primitive;

    const READ_ERASED: Option<ReadErased<'de, Primitive, Exact>> =
        Some(|asked, _, format| Exact::read(*asked, format));

    fn read<D: Deserializer<'de>>(
        asked: &Primitive,
        _: &Limits,
        format: D,
    ) -> Result<Exact, D::Error> {
        through(format, |format| Exact::read(*asked, format))
    }
}

pub struct Habits<'a> {
    codec: &'a dyn AnyCodec,
    pub name: &'static str,
    pub max_depth: usize,
    pub properties: Properties,
    /// The format may look at the names of types and members that it is handed with a request. None
    /// of this crate's own does.
    pub may_read_names: bool,
    hides_newtypes: OnceCell<bool>,
    is_flat: OnceCell<bool>,
    widenings: RefCell<BTreeMap<[Primitive; 2], bool>>,
}

impl<'a> Habits<'a> {
    pub fn new(codec: &'a dyn AnyCodec, is_built_in: bool) -> Self {
        let (name, max_depth) = codec.identity();
        Habits {
            codec,
            name,
            max_depth,
            properties: codec.abilities(),
            may_read_names: !is_built_in,
            hides_newtypes: OnceCell::new(),
            is_flat: OnceCell::new(),
            widenings: RefCell::default(),
        }
    }

    /// The bytes say what every value and member is, as in JSON. The bare codec then reads most
    /// edits, whatever a type asks for, and is left to do so.
    pub fn is_lenient(&self) -> bool {
        self.properties.names_fields && self.properties.describes_itself
    }

    /// A newtype is written as its field alone.
    pub fn hides_newtypes(&self) -> bool {
        let trial = || self.are_alike(&Sample::Newtype(7_u8), &7_u8);
        *self.hides_newtypes.get_or_init(trial)
    }

    /// `Some` is written as its value alone.
    pub fn hides_some(&self) -> bool {
        !self.properties.marks_some && self.are_alike(&Some(7_u8), &7_u8)
    }

    /// Bytes are written as a list of `u8`.
    pub fn lists_bytes(&self) -> bool {
        let samples: [&[u8]; 3] = [&[], &[0, 1, 1, 0], &[200; 300]];
        let is_alike = |bytes: &&[u8]| self.are_alike(&Sample::<()>::Bytes(bytes), bytes);
        samples.iter().all(is_alike)
    }

    /// A compound value is its parts and nothing else, so a layout tells where it ends.
    pub fn is_flat(&self) -> bool {
        *self.is_flat.get_or_init(|| {
            let (pair, variant) = ((1_u8, 2_u8), Ok::<(u8, u8), ()>((1, 2)));
            !self.properties.is_human_readable
                && self.hides_newtypes()
                && self.are_alike(&pair, &(1_u8..2))
                && self.are_alike(&pair, &(1_u8, (), Sample::<()>::UnitStruct, (2_u8,)))
                && self.are_alike(&variant, &Sample::TupleVariant(1_u8, 2))
                && self.are_alike(&variant, &Sample::StructVariant(1_u8, 2))
                && self.are_alike(&Ok::<(), ()>(()), &Sample::<()>::UnitVariant(0))
        })
    }

    /// The index of each of `count` variants is written as a number of this type.
    pub fn writes_index_as(&self, number: Primitive, count: u32) -> bool {
        let variants = Vec::from_iter((0..count).map(Sample::<()>::UnitVariant));
        let numbers = (0..count).map(|index| number.exactly(Exact::Integer(index.into())));
        numbers
            .collect::<Option<Vec<_>>>()
            .is_some_and(|numbers| self.are_alike(&variants, &numbers))
    }

    /// The bare codec reads every number of the first type as the second, with its value.
    pub fn widens(&self, types @ [from, _]: [Primitive; 2]) -> bool {
        *self.widenings.borrow_mut().entry(types).or_insert_with(|| {
            let mut samples = from.samples();
            // A lenient text format has the shortest decimal, and that is what a wider float gets.
            if from.is_float() && !self.is_lenient() {
                samples.push(Exact::Float(f64::from(0.1_f32)));
            }
            samples.into_iter().all(|sample| self.keeps(sample, types))
        })
    }

    /// The same, for one value.
    pub fn keeps(&self, value: Exact, [from, to]: [Primitive; 2]) -> bool {
        let (Some(old), Some(new)) = (from.exactly(value), to.exactly(value)) else {
            return false;
        };
        if !self.properties.passes_over_unknown {
            return self.are_alike(&old, &new);
        }
        let read = self
            .bytes(&old)
            .and_then(|bytes| self.codec.number(&bytes, to));
        read.and_then(|read| to.exactly(read)) == Some(new)
    }

    fn are_alike(
        &self,
        first: &dyn erased_serde::Serialize,
        second: &dyn erased_serde::Serialize,
    ) -> bool {
        // As the field of a struct, since some formats have nothing else at the top.
        let [first, second] = [first, second].map(|value| self.bytes(&(value..)));
        first.is_some() && first == second
    }

    fn bytes(&self, value: &dyn erased_serde::Serialize) -> Option<Vec<u8>> {
        let mut bytes: Vec<u8> = Vec::new();
        self.codec.append(value, &mut bytes).ok().map(|()| bytes)
    }
}

/// The shapes that no standard type is written as. Its variants pass for those of a `Result`.
enum Sample<'a, T> {
    UnitStruct,
    Newtype(T),
    Bytes(&'a [u8]),
    UnitVariant(u32),
    TupleVariant(T, T),
    StructVariant(T, T),
}

impl<T: Serialize> Serialize for Sample<'_, T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Sample::UnitStruct => out.serialize_unit_struct("Unit"),
            Sample::Newtype(value) => out.serialize_newtype_struct("Newtype", value),
            Sample::Bytes(bytes) => out.serialize_bytes(bytes),
            Sample::UnitVariant(index) => out.serialize_unit_variant("Result", *index, "Ok"),
            Sample::TupleVariant(first, second) => {
                let mut fields = out.serialize_tuple_variant("Result", 0, "Ok", 2)?;
                fields.serialize_field(first)?;
                fields.serialize_field(second)?;
                fields.end()
            }
            Sample::StructVariant(first, second) => {
                let mut fields = out.serialize_struct_variant("Result", 0, "Ok", 2)?;
                fields.serialize_field("first", first)?;
                fields.serialize_field("second", second)?;
                fields.end()
            }
        }
    }
}
