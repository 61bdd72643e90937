use fingerprint::Fingerprint;

struct Foreign;
struct Other;
struct Borrowed<'a>(&'a u8);

#[derive(Fingerprint)]
struct Direct {
    id: u64,
    field: Foreign,
}

#[derive(Fingerprint)]
enum Nested {
    A(Vec<Option<Other>>),
}

#[derive(Fingerprint)]
struct Wide<'a>(u8, u8, u8, u8, u8, u8, u8, u8, (u8, Vec<Borrowed<'a>>));

mod shadowed {
    pub struct String;

    #[derive(fingerprint::Fingerprint)]
    struct Named(u8, Option<String>);
}

const ID: u64 = Direct::FINGERPRINT;
fingerprint::assert_wire_id!(Nested, 0);

fn main() {}
