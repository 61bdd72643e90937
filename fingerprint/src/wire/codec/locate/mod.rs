//! Finds where a read failed, and why, by reading again. So a read that succeeds pays nothing.
//!
//! It takes tens of kilobytes of code, which firmware may not have, and so comes only with `std`.

mod names;
mod tracer;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde::Deserializer;

#[cfg(feature = "history")]
use super::erased::{Erased, Outcome, through};
use super::format::{Context, Format, Reading};
use super::limits::Limits;
use super::trail::{Lookup, Names, Trail};
use crate::wire::{Error, ErrorKind};

/// `R`, behind a tracer that fills in the trail of the limits.
struct Tracing<R>(PhantomData<R>);

impl<'de, R: Reading<'de>> Reading<'de> for Tracing<R> {
    type Value = ();
    type Context = R::Context;

    fn read<D: Deserializer<'de>>(
        context: &R::Context,
        limits: &Limits,
        format: D,
    ) -> Result<(), D::Error> {
        let Some(trail) = &limits.trail else {
            return Ok(());
        };
        #[cfg(feature = "history")]
        if const { R::READ_ERASED.is_some() } {
            let Some(read) = R::READ_ERASED else {
                return Ok(());
            };
            let read = &mut |format: Erased<'_, 'de>| read(context, limits, format).map(drop);
            let traced = through(format, |format| Ok(trace_erased(format, trail, read)))?;
            return traced.map_err(|failure| trail.finish(failure));
        }
        let read = R::read(context, limits, tracer::trace(format, trail));
        read.map(drop).map_err(|failure| trail.finish(failure))
    }
}

/// It is not generic, so this tracer is compiled once for all codecs.
#[cfg(feature = "history")]
#[inline(never)]
fn trace_erased<'de>(
    format: Erased<'_, 'de>,
    trail: &Trail,
    read: &mut dyn FnMut(Erased<'_, 'de>) -> Outcome<()>,
) -> Result<(), super::trail::Failure> {
    through(tracer::trace(format, trail), read)
}

/// `error`, which `R` gave for this payload, with its path and the type's own message.
#[cold]
#[inline(never)]
pub fn locate<'de, R: Reading<'de>, F: Format>(
    format: &F,
    context: Context<'_, R::Context>,
    payload: &'de [u8],
    error: Error,
) -> Error {
    let read = |limits: &mut Limits| drop(format.read::<Tracing<R>>(context, limits, payload));
    explain(error, payload.len(), format.max_depth(), &read)
}

fn explain(error: Error, len: usize, max_depth: usize, read: &dyn Fn(&mut Limits)) -> Error {
    if !matches!(error.kind(), ErrorKind::Damaged | ErrorKind::Incompatible) {
        return error;
    }
    let follow = |question: Option<Names>| {
        let mut limits = Limits::new(len, traced_depth(max_depth));
        limits.trail = Some(Box::new(Trail::new(question)));
        read(&mut limits);
        limits.trail.take().filter(|_| !limits.is_too_deep())
    };
    let Some(finding) = follow(None).and_then(|trail| trail.into_finding()) else {
        return error;
    };
    // One more read for each struct on the path, however often the path enters it.
    let mut known: Vec<(Names, Option<Lookup>)> = Vec::new();
    let path: String = finding.path(|fields| {
        if let Some(&(_, lookup)) = known.iter().find(|(asked, _)| *asked == fields) {
            return lookup;
        }
        let lookup = follow(Some(fields)).and_then(|trail| trail.answer.get());
        known.push((fields, lookup));
        lookup
    });
    error.at(path, finding.lost_message)
}

/// A level takes more stack behind the tracer, and the thread's stack need hold only `max_depth`
/// plain ones. A failure below this depth gets no path.
fn traced_depth(max_depth: usize) -> usize {
    (max_depth / 4).clamp(max_depth.min(16), 64)
}

#[cfg(all(test, feature = "postcard", feature = "json"))]
mod tests {
    use alloc::format;
    use alloc::vec::Vec;
    use core::fmt::{self, Formatter};

    use serde::de::{Deserialize, DeserializeSeed, Deserializer, SeqAccess, Visitor};

    use crate::wire::codec::known::{Arc, Known, Limits, Reading};
    use crate::wire::codec::{Json, Postcard};

    /// Reads a struct of two `u16`s, and finds a mismatch in a number over 255. It swallows that error if
    /// its context says so.
    #[derive(Clone, Copy)]
    struct Narrows<'a>(&'a Limits, bool);

    impl<'de> Reading<'de> for Narrows<'_> {
        type Value = ();
        type Context = bool;

        fn read<D: Deserializer<'de>>(
            swallows: &bool,
            limits: &Limits,
            format: D,
        ) -> Result<(), D::Error> {
            format.deserialize_struct("Old", &["low", "high"], Narrows(limits, *swallows))
        }
    }

    impl<'de> Visitor<'de> for Narrows<'_> {
        type Value = ();

        fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
            out.write_str("two numbers")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
            fields.next_element_seed(self)?;
            fields.next_element_seed(self).map(drop)
        }
    }

    impl<'de> DeserializeSeed<'de> for Narrows<'_> {
        type Value = ();

        fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
            let number = u16::deserialize(format)?;
            let error = (number > 255).then(|| self.0.mismatch(format_args!("{number} is no u8")));
            error.filter(|_| !self.1).map_or(Ok(()), Err)
        }
    }

    #[test]
    fn a_mismatch_has_its_path_even_if_its_error_is_swallowed() {
        fn check(codec: impl Known) {
            let mut payload: Vec<u8> = Vec::new();
            codec.encode(&(1_u16, 300_u16), &mut payload).unwrap();
            for swallows in [false, true] {
                let error = codec.decode_by::<Narrows<'_>>(&Arc::new(swallows), &payload);
                let said = format!("{:?}", error.unwrap_err());
                assert_eq!(said, "Incompatible: Old.high: 300 is no u8");
            }
        }
        check(Postcard);
        check(Json);
        check(crate::wire::codec::Guarded::new("wrapped", Postcard));
    }
}
