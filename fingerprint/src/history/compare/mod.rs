//! Decides whether a new type can read what an old one wrote. The verdict is a plan, or every
//! problem that stands in its way.
//!
//! Each pair of an old and a new declaration is compared once, from a queue, so cycles end and
//! depth costs no stack. JSON gets the same nodes as postcard, and has no use for them.

mod builtins;
mod declarations;
mod drafts;
mod fields;
mod frozen;
pub mod incompatible;
mod layers;
mod matching;
pub mod passing;
mod problems;
mod unreadable;
mod variants;

use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::string::String;
use alloc::vec::Vec;

use self::drafts::Drafts;
use self::problems::{Hop, Place, Problems};
use crate::history::compare::passing::Passes;
use crate::history::model::side::Side;
use crate::history::plan::{Node, Plan, SAME};

/// A comparison may take this many steps, and [`STEPS_PER_PART`] for each type, member and note of
/// the two sides. Only a description that was made to be slow needs more.
const FREE_STEPS: usize = 1 << 16;
const STEPS_PER_PART: usize = 32;

#[derive(Clone, Copy)]
pub struct Rules {
    pub is_json: bool,
    /// Every unknown member counts as dropped.
    pub is_tolerant: bool,
}

/// The indexes of an old and a new type.
type Pair = [usize; 2];

/// What the types around a pair mean for it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    /// In a set's element or a map's key.
    is_key: bool,
    tag: Tag,
}

/// How an enum around the pair is tagged in JSON.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tag {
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
}

struct Comparison<'a> {
    old: &'a Side<'a>,
    new: &'a Side<'a>,
    rules: Rules,
    drafts: Drafts,
    /// The node of each pair that need not be compared again.
    known: BTreeMap<(Pair, Context), usize>,
    waiting: VecDeque<(usize, Pair, At<'a>)>,
    /// Pairs that do not differ at any depth.
    equal: BTreeSet<Pair>,
    /// Made when the first field is passed over.
    passes: Option<Passes>,
    problems: Problems<'a>,
    /// Each is a problem only if its node gets a plan.
    deferred: Vec<(usize, Place<'a>, String)>,
    steps_left: usize,
}

/// The plan, or a line for each problem.
pub fn compare<'a>(
    old: &'a Side<'a>,
    new: &'a Side<'a>,
    rules: Rules,
) -> Result<Plan, Vec<String>> {
    let mut comparison = Comparison {
        old,
        new,
        rules,
        drafts: Drafts::new(),
        known: BTreeMap::new(),
        waiting: VecDeque::new(),
        equal: BTreeSet::new(),
        passes: None,
        problems: Problems::new(new.spelled(0)),
        deferred: Vec::new(),
        steps_left: FREE_STEPS + STEPS_PER_PART * (old.size() + new.size()),
    };
    let root = comparison.run();
    comparison.finish(root)
}

impl<'a> Comparison<'a> {
    fn run(&mut self) -> usize {
        let start = At {
            place: Place::ROOT,
            context: Context::default(),
            depth: 0,
        };
        let root = self.types([0, 0], start);
        while let Some((node, pair, at)) = self.waiting.pop_front() {
            if self.spend(self.old.weight(pair[0]) + self.new.weight(pair[1])) {
                self.declarations(node, pair, at);
            }
        }
        if !self.rules.is_json {
            unreadable::find([self.old, self.new], &mut self.problems);
        }
        root
    }

    fn finish(mut self, root: usize) -> Result<Plan, Vec<String>> {
        self.drafts.spread();
        for (node, place, problem) in self.deferred {
            if self.drafts.is_planned(node) {
                self.problems.add(place, problem);
            }
        }
        if self.steps_left == 0 {
            let problem = "the old description takes too many steps to compare with this type.";
            self.problems.add(Place::ROOT, problem.into());
        }
        self.problems.into_result()?;
        Ok(match self.rules.is_json {
            true => Plan::direct(),
            false => self.drafts.into_plan(
                root,
                self.passes.map(|passes| passes.table).unwrap_or_default(),
            ),
        })
    }

    /// The node that two declarations will have once their turn has come.
    fn enqueue(&mut self, pair: Pair, at: At<'a>) -> usize {
        *self.known.entry((pair, at.context)).or_insert_with(|| {
            let node = self.drafts.add(Node::Same);
            let place = at.place.within(&self.new.types[pair[1]].name);
            self.waiting.push_back((
                node,
                pair,
                At {
                    place,
                    depth: 0,
                    ..at
                },
            ));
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

    fn go(&mut self, at: At<'a>, hop: Hop<'a>) -> At<'a> {
        At {
            place: self.problems.go(at.place, hop),
            ..at
        }
    }

    /// Returns a node, since no plan will be made anyway.
    fn refuse(&mut self, at: At<'a>, problem: String) -> usize {
        self.problems.add(at.place, problem);
        SAME
    }

    /// "`u8` became `bool`".
    fn became(&self, [old, new]: Pair) -> String {
        alloc::format!(
            "`{}` became `{}`",
            self.old.spelled(old),
            self.new.spelled(new)
        )
    }
}
