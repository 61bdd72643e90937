use fingerprint::Fingerprint;

#[derive(Fingerprint)]
struct Fields {
    #[fingerprint(skip, as = u8)]
    a: u8,
    #[fingerprint(skip, rename = "x")]
    b: u8,
    #[fingerprint(rename = "title")]
    name: u8,
    title: u8,
}

#[derive(Fingerprint)]
#[fingerprint(opaque = "x", version = 2)]
struct Opaque(#[fingerprint(skip)] u8);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Two(u8, u8);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Zero;

#[derive(Fingerprint)]
#[fingerprint(transparent)]
enum Choice { A(u8) }

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Tree(Vec<Tree>);

#[derive(Fingerprint)]
#[fingerprint(as = Option<Box<Self>>)]
struct Chain;

fn main() {}
