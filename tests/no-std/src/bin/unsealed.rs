//! `sealed`, with postcard alone, to show how much code the ids and the limits add.

#![no_std]
#![no_main]

use core::hint::black_box;

use fingerprint_no_std::{PACKETS, Packet};
use postcard::Error;

/// It sends with `room` bytes, and loses the last `lost`.
#[inline(never)]
fn comes_back(packet: &Packet<'_>, [room, lost]: [usize; 2]) -> Result<bool, Error> {
    let mut buffer = [0; 32];
    let sent = postcard::to_slice(packet, &mut buffer[..room.min(32)])?;
    let received = black_box(&sent[..sent.len().saturating_sub(lost)]);
    Ok(postcard::from_bytes::<Packet<'_>>(received)? == *packet)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let cases = [
        ([32, 0], Ok(true)),
        ([1, 0], Err(Error::SerializeBufferFull)),
        ([32, 1], Err(Error::DeserializeUnexpectedEnd)),
    ];
    let passes = |packet| {
        black_box(&cases)
            .iter()
            .all(|(case, right)| comes_back(packet, *case) == *right)
    };
    i32::from(!black_box(&PACKETS).iter().all(passes))
}
