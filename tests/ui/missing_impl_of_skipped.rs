use fingerprint::Fingerprint;

struct Scratch;
struct Written;

#[derive(Fingerprint)]
struct Doc {
    text: String,
    #[serde(skip)]
    scratch: Vec<Scratch>,
}

// serde writes this field all the same, so to skip it would be bad advice.
#[derive(Fingerprint)]
struct Newtype(#[serde(skip)] Written);

fn main() {}
