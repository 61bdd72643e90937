//! Passes over an old value, by asking the format for each of its parts. The guard sees those
//! requests, so the limits are those of reading it.

use alloc::boxed::Box;

use serde::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, IgnoredAny, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use super::expecting;
use super::members::{Found, Member};
use super::state::State;
use crate::history::compare::BLANKS;
use crate::history::model::layout::{Exact, Primitive, Scalar};
use crate::history::plan::{Pass, Unread};

/// Passes over fields that a format gives by position.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pass_over<'de, A: SeqAccess<'de>>(
    fields: &Unread,
    state: &State,
    old: &mut A,
) -> Result<(), A::Error> {
    #[inline(never)]
    fn number<'de, A: SeqAccess<'de>>(number: Primitive, old: &mut A) -> Result<(), A::Error> {
        old.next_element_seed(AnyNumber(number)).map(drop)
    }

    #[inline(never)]
    fn all<'de, A: SeqAccess<'de>>(
        passes: &[usize],
        state: &State,
        old: &mut A,
    ) -> Result<(), A::Error> {
        passes
            .iter()
            .try_for_each(|&pass| old.next_element_seed(PassOver { pass, state }).map(drop))
    }

    match fields {
        Unread::Nothing => Ok(()),
        Unread::Number(primitive) => number(*primitive, old),
        Unread::Fields(passes) => all(passes, state, old),
    }
}

/// Only the commonest numbers are read in line.
struct AnyNumber(Primitive);

impl<'de> DeserializeSeed<'de> for AnyNumber {
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        #[inline(never)]
        fn any<'de, D: Deserializer<'de>>(number: Primitive, format: D) -> Result<(), D::Error> {
            Exact::read(number, format).map(drop)
        }
        match self.0 {
            Primitive::U8 => format.deserialize_u8(IgnoredAny).map(drop),
            Primitive::U32 => format.deserialize_u32(IgnoredAny).map(drop),
            Primitive::U64 => format.deserialize_u64(IgnoredAny).map(drop),
            number => any(number, format),
        }
    }
}

#[derive(Clone, Copy)]
struct PassOver<'a> {
    pass: usize,
    state: &'a State<'a>,
}

impl<'de> DeserializeSeed<'de> for PassOver<'_> {
    type Value = ();

    #[inline(never)]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        let (state, passes) = (self.state, &self.state.plan.passes);
        let pass = match &passes[self.pass] {
            Pass::Inner(inner) => &passes[*inner],
            pass => pass,
        };
        match pass {
            // The format has nothing around a newtype's field, and asking it would only take stack.
            Pass::Tuple(all) if all.len() == 1 => state.limits.nest(|| {
                PassOver {
                    pass: all[0],
                    state,
                }
                .deserialize(format)
            }),
            _ => self.ask(pass, format),
        }
    }
}

impl PassOver<'_> {
    fn ask<'de, D: Deserializer<'de>>(self, pass: &Pass, format: D) -> Result<(), D::Error> {
        let state = self.state;
        let parts = |parts| Parts {
            parts,
            times: 1,
            state,
        };
        match pass {
            Pass::Any => format.deserialize_ignored_any(IgnoredAny).map(drop),
            Pass::Nothing | Pass::Inner(_) => Ok(()),
            Pass::Scalar(Scalar::Number(number)) => AnyNumber(*number).deserialize(format),
            Pass::Scalar(Scalar::Bool) => format.deserialize_bool(IgnoredAny).map(drop),
            Pass::Scalar(Scalar::Char) => format.deserialize_char(IgnoredAny).map(drop),
            Pass::Scalar(Scalar::Str) => format.deserialize_str(IgnoredAny).map(drop),
            Pass::Scalar(Scalar::Bytes) => format.deserialize_bytes(IgnoredAny).map(drop),
            Pass::Tuple(all) => format.deserialize_tuple(all.len(), parts(all)),
            Pass::Array(element, len) => {
                // A format may reserve memory for each element of a tuple.
                let times = usize::try_from(*len).unwrap_or(usize::MAX);
                state
                    .limits
                    .spend_elements(times.saturating_sub(BLANKS.len()))?;
                format.deserialize_tuple(
                    times,
                    Parts {
                        times,
                        ..parts(core::slice::from_ref(element))
                    },
                )
            }
            Pass::List(element) => format.deserialize_seq(Parts {
                times: usize::MAX,
                ..parts(core::slice::from_ref(element))
            }),
            Pass::Map(entry) => format.deserialize_map(parts(entry)),
            Pass::Option(inner) => format.deserialize_option(parts(core::slice::from_ref(inner))),
            Pass::Enum(variants) => format.deserialize_enum(
                "",
                &BLANKS[..variants.len().min(BLANKS.len())],
                Variants { variants, state },
            ),
        }
    }
}

struct Parts<'a> {
    parts: &'a [usize],
    /// At most.
    times: usize,
    state: &'a State<'a>,
}

impl Parts<'_> {
    fn seed(&self, position: usize) -> PassOver<'_> {
        PassOver {
            pass: self.parts[position],
            state: self.state,
        }
    }
}

impl<'de> Visitor<'de> for Parts<'_> {
    type Value = ();

    expecting!("a value of the old type");

    fn visit_none<E: de::Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        self.seed(0).deserialize(format)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut old: A) -> Result<(), A::Error> {
        for position in (0..self.times).flat_map(|_| 0..self.parts.len()) {
            if old.next_element_seed(self.seed(position))?.is_none() {
                break;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut old: A) -> Result<(), A::Error> {
        if self.parts.len() != 2 {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        while old.next_entry_seed(self.seed(0), self.seed(1))?.is_some() {}
        Ok(())
    }
}

struct Variants<'a> {
    variants: &'a [Box<[usize]>],
    state: &'a State<'a>,
}

impl<'de> Visitor<'de> for Variants<'_> {
    type Value = ();

    expecting!("an enum");

    fn visit_enum<A: EnumAccess<'de>>(self, old: A) -> Result<(), A::Error> {
        let (found, content) = old.variant_seed(Member(|_: &str| None))?;
        let parts = match found {
            Found::Index(index) => self.variants.get(index),
            _ => None,
        };
        match parts.map(|parts| Parts {
            parts,
            times: 1,
            state: self.state,
        }) {
            Some(parts) if parts.parts.is_empty() => content.unit_variant(),
            Some(parts) if parts.parts.len() == 1 => content.newtype_variant_seed(parts.seed(0)),
            Some(parts) => content.tuple_variant(parts.parts.len(), parts),
            None => Err(de::Error::custom("the enum has no such variant")),
        }
    }
}
