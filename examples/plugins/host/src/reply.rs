//! The server's answer to each message. It has changed since the first release.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, History};
use serde::{Deserialize, Serialize};

/// The first release had only `text`.
#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Reply {
    /// How many messages of this client the server has handled.
    #[serde(default)]
    pub handled: u32,
    pub text: String,
}

pub static REPLIES: History<Reply> = fingerprint::history!(Postcard, "reply.history", Reply);

#[test]
fn every_released_client_can_be_answered() {
    REPLIES.check();
    for id in REPLIES.ids().unwrap() {
        REPLIES.check_writes(id);
    }
}
