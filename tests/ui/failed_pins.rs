#[derive(fingerprint::Fingerprint)]
struct Point { x: i32, y: i32 }
#[derive(fingerprint::Fingerprint)]
struct Offset { x: i32, y: i32 }

fingerprint::assert_fingerprint!(Point, 0);
fingerprint::assert_wire_id!(Point, 0x1);
fingerprint::assert_distinct!(Point, u8, Offset);

fn main() {}
