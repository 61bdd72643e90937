use fingerprint::Fingerprint;

struct Platform;

#[derive(Fingerprint)]
#[fingerprint(as(Platform = String), opaque(Platform))]
struct Twice(Platform);

#[derive(Fingerprint)]
struct Fields {
    #[fingerprint(as(other::Platform = String))]
    unmatched: Option<Platform>,
    #[fingerprint(skip, opaque(Platform))]
    skipped: Platform,
    #[fingerprint(as(Vec<Platform> = String))]
    with_arguments: Vec<Platform>,
    #[fingerprint(opaque("Platform"))]
    quoted: Platform,
}

#[derive(Fingerprint)]
#[fingerprint(as = u8)]
struct Replaced(#[fingerprint(as(Platform = String))] Platform);

#[derive(Fingerprint)]
#[fingerprint(attributes(serde, derive, doc, arity))]
struct Uncountable;

#[derive(Fingerprint)]
#[fingerprint(attributes = "prost")]
struct NoList(#[fingerprint(attributes(prost))] u8);

#[derive(Fingerprint)]
#[fingerprint(transparent, attributes(rustfmt::skip))]
struct Hidden(#[rustfmt::skip] u8);

fn main() {}
