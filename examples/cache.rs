//! A cache on disk that outlives a deploy: an entry is lost only if its old bytes cannot be read.

use std::path::Path;

use fingerprint::codec::Postcard;
use fingerprint::{
    Description, Error, ErrorKind, Fingerprint, Reader, describe, diff, key, open, seal,
};
use redb::{Database, ReadableDatabase, ReadableTable, TableDefinition};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// By `key!` and the entry's own id.
const ENTRIES: TableDefinition<(&str, u64), &[u8]> = TableDefinition::new("entries");
/// The description behind each `key!`. Without it, every entry of a changed type is a miss.
const TYPES: TableDefinition<&str, &str> = TableDefinition::new("types");

mod monday {
    use fingerprint::Fingerprint;
    use serde::Serialize;

    #[derive(Fingerprint, Serialize)]
    pub struct User {
        pub name: String,
    }

    #[derive(Fingerprint, Serialize)]
    pub struct Order {
        pub items: Vec<Item>,
    }

    #[derive(Fingerprint, Serialize)]
    pub struct Item {
        pub cents: u32,
    }

    #[derive(Fingerprint, Serialize)]
    pub struct Thumbnail {
        pub width: u16,
        pub height: u16,
    }

    #[derive(Fingerprint, Serialize)]
    pub struct Route {
        pub miles: u16,
    }

    #[derive(Fingerprint, Serialize)]
    pub struct Rating(pub u8);
}

mod tuesday {
    use fingerprint::Fingerprint;
    use serde::Deserialize;

    /// It gained these docs and some derives, which do not count.
    #[derive(Debug, Fingerprint, Deserialize)]
    #[expect(dead_code, reason = "it is only printed")]
    pub struct User {
        name: String,
    }

    #[derive(Debug, Fingerprint, Deserialize)]
    #[expect(dead_code, reason = "it is only printed")]
    pub struct Order {
        items: Vec<Item>,
    }

    #[derive(Debug, Fingerprint, Deserialize)]
    #[expect(dead_code, reason = "it is only printed")]
    struct Item {
        cents: u64,
    }

    /// Postcard alone would decode Monday's bytes without an error, and swap the two numbers.
    #[derive(Debug, Fingerprint, Deserialize)]
    #[expect(dead_code, reason = "it is only printed")]
    pub struct Thumbnail {
        height: u16,
        width: u16,
    }

    /// Monday's entries have no value for it.
    #[derive(Debug, Fingerprint, Deserialize)]
    #[expect(dead_code, reason = "it is only printed")]
    pub struct Route {
        kilometres: u16,
    }

    /// It has Monday's id, but no longer accepts every value that Monday wrote.
    #[derive(Debug, Fingerprint)]
    #[expect(dead_code, reason = "it is only printed")]
    pub struct Rating(u8);

    impl<'de> Deserialize<'de> for Rating {
        fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
            match u8::deserialize(from)? {
                stars @ ..=5 => Ok(Rating(stars)),
                _ => Err(serde::de::Error::custom("more than five stars")),
            }
        }
    }
}

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("cache.redb");
    fill(&path)?;
    reopen(&path)
}

fn fill(path: &Path) -> Result<()> {
    use monday::{Item, Order, Rating, Route, Thumbnail, User};
    println!("Monday's build fills the cache:");
    let cache = Database::create(path)?;
    let name = "ferris".into();
    put(&cache, key!("user", User), 1, &User { name })?;
    let items = vec![Item { cents: 250 }];
    put(&cache, key!("order", Order), 7, &Order { items })?;
    let (width, height) = (64, 48);
    let thumbnail = Thumbnail { width, height };
    put(&cache, key!("thumbnail", Thumbnail), 3, &thumbnail)?;
    put(&cache, key!("route", Route), 9, &Route { miles: 26 })?;
    put(&cache, key!("rating", Rating), 4, &Rating(9))
}

fn reopen(path: &Path) -> Result<()> {
    use tuesday::{Order, Rating, Route, Thumbnail, User};
    println!("Tuesday's build opens it:");
    let cache = Database::open(path)?;
    report::<User>(&cache, key!("user", User), 1)?;
    report::<Order>(&cache, key!("order", Order), 7)?;
    report::<Thumbnail>(&cache, key!("thumbnail", Thumbnail), 3)?;
    report::<Route>(&cache, key!("route", Route), 9)?;
    report::<Rating>(&cache, key!("rating", Rating), 4)
}

fn put<T: Fingerprint + Serialize>(cache: &Database, key: &str, id: u64, value: &T) -> Result<()> {
    let write = cache.begin_write()?;
    write
        .open_table(ENTRIES)?
        .insert((key, id), &seal(Postcard, value)?[..])?;
    write
        .open_table(TYPES)?
        .insert(key, &describe::<T>().to_string()[..])?;
    write.commit()?;
    println!("  {key} {id}");
    Ok(())
}

/// An entry that today's type refuses is a miss, to be computed again.
fn hit<T>(opened: std::result::Result<T, Error>) -> Result<Option<T>> {
    use ErrorKind::{Damaged, Incompatible, TooShort, WrongType};
    match opened {
        Ok(value) => Ok(Some(value)),
        Err(error) if matches!(error.kind(), WrongType | TooShort | Damaged | Incompatible) => {
            Ok(None)
        }
        Err(error) => Err(error.into()),
    }
}

fn report<T: Fingerprint + DeserializeOwned + std::fmt::Debug>(
    cache: &Database,
    key: &str,
    id: u64,
) -> Result<()> {
    let read = cache.begin_read()?;
    let entries = read.open_table(ENTRIES)?;
    if let Some(bytes) = entries.get((key, id))? {
        match hit(open::<T>(Postcard, bytes.value()))? {
            Some(value) => println!("  {key} {id} survived: {value:?}"),
            None => println!("  {key} {id} is a miss: its bytes are refused"),
        }
        return Ok(());
    }
    for entry in read.open_table(TYPES)?.iter()? {
        let (old_key, text) = entry?;
        if old_key.value().split(':').next() != key.split(':').next() {
            continue;
        }
        let Some(bytes) = entries.get((old_key.value(), id))? else {
            continue;
        };
        let old: Description = text.value().parse()?;
        // A service would make each reader once, and keep it.
        let value = match Reader::<T>::new(Postcard, &old) {
            Ok(reader) => hit(reader.open(bytes.value()))?,
            Err(_) => None,
        };
        match value {
            Some(value) => println!("  {key} {id} was kept: {value:?}"),
            None => println!("  {key} {id} is a miss"),
        }
        for change in &diff(&old, &describe::<T>()) {
            println!("    {change}");
        }
        return Ok(());
    }
    println!("  {key} {id} was never cached");
    Ok(())
}
