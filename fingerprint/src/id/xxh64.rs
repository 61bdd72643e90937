//! XXH64 with seed 0, over little-endian words.
//!
//! Const evaluation is an interpreter in which a call costs as much as dozens of statements, and
//! `wrapping_mul` and `rotate_left` are calls. So the steps are macros over `u128`, where a
//! product of two words cannot overflow, and the primes are literals, since each use of a named
//! const is a lookup. They are compound assignments, which take three statements where an operator
//! in an expression takes eight. `docs/performance.md` has what this saves.

macro_rules! prime {
    (1) => {
        0x9E37_79B1_85EB_CA87
    };
    (2) => {
        0xC2B2_AE3D_27D4_EB4F
    };
    (3) => {
        0x1656_67B1_9E37_79F9
    };
    (4) => {
        0x85EB_CA77_C2B2_AE63
    };
    (5) => {
        0x27D4_EB2F_1656_67C5
    };
}

/// Keeps the low word.
macro_rules! low {
    ($value:ident) => {
        $value &= 0xFFFF_FFFF_FFFF_FFFF
    };
}

/// Rotates the low word left by `64 - $right`: the product is the word twice over, side by side.
macro_rules! rotate {
    ($word:ident, right $right:literal) => {
        low!($word);
        $word *= 0x1_0000_0000_0000_0001;
        $word >>= $right;
        low!($word);
    };
}

/// A lane may have junk above its low word, before and after.
macro_rules! round {
    ($lane:ident, $word:ident) => {
        // About half of a stream's words are 0.
        match $word {
            0 => {}
            _ => {
                low!($lane);
                $lane += $word as u128 * prime!(2);
            }
        }
        rotate!($lane, right 33_u32);
        $lane *= prime!(1);
    };
}

/// A round of the low word of `$word` with a lane of 0, folded into `$state`.
macro_rules! absorb {
    ($state:ident, $word:ident) => {
        $word *= prime!(2);
        rotate!($word, right 33_u32);
        $word *= prime!(1);
        $state ^= $word;
    };
}

/// Of the first `len` words. Cutting a slice would take a dozen calls.
pub const fn hash(mut words: &[u64], len: usize) -> u64 {
    let mut state: u128 = prime!(5);
    let mut stripes = len >> 2_u32;
    if stripes != 0 {
        let mut a: u128 = prime!(1) + prime!(2);
        let mut b: u128 = prime!(2);
        let mut c: u128 = 0;
        let mut d: u128 = (1 << 64) - prime!(1);
        while let [w, x, y, z, ref rest @ ..] = *words {
            round!(a, w);
            round!(b, x);
            round!(c, y);
            round!(d, z);
            words = rest;
            match stripes {
                1 => break,
                _ => stripes -= 1,
            }
        }
        macro_rules! merge {
            ($($lane:ident $right:literal),*) => {
                $(low!($lane);)*
                state = $(((($lane * 0x1_0000_0000_0000_0001) >> $right) & 0xFFFF_FFFF_FFFF_FFFF) +)* 0;
                $(
                    absorb!(state, $lane);
                    low!(state);
                    state *= prime!(1);
                    state += prime!(4);
                )*
            };
        }
        merge!(a 63_u32, b 57_u32, c 52_u32, d 46_u32);
    }
    state += len as u128 * 8;
    let mut index: usize = 0;
    while index < len & 3 {
        let mut word = words[index] as u128;
        absorb!(state, word);
        rotate!(state, right 37_u32);
        state *= prime!(1);
        state += prime!(4);
        index += 1;
    }
    low!(state);
    state ^= state >> 33_u32;
    state *= prime!(2);
    low!(state);
    state ^= state >> 29_u32;
    state *= prime!(3);
    low!(state);
    (state ^ (state >> 32_u32)) as u64
}

/// Folds `word` into an identity. With either argument fixed, no two values of the other collide.
pub const fn mix(state: u64, word: u64) -> u64 {
    let mut state = state as u128;
    round!(state, word);
    low!(state);
    (state ^ (state >> 32_u32)) as u64
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use xxhash_rust::xxh64::xxh64;

    #[test]
    fn agrees_with_the_reference_at_every_length() {
        let varied = (0..70_u64).map(|n| xxh64(&n.to_le_bytes(), 1)).collect();
        for words in [varied, std::vec![0; 70], std::vec![u64::MAX; 70]] {
            for len in 0..=words.len() {
                let bytes: Vec<u8> = words[..len].iter().flat_map(|w| w.to_le_bytes()).collect();
                assert_eq!(super::hash(&words, len), xxh64(&bytes, 0), "{len} words");
            }
        }
    }

    #[test]
    fn gives_the_same_in_const_evaluation() {
        const HASH: u64 = super::hash(&[u64::MAX; 7], 7);
        assert_eq!(HASH, xxh64(&[0xFF; 56], 0));
    }
}
