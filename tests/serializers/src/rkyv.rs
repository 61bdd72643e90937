use fingerprint::Fingerprint;
use rkyv::rancor::Error;
use rkyv::with::{Niche, Skip};
use rkyv::{Archive, Serialize};

use crate::{Version, wire_id_follows_the_bytes};

macro_rules! cell {
    ($($field:meta)?) => {{
        #[derive(Archive, Serialize, Fingerprint)]
        #[fingerprint(attributes(rkyv))]
        #[rkyv(derive(Debug))]
        struct Cell {
            id: u8,
            $(#[$field])?
            value: Option<Box<u32>>,
        }
        let value = Some(Box::new(9));
        let cell = Cell { id: 1, value };
        Version::of(&cell, rkyv::to_bytes::<Error>(&cell).unwrap().to_vec())
    }};
}

#[test]
fn a_wrapper_counts() {
    wire_id_follows_the_bytes(&[cell!(), cell!(rkyv(with = Niche)), cell!(rkyv(with = Skip))]);
}
