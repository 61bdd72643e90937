//! Finds out what a user's format can hold, by trying it on small values. A trial that fails in any
//! way counts as "no".

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

use serde::de::{DeserializeSeed, Deserializer};

use super::sample::Expect;
use super::sample::Sample::{self, *};
use super::through::read_through;
use crate::wire::codec::format::{Context, Properties, Reading};
use crate::wire::codec::limits::{Limits, MAX_DEPTH};
use crate::wire::sealed::Codec;

#[derive(Clone, Copy)]
pub struct Findings {
    pub properties: Properties,
    /// Any string and any bytes can be borrowed from the payload.
    pub lends: bool,
}

/// The findings for each format so far, as a list that only grows, and is read without a lock.
struct Cached {
    key: (usize, &'static str),
    findings: Findings,
    next: OnceLock<Box<Cached>>,
}

static FIRST: OnceLock<Box<Cached>> = OnceLock::new();

/// Tries `codec` once for its type and `name`. A `Guarded` cannot keep the result itself, since it
/// is often made anew for each call.
pub fn findings<C: Codec>(name: &'static str, codec: &C) -> Findings {
    // `C` may borrow, and then has no `TypeId`. Two types share this address only if they share
    // their code, and a type with two addresses is merely tried twice.
    let trial: fn(&C, Sample<'static>, Sample<'static>) -> Option<bool> = trial::<C>;
    let key = (trial as usize, name);
    let mut link = &FIRST;
    loop {
        let cached = link.get().unwrap_or_else(|| {
            // Not inside `get_or_init`: the codec may wrap another `Guarded`.
            let findings = probe(&|written, read| trial(codec, written, read));
            let next = OnceLock::new();
            link.get_or_init(|| {
                Box::new(Cached {
                    key,
                    findings,
                    next,
                })
            })
        });
        if cached.key == key {
            return cached.findings;
        }
        link = &cached.next;
    }
}

/// Some formats have only structs at the top. The second field shows that the first ended in the
/// right place.
const FIELDS: &[&str] = &["value", "end"];
const END: Sample<'static> = U8(7);

struct Finds;

impl<'de> Reading<'de> for Finds {
    type Value = ();
    type Context = Sample<'static>;

    fn read<D: Deserializer<'de>>(
        sample: &Sample<'static>,
        _: &Limits,
        format: D,
    ) -> Result<(), D::Error> {
        Expect::new(Struct(FIELDS, &[*sample, END])).deserialize(format)
    }
}

/// Whether the bytes of `written` can be read as `read`, unless the codec refuses to write it.
#[inline(never)]
fn trial<C: Codec>(codec: &C, written: Sample<'static>, read: Sample<'static>) -> Option<bool> {
    let run = || {
        let mut payload: Vec<u8> = Vec::new();
        let fields = [written, END];
        codec.encode(&Struct(FIELDS, &fields), &mut payload).ok()?;
        let (read, mut limits) = (Arc::new(read), Limits::new(payload.len(), MAX_DEPTH));
        let context = Context::shared(&read);
        Option::Some(read_through::<Finds>(codec, context, &mut limits, &payload).is_ok())
    };
    catch_unwind(AssertUnwindSafe(run)).unwrap_or(Option::Some(false))
}

const AB: &[&str] = &["a", "b"];
const BA: &[&str] = &["b", "a"];
const ONE_TWO: &[Sample<'static>] = &[U8(1), U8(2)];
const ENTRIES: &[(Sample<'static>, Sample<'static>)] = &[(Str("a"), U8(1)), (Str("b"), U8(2))];
/// A text format must escape these, and so cannot lend them.
const TEXT: Sample<'static> = Str("\"'\\\n\0<&");
const BYTES: Sample<'static> = Bytes(b"\"'\\\n\0\xff");

/// Values that serde's buffer must see in a certain form, to give them to their types later.
const DESCRIBED: &[(Sample<'static>, Sample<'static>)] = &[
    (Bool(true), Bool(true)),
    (I64(-1), I64(-1)),
    (F64(0.5), F64(0.5)),
    (Str("1"), Str("1")),
    (Seq(ONE_TWO), Seq(ONE_TWO)),
    (Tuple(ONE_TWO), Seq(ONE_TWO)),
    (TupleStruct(ONE_TWO), Seq(ONE_TWO)),
    (Newtype(&U8(1)), U8(1)),
    (Struct(AB, ONE_TWO), Map(ENTRIES)),
    (Variant(AB, 1, &Unit), Str("b")),
    (Variant(AB, 1, &U8(1)), Map(&[(Str("b"), U8(1))])),
    (
        Variant(AB, 1, &Tuple(ONE_TWO)),
        Map(&[(Str("b"), Seq(ONE_TWO))]),
    ),
    (
        Variant(AB, 1, &Struct(AB, ONE_TWO)),
        Map(&[(Str("b"), Map(ENTRIES))]),
    ),
];

/// With those above, a value of every kind.
const OTHER_KINDS: &[Sample<'static>] = &[
    U128(u128::MAX),
    F32(f32::NAN),
    F64(f64::NEG_INFINITY),
    Char('\''),
    TEXT,
    BYTES,
    None,
    Some(&U8(1)),
    Unit,
    UnitStruct,
    Seq(&[]),
    Struct(&[], &[]),
    Map(ENTRIES),
    Map(&[(U8(1), U8(2))]),
    Map(&[(Tuple(ONE_TWO), U8(2))]),
    Seq(&[Variant(AB, 0, &Unit), Variant(AB, 1, &Seq(ONE_TWO))]),
];

fn probe(trial: &dyn Fn(Sample<'static>, Sample<'static>) -> Option<bool>) -> Findings {
    let reads = |written, read| trial(written, read) == Option::Some(true);
    let all_return = |all: &[Sample<'static>]| all.iter().all(|&one| reads(one, one));
    // What a format cannot write, it need not pass over.
    let is_passed = |&written: &Sample<'static>| trial(written, Ignored).unwrap_or(true);
    let properties = Properties {
        is_human_readable: reads(IsHumanReadable, Bool(true)),
        names_fields: reads(Struct(AB, ONE_TWO), Struct(BA, &[U8(2), U8(1)])),
        names_variants: reads(Variant(AB, 0, &Unit), Variant(BA, 1, &Unit))
            && reads(Variant(AB, 0, &U8(1)), Variant(BA, 1, &U8(1))),
        passes_over_unknown: reads(U8(1), Ignored)
            && DESCRIBED.iter().all(|(written, _)| is_passed(written))
            && OTHER_KINDS.iter().all(is_passed),
        // The flattened map comes last, since a format that needs lengths may panic on it.
        describes_itself: DESCRIBED
            .iter()
            .all(|(written, seen)| reads(*written, Any(seen)))
            && reads(Flattened(ENTRIES), Map(ENTRIES)),
        marks_some: all_return(&[None, Some(&None), Some(&Unit), Some(&Some(&None))]),
        has_every_float: [f32::NAN, f32::INFINITY, f32::NEG_INFINITY]
            .iter()
            .all(|&float| all_return(&[F32(float), F64(float.into())])),
    };
    let lends = reads(TEXT, Lent(&TEXT)) && reads(BYTES, Lent(&BYTES));
    Findings { properties, lends }
}

#[cfg(all(test, feature = "postcard", feature = "json"))]
mod tests {
    use crate::wire::codec::known::Known;
    use crate::wire::codec::{Guarded, Json, Postcard};

    #[test]
    fn trying_a_built_in_codec_finds_what_it_declares() {
        fn check(codec: impl Known) {
            let found = Guarded::new("tried", &codec).properties();
            assert_eq!(found, codec.properties(), "{}", codec.name());
        }
        check(Postcard);
        check(Json);
        #[cfg(feature = "bincode-1")]
        check(crate::wire::codec::Bincode1);
        #[cfg(feature = "bincode-2")]
        check(crate::wire::codec::Bincode2);
        #[cfg(feature = "msgpack")]
        check(crate::wire::codec::MessagePack);
        #[cfg(feature = "cbor")]
        check(crate::wire::codec::Cbor);
    }
}
