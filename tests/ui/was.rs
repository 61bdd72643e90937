use fingerprint::Fingerprint;

#[derive(Fingerprint)]
#[fingerprint(was())]
struct Empty;

#[derive(Fingerprint)]
#[fingerprint(was = u8)]
struct NoList;

#[derive(Fingerprint)]
struct NoFunction(#[fingerprint(was(u8 =>))] u16);

#[derive(Fingerprint)]
struct Twice(#[fingerprint(was(u8, u8 => u16::from))] u16);

#[derive(Fingerprint)]
enum OnVariant {
    #[fingerprint(was(u8))]
    A(u16),
    #[serde(with = "other")]
    B(#[fingerprint(was(u8))] u16),
}

#[derive(Fingerprint)]
struct OnFields {
    #[fingerprint(was(u8))]
    #[serde(with = "other")]
    with: u16,
    #[fingerprint(was(u8), skip)]
    hidden: u16,
    #[fingerprint(was(u8))]
    #[serde(skip)]
    skipped: u16,
}

#[derive(Fingerprint)]
#[fingerprint(as = String, was(u8))]
struct Replaced(u16);

#[derive(Fingerprint)]
#[fingerprint(transparent)]
struct Transparent(#[fingerprint(was(u8))] u16);

#[derive(Fingerprint)]
#[fingerprint(as = Self)]
#[serde(try_from = "u16")]
struct Validated(#[fingerprint(was(u8))] u16);

trait Unit {}

#[derive(Fingerprint)]
#[fingerprint(was(f32))]
struct Length<U: Unit> {
    #[fingerprint(was(u32))]
    fine: u64,
    #[fingerprint(was(f32 => scale::<U>))]
    value: f64,
    unit: std::marker::PhantomData<U>,
}

fn main() {}
