use fingerprint::Fingerprint;

trait Config {
    type Id;
}

#[derive(Fingerprint)]
struct Inner<C: Config>(C::Id);

#[derive(Fingerprint)]
struct Outer<C: Config>(Inner<C>);

fn main() {}
