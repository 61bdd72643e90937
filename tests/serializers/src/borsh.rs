use borsh::BorshSerialize;
use fingerprint::Fingerprint;

use crate::{Version, wire_id_follows_the_bytes};

fn big_endian(value: &u16, out: &mut impl std::io::Write) -> std::io::Result<()> {
    out.write_all(&value.to_be_bytes())
}

macro_rules! state {
    ($use_discriminant:tt $(, $field:meta)?) => {{
        #[derive(BorshSerialize, Fingerprint)]
        #[fingerprint(attributes(borsh))]
        #[borsh(use_discriminant = $use_discriminant)]
        #[repr(u8)]
        #[allow(dead_code)]
        enum State {
            Open { $(#[$field])? balance: u16 } = 7,
        }
        let state = State::Open { balance: 1 };
        Version::of(&state, borsh::to_vec(&state).unwrap())
    }};
}

#[test]
fn the_keys_of_a_type_and_of_a_field_count() {
    wire_id_follows_the_bytes(&[
        state!(true),
        state!(false),
        state!(true, borsh(skip)),
        state!(true, borsh(serialize_with = "big_endian")),
    ]);
}
