//! Compares two enums.

mod contents;
mod copies;
mod recast;

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;

use super::drafts::Need;
use super::fields::Body;
use super::matching::{Fate, gone, unaccepted};
use super::pairing::{Owner, To};
use super::problems::Hop;
use super::{At, Comparison, Goal, Tagging};
use crate::history::model::declaration::{Declaration, Form, Member, read_indexes};
use crate::history::model::layout::{Exact, Numeric, Primitive};
use crate::history::model::target::Entry;
use crate::history::plan::{Case, Enum, Expected, Link, Node, OldNames, SAME};

type Enums<'a> = [&'a Declaration<'a>; 2];

/// An enum's node while it is made.
struct Cases {
    /// By old position.
    variants: Vec<Option<Case>>,
    aliases: Vec<(Box<str>, usize)>,
    need: Need,
}

impl Cases {
    fn new(old: &Declaration) -> Self {
        Cases {
            variants: alloc::vec![None; old.variants.len()],
            aliases: Vec::new(),
            need: Need::NOTHING,
        }
    }

    fn into_enum(self, old: &Declaration, readers: Vec<(Expected, Option<Entry>)>) -> Box<Enum> {
        Box::new(Enum {
            old: Some(OldNames::new(old.written_as(), members(old).into_iter())),
            readers: readers.into(),
            variants: self.variants.into(),
            aliases: self.aliases.into(),
        })
    }
}

fn members<'a>(declaration: &'a Declaration<'a>) -> Vec<&'a Member<'a>> {
    declaration
        .variants
        .iter()
        .map(|variant| &variant.member)
        .collect()
}

fn owner<'a>(declaration: &Declaration) -> Owner<'a> {
    Owner {
        ty: declaration.index,
        variant: None,
    }
}

fn tagging(declaration: &Declaration) -> Tagging {
    match ["serde.tag", "serde.content"].map(|key| declaration.keys.has(key)) {
        [true, true] => Tagging::Adjacent,
        [true, false] => Tagging::Internal,
        _ => Tagging::External,
    }
}

impl<'a> Comparison<'a> {
    pub(super) fn enums(&mut self, both @ [old, new]: Enums<'a>, outside: At<'a>) -> usize {
        let mut at = outside;
        at.context.tagging = at.context.tagging.max(tagging(new));
        let all = Vec::from_iter(0..old.variants.len());
        let (_, fates) = self.fates(both, &all, at);
        if self.writes() {
            return self.recast(both, &fates, at);
        }
        let mut cases = Cases::new(old);
        cases.need = self.repr_need(both);
        cases.need.join(self.need_of_copy(new));
        self.cases(both, 0, &fates, &mut cases, at);
        let need = cases.need;
        let node = Node::Enum(cases.into_enum(old, Vec::from([(self.expected(new), None)])));
        let node = self.drafts.add_with(node, need);
        if tagging(new) == Tagging::External {
            return node;
        }
        let what = "serde reads this enum from a buffer of its own, because of `tag`. It cannot read one of the edits or \
            conversions inside by itself, and nothing else reaches there";
        self.defer(node, |need| need.is_indirect, outside, what.into());
        SAME
    }

    fn expected(&self, new: &'a Declaration<'a>) -> Expected {
        Expected::new(
            self.new.source_name(new.index),
            Form::Unit,
            members(new).into_iter(),
        )
    }

    /// Pairs the old variants at these `positions`. Returns the pairing's index, and each position with
    /// its fate.
    fn fates(
        &mut self,
        [old, new]: Enums<'a>,
        positions: &[usize],
        at: At<'a>,
    ) -> (usize, Vec<(usize, Fate)>) {
        let olds = Vec::from_iter(
            positions
                .iter()
                .map(|&position| &old.variants[position].member),
        );
        let news = members(new);
        let fates = self.matching([&olds, &news], &new.keys, false, at).fates;
        let pairing = self.pair_up(owner(old), Some(owner(new)), &news);
        let has_repr = old.repr().or(new.repr()).is_some();
        let taken = BTreeSet::from_iter(
            new.variants
                .iter()
                .filter_map(|each| each.discriminant)
                .filter(|_| has_repr),
        );
        for (&position, &fate) in positions.iter().zip(&fates) {
            let variant = &old.variants[position];
            let (member, number) = (&variant.member, variant.discriminant);
            let at = self.in_variant(old, position, at);
            let to = match fate {
                Fate::Kept(kept) => {
                    if has_repr && number != new.variants[kept].discriminant {
                        let advice = number.map_or_else(
                            || self.advice(at, true),
                            |number| format!("Write `= {number}` after it."),
                        );
                        self.refuse(at, format!("its discriminant changed, and with an integer `repr` that may be what was written. {advice}"));
                    }
                    To::Member(Hop::Member(news[kept].name))
                }
                Fate::Refused => continue,
                Fate::Unknown if self.goal != Goal::Tolerant => {
                    self.blame(at);
                    self.refuse(at, gone("variant", member, self.new.source_name(new.index)));
                    continue;
                }
                _ if number.is_some_and(|number| taken.contains(&number))
                    && old.discriminant_type().is_some() =>
                {
                    let problem = "this variant is gone, and another has its discriminant, which `serde_repr` writes. \
                        Give that one a discriminant that was never used.";
                    self.refuse(at, problem.into());
                    continue;
                }
                _ => To::Dropped,
            };
            if member.is_written {
                self.route(pairing, (Hop::Member(member.name), None), to, at);
            }
        }
        (pairing, positions.iter().copied().zip(fates).collect())
    }

    fn in_variant(&mut self, old: &'a Declaration<'a>, position: usize, at: At<'a>) -> At<'a> {
        let at = self.go(at, Hop::Member(old.variants[position].member.name));
        At {
            within: at.within.map(|(pair, _)| (pair, Some(position))),
            ..at
        }
    }

    /// Fills in the cases for the variants that the reader with this index takes.
    fn cases(
        &mut self,
        [old, new]: Enums<'a>,
        reader: usize,
        fates: &[(usize, Fate)],
        cases: &mut Cases,
        at: At<'a>,
    ) {
        let (news, by_name) = (members(new), self.habits.properties.names_variants);
        let indexes = read_indexes(news.iter().copied());
        if !by_name
            && news
                .iter()
                .any(|member| !member.is_read || !member.is_written)
        {
            cases.need.join(Need::INDIRECT);
        }
        for &(position, fate) in fates {
            let (member, at) = (
                &old.variants[position].member,
                self.in_variant(old, position, at),
            );
            let body = Body::of_variant(old, position);
            let (kept, (node, link)) = match (fate, new.other()) {
                (Fate::Kept(kept), _) if member.is_written && member.is_read => {
                    let is_direct = if by_name {
                        unaccepted(member, news[kept]).is_none()
                    } else {
                        indexes[kept] as usize == position
                    };
                    cases.need.join(if is_direct {
                        Need::NOTHING
                    } else {
                        Need::INDIRECT
                    });
                    let others = member.written_names().skip(1).chain(news[kept].accepted());
                    cases.aliases.extend(
                        others
                            .filter(|_| by_name)
                            .map(|name| (name.into(), position)),
                    );
                    (
                        kept,
                        self.contents_of([body, Body::of_variant(new, kept)], at),
                    )
                }
                (Fate::Unknown, Some(other))
                    if self.goal == Goal::Tolerant && member.is_written =>
                {
                    let is_direct = by_name
                        && (body.variant.form == Form::Unit || tagging(new) == Tagging::Internal);
                    cases.need.join(self.edit(is_direct));
                    (
                        other,
                        (
                            self.passed_over([body, Body::of_variant(new, other)], at),
                            Link::Fields,
                        ),
                    )
                }
                (Fate::Refused, _) => continue,
                (_, other) => {
                    let is_taken = other.is_some() && member.is_written;
                    if is_taken && self.habits.is_lenient() && !matches!(fate, Fate::Kept(_)) {
                        let codec = self.habits.name;
                        self.refuse_edit(at, format!("this variant is gone, and {codec} would be read as the one with `serde(other)`"));
                    } else if !by_name || (member.is_written && !self.habits.is_lenient()) {
                        cases.need.join(self.edit(by_name && !is_taken));
                    }
                    continue;
                }
            };
            cases.variants[position] = Some(Case {
                reader,
                index: indexes[kept],
                body: node,
                link,
            });
        }
    }

    /// Two enums that are known to be written as their discriminants, of these types.
    pub(super) fn discriminants(
        &mut self,
        both @ [old, new]: Enums<'a>,
        [from, to]: [Primitive; 2],
        at: At<'a>,
    ) -> usize {
        let mut kept: Vec<i128> = Vec::new();
        for (position, fate) in self
            .fates(both, &Vec::from_iter(0..old.variants.len()), at)
            .1
        {
            match fate {
                Fate::Kept(_) => kept.extend(old.variants[position].discriminant),
                Fate::Dropped if new.other().is_some() => {
                    let at = self.in_variant(old, position, at);
                    self.refuse_edit(
                        at,
                        "this variant is gone, and would be read as the one with `serde(other)`"
                            .into(),
                    );
                }
                _ => {}
            }
        }
        if self.writes() {
            let is_same = from == to && kept.len() == new.variants.len();
            return self.drafts.add_with(
                Node::Discriminant(from, kept.into()),
                if is_same { Need::NOTHING } else { Need::PLAN },
            );
        }
        self.numbers([from, to].map(Numeric::from), at)
    }

    /// An enum with another `repr` is planned, so that `serde_repr` gets an error and no other number.
    fn repr_need(&self, [old, new]: Enums<'a>) -> Need {
        match (old.discriminant_type(), new.discriminant_type()) {
            (from, to) if from == to => Need::NOTHING,
            (Some(from), Some(to)) => {
                let mut numbers = old
                    .variants
                    .iter()
                    .filter_map(|variant| variant.discriminant);
                self.edit(
                    self.habits.is_lenient()
                        || numbers
                            .all(|number| self.habits.keeps(Exact::Integer(number), [from, to])),
                )
            }
            _ => self.edit(true),
        }
    }
}
