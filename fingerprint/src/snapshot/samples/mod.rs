//! `samples!`: compares the bytes of a few values with a committed file of them.

mod file;
mod report;

use std::collections::BTreeSet;
use std::fmt::Display;
use std::format;
use std::path::Path;
use std::vec::Vec;

use self::file::Sample;
use super::{Caller, Snapshot, Verdict};
use crate::explain::text::print::Quoted;

/// Fails a test when a value's bytes change although its type's
/// [`WIRE_ID`](crate::Fingerprint::WIRE_ID) did not. That catches what no id sees, such as an edit
/// to a hand-written `Serialize` or to the module behind `#[serde(with = "…")]`.
///
/// Needs the features `explain` and `std`.
///
/// It takes the path of a committed file, relative to the calling crate's `Cargo.toml`, then the
/// type, then each sample: a name, and the bytes that any serializer wrote for one value. The
/// bytes may be in a `Result`.
///
/// ```no_run
/// #[derive(fingerprint::Fingerprint)]
/// struct Price { cents: u32 }
///
/// impl Price {
///     fn to_bytes(&self) -> [u8; 4] { self.cents.to_le_bytes() }
/// }
///
/// // In a `#[test]` function:
/// let all: Vec<Vec<u8>> = fingerprint::samples!("price.samples", Price,
///     "free" => Price { cents: 0 }.to_bytes(),
///     "dear" => Price { cents: 120_000 }.to_bytes(),
/// );
/// ```
///
/// It returns the bytes of every sample in the file, oldest first, so that the test can check that
/// they all still open. Those of earlier versions of the type are among them: the file only grows.
///
/// With `FINGERPRINT_UPDATE=1` in the environment it adds the samples that the file lacks and mends
/// a merge conflict, unless `CI` is set and not empty.
///
/// # Panics
///
/// If the file lacks one of the names under the type's current id, or has a merge conflict. In an
/// update too, if it has other bytes for that name and id, if it is damaged, if a name is given
/// twice, or if a sample is an `Err`. Nothing is recorded then.
#[macro_export]
macro_rules! samples {
    ($path:expr, $ty:ty, $($name:expr => $bytes:expr),+ $(,)?) => {
        $crate::__private::samples(
            $crate::__place!(in_test),
            $path,
            [$($crate::__private::sample(
                <$ty as $crate::Fingerprint>::WIRE_ID,
                &$name,
                &$bytes,
            )),+],
        )
    };
}

/// The bytes of a sample. `FALLIBLE` only keeps the two impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    note = "a sample has `AsRef<[u8]>`, or is a `Result` of such a type"
)]
pub trait Bytes<const FALLIBLE: bool> {
    fn bytes(&self) -> Result<&[u8], &dyn Display>;
}

impl<T: AsRef<[u8]> + ?Sized> Bytes<false> for T {
    fn bytes(&self) -> Result<&[u8], &dyn Display> {
        Ok(self.as_ref())
    }
}

impl<T: AsRef<[u8]>, E: Display> Bytes<true> for Result<T, E> {
    fn bytes(&self) -> Result<&[u8], &dyn Display> {
        self.as_ref().map(T::as_ref).map_err(|error| error as _)
    }
}

/// One `name => bytes` of `samples!`. All of them are made before the file is touched.
#[track_caller]
pub fn sample<const FALLIBLE: bool>(
    id: u64,
    name: &(impl AsRef<str> + ?Sized),
    bytes: &(impl Bytes<FALLIBLE> + ?Sized),
) -> Sample {
    let name = name.as_ref();
    match bytes.bytes() {
        Ok(bytes) => Sample::new(id, name, bytes),
        Err(error) => panic!(
            "cannot write {}, so no sample is recorded: {error}",
            Quoted(name)
        ),
    }
}

/// What `samples!` calls.
#[track_caller]
pub fn samples(
    caller: Caller,
    path: impl AsRef<Path>,
    current: impl AsRef<[Sample]>,
) -> Vec<Vec<u8>> {
    let (file, current) = (caller.locate(path), current.as_ref());
    let mut names: BTreeSet<&str> = BTreeSet::new();
    if let Some(second) = current.iter().find(|sample| !names.insert(&sample.name)) {
        panic!("two samples are named {}", Quoted(&second.name));
    }
    match file.check("record the samples", |text| judge(&file, text, current)) {
        Ok(all) => all.into_iter().map(|sample| sample.bytes).collect(),
        Err(failure) => panic!("{failure}"),
    }
}

fn judge(file: &Snapshot, text: Option<&str>, current: &[Sample]) -> Verdict<Vec<Sample>> {
    let (mut all, has_conflict) = match file::parse(text.unwrap_or_default()) {
        Ok(parsed) => parsed,
        Err(fault) => return Verdict::Refused(report::unreadable(file, fault)),
    };
    let changed: Vec<[&Sample; 2]> = current
        .iter()
        .filter_map(|new| {
            let differs = |old: &&Sample| old.key() == new.key() && old.bytes != new.bytes;
            Some([all.iter().find(differs)?, new])
        })
        .collect();
    if !changed.is_empty() {
        return Verdict::Refused(report::changed(file, &changed));
    }
    let missing: Vec<&Sample> = current
        .iter()
        .filter(|new| all.iter().all(|old| old.key() != new.key()))
        .collect();
    let problem = if has_conflict {
        format!("{file} has a merge conflict. An update keeps the samples of both sides.")
    } else if missing.is_empty() {
        return Verdict::Holds(all);
    } else {
        report::missing(file, text.is_some(), &missing)
    };
    all.extend(missing.into_iter().cloned());
    Verdict::Outdated {
        problem,
        text: file::print(&all),
        updated: all,
    }
}
