//! Random pairs of types in every format: old values are read as the new type, and new values are
//! written as the old one.
//!
//! `generator/` makes the pairs and all that is expected of them, with no code of the crate. A failure
//! names the pair's module and the file that has its source.
//!
//! Compile time limits how many codecs a pair meets. Each is read and written by one built-in codec, and
//! by eight formats behind one `Guarded`. Every built-in codec is asked for a reader, and for `is_direct`.

// Clippy has nothing to say about generated code, and would take as long as the compiler.
#![cfg_attr(clippy, allow(dead_code, unused_imports, unused_macros))]

#[macro_use]
mod pair;

#[expect(dead_code, reason = "some of it is for the generator")]
#[path = "../../generator/effects.rs"]
mod effects;
mod erased;
mod formats;

#[allow(warnings)]
mod pairs {
    #[cfg(not(clippy))]
    include!(concat!(env!("OUT_DIR"), "/pairs.rs"));

    #[cfg(clippy)]
    pub fn all() -> Vec<crate::Pair> {
        Vec::new()
    }
}

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fingerprint::{Codec, ErrorKind};

use self::effects::Effects;
use self::erased::Erased;
use self::formats::Format;
use self::pair::{Pair, Values, Verdict, Versions};

/// The generated fields' conversion. Most formats could not hold its number.
fn shown<T: Debug>(old: T) -> (i128, String) {
    (i128::MIN, format!("{old:?}"))
}

/// The generated fields' `with`.
#[allow(dead_code, reason = "a few pairs may have none")]
mod as_it_is {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize, S: Serializer>(value: &T, format: S) -> Result<S::Ok, S::Error> {
        value.serialize(format)
    }

    pub fn deserialize<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
        format: D,
    ) -> Result<T, D::Error> {
        T::deserialize(format)
    }
}

/// Whether `format` must read the old version, or must refuse it. With `None` it may do either, but
/// what it reads must be right.
fn is_read(format: Format, effects: Effects) -> Option<bool> {
    match format {
        _ if effects.is_faulty => Some(false),
        Format::Json => Some(!effects.defeats_json),
        _ if effects.needs_names && !format.names_fields() => None,
        _ if effects.defeats_json && !format.is_positional() => None,
        _ => Some(true),
    }
}

/// How many values were checked.
#[derive(Debug, Default)]
struct Counts {
    read: usize,
    written: usize,
    unwritable: usize,
}

struct Check<'a> {
    format: Format,
    pair: &'a Pair,
    values: &'a Values,
}

impl Check<'_> {
    /// The old type's payload for `value`.
    fn payload(&self, value: &dyn erased::Value) -> Option<Vec<u8>> {
        let (effects, format) = (self.pair.effects, self.format);
        // A field that is left out shifts the others, so `seal` refuses the value.
        if effects.needs_names && !format.names_fields() {
            Format::Postcard
                .guarded()
                .encode(value, &mut Vec::new())
                .ok()?;
        }
        format.holds(value, self.values.shows[0])
    }

    /// Each old value that the format can hold, as its payload, with what it must be read as.
    fn payloads(&self) -> impl Iterator<Item = (Vec<u8>, String)> {
        let payload = |[old, new]: &[Box<dyn erased::Value>; 2]| {
            Some((self.payload(&**old)?, format!("{new:?}")))
        };
        self.values.to_read.iter().filter_map(payload)
    }

    fn is_direct(&self, is_direct: bool) {
        for (payload, new) in self.payloads().filter(|_| is_direct) {
            assert_eq!(
                self.format.read(self.values.shows[1], &payload),
                Ok(new),
                "is_direct"
            );
        }
    }

    fn reads(&self, versions: &dyn Versions, counts: &mut Counts) {
        for (payload, new) in self.payloads() {
            assert_eq!(versions.read(self.pair.old.wire_id(), &payload), Ok(new));
            counts.read += 1;
        }
    }

    fn writes(&self, versions: &dyn Versions, counts: &mut Counts) {
        let (format, id) = (self.format, self.pair.old.wire_id());
        let Some((seal_as, to_write)) = &self.values.to_write else {
            let refusal = catch_unwind(AssertUnwindSafe(|| versions.check_writes(id))).unwrap_err();
            return assert!(
                refusal
                    .downcast::<String>()
                    .unwrap()
                    .contains("cannot be written as")
            );
        };
        for (new, old) in to_write {
            let sealed = seal_as(versions.history(), id, &**new);
            let Some(old) = old else {
                assert!(
                    sealed
                        .as_ref()
                        .is_err_and(|error| error.kind() == ErrorKind::Encode),
                    "{sealed:?}"
                );
                counts.unwritable += 1;
                continue;
            };
            let Some(payload) = self.payload(&**old) else {
                continue;
            };
            assert_eq!(
                sealed,
                Ok([&id.to_le_bytes(), &payload[..]].concat()),
                "as {old:?}"
            );
            if !(self.pair.effects.skips_variant && format.is_positional()) {
                assert_eq!(
                    format.read(self.values.shows[0], &sealed.unwrap()[8..]),
                    Ok(format!("{old:?}"))
                );
            }
            counts.written += 1;
        }
    }
}

fn check(format: Format, pair: &Pair, counts: &mut Counts) {
    let judge = |verdict: Verdict| {
        if let Some(is_read) = is_read(format, pair.effects) {
            assert_eq!(
                verdict.is_ok(),
                is_read,
                "{}",
                verdict.err().unwrap_or_default()
            );
        }
    };
    let built_in = (pair.verdict)(format, &pair.old);
    built_in.iter().cloned().for_each(judge);
    let Some(values) = &pair.values else {
        return;
    };
    if format == Format::Json && !pair.effects.needs_plan {
        assert_ne!(built_in, Some(Ok(false)), "is_direct");
    }
    let guarded = format
        .is_wrapped()
        .then(|| (values.guarded_verdict)(format, &pair.old));
    guarded.iter().cloned().for_each(judge);

    let (check, file) = (
        Check {
            format,
            pair,
            values,
        },
        pair.history_file(),
    );
    let (own, open_own) = values.built_in;
    let histories = [
        (own == format).then(|| open_own(file)),
        (values.guarded)(format, file),
    ];
    for (verdict, versions) in [built_in, guarded].into_iter().zip(histories) {
        let Some(Ok(is_direct)) = verdict else {
            continue;
        };
        check.is_direct(is_direct);
        if let Some(versions) = versions {
            check.reads(&*versions, counts);
            check.writes(&*versions, counts);
        }
    }
}

fn check_all(format: Format) {
    let (pairs, mut counts, mut failed) = (pairs::all(), Counts::default(), Vec::new());
    for pair in &pairs {
        if catch_unwind(AssertUnwindSafe(|| check(format, pair, &mut counts))).is_err() {
            eprintln!("That was `pair{}` in {format:?}.", pair.seed);
            failed.push(pair.seed);
        }
    }
    assert_eq!(
        failed,
        [0; 0],
        "their source is in {}/pairs.rs",
        env!("OUT_DIR")
    );
    println!("{format:?}: {counts:?}");
    let least = pairs.len() / 90;
    assert!(
        [counts.read, counts.written, counts.unwritable]
            .iter()
            .all(|&count| count >= least)
    );
}

macro_rules! tests {
    ($($name:ident $format:ident)*) => {
        mod each_allowed_edit_gives_the_right_value_both_ways_and_the_others_are_refused {$(
            #[test]
            fn $name() {
                crate::check_all(crate::Format::$format);
            }
        )*}
    };
}

tests! {
    in_postcard Postcard in_json Json in_bincode_1 Bincode1 in_bincode_2 Bincode2 in_message_pack MessagePack
    in_cbor Cbor in_ron Ron in_toml Toml in_bcs Bcs in_bitcode Bitcode
}
