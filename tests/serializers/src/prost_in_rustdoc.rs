#[derive(prost::Message, Fingerprint)]
#[fingerprint(attributes(prost))]
struct Reading {
    #[prost(sint32, tag = "1")]
    value: i32,
}
