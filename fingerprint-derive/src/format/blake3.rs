//! BLAKE3, as far as a label needs it: no key, and the first word of the output.
//!
//! The crate of that name would bring eight more and a C compiler into every user's build, and
//! take a quarter of its time. The tests compare the two.

const IV: [u32; 8] = [
    0x6A09_E667,
    0xBB67_AE85,
    0x3C6E_F372,
    0xA54F_F53A,
    0x510E_527F,
    0x9B05_688C,
    0x1F83_D9AB,
    0x5BE0_CD19,
];

const BLOCK: usize = 64;
const CHUNK: usize = 1024;

const CHUNK_START: u32 = 1;
const CHUNK_END: u32 = 2;
const PARENT: u32 = 4;
const ROOT: u32 = 8;

/// The first 8 bytes of the hash, little-endian.
pub fn first_word(bytes: &[u8]) -> u64 {
    let [low, high, ..] = tree(bytes, 0, ROOT);
    u64::from(low) | (u64::from(high) << 32)
}

/// The chaining value of the chunks in `bytes`, the first of which has the number `first`.
fn tree(bytes: &[u8], first: u64, root: u32) -> [u32; 8] {
    if bytes.len() <= CHUNK {
        return chunk(bytes, first, root);
    }
    let on_the_left = bytes.len().div_ceil(CHUNK).next_power_of_two() / 2;
    let (left, right) = bytes.split_at(on_the_left * CHUNK);
    let mut both = [0; 16];
    both[..8].copy_from_slice(&tree(left, first, 0));
    both[8..].copy_from_slice(&tree(right, first + on_the_left as u64, 0));
    compress(IV, both, 0, BLOCK, PARENT | root)
}

fn chunk(mut bytes: &[u8], number: u64, root: u32) -> [u32; 8] {
    let (mut chained, mut flags) = (IV, CHUNK_START);
    while bytes.len() > BLOCK {
        let (block, rest) = bytes.split_at(BLOCK);
        chained = compress(chained, words(block), number, BLOCK, flags);
        (bytes, flags) = (rest, 0);
    }
    compress(
        chained,
        words(bytes),
        number,
        bytes.len(),
        flags | CHUNK_END | root,
    )
}

/// A block, filled up with zeros.
fn words(bytes: &[u8]) -> [u32; 16] {
    let mut block = [0; BLOCK];
    block[..bytes.len()].copy_from_slice(bytes);
    let (mut words, mut index, mut rest) = ([0; 16], 0, &block[..]);
    while let [a, b, c, d, ref others @ ..] = *rest {
        words[index] = u32::from_le_bytes([a, b, c, d]);
        (index, rest) = (index + 1, others);
    }
    words
}

/// With macros and constant indexes, since cargo builds this without optimisation.
fn compress(chained: [u32; 8], mut m: [u32; 16], counter: u64, len: usize, flags: u32) -> [u32; 8] {
    let [a, b, c, d, e, f, g, h] = chained;
    let (low, high) = (counter as u32, (counter >> 32) as u32);
    let mut v = [
        a, b, c, d, e, f, g, h, IV[0], IV[1], IV[2], IV[3], low, high, len as u32, flags,
    ];
    macro_rules! half {
        ($a:tt $b:tt $c:tt $d:tt, $word:tt, $first:tt $second:tt) => {
            v[$a] = v[$a].wrapping_add(v[$b]).wrapping_add(m[$word]);
            v[$d] = (v[$d] ^ v[$a]).rotate_right($first);
            v[$c] = v[$c].wrapping_add(v[$d]);
            v[$b] = (v[$b] ^ v[$c]).rotate_right($second);
        };
    }
    macro_rules! mix {
        ($($a:tt $b:tt $c:tt $d:tt with $x:tt $y:tt),*) => {$(
            half!($a $b $c $d, $x, 16 12);
            half!($a $b $c $d, $y, 8 7);
        )*};
    }
    macro_rules! permuted {
        ($($index:tt)*) => { [$(m[$index]),*] };
    }
    macro_rules! folded {
        ($($index:tt)*) => { [$(v[$index] ^ v[$index + 8]),*] };
    }
    for _ in 0..7 {
        mix!(0 4 8 12 with 0 1, 1 5 9 13 with 2 3, 2 6 10 14 with 4 5, 3 7 11 15 with 6 7);
        mix!(0 5 10 15 with 8 9, 1 6 11 12 with 10 11, 2 7 8 13 with 12 13, 3 4 9 14 with 14 15);
        m = permuted!(2 6 3 10 7 0 4 13 1 11 12 5 9 14 15 8);
    }
    folded!(0 1 2 3 4 5 6 7)
}

#[cfg(test)]
mod tests {
    use super::{CHUNK, first_word};

    #[test]
    fn agrees_with_the_reference_around_every_block_and_chunk() {
        let bytes: Vec<u8> = (0..70 * CHUNK).map(|n| (n % 251) as u8).collect();
        let around_chunks = (3..70).flat_map(|n| [n * CHUNK - 1, n * CHUNK, n * CHUNK + 1]);
        for len in (0..=2 * CHUNK + 1).chain(around_chunks) {
            let expected = ::blake3::hash(&bytes[..len]);
            let found = first_word(&bytes[..len]).to_le_bytes();
            assert_eq!(found, expected.as_bytes()[..8], "{len} bytes");
        }
    }
}
