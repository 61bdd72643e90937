//! Prints a type's description, and what a later version changed in it.

use fingerprint::{describe, diff};

#[expect(dead_code, reason = "only the declarations matter here")]
mod before {
    use fingerprint::Fingerprint;

    #[derive(Fingerprint)]
    pub struct Order {
        note: String,
        items: Vec<Item>,
        state: State,
    }

    #[derive(Fingerprint)]
    struct Item {
        sku: String,
        cents: u32,
    }

    #[derive(Fingerprint)]
    #[serde(tag = "state")]
    enum State {
        Open,
        Sent { parcels: Vec<Item> },
    }
}

#[expect(dead_code, reason = "only the declarations matter here")]
mod after {
    use fingerprint::Fingerprint;

    #[derive(Fingerprint)]
    pub struct Order {
        comment: String,
        items: Vec<Item>,
        state: State,
    }

    #[derive(Fingerprint)]
    struct Item {
        sku: String,
        cents: u64,
    }

    #[derive(Fingerprint)]
    #[serde(tag = "kind")]
    enum State {
        Open,
        Paid,
        Sent { parcels: Vec<Item> },
    }
}

fn main() {
    let (old, new) = (describe::<before::Order>(), describe::<after::Order>());
    println!("{old}");
    println!("{}", diff(&old, &new));
}
