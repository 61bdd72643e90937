//! The versions in the embedded file, each with its plans.

use std::format;
use std::string::String;
use std::sync::OnceLock;
use std::vec::Vec;

use super::file::{File, Version};
use super::program::Program;
use crate::history::compare::Goal;
use crate::history::model::side::Side;
use crate::history::plan::Plan;
use crate::snapshot::{self, text};
use crate::wire::Error;
use crate::wire::codec::known::Arc;

/// Whether a program may try its types' `Deserialize`. A hand-written one could panic at an error, and
/// that must not end the process.
pub const PROBES: bool = cfg!(panic = "unwind");

/// How the current version is read. Without a plan, the bare codec reads it.
pub type Own = Result<Option<Arc<Plan>>, Error>;

/// It allocates nothing for a file that has no record of what the types ask for, and a type in which
/// serde skips nothing.
pub fn own(
    embedded: &[u8],
    skips_variant_or_one_way: bool,
    program: &dyn Fn(bool) -> Program<'static>,
) -> Own {
    let has_asks =
        PROBES && core::str::from_utf8(embedded).map_or(true, |text| text.contains("@asks"));
    if !has_asks && !skips_variant_or_one_way {
        return Ok(None);
    }
    let program = program(has_asks);
    let description = &program.current.description;
    let (id, file) = (
        description.wire_id(),
        has_asks.then(|| File::parse(&text::decode(embedded))),
    );
    let mut recorded = file.iter().flatten().flat_map(|file| &file.versions);
    if let Some(problem) = recorded
        .find(|it| it.id == id)
        .and_then(|it| program.other_ask(it))
    {
        return Err(Error::incompatible(problem));
    }
    // Some formats misread a type that skips a variant, or a member one way only.
    let side = Side::new(&program.current);
    let mut declarations = (0..description.types.len()).filter_map(|index| side.declaration(index));
    if !declarations.any(|it| it.is_misread_by(program.habits.properties)) {
        return Ok(None);
    }
    let version = Version::new(side.spelled(0), description.clone());
    Ok(Some(Arc::new(
        program.sides().compare(&version, None)?.plan,
    )))
}

/// Whether the embedded file lets the current version be written.
pub fn may_seal(path: &str, embedded: &[u8], program: &Program) -> Result<(), Error> {
    let refuse = |cause: &str| {
        Err(Error::incompatible(format_args!(
            "nothing is sealed, because of {path}: {cause}"
        )))
    };
    let mut file = match File::parse(&text::decode(embedded)) {
        Ok(file) => file,
        Err(error) => return refuse(&format!("{error}")),
    };
    if snapshot::is_updating() {
        let review = program.review(&mut file);
        return if review.passes() {
            Ok(())
        } else {
            refuse(&review.explain())
        };
    }
    let id = program.current.description.wire_id();
    match (
        file.versions.iter().find(|version| version.id == id),
        &file.codec,
    ) {
        (_, Some(codec)) if *codec != program.codec() => {
            refuse(&format!("it is for data in {codec}"))
        }
        (
            Some(Version {
                copy: Some(copy), ..
            }),
            _,
        ) => refuse(&format!("it gives this version to the copy `{copy}`")),
        (Some(version), _) => program
            .other_ask(version)
            .map_or(Ok(()), |problem| refuse(&problem)),
        (None, _) => refuse(&format!(
            "it does not record the current version, {id:#018x}, so no later build could open the bytes. Run the \
             test that calls `check` with FINGERPRINT_UPDATE=1, and build again"
        )),
    }
}

pub struct Versions {
    /// Oldest first, without the current one.
    old: Vec<OldVersion>,
    /// Each id with its position, sorted.
    positions: Vec<(u64, usize)>,
}

pub struct OldVersion {
    pub id: u64,
    /// The position in the list of the copy that reads it.
    pub copy: Option<usize>,
    recorded: Version,
    plan: Result<Arc<Plan>, Error>,
    writing: OnceLock<Result<Writing, Error>>,
}

/// How to write one old version.
pub struct Writing {
    pub id: u64,
    /// Of the current type, for an error.
    pub name: String,
    pub plan: Plan,
}

impl Versions {
    pub fn load(path: &str, embedded: &[u8], mut program: Program) -> Result<Self, Error> {
        let closed = |cause: &str| {
            Error::incompatible(format_args!(
                "no old version opens, because of {path}: {cause}"
            ))
        };
        let mut file =
            File::parse(&text::decode(embedded)).map_err(|error| closed(&format!("{error}")))?;
        program.trust(&file.versions);
        let review = program.review(&mut file);
        let is_updated = snapshot::is_updating() && review.passes();
        let new_copy = review.findings.new_copy.filter(|_| !is_updated).map(|name| {
            format!("The file does not name the copy `{name}` yet. Update it, by the test that calls `check`, and build again.")
        });
        let shut = new_copy
            .as_ref()
            .or(review.findings.conflicts.first())
            .map(|cause| closed(cause));
        let (current, ids) = (
            program.current.description.wire_id(),
            Vec::from_iter(file.versions.iter().map(|it| it.id)),
        );
        let mut old: Vec<OldVersion> = Vec::new();
        for ((recorded, plan), blocker) in file
            .versions
            .into_iter()
            .zip(review.plans)
            .zip(review.blockers)
        {
            let plan = match (&shut, plan, blocker) {
                (Some(shut), ..) => Err(shut.clone()),
                (_, Some(Err(refusal)), _) => Err(refusal.into()),
                (_, Some(Ok(plan)), None) => Ok(Arc::new(plan)),
                (.., blocker) => Err(Error::incompatible(format_args!(
                    "version {:#018x} stays shut while the later version {:#018x} cannot be read: run the test that calls `check`",
                    recorded.id,
                    blocker.map_or(0, |blocker| ids[blocker])
                ))),
            };
            let copy = program
                .copies
                .iter()
                .position(|(name, _)| Some(name) == recorded.copy.as_ref());
            old.extend((recorded.id != current).then(|| OldVersion {
                id: recorded.id,
                copy,
                recorded,
                plan,
                writing: OnceLock::new(),
            }));
        }
        let mut positions = Vec::from_iter(old.iter().map(|version| version.id).zip(0..));
        positions.sort_unstable();
        Ok(Versions { old, positions })
    }

    pub fn old(&self) -> std::slice::Iter<'_, OldVersion> {
        self.old.iter()
    }

    #[inline]
    pub fn find(&self, id: u64) -> Result<&OldVersion, Error> {
        match self.positions.binary_search_by_key(&id, |(id, _)| *id) {
            Ok(index) => Ok(&self.old[self.positions[index].1]),
            Err(_) => Err(Error::unrecorded(id)),
        }
    }
}

impl OldVersion {
    #[inline]
    pub fn plan(&self) -> Result<&Arc<Plan>, Error> {
        self.plan.as_ref().map_err(Error::clone)
    }

    #[inline]
    pub fn writing(&self, program: &dyn Fn() -> Program<'static>) -> Result<&Writing, Error> {
        let writing = self.writing.get_or_init(|| {
            self.plan()?;
            if let Some(copy) = &self.recorded.copy {
                let id = self.id;
                return Err(Error::incompatible(format_args!(
                    "the copy `{copy}` converts version {id:#018x}, and nothing converts it back"
                )));
            }
            let program = program();
            let sides = program.sides();
            let plan = sides.compare_for(Goal::Write, &self.recorded, None)?.plan;
            Ok(Writing {
                id: self.id,
                name: sides.name(),
                plan,
            })
        });
        writing.as_ref().map_err(Error::clone)
    }
}
