//! Lets a registry take every recorded version of a message.

use std::any::type_name;
use std::boxed::Box;
use std::iter;
use std::sync::Arc;
use std::vec::Vec;

use serde::de::DeserializeOwned;

use super::History;
use crate::history::codec::Format;
use crate::id::Fingerprint;
use crate::wire::Error;
use crate::wire::registry::{Claim, Registry};
use crate::wire::sealed::Codec;

impl<C: Codec, S: ?Sized, R> Registry<C, S, R> {
    /// As [`on`](Self::on), and the handler also gets what any version in `history` sealed, as
    /// today's type. It needs the features `history` and `std`, and `postcard` or `json`.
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
        expect_codec(&self.codec, history.format(), type_name::<M>())?;
        let old = history.old_ids()?.map(|id| Claim::new::<M>(id, false));
        let claims: Vec<Claim> = iter::once(Claim::new::<M>(M::WIRE_ID, true))
            .chain(old)
            .collect();
        self.check(&claims)?;
        let handler = Arc::new(handler);
        for claim in claims {
            let (handler, id) = (Arc::clone(&handler), claim.wire_id);
            self.insert(
                claim,
                Box::new(move |_, state, payload| {
                    Ok(handler(state, history.open_payload(id, payload)?))
                }),
            );
        }
        Ok(())
    }
}

/// The limits count too: the history does the reading, so the registry's would not hold.
fn expect_codec(codec: &impl Codec, of_history: Format, message: &str) -> Result<(), Error> {
    let theirs: Option<(&str, usize)> = match of_history {
        #[cfg(feature = "postcard")]
        Format::Postcard(theirs) => theirs.__identity(),
        #[cfg(feature = "json")]
        Format::Json(theirs) => theirs.__identity(),
    };
    let both = codec.__identity().zip(theirs);
    let is_same = both.and_then(|(ours, theirs)| (ours.0 == theirs.0).then_some(ours == theirs));
    let difference = match is_same {
        Some(true) => return Ok(()),
        Some(false) => "another limit on nesting",
        None => "another codec",
    };
    Err(Error::incompatible(format_args!(
        "`{message}` cannot be registered, because its history reads {of_history} and the registry \
         has {difference}: pass the same codec to both"
    )))
}
