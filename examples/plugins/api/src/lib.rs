//! All that the host and its plugins share. It names no message.

use std::collections::BTreeMap;

use fingerprint::codec::Postcard;
use fingerprint::{Error, Registry};

/// What every handler works on.
#[derive(Default)]
pub struct World {
    pub log: Vec<String>,
    pub scores: BTreeMap<String, u32>,
}

/// Each handler answers with a line of text.
pub type Handlers = Registry<Postcard, World, String>;

/// A plugin hands one to `inventory::submit!`.
pub struct Plugin(pub fn(&mut Handlers) -> Result<(), Error>);

inventory::collect!(Plugin);

/// The handlers of every plugin that was linked in. The linker's order changes no id.
pub fn handlers() -> Result<Handlers, Error> {
    let mut handlers = Handlers::new(Postcard);
    for Plugin(register) in inventory::iter::<Plugin> {
        register(&mut handlers)?;
    }
    Ok(handlers)
}
