//! Reads an enum: gives the new variant for the old one, then what it holds.

use core::marker::PhantomData;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, IntoDeserializer, VariantAccess,
    Visitor,
};

use super::members::{Found, Member, give, give_unknown};
use super::planned::Nothing;
use super::records::{self, Fields, Whole};
use super::state::State;
use super::{Follow, converted, expecting};
use crate::history::model::declaration::Form;
use crate::history::plan::{Case, Declared, EMPTY, Enum, Expected, Link, Name, Node, Record, SAME};
use crate::wire::codec::erased::through;

/// `asked` is what the new type handed over with its request.
#[inline]
pub fn read<'de, V: Visitor<'de>, D: Deserializer<'de>>(
    choice: &Enum,
    state: &State,
    asked: (Name, &'static [Name]),
    visitor: V,
    format: D,
) -> Result<V::Value, D::Error> {
    let (name, listed) = request(choice, state, asked);
    format.deserialize_enum(
        name,
        listed,
        Variants {
            choice,
            state,
            listed,
            visitor,
        },
    )
}

/// For an enum whose variant decides which type reads it.
#[inline(never)]
pub fn split<'de, S: DeserializeSeed<'de>, D: Deserializer<'de>>(
    choice: &Enum,
    state: &State,
    seed: S,
    format: D,
) -> Result<S::Value, D::Error> {
    let (name, listed) = request(choice, state, ("", &[]));
    format.deserialize_enum(
        name,
        listed,
        Shared {
            choice,
            state,
            seed,
        },
    )
}

#[inline]
fn request(
    choice: &Enum,
    state: &State,
    asked: (Name, &'static [Name]),
) -> (Name, &'static [Name]) {
    let Some(old) = &choice.old else {
        return asked;
    };
    state.limits.name_members(&old.members, true);
    (old.lent_ty.unwrap_or(asked.0), old.lent)
}

struct Variants<'a, V> {
    choice: &'a Enum,
    state: &'a State<'a>,
    listed: &'static [Name],
    visitor: V,
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Variants<'_, V> {
    type Value = V::Value;

    expecting!("an enum");

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, old: A) -> Result<V::Value, A::Error> {
        self.visitor
            .visit_enum(open(self.choice, self.state, self.listed, old)?)
    }
}

struct Shared<'a, S> {
    choice: &'a Enum,
    state: &'a State<'a>,
    seed: S,
}

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for Shared<'_, S> {
    type Value = S::Value;

    expecting!("an enum");

    fn visit_enum<A: EnumAccess<'de>>(self, old: A) -> Result<S::Value, A::Error> {
        let opened = open(self.choice, self.state, &[], old)?;
        match (&opened.found, &self.choice.readers[opened.case.reader].1) {
            (Found::Unknown(name), _) => Err(de::Error::custom(format_args!(
                "unknown variant `{name:.100}`"
            ))),
            (_, Some(entry)) => converted::from(entry, self.state, self.seed, opened),
            (_, None) => self.seed.deserialize(opened),
        }
    }
}

/// Reads which variant it is.
#[inline]
fn open<'a, 'de, A: EnumAccess<'de>>(
    choice: &'a Enum,
    state: &'a State<'a>,
    listed: &'static [Name],
    old: A,
) -> Result<Opened<'a, 'de, A::Variant>, A::Error> {
    let find = |name: &str| match &choice.old {
        Some(old) => old
            .members
            .iter()
            .position(|each| **each == *name)
            .or_else(|| {
                choice
                    .aliases
                    .iter()
                    .find(|(alias, _)| **alias == *name)
                    .map(|(_, position)| *position)
            }),
        None => listed.iter().position(|each| *each == name),
    };
    let (found, old) = old.variant_seed(Member(find))?;
    let case = match found {
        Found::Index(position) | Found::Named(position) => match choice.variants.get(position) {
            Some(Some(case)) => *case,
            _ => return Err(no_case(choice, state, position)),
        },
        Found::Unknown(_) => Case {
            reader: 0,
            index: 0,
            body: SAME,
            link: Link::Value,
        },
    };
    Ok(Opened {
        found,
        case,
        expected: choice.readers.get(case.reader).map(|(it, _)| it),
        state,
        old,
    })
}

#[cold]
fn no_case<E: de::Error>(choice: &Enum, state: &State, position: usize) -> E {
    match (
        choice
            .old
            .as_ref()
            .and_then(|old| old.members.get(position)),
        choice.readers.first(),
    ) {
        (Some(variant), Some((expected, _))) => state.limits.mismatch(format_args!(
            "the value is of the variant `{variant:.100}`, which `{}` does not read",
            expected.name
        )),
        _ => E::custom(format_args!(
            "the enum has no variant with the index {position}"
        )),
    }
}

/// An enum whose variant is known, and whose content is still to be read.
struct Opened<'a, 'de, A> {
    found: Found<'de>,
    case: Case,
    expected: Option<&'a Expected>,
    state: &'a State<'a>,
    old: A,
}

impl<'a, 'de, A: VariantAccess<'de>> EnumAccess<'de> for Opened<'a, 'de, A> {
    type Error = A::Error;
    type Variant = Content<'a, A>;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Content<'a, A>), A::Error> {
        let Opened {
            found,
            case,
            expected,
            state,
            old,
        } = self;
        let variant = match (&found, expected) {
            (Found::Unknown(name), _) => give_unknown::<S, A::Error>(name, seed)?,
            (Found::Named(_), Some(expected)) => {
                give::<S, A::Error>(expected.name_of(case.index), seed)?
            }
            _ => {
                let variant: Result<S::Value, A::Error> =
                    seed.deserialize(case.index.into_deserializer());
                variant.map_err(|_| state.unexpected::<A::Error>(expected))?
            }
        };
        Ok((
            variant,
            Content {
                body: case.body,
                link: case.link,
                state,
                old,
            },
        ))
    }
}

/// For the one of several types that takes this variant.
impl<'de, A: VariantAccess<'de>> Deserializer<'de> for Opened<'_, 'de, A> {
    type Error = A::Error;

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(self.state.unexpected(self.expected))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: Name,
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.state
            .limits
            .nest(|| visitor.visit_newtype_struct(self))
    }

    #[inline]
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: Name,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        match self
            .expected
            .is_some_and(|expected| expected.has_names(listed))
        {
            true => visitor.visit_enum(self),
            false => self.deserialize_any(visitor),
        }
    }

    fn is_human_readable(&self) -> bool {
        self.state.plan.is_human_readable
    }
}

struct Content<'a, A> {
    body: usize,
    link: Link,
    state: &'a State<'a>,
    old: A,
}

impl<'a, 'de, A: VariantAccess<'de>> Content<'a, A> {
    /// The variant's record, if the new type asks for what that has.
    #[inline]
    fn record(
        &self,
        is_expected: impl FnOnce(&Expected) -> bool,
    ) -> Result<(&'a Record, &'a Declared), A::Error> {
        let record = match &self.state.plan.nodes[self.body].node {
            Node::Record(record) if self.link != Link::Value => Some(&**record),
            _ => None,
        };
        match record.zip(record.and_then(|record| record.declared.as_ref())) {
            Some((record, declared)) if is_expected(&declared.expected) => Ok((record, declared)),
            found => Err(self
                .state
                .unexpected(found.map(|(_, declared)| &declared.expected))),
        }
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Content<'_, A> {
    type Error = A::Error;

    #[inline]
    fn unit_variant(self) -> Result<(), A::Error> {
        if self.body == SAME {
            return self.old.unit_variant();
        }
        // All that the old variant held is passed over.
        let (record, declared) = self.record(|expected| expected.count() == 0)?;
        let passed = match declared.form {
            Form::Braces => records::read(
                declared,
                self.old,
                Fields::<_, true>::new(record, self.state, &[], IgnoredAny),
            ),
            _ => records::read(
                declared,
                self.old,
                Fields::<_, false>::new(record, self.state, &[], IgnoredAny),
            ),
        };
        passed.map(drop)
    }

    #[inline]
    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        if self.link == Link::Value || self.body == SAME {
            return self.old.newtype_variant_seed(Follow {
                node: self.body,
                state: self.state,
                seed,
            });
        } else if self.link == Link::IntoStruct {
            return through(self, |format| seed.deserialize(format));
        }
        // A unit has gained an `Option`.
        match self.record(|expected| expected.form == Form::Newtype)?.0 {
            Record { len: 0, slots, .. } if slots.iter().all(|slot| slot.node == EMPTY) => {
                self.old.unit_variant()?;
                seed.deserialize(Nothing(PhantomData))
            }
            _ => Err(self.state.unexpected(None)),
        }
    }

    #[inline]
    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, A::Error> {
        if self.body == SAME {
            return self.old.tuple_variant(len, visitor);
        }
        let (record, declared) = self.record(|expected| expected.is_tuple(len))?;
        records::read(
            declared,
            self.old,
            Fields::<V, false>::new(record, self.state, &[], visitor),
        )
    }

    #[inline]
    fn struct_variant<V: Visitor<'de>>(
        self,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        if self.body == SAME {
            return self.old.struct_variant(listed, visitor);
        }
        let (record, declared) = self.record(|expected| expected.is_struct(listed))?;
        let fields = Fields::new(record, self.state, listed, visitor);
        match self.link {
            Link::OutOfStruct => self
                .old
                .newtype_variant_seed(HeldStruct { declared, fields }),
            _ if declared.form == Form::Braces && declared.old.lent.len() < record.len => {
                // It has more fields than there are blank names.
                fields.erased(|fields| self.old.tuple_variant(record.len, fields))
            }
            _ => records::read(declared, self.old, fields),
        }
    }
}

/// For the struct that the old variant's fields have moved into.
impl<'de, A: VariantAccess<'de>> Deserializer<'de> for Content<'_, A> {
    type Error = A::Error;

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(self.state.unexpected(None))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: Name,
        listed: &'static [Name],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.state
            .limits
            .nest(|| self.struct_variant(listed, visitor))
    }

    fn is_human_readable(&self) -> bool {
        self.state.plan.is_human_readable
    }
}

/// The struct that the old variant held.
struct HeldStruct<'a, V> {
    declared: &'a Declared,
    fields: Fields<'a, V, true>,
}

impl<'de, V: Visitor<'de>> DeserializeSeed<'de> for HeldStruct<'_, V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<V::Value, D::Error> {
        let name = self.declared.old.lent_ty.unwrap_or_default();
        self.fields
            .erased(|fields| records::read(self.declared, Whole { format, name }, fields))
    }
}
