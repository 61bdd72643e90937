use fingerprint::Fingerprint;

struct Foreign;
struct Other;

#[derive(Fingerprint)]
struct Direct {
    id: u64,
    field: Foreign,
}

#[derive(Fingerprint)]
enum Nested {
    A(Vec<Option<Other>>),
}

const ID: u64 = Direct::FINGERPRINT;
fingerprint::assert_wire_id!(Nested, 0);

fn main() {}
