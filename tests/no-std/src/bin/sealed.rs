//! Seals and opens a set, with no allocator. It exits with 0 if every packet comes back, and if a
//! small buffer, cut bytes and a low limit each give their error.

#![no_std]
#![no_main]

use core::hint::black_box;

use fingerprint::{ErrorKind, codec::Postcard};
use fingerprint_no_std::{PACKETS, Packet};

/// It sends with `room` bytes, loses the last `lost`, and opens up to `levels`.
#[inline(never)]
fn comes_back(packet: &Packet<'_>, [room, lost, levels]: [usize; 3]) -> Result<bool, ErrorKind> {
    let mut buffer = [0; 32];
    let sent = packet.seal_to_slice(Postcard, &mut buffer[..room.min(32)]);
    let sent = sent.map_err(|error| error.kind())?;
    let received = black_box(&sent[..sent.len().saturating_sub(lost)]);
    let opened = Packet::open(Postcard.with_max_depth(levels), received);
    Ok(opened.map_err(|error| error.kind())? == *packet)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let cases = [
        ([32, 0, 2], Ok(true)),
        ([2, 0, 2], Err(ErrorKind::Encode)),
        ([32, 1, 2], Err(ErrorKind::Damaged)),
        ([32, 0, 0], Err(ErrorKind::TooDeep)),
    ];
    let passes = |packet| {
        black_box(&cases)
            .iter()
            .all(|(case, right)| comes_back(packet, *case) == *right)
    };
    i32::from(!black_box(&PACKETS).iter().all(passes))
}
