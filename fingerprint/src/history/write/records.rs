//! Writes a struct or a variant with its old fields, in their old order.
//!
//! A value hands over its fields in the new order. So it is serialized again and again, and each pass
//! writes the fields whose turn it is. A pass does not look into the others, so it costs little and
//! needs no buffer.

use alloc::format;

use serde::ser::{
    Impossible, SerializeStruct, SerializeStructVariant, SerializeTuple, SerializeTupleStruct,
    SerializeTupleVariant,
};
use serde::{Serialize, Serializer};

use super::state::State;
use super::{Written, unexpected};
use crate::history::model::declaration::Form;
use crate::history::plan::{Head, Label, Name, OldField, Rewrite, Tag};

#[inline]
pub fn write<T: Serialize + ?Sized, S: Serializer>(
    rewrite: &Rewrite,
    state: &State,
    value: &T,
    out: S,
) -> Result<S::Ok, S::Error> {
    let mut len = rewrite.fields.len() + usize::from(rewrite.tag.is_some());
    if rewrite.may_leave_out {
        len = count::<T, S>(rewrite, state, value)?;
    }
    let only = Only {
        rewrite,
        state,
        value,
    };
    let sink = match (rewrite.form, rewrite.head) {
        (Form::Braces, Head::Struct(name) | Head::Content(name)) => {
            Sink::Struct(out.serialize_struct(name, len)?)
        }
        (Form::Tuple, Head::Struct(name)) => {
            Sink::TupleStruct(out.serialize_tuple_struct(name, len)?)
        }
        (Form::Tuple, Head::Content(_)) => Sink::Tuple(out.serialize_tuple(len)?),
        (Form::Newtype, Head::Struct(name)) => return out.serialize_newtype_struct(name, &only),
        (Form::Newtype, Head::Content(_)) => return only.serialize(out),
        (Form::Unit, Head::Struct(name) | Head::Content(name)) => {
            return out.serialize_unit_struct(name);
        }
        (form, Head::Variant(Label { ty, index, name })) => match form {
            Form::Braces => {
                Sink::StructVariant(out.serialize_struct_variant(ty, index, name, len)?)
            }
            Form::Tuple => Sink::TupleVariant(out.serialize_tuple_variant(ty, index, name, len)?),
            Form::Newtype => return out.serialize_newtype_variant(ty, index, name, &only),
            Form::Unit => return out.serialize_unit_variant(ty, index, name),
        },
    };
    Writer::<S>::run(rewrite, state, value, sink)?.end(state)
}

/// Some formats begin with the number of fields that are not left out.
#[inline(never)]
fn count<T: Serialize + ?Sized, S: Serializer>(
    rewrite: &Rewrite,
    state: &State,
    value: &T,
) -> Result<usize, S::Error> {
    match Writer::<S>::run(rewrite, state, value, Sink::Count(0))? {
        Sink::Count(count) => Ok(count),
        _ => Err(state.unexpected(None)),
    }
}

/// The field of an old newtype.
struct Only<'a, T: ?Sized> {
    rewrite: &'a Rewrite,
    state: &'a State<'a>,
    value: &'a T,
}

impl<T: Serialize + ?Sized> Serialize for Only<'_, T> {
    #[inline(never)]
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        Writer::run(self.rewrite, self.state, self.value, Sink::One(Some(out)))?.end(self.state)
    }
}

/// Where the old fields go.
enum Sink<S: Serializer> {
    Struct(S::SerializeStruct),
    StructVariant(S::SerializeStructVariant),
    Tuple(S::SerializeTuple),
    TupleStruct(S::SerializeTupleStruct),
    TupleVariant(S::SerializeTupleVariant),
    One(Option<S>),
    Done(S::Ok),
    Count(usize),
}

impl<S: Serializer> Sink<S> {
    #[inline(always)]
    fn put<T: Serialize + ?Sized>(&mut self, name: Name, value: &T) -> Result<(), S::Error> {
        match self {
            Sink::Struct(fields) => fields.serialize_field(name, value),
            _ => self.put_elsewhere(name, value),
        }
    }

    #[inline(never)]
    fn put_elsewhere<T: Serialize + ?Sized>(
        &mut self,
        name: Name,
        value: &T,
    ) -> Result<(), S::Error> {
        match self {
            Sink::StructVariant(fields) => return fields.serialize_field(name, value),
            Sink::Tuple(fields) => return fields.serialize_element(value),
            Sink::TupleStruct(fields) => return fields.serialize_field(value),
            Sink::TupleVariant(fields) => return fields.serialize_field(value),
            Sink::Count(count) => *count += 1,
            Sink::One(out) => {
                if let Some(out) = out.take() {
                    *self = Sink::Done(value.serialize(out)?);
                }
            }
            Sink::Struct(_) | Sink::Done(_) => {}
        }
        Ok(())
    }

    fn leave_out(&mut self, name: Name) -> Result<(), S::Error> {
        match self {
            Sink::Struct(fields) => fields.skip_field(name),
            Sink::StructVariant(fields) => fields.skip_field(name),
            _ => Ok(()),
        }
    }

    #[inline]
    fn end(self, state: &State) -> Result<S::Ok, S::Error> {
        match self {
            Sink::Struct(fields) => fields.end(),
            Sink::StructVariant(fields) => fields.end(),
            Sink::Tuple(fields) => fields.end(),
            Sink::TupleStruct(fields) => fields.end(),
            Sink::TupleVariant(fields) => fields.end(),
            Sink::Done(done) => Ok(done),
            Sink::One(_) | Sink::Count(_) => Err(state.unexpected(None)),
        }
    }
}

impl Serialize for Tag {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match *self {
            Tag::Text(name) => out.serialize_str(name),
            Tag::Variant(Label { ty, index, name }) => out.serialize_unit_variant(ty, index, name),
        }
    }
}

struct Writer<'a, S: Serializer> {
    rewrite: &'a Rewrite,
    state: &'a State<'a>,
    /// The old fields that are still to be written.
    rest: &'a [OldField],
    sink: Sink<S>,
}

impl<'a, S: Serializer> Writer<'a, S> {
    #[inline]
    fn run<T: Serialize + ?Sized>(
        rewrite: &'a Rewrite,
        state: &'a State<'a>,
        value: &T,
        mut sink: Sink<S>,
    ) -> Result<Sink<S>, S::Error> {
        if let Some((key, tag)) = &rewrite.tag {
            sink.put(key, tag)?;
        }
        let mut writer = Writer {
            rewrite,
            state,
            rest: &rewrite.fields,
            sink,
        };
        while let Some(next) = writer.rest.first() {
            let left = writer.rest.len();
            match next.from {
                None => writer.without_value(next)?,
                Some(_) => value.serialize(Pass {
                    writer: &mut writer,
                    position: 0,
                })?,
            }
            if writer.rest.len() == left {
                return Err(state.unexpected(Some(&rewrite.name)));
            }
        }
        Ok(writer.sink)
    }

    /// For a field that was dropped, or that the new type leaves out.
    #[inline(never)]
    fn without_value(&mut self, field: &OldField) -> Result<(), S::Error> {
        self.rest = &self.rest[1..];
        let written = if field.may_be_left_out {
            self.sink.leave_out(field.name)
        } else if field.from.is_none() || field.omits_none {
            self.sink.put(field.name, &None::<()>)
        } else {
            Err(self
                .state
                .unfit("`skip_serializing_if` leaves this out, and it is needed in the bytes"))
        };
        self.state.at(written, || format!(".{}", field.name))
    }
}

/// One pass over the new value's fields.
struct Pass<'w, 'a, S: Serializer> {
    writer: &'w mut Writer<'a, S>,
    position: usize,
}

impl<'a, S: Serializer> Pass<'_, 'a, S> {
    fn unexpected(&self) -> S::Error {
        self.writer
            .state
            .unexpected(Some(&self.writer.rewrite.name))
    }

    /// The old field that the new one with this `name` gives its value to, if that one's turn has come.
    #[inline(always)]
    fn turn(&mut self, name: &str) -> Result<Option<&'a OldField>, S::Error> {
        let position = self.position;
        self.position += 1;
        match self.writer.rest.first() {
            Some(field) if field.from != Some(position) => Ok(None),
            Some(_) if *self.writer.rewrite.shown[position] != *name => Err(self.unexpected()),
            field => Ok(field),
        }
    }

    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<(), S::Error> {
        let Some(field) = self.turn(name)? else {
            return Ok(());
        };
        let (state, position) = (self.writer.state, self.position - 1);
        self.writer.rest = &self.writer.rest[1..];
        let written = self.writer.sink.put(
            field.name,
            &Written {
                node: field.node,
                state,
                value,
            },
        );
        state.at(written, || {
            if name.is_empty() {
                format!(".{position}")
            } else {
                format!(".{name}")
            }
        })
    }

    #[inline(always)]
    fn finish(self) -> Result<(), S::Error> {
        if self.position == self.writer.rewrite.shown.len() {
            Ok(())
        } else {
            Err(self.unexpected())
        }
    }
}

macro_rules! compounds {
    ($($method:ident($($ty:ty),*);)*) => {$(
        #[inline(always)]
        fn $method(self, $(_: $ty),*) -> Result<Self, S::Error> {
            Ok(self)
        }
    )*};
}

impl<S: Serializer> Serializer for Pass<'_, '_, S> {
    type Ok = ();
    type Error = S::Error;
    type SerializeSeq = Impossible<(), S::Error>;
    type SerializeMap = Impossible<(), S::Error>;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    unexpected!(scalars numbers text collections);
    unexpected!(@ serialize_map(Option<usize>) -> SerializeMap);
    unexpected!(@ serialize_unit_variant(Name, u32, Name) -> Ok);

    compounds! {
        serialize_tuple(usize);
        serialize_struct(Name, usize);
        serialize_tuple_struct(Name, usize);
        serialize_tuple_variant(Name, u32, Name, usize);
        serialize_struct_variant(Name, u32, Name, usize);
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<(), S::Error> {
        value.serialize(self)
    }

    /// The old variant's fields are in the struct that the new one holds.
    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        _: Name,
        value: &T,
    ) -> Result<(), S::Error> {
        value.serialize(self)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.writer.state.plan.is_human_readable
    }
}

macro_rules! members {
    ($($compound:ident $method:ident $(($key:ident))?;)*) => {$(
        impl<S: Serializer> $compound for Pass<'_, '_, S> {
            type Ok = ();
            type Error = S::Error;

            #[inline(always)]
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), S::Error> {
                self.field(members!(@name $($key)?), value)
            }

            $(fn skip_field(&mut self, $key: Name) -> Result<(), S::Error> {
                self.turn($key)?.map_or(Ok(()), |field| self.writer.without_value(field))
            })?

            #[inline(always)]
            fn end(self) -> Result<(), S::Error> {
                self.finish()
            }
        }
    )*};
    (@name $key:ident) => { $key };
    (@name) => { "" };
}

members! {
    SerializeStruct serialize_field(key);
    SerializeStructVariant serialize_field(key);
    SerializeTuple serialize_element;
    SerializeTupleStruct serialize_field;
    SerializeTupleVariant serialize_field;
}
