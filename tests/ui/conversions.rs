use fingerprint::Fingerprint;

#[derive(Fingerprint)]
struct Raw(u8);

#[derive(Fingerprint)]
#[serde(into = "Raw", from = "Raw")]
struct BothWays(u8);

#[derive(Fingerprint)]
#[serde(try_from = "&'de str")]
struct Borrowed(u8);

#[derive(Fingerprint)]
#[serde(try_from = "Raw", rename_all = "camelCase")]
struct Renamed { low_end: u8 }

#[derive(Fingerprint)]
#[serde(try_from = "Raw", rename_all = "camelCase")]
#[fingerprint(as = Raw)]
struct RenamedAsRaw { low_end: u8 }

#[derive(Fingerprint)]
#[serde(into = "Vec<Tree>")]
struct Tree(u8);

#[derive(Fingerprint)]
#[serde(into = "Vec<Forest>")]
#[fingerprint(as = Vec<Forest>)]
struct Forest(u8);

#[derive(Fingerprint)]
#[serde(into = "Raw")]
#[fingerprint(as = Raw, version = 2)]
struct Versioned(u8);

#[derive(Fingerprint)]
#[serde(from = "Raw")]
#[fingerprint(as = Self, transparent)]
struct Transparent(u8);

#[derive(Fingerprint)]
#[fingerprint(as = Self)]
struct Unconverted(u8);

fn main() {}
