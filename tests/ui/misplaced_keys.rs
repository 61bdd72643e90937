use fingerprint::Fingerprint;

#[derive(Fingerprint)]
#[fingerprint(skip, rename = "A")]
enum Places {
    #[fingerprint(skip)]
    A,
    #[fingerprint(name = "Old", opaque = "b")]
    B,
    C(#[fingerprint(version = 2)] u8, #[fingerprint(rename = "x")] u8),
}

fn main() {}
