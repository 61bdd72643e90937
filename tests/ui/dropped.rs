use fingerprint::Fingerprint;

#[derive(Fingerprint)]
#[fingerprint(dropped(mana, gold, "old-name", maxHp, cache))]
#[serde(rename_all = "camelCase")]
struct Save {
    mana: u8,
    #[serde(alias = "gold")]
    coins: u8,
    #[fingerprint(rename = "old-name")]
    name: String,
    max_hp: u8,
    #[fingerprint(skip)]
    #[serde(skip)]
    cache: u8,
}

#[derive(Fingerprint)]
#[fingerprint(dropped(old_move))]
#[serde(rename_all = "snake_case")]
enum Event {
    OldMove,
    #[fingerprint(dropped(z))]
    Walk { #[serde(rename = "z")] height: u8 },
}

#[derive(Fingerprint)]
#[fingerprint(dropped = "mana")]
struct Malformed(#[fingerprint(dropped(a))] u8);

#[derive(Fingerprint)]
#[fingerprint(as = u8, dropped(a))]
struct Replaced;

fn main() {}
