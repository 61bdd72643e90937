//! From a message's id to what is registered for it, through a hash table that grows.

use alloc::vec;
use alloc::vec::Vec;

/// Out of the range of `entries`.
const FREE: u32 = u32::MAX;

/// As in a set's table, few lookups take a second step at this load.
const SLOTS_PER_ENTRY: usize = 8;

/// An id is a hash already, so its low bits pick the slot. A sender cannot crowd the table, since
/// only registered ids are in it.
pub struct Index<T> {
    entries: Vec<(u64, T)>,
    /// Indexes into `entries`. The length is a power of two.
    slots: Vec<u32>,
}

impl<T> Index<T> {
    pub fn new() -> Self {
        Index {
            entries: Vec::new(),
            slots: vec![FREE; SLOTS_PER_ENTRY],
        }
    }

    #[inline]
    pub fn find(&self, id: u64) -> Option<&T> {
        let mask = self.slots.len() - 1;
        let mut slot = id as usize;
        loop {
            let (found, value) = self.entries.get(self.slots[slot & mask] as usize)?;
            if *found == id {
                return Some(value);
            }
            slot = slot.wrapping_add(1);
        }
    }

    /// `id` must be new.
    pub fn insert(&mut self, id: u64, value: T) {
        let mut unplaced = self.entries.len();
        self.entries.push((id, value));
        if self.entries.len() * SLOTS_PER_ENTRY > self.slots.len() {
            self.slots = vec![FREE; 2 * self.slots.len()];
            unplaced = 0;
        }
        let mask = self.slots.len() - 1;
        for (index, (id, _)) in self.entries.iter().enumerate().skip(unplaced) {
            let mut slot = *id as usize & mask;
            while self.slots[slot] != FREE {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = index as u32;
        }
    }

    /// In the order of insertion.
    pub fn entries(&self) -> &[(u64, T)] {
        &self.entries
    }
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
