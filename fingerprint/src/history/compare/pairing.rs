//! Where each old member's values go. A history keeps this, so that no later edit sends them
//! elsewhere.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub use super::problems::Hop;
use super::{At, Comparison};
use crate::history::model::declaration::Member;

/// A struct, an enum or a variant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Owner<'a> {
    /// Its type's index.
    pub ty: usize,
    pub variant: Option<&'a str>,
}

/// An old and a new owner that stand in one place.
pub struct Pairing<'a> {
    /// `None` for the whole value, which is the one member of no owner.
    pub old: Option<Owner<'a>>,
    /// Also `None` for a newtype that the new side does without.
    pub new: Option<Owner<'a>>,
    /// One for each old member that was written.
    pub routes: Vec<Route<'a>>,
    /// The names of the new owner's members.
    pub members: Vec<&'a str>,
}

pub struct Route<'a> {
    pub member: Hop<'a>,
    /// A field's old type.
    pub held: Option<usize>,
    pub to: To<'a>,
    /// Where its values are converted. In a field, that is the positions that lead there through
    /// tuples, maps and the like, each followed by a slash. For a variant it names the copy's version.
    pub marks: BTreeSet<String>,
}

#[derive(Clone, Copy)]
pub enum To<'a> {
    Member(Hop<'a>),
    Dropped,
    /// A copy of the enum takes the variant.
    Copy,
}

/// A part of an old member's type.
#[derive(Clone, Copy)]
pub struct Spot {
    pairing: usize,
    route: usize,
    /// Digits of [`Spot::BASE`], after a leading 1.
    positions: u128,
}

impl Spot {
    const BASE: u128 = 32;

    pub const ROOT: Spot = Spot {
        pairing: 0,
        route: 0,
        positions: 1,
    };

    /// Positions that do not fit are left off.
    pub fn inside(self, position: usize) -> Spot {
        let longer = self.positions.checked_mul(Self::BASE);
        let positions = longer.map_or(self.positions, |longer| {
            longer + position as u128 % Self::BASE
        });
        Spot { positions, ..self }
    }
}

impl Pairing<'_> {
    pub fn of_roots() -> Self {
        let whole = Hop::Member("self");
        Pairing {
            old: None,
            new: None,
            routes: Vec::from([Route {
                member: whole,
                held: Some(0),
                to: To::Member(whole),
                marks: BTreeSet::new(),
            }]),
            members: Vec::new(),
        }
    }
}

impl<'a> Comparison<'a> {
    /// Begins the record of two owners, and returns its index.
    pub(super) fn pair_up(
        &mut self,
        old: Owner<'a>,
        new: Option<Owner<'a>>,
        members: &[&'a Member<'a>],
    ) -> usize {
        self.pairings.push(Pairing {
            old: Some(old),
            new,
            routes: Vec::new(),
            members: members.iter().map(|member| member.name).collect(),
        });
        self.pairings.len() - 1
    }

    /// Records where a member goes, and returns `at` with that member as its spot.
    pub(super) fn route(
        &mut self,
        pairing: usize,
        (member, held): (Hop<'a>, Option<usize>),
        to: To<'a>,
        at: At<'a>,
    ) -> At<'a> {
        let routes = &mut self.pairings[pairing].routes;
        let spot = Spot {
            pairing,
            route: routes.len(),
            positions: 1,
        };
        routes.push(Route {
            member,
            held,
            to,
            marks: BTreeSet::new(),
        });
        At { spot, ..at }
    }

    pub(super) fn mark_converted(&mut self, spot: Spot) {
        let (mut mark, mut positions) = (String::new(), spot.positions);
        while positions > 1 {
            mark.insert_str(0, &format!("{}/", positions % Spot::BASE));
            positions /= Spot::BASE;
        }
        self.mark(spot, mark);
    }

    pub(super) fn mark(&mut self, spot: Spot, mark: String) {
        // A trial has no record of the member that it started from.
        if !self.is_trial {
            self.pairings[spot.pairing].routes[spot.route]
                .marks
                .insert(mark);
        }
    }
}
