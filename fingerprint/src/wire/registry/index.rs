//! From a message's id to what is registered for it, through a hash table that grows.

use alloc::vec::Vec;
use core::{iter, mem};

/// As in a set's table, few lookups take a second step at this load.
const SLOTS_PER_ENTRY: usize = 8;

/// An id is a hash already, so its low bits pick the slot. A sender cannot crowd the table, since
/// only registered ids are in it.
///
/// The values are in the slots themselves. The processor cannot guess which handler comes next, and
/// so waits for every load on the way to it.
pub struct Index<T> {
    /// Their number is a power of two.
    slots: Vec<Option<(u64, T)>>,
    len: usize,
}

impl<T> Index<T> {
    pub fn new() -> Self {
        Index {
            slots: free(SLOTS_PER_ENTRY),
            len: 0,
        }
    }

    #[inline]
    pub fn find(&self, id: u64) -> Option<&T> {
        self.slots[self.slot_of(id)]
            .as_ref()
            .map(|(_, value)| value)
    }

    /// The slot that holds `id`, or else the free one where it belongs.
    #[inline]
    fn slot_of(&self, id: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = id as usize & mask;
        while matches!(self.slots[slot], Some((other, _)) if other != id) {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// `id` must be new.
    pub fn insert(&mut self, id: u64, value: T) {
        self.len += 1;
        if self.len * SLOTS_PER_ENTRY > self.slots.len() {
            let larger = free(2 * self.slots.len());
            let entries = mem::replace(&mut self.slots, larger).into_iter().flatten();
            entries.for_each(|entry| self.place(entry));
        }
        self.place((id, value));
    }

    fn place(&mut self, entry: (u64, T)) {
        let slot = self.slot_of(entry.0);
        self.slots[slot] = Some(entry);
    }

    /// In no particular order.
    pub fn entries(&self) -> impl Iterator<Item = &(u64, T)> {
        self.slots.iter().flatten()
    }
}

fn free<T>(count: usize) -> Vec<Option<T>> {
    iter::repeat_with(|| None).take(count).collect()
}

#[cfg(test)]
mod tests {
    use super::Index;

    #[test]
    fn ids_that_share_the_last_slot_are_all_found_as_the_table_grows() {
        let id = |n: u64| n << 32 | 0xFFFF_FFFF;
        let mut index = Index::new();
        for n in 0..100 {
            assert_eq!(index.find(id(n)), None);
            index.insert(id(n), n);
            assert!((0..=n).all(|each| index.find(id(each)) == Some(&each)));
        }
        assert_eq!(index.find(0), None);
    }
}
