use fingerprint::Fingerprint;

#[derive(Fingerprint)]
#[fingerprint(nmae = "A", version = "2", unordered = true, bound = "T: (", name = Old)]
struct Values {
    #[fingerprint(rename = "x", rename = "y")]
    a: u8,
    #[fingerprint(as = 5, "skip")]
    b: u8,
    #[fingerprint = "skip"]
    c: u8,
    #[fingerprint(opaque)]
    #[serde = "skip"]
    d: u8,
}

#[derive(Fingerprint)]
#[fingerprint(crate = 1)]
struct Lost;

// Uses add no errors.
#[derive(Fingerprint)]
struct Holder(Values);
const ID: u64 = Holder::FINGERPRINT;
fingerprint::assert_wire_id!(Values, 0);

fn main() {}
