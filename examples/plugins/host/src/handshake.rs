//! A client says what it may send and which reply it reads, and the server whether it knows all of that.
//!
//! Equal protocol ids are enough, but an older client has another and may still be understood.

use fingerprint::Fingerprint;
use plugins_api::Handlers;
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Hello {
    protocol_id: u64,
    messages: Vec<(u64, String)>,
    /// The `WIRE_ID` of the client's `Reply`.
    pub reply_id: u64,
}

#[derive(Fingerprint, Serialize, Deserialize)]
pub enum Verdict {
    Same,
    Understood,
    /// A reason for each message that the server cannot read.
    Refused(Vec<String>),
}

impl Hello {
    pub fn new(protocol_id: u64, messages: &[(u64, &str)], reply_id: u64) -> Self {
        let messages = messages.iter().map(|&(id, name)| (id, name.into()));
        Hello {
            protocol_id,
            messages: messages.collect(),
            reply_id,
        }
    }

    pub fn judge(&self, handlers: &Handlers, reply_ids: &[u64]) -> Verdict {
        if !reply_ids.contains(&self.reply_id) {
            let reason = "Reply differs from every version that the server writes";
            return Verdict::Refused(vec![reason.into()]);
        }
        if self.protocol_id == handlers.protocol_id() {
            return Verdict::Same;
        }
        let reasons: Vec<String> = (self.messages.iter())
            .filter(|(id, _)| handlers.name_of(*id).is_none())
            .map(|(_, name)| {
                if handlers.messages().any(|(_, known)| known == name) {
                    format!("{name} differs from every version that the server reads")
                } else {
                    format!("{name} is in none of the server's plugins")
                }
            })
            .collect();
        if reasons.is_empty() {
            Verdict::Understood
        } else {
            Verdict::Refused(reasons)
        }
    }
}
