//! A plugin whose message has changed since its first release.

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, History};
use plugins_api::{Plugin, World};
use serde::{Deserialize, Serialize};

/// The first release had only `line`.
#[derive(Fingerprint, Serialize, Deserialize)]
pub struct Chat {
    #[serde(default)]
    pub room: u16,
    #[serde(alias = "line")]
    pub text: String,
}

static CHATS: History<Chat> = fingerprint::history!(Postcard, "chat.history", Chat);

inventory::submit!(Plugin(|handlers| handlers.on_history(&CHATS, say)));

fn say(world: &mut World, Chat { room, text }: Chat) -> String {
    let answer = format!("said {text:?} in room {room}");
    world.log.push(text);
    answer
}

#[test]
fn every_released_chat_still_opens() {
    CHATS.check();
}
