use fingerprint::{Fingerprint, MessageSet};

mod a {
    #[derive(fingerprint::Fingerprint)]
    pub struct Ping;
}
#[derive(Fingerprint)]
struct Ping;

#[derive(MessageSet)]
enum Twins { Ours(Ping), Theirs(a::Ping) }

#[derive(MessageSet)]
#[message_set(id_bytes = 2)]
enum Short { Left([u8; 10]), Right([u8; 273]) }

fn main() {}
