use fingerprint::{Fingerprint, MessageSet};

#[derive(Fingerprint)]
struct Ping;

#[derive(MessageSet)]
struct NoEnum(Ping);

#[derive(MessageSet)]
#[message_set(id_bytes = 3, width = 2)]
enum Shapes {
    Unit,
    Two(u8, u8),
    #[message_set(id_bytes = 2)]
    First(Ping),
    Second(Ping),
}

#[derive(MessageSet)]
#[message_set(as = Ping)]
enum Replaced {
    Plain(Ping),
    #[message_set(as = Ping)]
    Boxed(Box<Ping>),
    #[message_set(as, rename = "x")]
    Malformed(u8),
    OnField(#[message_set(as = u16)] Box<u16>),
}

#[derive(MessageSet)]
enum Generic<T> { Any(T) }

fn main() {
    // Uses add no errors.
    let _ = Shapes::name_of(Shapes::from(Ping).id());
}
