//! Decides whether a new type can read what an old one wrote, or be written as it. The verdict is a
//! plan with the pairing of members that it rests on, or every problem that stands in its way.
//!
//! Each pair of an old and a new declaration is compared once, from a queue, so cycles end and
//! depth costs no stack.

mod builtins;
mod conversions;
mod declarations;
mod drafts;
mod fields;
mod frozen;
mod incompatible;
mod layers;
mod lending;
mod matching;
pub mod pairing;
mod passing;
mod paste;
mod problems;
mod unreadable;
mod variants;

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use self::drafts::{Drafts, Need};
pub use self::incompatible::Incompatible;
pub use self::lending::BLANKS;
use self::pairing::{Pairing, Spot};
use self::passing::Passes;
use self::paste::Culprits;
use self::problems::{Hop, Place, Problems};
use super::model::habits::Habits;
use super::model::side::Side;
use super::model::target::Entry;
use super::plan::{Node, Plan, SAME};

/// A comparison may take this many steps, and [`STEPS_PER_PART`] for each type, member and note of
/// the two sides. Only a description that was made to be slow needs more.
const FREE_STEPS: usize = 1 << 16;
const STEPS_PER_PART: usize = 32;

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// To read a version of the program's own history.
    Recorded,
    /// To read a description that may be anyone's.
    Described,
    /// The same, and every unknown member counts as dropped.
    Tolerant,
    /// To write a recorded version that can be read.
    Write,
}

pub struct Verdict<'a> {
    pub plan: Plan,
    pub pairings: Vec<Pairing<'a>>,
    /// A line for each tuple that may have grown in its middle.
    pub guesses: Vec<String>,
}

/// The indexes of an old and a new type.
type Pair = [usize; 2];

/// What the types around a pair mean for it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    /// In a set's element or a map's key.
    is_key: bool,
    tagging: Tagging,
}

/// How an enum around the pair is tagged.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tagging {
    #[default]
    External,
    /// serde buffers the value if it comes before the tag.
    Adjacent,
    /// serde always buffers the value.
    Internal,
}

#[derive(Clone, Copy)]
struct At<'a> {
    place: Place<'a>,
    context: Context,
    /// How many built-ins there are between here and the nearest declaration.
    depth: usize,
    spot: Spot,
    /// The nearest declarations, and the position of the old variant.
    within: Option<(Pair, Option<usize>)>,
    /// The old type of the nearest field, if that field could take a `was`.
    field: Option<usize>,
}

/// Two declarations whose turn has not come yet.
struct Job<'a> {
    node: usize,
    pair: Pair,
    /// The copies that take some variants of the old enum, in their order.
    copies: Vec<&'a Entry>,
    at: At<'a>,
}

/// A problem that arises only if its node turns out to need something.
struct Deferred<'a> {
    node: usize,
    arises: fn(Need) -> bool,
    at: At<'a>,
    what: String,
}

struct Comparison<'a> {
    old: &'a Side<'a>,
    new: &'a Side<'a>,
    habits: &'a Habits<'a>,
    goal: Goal,
    /// It only finds out whether an edit leads from one type to another.
    is_trial: bool,
    drafts: Drafts,
    /// The node of each pair that need not be compared again, with the first of its copies.
    known: BTreeMap<(Pair, Context, Option<usize>), usize>,
    /// If so, each field's built-ins are gone through again, to note where they convert.
    has_entries: bool,
    waiting: VecDeque<Job<'a>>,
    /// Pairs that do not differ at any depth.
    equal: BTreeSet<Pair>,
    /// Made when the first field is passed over by its layout.
    passes: Option<Passes>,
    pairings: Vec<Pairing<'a>>,
    problems: Problems<'a>,
    guesses: Vec<(Place<'a>, String)>,
    culprits: Culprits,
    deferred: Vec<Deferred<'a>>,
    steps_left: usize,
}

/// `id` is the old version's, for the refusal.
pub fn compare<'a>(
    [old, new]: [&'a Side<'a>; 2],
    id: u64,
    habits: &'a Habits<'a>,
    goal: Goal,
) -> Result<Verdict<'a>, Incompatible> {
    let steps = FREE_STEPS + STEPS_PER_PART * (old.size() + new.size());
    let mut comparison = Comparison::new([old, new], habits, goal, steps);
    comparison.has_entries = new.all_entries().next().is_some();
    let root = comparison.run();
    comparison.finish(root, id)
}

impl<'a> Comparison<'a> {
    fn new(
        [old, new]: [&'a Side<'a>; 2],
        habits: &'a Habits<'a>,
        goal: Goal,
        steps: usize,
    ) -> Self {
        Comparison {
            old,
            new,
            habits,
            goal,
            is_trial: false,
            drafts: Drafts::new(),
            known: BTreeMap::new(),
            has_entries: false,
            waiting: VecDeque::new(),
            equal: BTreeSet::new(),
            passes: None,
            pairings: Vec::from([Pairing::of_roots()]),
            problems: Problems::new(new.spelled(0)),
            guesses: Vec::new(),
            culprits: Culprits::default(),
            deferred: Vec::new(),
            steps_left: steps,
        }
    }

    fn run(&mut self) -> usize {
        self.entries_are_distinct();
        let root = self.types([0, 0], At::ROOT);
        while let Some(job) = self.waiting.pop_front() {
            if self.spend(self.old.weight(job.pair[0]) + self.new.weight(job.pair[1])) {
                self.declarations(job);
            }
        }
        unreadable::find([self.old, self.new], self.habits, &mut self.problems);
        root
    }

    fn finish(mut self, root: usize, id: u64) -> Result<Verdict<'a>, Incompatible> {
        self.drafts.spread();
        for Deferred {
            node,
            arises,
            at,
            what,
        } in core::mem::take(&mut self.deferred)
        {
            if arises(self.drafts.need(node)) {
                self.refuse_edit(at, what);
            }
        }
        if self.steps_left == 0 {
            let problem = "the old description takes too many steps to compare with this type.";
            self.problems.add(Place::ROOT, problem.into());
        }
        if self.problems.count > 0 {
            let verb = if self.writes() {
                "be written as"
            } else {
                "read"
            };
            return Err(Incompatible {
                heading: format!(
                    "`{}` cannot {verb} the {} of version {id:#018x}",
                    self.new.spelled(0),
                    self.habits.name
                ),
                code: self.culprits.code(self.old, self.new, self.goal),
                is_cut: self.problems.is_full(),
                problems: self.problems.lines,
            });
        }
        for (place, guess) in self.guesses {
            self.problems.add(place, guess);
        }
        let passes = self.passes.map_or_else(Passes::any, |passes| passes.table);
        let mut plan = self.drafts.into_plan(root, passes, self.habits);
        lending::lend_all(
            &mut plan,
            self.habits,
            self.goal == Goal::Recorded || self.goal == Goal::Write,
        );
        Ok(Verdict {
            plan,
            pairings: self.pairings,
            guesses: self.problems.lines,
        })
    }

    /// The node that two declarations will have once their turn has come.
    fn enqueue(&mut self, pair: Pair, copies: Vec<&'a Entry>, at: At<'a>) -> usize {
        let key = (pair, at.context, copies.first().map(|copy| copy.old));
        *self.known.entry(key).or_insert_with(|| {
            let node = self.drafts.add(Node::Same);
            let at = At {
                place: at.place.within(self.new.source_name(pair[1])),
                depth: 0,
                within: Some((pair, None)),
                field: None,
                ..at
            };
            self.waiting.push_back(Job {
                node,
                pair,
                copies,
                at,
            });
            node
        })
    }

    /// Whether the comparison may go on.
    fn spend(&mut self, steps: usize) -> bool {
        if self.problems.is_full() {
            return false;
        }
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.steps_left > 0
    }

    fn writes(&self) -> bool {
        self.goal == Goal::Write
    }

    /// What an edit calls for. `is_direct` says that the bare codec reads it right, if the new type
    /// asks as its declaration says.
    fn edit(&self, is_direct: bool) -> Need {
        match is_direct && self.habits.is_lenient() {
            true => self.harmless(),
            false => Need {
                is_indirect: !is_direct,
                ..Need::PLAN
            },
        }
    }

    /// The same for one that the bare codec reads whatever the type asks for.
    fn harmless(&self) -> Need {
        if self.writes() {
            Need::PLAN
        } else {
            Need::NOTHING
        }
    }

    fn go(&mut self, at: At<'a>, hop: Hop<'a>) -> At<'a> {
        At {
            place: self.problems.go(at.place, hop),
            ..at
        }
    }

    /// For a problem that says how to mend it. Returns a node, since no plan will be made anyway.
    fn refuse(&mut self, at: At<'a>, problem: String) -> usize {
        self.problems.add(at.place, problem);
        SAME
    }

    /// For an edit that takes a conversion. `what` is a sentence without its full stop.
    fn refuse_edit(&mut self, at: At<'a>, what: String) -> usize {
        let advice = self.advice(at, true);
        self.refuse(at, format!("{what}. {advice}"))
    }

    fn defer(&mut self, node: usize, arises: fn(Need) -> bool, at: At<'a>, what: String) {
        self.deferred.push(Deferred {
            node,
            arises,
            at,
            what,
        });
    }

    /// "`u8` became `bool`".
    fn became(&self, [old, new]: Pair) -> String {
        match [self.old.spelled(old), self.new.spelled(new)] {
            [old, new] if old == new => format!("`{old}` is now another type of that name"),
            [old, new] => format!("`{old}` became `{new}`"),
        }
    }
}

impl At<'_> {
    const ROOT: Self = At {
        place: Place::ROOT,
        context: Context {
            is_key: false,
            tagging: Tagging::External,
        },
        depth: 0,
        spot: Spot::ROOT,
        within: None,
        field: None,
    };
}
