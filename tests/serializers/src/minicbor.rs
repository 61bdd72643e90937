use fingerprint::Fingerprint;
use minicbor::Encode;

use crate::{Version, wire_id_follows_the_bytes};

macro_rules! point {
    ($layout:ident, $x:tt, $y:tt) => {{
        #[derive(Encode, Fingerprint)]
        #[fingerprint(attributes(n, b, cbor))]
        #[cbor($layout)]
        struct Point {
            #[n($x)]
            x: u8,
            #[b($y)]
            y: u8,
        }
        let point = Point { x: 5, y: 6 };
        Version::of(&point, minicbor::to_vec(&point).unwrap())
    }};
}

#[test]
fn indexes_and_the_layout_count() {
    wire_id_follows_the_bytes(&[
        point!(array, 0, 1),
        point!(array, 1, 0),
        point!(array, 0, 2),
        point!(map, 0, 1),
    ]);
}
