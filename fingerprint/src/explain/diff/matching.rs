//! Decides which old member is which new one.

use alloc::collections::{BTreeMap, VecDeque};
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

/// For one new member. A bound keeps the matching linear.
const MOST_CANDIDATES: usize = 16;

pub struct Matching {
    /// For each new member, the index of the old one.
    pub sources: Vec<Option<usize>>,
    pub removed: Vec<usize>,
}

/// Matches by name. Of the rest, a member is taken for renamed if it has the same `content` and,
/// where order counts, the same place among those that kept their names. `content` gets the side,
/// 0 for old and 1 for new, and an index. `confirms` has the last word on an old and a new index.
pub fn members(
    names: &[Vec<String>; 2],
    is_ordered: bool,
    content: impl Fn(usize, usize) -> String,
    confirms: impl Fn([usize; 2]) -> bool,
) -> Matching {
    let by_name: BTreeMap<&String, usize> = names[0].iter().zip(0..).collect();
    let mut sources: Vec<Option<usize>> = names[1]
        .iter()
        .map(|name| by_name.get(name).copied())
        .collect();
    let mut is_kept = vec![false; names[0].len()];
    sources
        .iter()
        .flatten()
        .for_each(|&old| is_kept[old] = true);

    let mut gone: BTreeMap<(usize, String), VecDeque<usize>> = BTreeMap::new();
    let mut place: usize = 0;
    for (old, is_kept) in is_kept.into_iter().enumerate() {
        match is_kept {
            true => place += usize::from(is_ordered),
            false => gone
                .entry((place, content(0, old)))
                .or_default()
                .push_back(old),
        }
    }
    place = 0;
    for (new, source) in sources.iter_mut().enumerate() {
        match source {
            Some(_) => place += usize::from(is_ordered),
            None => {
                *source = gone.get_mut(&(place, content(1, new))).and_then(|olds| {
                    let mut first = olds.iter().take(MOST_CANDIDATES);
                    olds.remove(first.position(|&old| confirms([old, new]))?)
                })
            }
        }
    }
    let mut removed: Vec<usize> = gone.into_values().flatten().collect();
    removed.sort_unstable();
    Matching { sources, removed }
}

impl Matching {
    /// By side and index: whether the next member that both sides have moved up, for the old side,
    /// or down, for the new one. A member that takes the place of another shifts nothing.
    pub fn shifts(&self) -> [Vec<bool>; 2] {
        let mut targets = vec![None; self.sources.iter().flatten().count() + self.removed.len()];
        for (new, old) in self.sources.iter().enumerate() {
            old.inspect(|&old| targets[old] = Some(new));
        }
        [&targets, &self.sources].map(|others| {
            let mut shifts = vec![false; others.len() + 1];
            for (index, other) in others.iter().enumerate().rev() {
                shifts[index] = other.map_or(shifts[index + 1], |other| other < index);
            }
            shifts
        })
    }

    /// The old and the new indexes of the stretch whose order changed, each in its own order.
    pub fn reordered(&self) -> Option<[Vec<usize>; 2]> {
        let kept = self
            .sources
            .iter()
            .enumerate()
            .filter_map(|(new, old)| Some(((*old)?, new)));
        let (old, new): (Vec<usize>, Vec<usize>) = kept.unzip();
        let mut sorted = old.clone();
        sorted.sort_unstable();
        let has_moved = |index: &usize| old[*index] != sorted[*index];
        let stretch = (0..old.len()).find(has_moved)?..=(0..old.len()).rfind(has_moved)?;
        Some([sorted[stretch.clone()].to_vec(), new[stretch].to_vec()])
    }
}
