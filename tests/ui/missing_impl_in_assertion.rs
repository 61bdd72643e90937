struct Pinned;
struct Compared;
struct Listed;

fingerprint::assert_wire_id!(Pinned, 0);
fingerprint::assert_same!(u8, Vec<Compared>);
fingerprint::assert_distinct!(u8, Listed);

fn main() {}
