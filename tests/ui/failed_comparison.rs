mod old {
    #[derive(fingerprint::Fingerprint)]
    pub struct Item { cents: u32 }
    #[derive(fingerprint::Fingerprint)]
    pub struct Order { items: Vec<Item> }
}

#[derive(fingerprint::Fingerprint)]
struct Item { cents: u64 }
#[derive(fingerprint::Fingerprint)]
struct Order { items: Vec<Item> }

fingerprint::assert_same!(old::Order, Order);

fn main() {}
