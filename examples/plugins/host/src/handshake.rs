//! A client says what it may send, and the server whether it can read all of that.
//!
//! Equal protocol ids are enough, but an older client has another and may still be understood.

use fingerprint::Fingerprint;
use plugins_api::Handlers;
use serde::{Deserialize, Serialize};

#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Hello {
    protocol_id: u64,
    messages: Vec<(u64, String)>,
}

#[derive(Fingerprint, Serialize, Deserialize)]
pub enum Verdict {
    Same,
    Understood,
    /// A reason for each message that the server cannot read.
    Refused(Vec<String>),
}

impl Hello {
    pub fn new(protocol_id: u64, messages: &[(u64, &str)]) -> Self {
        let messages = messages.iter().map(|&(id, name)| (id, name.into()));
        Hello {
            protocol_id,
            messages: messages.collect(),
        }
    }

    pub fn judge(&self, handlers: &Handlers) -> Verdict {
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
