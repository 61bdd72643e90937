//! XXH64 with seed 0, over little-endian words.
//!
//! Const evaluation is an interpreter in which a call costs as much as dozens of statements, and
//! `wrapping_mul` and `rotate_left` are calls. So the steps are macros over `u128`, where a
//! product of two words cannot overflow, and the primes are literals, since each use of a named
//! const is a lookup.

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

/// The low word.
macro_rules! low {
    ($value:expr) => {
        $value & 0xFFFF_FFFF_FFFF_FFFF
    };
}

/// Rotates a word left by `64 - $right`: the product is the word twice over, side by side.
macro_rules! rotate {
    ($word:expr, right $right:literal) => {
        low!(($word * 0x1_0000_0000_0000_0001) >> $right)
    };
}

macro_rules! round {
    ($lane:expr, $word:expr) => {
        low!(rotate!(low!($lane + $word * prime!(2)), right 33_u32) * prime!(1))
    };
    ($word:expr) => {
        low!(rotate!(low!($word * prime!(2)), right 33_u32) * prime!(1))
    };
}

/// Of the first `len` words. Cutting a slice would take a dozen calls.
pub const fn hash(mut words: &[u64], len: usize) -> u64 {
    let mut state: u128 = prime!(5);
    if len >= 4 {
        let mut stripes = len / 4;
        let mut a: u128 = low!(prime!(1) + prime!(2));
        let mut b: u128 = prime!(2);
        let mut c: u128 = 0;
        let mut d: u128 = (1 << 64) - prime!(1);
        while let [w, x, y, z, ref rest @ ..] = *words {
            a = round!(a, w as u128);
            b = round!(b, x as u128);
            c = round!(c, y as u128);
            d = round!(d, z as u128);
            words = rest;
            match stripes {
                1 => break,
                _ => stripes -= 1,
            }
        }
        state = low!(
            rotate!(a, right 63_u32)
                + rotate!(b, right 57_u32)
                + rotate!(c, right 52_u32)
                + rotate!(d, right 46_u32)
        );
        state = low!((state ^ round!(a)) * prime!(1) + prime!(4));
        state = low!((state ^ round!(b)) * prime!(1) + prime!(4));
        state = low!((state ^ round!(c)) * prime!(1) + prime!(4));
        state = low!((state ^ round!(d)) * prime!(1) + prime!(4));
    }
    state = low!(state + len as u128 * 8);
    let mut index: usize = 0;
    while index < len % 4 {
        let word = words[index] as u128;
        state = low!(rotate!(state ^ round!(word), right 37_u32) * prime!(1) + prime!(4));
        index += 1;
    }
    state = low!((state ^ (state >> 33_u32)) * prime!(2));
    state = low!((state ^ (state >> 29_u32)) * prime!(3));
    (state ^ (state >> 32_u32)) as u64
}

/// Folds `word` into an identity. With either argument fixed, no two values of the other collide.
pub const fn mix(state: u64, word: u64) -> u64 {
    let state = round!(state as u128, word as u128);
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
