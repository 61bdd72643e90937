//! Lets a registry take every recorded version of a message, and answer in it.

use std::any::type_name;
use std::boxed::Box;
use std::iter;
use std::sync::Arc;
use std::vec::Vec;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::History;
use super::writing::{self, WritesOld};
use crate::id::Fingerprint;
use crate::wire::Error;
use crate::wire::registry::{Claim, Registry};
use crate::wire::sealed::Codec;
use crate::wire::table::shorten;

impl<C: Codec, S: ?Sized, R> Registry<C, S, R> {
    /// As [`on`](Self::on), and the handler also gets what any version in `history` sealed, as
    /// today's type. It needs the features `history` and `std`.
    ///
    /// Each earlier version takes an id of its own. None of them counts in the
    /// [`protocol_id`](Self::protocol_id).
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// use fingerprint::{Fingerprint, History, Registry, codec::Postcard};
    ///
    /// #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// struct Chat { text: String, #[serde(default)] room: u16 }
    ///
    /// static CHATS: History<Chat> = fingerprint::history!(Postcard, "chat.history", Chat);
    ///
    /// let mut registry = Registry::new(Postcard);
    /// registry.on_history(&CHATS, |log: &mut Vec<String>, chat: Chat| log.push(chat.text))?;
    /// assert_eq!(registry.name_of(Chat::WIRE_ID), Some("Chat"));
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Incompatible`](crate::ErrorKind::Incompatible), if any version's id is taken, if
    /// the history has another codec or another limit on nesting, or if its file is damaged.
    /// The registry then stays as it was.
    pub fn on_history<M: Fingerprint + DeserializeOwned>(
        &mut self,
        history: &'static History<M>,
        handler: impl Fn(&mut S, M) -> R + Send + Sync + 'static,
    ) -> Result<(), Error> {
        let codec = history.reader.described().codec().identity();
        expect_codec(&self.codec, codec, type_name::<M>())?;
        let mut current = Claim::new::<M>(M::WIRE_ID, true);
        current.history = Some(Box::new(history as &'static dyn WritesOld));
        let old = history
            .versions()?
            .old()
            .map(|version| Claim::new::<M>(version.id, false));
        let claims: Vec<Claim> = iter::once(current).chain(old).collect();
        self.check(&claims)?;
        let handler = Arc::new(handler);
        for claim in claims {
            let (handler, id) = (Arc::clone(&handler), claim.wire_id);
            self.insert(
                claim,
                Box::new(move |_, state, payload| Ok(handler(state, history.read(id, payload)?))),
            );
        }
        Ok(())
    }

    /// As [`seal`](Self::seal), in the newest version of the message that a peer knows. `peer_ids` are in
    /// the registry's width, as [`messages`](Self::messages) lists them on the peer's side. An earlier
    /// version is written as [`History::seal_as`] does, by the history that was registered. It needs the
    /// features `history` and `std`.
    ///
    /// ```
    /// # #[cfg(feature = "postcard")] {
    /// # macro_rules! include_bytes { ($path:expr) => { b"" } }
    /// use fingerprint::{Fingerprint, History, Registry, codec::Postcard};
    ///
    /// #[derive(Fingerprint, serde::Serialize, serde::Deserialize)]
    /// struct Reply { text: String }
    ///
    /// static REPLIES: History<Reply> = fingerprint::history!(Postcard, "reply.history", Reply);
    ///
    /// let mut registry = Registry::new(Postcard);
    /// registry.on_history(&REPLIES, |(): &mut (), _: Reply| ())?;
    /// let reply = Reply { text: "hi".into() };
    /// assert_eq!(registry.seal_for(&[Reply::WIRE_ID], &reply), registry.seal(&reply));
    /// assert!(registry.seal_for(&[], &reply).is_err());
    /// # }
    /// # Ok::<(), fingerprint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`UnknownId`](crate::ErrorKind::UnknownId), if the message is not registered or the peer knows no
    /// version of it. Otherwise those of [`History::seal_as`].
    pub fn seal_for<M: Fingerprint + Serialize + ?Sized>(
        &self,
        peer_ids: &[u64],
        message: &M,
    ) -> Result<Vec<u8>, Error> {
        let (claim, width) = (self.claim_of::<M>()?, self.width);
        let is_known = |id: u64| peer_ids.contains(&shorten(id, width));
        if is_known(M::WIRE_ID) {
            return self.seal(message);
        }
        let history = claim
            .history
            .as_ref()
            .and_then(|it| it.downcast_ref::<&'static dyn WritesOld>());
        let newest = history
            .map(|history| history.newest(&is_known))
            .transpose()?
            .flatten();
        let plan = newest
            .ok_or_else(|| Error::not_shared(shorten(M::WIRE_ID, width), type_name::<M>()))?;
        let mut bytes = writing::tagged(plan.id, width);
        writing::write(plan, message, |written| {
            self.codec.encode(written, &mut bytes)
        })
        .map(|()| bytes)
    }
}

/// The limits count too: the history does the reading, so the registry's would not hold.
fn expect_codec(codec: &impl Codec, of_history: (&str, usize), message: &str) -> Result<(), Error> {
    let difference = match codec.__identity() {
        Some(ours) if ours == of_history => return Ok(()),
        Some((name, _)) if name == of_history.0 => "another limit on nesting",
        _ => "another codec",
    };
    Err(Error::incompatible(format_args!(
        "`{message}` cannot be registered, because its history reads {} and the registry \
         has {difference}: pass the same codec to both",
        of_history.0
    )))
}
