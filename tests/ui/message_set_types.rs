use fingerprint::{Fingerprint, MessageSet};

#[derive(Fingerprint)]
struct Ping;
type Alias = Ping;
struct Foreign;

#[derive(MessageSet)]
enum Aliased { First(Ping), Second(Alias) }

#[derive(MessageSet)]
enum NoImpl { Ping(Ping), Foreign(Foreign) }

fn main() {}
