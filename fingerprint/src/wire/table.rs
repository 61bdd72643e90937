//! From a message's id to its index, through a hash table that is built at compile time.

use crate::id::xxh64;

/// `SLOTS` is a power of two, at least 8 and at least `8 * N`. At that load, few lookups take a
/// second step, which the processor would mispredict.
pub struct Table<const N: usize, const SLOTS: usize> {
    /// Cut to the set's width, in the order of the variants.
    pub ids: [u64; N],
    /// Indexes into `ids`, by the id's low bits. A free slot is out of range.
    slots: [u16; SLOTS],
    /// The set's `PROTOCOL_ID`.
    pub protocol_id: u64,
}

impl<const N: usize, const SLOTS: usize> Table<N, SLOTS> {
    /// For ids of `width` bytes.
    pub const fn new(wire_ids: [u64; N], width: usize) -> Self {
        assert!(N < u16::MAX as usize, "a set holds at most 65534 messages");
        let mut ids = wire_ids;
        let mut slots = [u16::MAX; SLOTS];
        let mut index: usize = 0;
        while index < N {
            ids[index] = shorten(ids[index], width);
            let mut slot = ids[index] as usize % SLOTS;
            while slots[slot] != u16::MAX {
                slot = (slot + 1) % SLOTS;
            }
            slots[slot] = index as u16;
            index += 1;
        }
        Table {
            ids,
            slots,
            protocol_id: Self::protocol_id(sorted(wire_ids), width),
        }
    }

    const fn protocol_id(sorted: [u64; N], width: usize) -> u64 {
        // Any length past `N + 2` will do, and that sum cannot be a length.
        let mut words = [0; SLOTS];
        [words[0], words[1]] = protocol_head(width);
        let mut index: usize = 0;
        while index < N {
            words[index + 2] = sorted[index];
            index += 1;
        }
        xxh64::hash(&words, N + 2)
    }

    /// The index of the variant whose message has this id.
    #[inline]
    pub const fn find(&self, id: u64) -> Option<usize> {
        let mut slot = id as usize % SLOTS;
        loop {
            let index = self.slots[slot] as usize;
            if index >= N {
                return None;
            } else if self.ids[index] == id {
                return Some(index);
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}

/// The low `width` bytes of a `WIRE_ID`.
pub const fn shorten(wire_id: u64, width: usize) -> u64 {
    wire_id & (u64::MAX >> (64 - 8 * width))
}

/// A protocol's id is the hash of these words, and then of its `WIRE_ID`s in ascending order.
pub const fn protocol_head(width: usize) -> [u64; 2] {
    let label = fingerprint_derive::label!("fingerprint", "1", "PROTOCOL_ID");
    [label, width as u64]
}

/// Shellsort: `sort` is not const, and const evaluation has no time for a quadratic one.
const fn sorted<const N: usize>(mut ids: [u64; N]) -> [u64; N] {
    let mut gap = N;
    while gap > 1 {
        gap = gap.div_ceil(3);
        let mut next = gap;
        while next < N {
            let (id, mut at) = (ids[next], next);
            while at >= gap && ids[at - gap] > id {
                ids[at] = ids[at - gap];
                at -= gap;
            }
            ids[at] = id;
            next += 1;
        }
    }
    ids
}

#[cfg(test)]
mod tests {
    use super::{Table, sorted};

    #[test]
    fn ids_with_equal_low_bits_are_all_found() {
        let ids = [0x11F, 0x21F, 0x31F, 0];
        let table = Table::<4, 32>::new(ids, 8);
        assert_eq!(ids.map(|id| table.find(id)), [0, 1, 2, 3].map(Some));
        assert_eq!([0x41F, 1].map(|id| table.find(id)), [None, None]);
    }

    #[test]
    fn sorting_agrees_with_the_standard_library() {
        let mut ids: [u64; 500] =
            core::array::from_fn(|n| xxhash_rust::xxh64::xxh64(&[], n as u64));
        let ours = sorted(ids);
        ids.sort_unstable();
        assert_eq!(ours, ids);
    }
}
