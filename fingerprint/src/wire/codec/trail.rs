//! Where a read is, and where it failed. Only a read that repeats a failed one keeps this.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell, RefCell};
use core::fmt::{self, Debug, Display, Formatter};

use serde::de;

/// The fields or the variants that a type hands to a format.
pub type Names = &'static [&'static str];

/// Gives the name and the aliases of the member with an index, or nothing if it cannot tell.
pub type Lookup = fn(Names, u64) -> Vec<&'static str>;

type Labels = Vec<Box<str>>;

/// A key in a path is cut to this many characters, since the payload supplies it.
const KEY_CHARS: usize = 60;

/// From a value to one inside it. Each `String` is a key as `Debug` shows it.
#[derive(Clone, Debug)]
pub enum Step {
    Element(usize),
    /// A field of a tuple struct or tuple variant.
    Position(usize),
    Field(String),
    FieldAt(Names, usize),
    Variant(String),
    VariantAt(Names, u64, Option<Lookup>),
    Entry(String),
    /// An entry whose key is compound, or is still being read.
    EntryAt(usize),
    Unknown,
}

/// The error that a type sees in a traced read. It takes its path along, so one that the type
/// swallows leaves no trace.
#[derive(Debug)]
pub struct Failure(Box<Details>);

#[derive(Debug)]
struct Details {
    message: String,
    is_from_format: bool,
    steps: Option<Vec<Step>>,
}

impl Failure {
    #[cold]
    fn new(message: &dyn Display, is_from_format: bool) -> Self {
        let message = message.to_string();
        Failure(Box::new(Details {
            message,
            is_from_format,
            steps: None,
        }))
    }

    pub fn after(mut self, prefix: &str) -> Self {
        self.0.message.insert_str(0, prefix);
        self
    }
}

impl Display for Failure {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl de::StdError for Failure {}

impl de::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        Failure::new(&message, false)
    }
}

#[derive(Default)]
pub struct Trail {
    /// The name of the outermost type.
    root: OnceCell<&'static str>,
    steps: RefCell<Vec<Step>>,
    key: Cell<Option<String>>,
    /// The failure that a format's error stands for, while the format hands that up.
    in_transit: Cell<Option<Failure>>,
    finding: OnceCell<Finding>,
    /// The fields of a struct at which the read stops, to learn which name has which index.
    question: Option<Names>,
    pub answer: Cell<Option<Lookup>>,
    /// What blank names stand for, by the number of steps before them and whether they are variants.
    labels: RefCell<BTreeMap<(usize, bool), Labels>>,
}

impl Trail {
    pub fn new(question: Option<Names>) -> Self {
        Trail {
            question,
            ..Trail::default()
        }
    }

    pub fn asks_about(&self, fields: Names) -> bool {
        self.question == Some(fields)
    }

    /// Notes that a type with this name is asked for.
    pub fn begin(&self, name: &'static str) {
        if self.steps.borrow().is_empty() {
            self.root.get_or_init(|| name);
        }
    }

    /// Takes `step`, until the result is dropped.
    pub fn enter(&self, step: Step) -> Inside<'_> {
        let mut steps = self.steps.borrow_mut();
        let label = |all: Names, are_variants: bool, index: usize| {
            let labels = self.labels.borrow();
            let labels = labels.get(&(steps.len(), are_variants))?;
            let is_theirs = all.first() == Some(&"") && all.len() == labels.len();
            labels
                .get(index)
                .filter(|_| is_theirs)
                .map(|name| name.to_string())
        };
        let named = match step {
            Step::FieldAt(all, index) => label(all, false, index).map(Step::Field),
            Step::VariantAt(all, index, _) => label(all, true, index as usize).map(Step::Variant),
            _ => None,
        };
        steps.push(named.unwrap_or(step));
        Inside(self)
    }

    /// Notes the real names for the next request, which may have blank ones.
    #[cold]
    pub fn label(&self, names: &[Box<str>], are_variants: bool) {
        let depth = self.steps.borrow().len();
        // A variant's fields are one step further.
        let labels = (depth..depth + 2).map(|depth| ((depth, are_variants), names.to_vec()));
        self.labels.borrow_mut().extend(labels);
    }

    pub fn note_key(&self, key: &dyn Debug) {
        let mut key = format!("{key:?}");
        if let Some((end, _)) = key.char_indices().nth(KEY_CHARS) {
            key.replace_range(end.., "…");
        }
        self.key.set(Some(key));
    }

    pub fn take_key(&self) -> Option<String> {
        self.key.take()
    }

    /// A format's result, for a type.
    pub fn raise<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failure> {
        match result {
            Ok(value) => Ok(value),
            Err(error) => Err(self.receive(&error)),
        }
    }

    /// A type's result, for a format.
    pub fn lower<T, E: de::Error>(&self, result: Result<T, Failure>) -> Result<T, E> {
        match result {
            Ok(value) => Ok(value),
            Err(failure) => Err(self.send(failure)),
        }
    }

    #[cold]
    fn receive(&self, error: &dyn Display) -> Failure {
        let failure = self.in_transit.take();
        self.placed(failure.unwrap_or_else(|| Failure::new(error, true)))
    }

    #[cold]
    fn send<E: de::Error>(&self, failure: Failure) -> E {
        let error = E::custom(&failure);
        self.in_transit.set(Some(self.placed(failure)));
        error
    }

    /// A failure happened where it is first seen.
    fn placed(&self, mut failure: Failure) -> Failure {
        failure
            .0
            .steps
            .get_or_insert_with(|| self.steps.borrow().clone());
        failure
    }

    /// Records that the read ends with `failure`, and gives the format's error for it.
    pub fn finish<E: de::Error>(&self, failure: Failure) -> E {
        let Details {
            message,
            is_from_format,
            steps,
        } = *self.placed(failure).0;
        let keeps_messages = E::custom("kept").to_string().contains("kept");
        let error = E::custom(&message);
        let is_lost = !is_from_format && !keeps_messages;
        self.record(steps.unwrap_or_default(), is_lost.then_some(message));
        error
    }

    /// Records that the read fails for what is here, whatever becomes of the error.
    pub fn fail_here(&self) {
        self.record(self.steps.borrow().clone(), None);
    }

    fn record(&self, steps: Vec<Step>, lost_message: Option<String>) {
        let root = self.root.get().copied().unwrap_or("");
        self.finding.get_or_init(|| Finding {
            root,
            steps,
            lost_message,
        });
    }

    pub fn into_finding(self) -> Option<Finding> {
        self.finding.into_inner()
    }
}

pub struct Inside<'a>(&'a Trail);

impl Drop for Inside<'_> {
    fn drop(&mut self) {
        self.0.steps.borrow_mut().pop();
    }
}

/// Where a read failed.
pub struct Finding {
    root: &'static str,
    steps: Vec<Step>,
    /// The type's own, if the format's error does not keep it.
    pub lost_message: Option<String>,
}

impl Finding {
    /// Such as `Save.bag[3].count`.
    pub fn path(&self, mut lookup_for: impl FnMut(Names) -> Option<Lookup>) -> String {
        let text = |step: &Step| match *step {
            Step::Element(index) => format!("[{index}]"),
            Step::Position(index) => format!(".{index}"),
            Step::Field(ref name) => format!(".{}", name.trim_matches('"')),
            Step::FieldAt(all, index) => format!(".{}", member(all, index as u64, lookup_for(all))),
            Step::Variant(ref name) => format!("::{}", name.trim_matches('"')),
            Step::VariantAt(all, index, lookup) => format!("::{}", member(all, index, lookup)),
            Step::Entry(ref key) => format!("[{key}]"),
            Step::EntryAt(index) => format!("[#{index}]"),
            Step::Unknown => String::new(),
        };
        let steps: String = self.steps.iter().map(text).collect();
        [self.root, &steps].concat()
    }
}

/// serde does not say which of a member's names is no alias, so this gives them all.
fn member(all: Names, index: u64, lookup: Option<Lookup>) -> String {
    let names = lookup.map(|lookup| lookup(all, index)).unwrap_or_default();
    let listed = usize::try_from(index).ok().and_then(|index| all.get(index));
    match listed {
        _ if !names.is_empty() => names.join("|"),
        Some(name) if !name.is_empty() => name.to_string(),
        _ => index.to_string(),
    }
}
