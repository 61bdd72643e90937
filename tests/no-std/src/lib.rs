//! Derives and reads ids with neither `std` nor `alloc`.

#![no_std]

use fingerprint::{Error, Fingerprint, MessageSet};

#[derive(Fingerprint)]
pub struct Reading<'a> {
    pub samples: [i16; 4],
    pub unit: &'a str,
    pub previous: Option<&'a Reading<'a>>,
}

#[derive(Fingerprint)]
pub enum Command {
    Sleep,
    Sample {
        #[fingerprint(was(u64))]
        every_ms: u32,
    },
}

#[derive(MessageSet)]
#[message_set(id_bytes = 2)]
pub enum Packet<'a> {
    Reading(Reading<'a>),
    Command(Command),
}

fingerprint::assert_distinct!(Reading<'static>, Command);

pub const KEY: &str = fingerprint::key!("command", Command);

pub fn payload(bytes: &[u8]) -> Result<&[u8], Error> {
    fingerprint::untag::<Command>(bytes)
}

#[cfg(feature = "bare")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
