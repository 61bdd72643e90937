//! From a message's id to its handler, for messages that no one crate can list.

mod claim;
mod index;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::{self, Debug, Formatter};
use core::slice;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) use self::claim::Claim;
use self::index::Index;
use super::sealed::{Codec, seal_short};
use super::table::{protocol_head, shorten};
use super::{Error, split_id};
use crate::id::{Fingerprint, xxh64};

/// Leads each message to its handler, by the id before it. It needs the feature `serde`, and no
/// `std`.
///
/// A [`MessageSet`](crate::MessageSet) lists its messages in one enum. A registry takes them one by
/// one, from crates that know nothing of each other. The bytes are the same, so each end of a
/// connection can use either.
///
/// `C` is the codec. Every handler gets a `&mut S` and returns an `R`.
///
/// ```
/// # #[cfg(feature = "postcard")] {
/// use fingerprint::{Fingerprint, Registry, codec::Postcard};
/// use serde::{Deserialize, Serialize};
///
/// #[derive(Fingerprint, Serialize, Deserialize)]
/// struct Add(u32);
/// #[derive(Fingerprint, Serialize, Deserialize)]
/// struct Clear;
///
/// let mut registry = Registry::new(Postcard);
/// registry.on(|sum: &mut u32, Add(number)| *sum += number)?;
/// registry.on(|sum: &mut u32, _: Clear| *sum = 0)?;
///
/// let mut sum = 1;
/// registry.dispatch(&mut sum, &registry.seal(&Add(2))?)?;
/// assert_eq!(sum, 3);
/// # }
/// # Ok::<(), fingerprint::Error>(())
/// ```
pub struct Registry<C, S: ?Sized, R = ()> {
    pub(crate) codec: C,
    /// Of an id, in bytes.
    pub(crate) width: usize,
    routes: Index<Route<C, S, R>>,
}

/// Decodes a payload, and calls the user's handler.
pub(crate) type Handler<C, S, R> = Box<dyn Fn(&C, &mut S, &[u8]) -> Result<R, Error> + Send + Sync>;

struct Route<C, S: ?Sized, R> {
    handler: Handler<C, S, R>,
    /// Boxed, to keep the table's slots small.
    claim: Box<Claim>,
}

impl<C: Codec, S: ?Sized, R> Registry<C, S, R> {
    /// An empty registry whose ids take 8 bytes, as those of [`seal`](crate::seal) do.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// let registry: Registry<_, String> = Registry::new(Postcard);
    /// assert_eq!(registry.messages().len(), 0);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    #[must_use]
    pub fn new(codec: C) -> Self {
        Self::with_id_bytes(codec, 8)
    }

    /// An empty registry whose ids are the low `id_bytes` bytes of each `WIRE_ID`, as in a set with
    /// `#[message_set(id_bytes = …)]`. Its methods still take and give them as `u64`.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::with_id_bytes(Postcard, 2);
    /// registry.on(|_: &mut (), _: Ping| {})?;
    /// assert_eq!(registry.seal(&Ping(7))?.len(), 3);
    /// assert_eq!(registry.name_of(Ping::WIRE_ID & 0xffff), Some("Ping"));
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Unless `id_bytes` is 2, 4 or 8.
    #[must_use]
    #[track_caller]
    pub fn with_id_bytes(codec: C, id_bytes: usize) -> Self {
        assert!(
            matches!(id_bytes, 2 | 4 | 8),
            "an id takes 2, 4 or 8 bytes, not {id_bytes}"
        );
        Registry {
            codec,
            width: id_bytes,
            routes: Index::new(),
        }
    }

    /// Registers the message `M`, and the handler that [`dispatch`](Self::dispatch) calls with it.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|seen: &mut Vec<u32>, ping: Ping| seen.push(ping.0))?;
    /// assert!(registry.on(|_, _: Ping| {}).is_err());
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Incompatible`](crate::ErrorKind::Incompatible), if the id is taken. It names
    /// both types, and the registry stays as it was.
    pub fn on<M: Fingerprint + DeserializeOwned>(
        &mut self,
        handler: impl Fn(&mut S, M) -> R + Send + Sync + 'static,
    ) -> Result<(), Error> {
        let claim = Claim::new::<M>(M::WIRE_ID, true);
        self.check(slice::from_ref(&claim))?;
        self.insert(
            claim,
            Box::new(move |codec, state, payload| Ok(handler(state, codec.decode(payload)?))),
        );
        Ok(())
    }

    /// Whether all of `claims` can be inserted.
    pub(crate) fn check(&self, claims: &[Claim]) -> Result<(), Error> {
        let id = |claim: &Claim| shorten(claim.wire_id, self.width);
        for (at, claim) in claims.iter().enumerate() {
            let registered = self.routes.find(id(claim)).map(|route| &*route.claim);
            let sibling = || claims[..at].iter().find(|other| id(other) == id(claim));
            if let Some(first) = registered.or_else(sibling) {
                return Err(claim.clash(first, self.width));
            }
        }
        Ok(())
    }

    /// `claim` must have passed `check`.
    pub(crate) fn insert(&mut self, claim: Claim, handler: Handler<C, S, R>) {
        let (id, claim) = (shorten(claim.wire_id, self.width), Box::new(claim));
        self.routes.insert(id, Route { handler, claim });
    }

    /// Opens the message in `bytes`, calls its handler, and returns what that returns. Finding
    /// the handler allocates nothing.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|_: &mut (), ping: Ping| ping.0 + 1)?;
    ///
    /// let bytes = fingerprint::seal(Postcard, &Ping(1))?;
    /// assert_eq!(registry.dispatch(&mut (), &bytes)?, 2);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `TooShort`, `UnknownId`, `Damaged` or `TooDeep`: see [`ErrorKind`](crate::ErrorKind). No
    /// handler has then run.
    #[inline]
    pub fn dispatch(&self, state: &mut S, bytes: &[u8]) -> Result<R, Error> {
        let (id, payload) = match self.width {
            2 => split_id::<2>(bytes),
            4 => split_id::<4>(bytes),
            _ => split_id::<8>(bytes),
        }?;
        match self.routes.find(id) {
            Some(route) => (route.handler)(&self.codec, state, payload),
            None => Err(Error::unknown_id(id, self.width)),
        }
    }

    /// The id of `M` in this registry's width, then `message` as the codec writes it.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|_: &mut (), _: Ping| {})?;
    /// assert_eq!(registry.seal(&Ping(1))?, fingerprint::seal(Postcard, &Ping(1))?);
    /// assert!(registry.seal(&1_u32).is_err());
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::UnknownId`](crate::ErrorKind::UnknownId), if `M` is not registered. Otherwise
    /// [`ErrorKind::Encode`](crate::ErrorKind::Encode).
    pub fn seal<M: Fingerprint + Serialize + ?Sized>(&self, message: &M) -> Result<Vec<u8>, Error> {
        let id = shorten(self.claim_of::<M>()?.wire_id, self.width);
        match self.width {
            2 => seal_short::<2, M>(&self.codec, id, message),
            4 => seal_short::<4, M>(&self.codec, id, message),
            _ => seal_short::<8, M>(&self.codec, id, message),
        }
    }

    /// That of the current version of a registered message.
    #[inline]
    pub(crate) fn claim_of<M: Fingerprint + ?Sized>(&self) -> Result<&Claim, Error> {
        let id = shorten(M::WIRE_ID, self.width);
        // A short id alone could be that of another type, whose handler would get these bytes.
        let claim = self.routes.find(id).map(|route| &*route.claim);
        let own = claim.filter(|claim| claim.wire_id == M::WIRE_ID && claim.is_current);
        own.ok_or_else(|| Error::unregistered(id, type_name::<M>()))
    }
}

impl<C, S: ?Sized, R> Registry<C, S, R> {
    /// For a handshake: the `PROTOCOL_ID` of a [`MessageSet`](crate::MessageSet) with the same
    /// messages and width. The order of registration does not count, nor do earlier versions.
    ///
    /// Each call sorts and hashes the ids, so keep the value.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// #[derive(fingerprint::MessageSet)]
    /// enum Message { Ping(Ping) }
    ///
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|_: &mut (), _: Ping| {})?;
    /// assert_eq!(registry.protocol_id(), Message::PROTOCOL_ID);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    #[must_use]
    pub fn protocol_id(&self) -> u64 {
        let head = protocol_head(self.width);
        let claims = self.routes.entries().map(|(_, route)| &route.claim);
        let current = claims.filter(|claim| claim.is_current);
        let mut words = Vec::from(head);
        words.extend(current.map(|claim| claim.wire_id));
        words[head.len()..].sort_unstable();
        xxh64::hash(&words, words.len())
    }

    /// Each id that [`dispatch`](Self::dispatch) accepts, with its type's [name](Self::name_of), in
    /// the order of the ids. A message with a history has an id for each version.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|_: &mut (), _: Ping| {})?;
    /// assert!(registry.messages().eq([(Ping::WIRE_ID, "Ping")]));
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    pub fn messages(&self) -> impl ExactSizeIterator<Item = (u64, &str)> {
        let entries = self.routes.entries();
        let mut messages: Vec<_> = entries
            .map(|(id, route)| (*id, &*route.claim.name))
            .collect();
        messages.sort_unstable();
        messages.into_iter()
    }

    /// The name of the type that has this id, without its path. It is for people to read: two types
    /// can share it, and another compiler may spell a generic type otherwise.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # use fingerprint::{Fingerprint, Registry, codec::Postcard};
    /// # #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// # struct Ping(u32);
    /// let mut registry = Registry::new(Postcard);
    /// registry.on(|_: &mut (), _: Vec<Ping>| {})?;
    /// assert_eq!(registry.name_of(Vec::<Ping>::WIRE_ID), Some("Vec<Ping>"));
    /// assert_eq!(registry.name_of(Ping::WIRE_ID), None);
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    #[must_use]
    pub fn name_of(&self, id: u64) -> Option<&str> {
        self.routes.find(id).map(|route| &*route.claim.name)
    }
}

impl<C, S: ?Sized, R> Debug for Registry<C, S, R> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "Registry ")?;
        let mut map = out.debug_map();
        for (id, name) in self.messages() {
            map.entry(&format_args!("0x{id:00$x}", 2 * self.width), &name);
        }
        map.finish()
    }
}
