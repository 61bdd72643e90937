use fingerprint::Fingerprint;

struct Foreign;

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Wrapper(Foreign);

const ID: u64 = Wrapper::FINGERPRINT;

fn main() {}
