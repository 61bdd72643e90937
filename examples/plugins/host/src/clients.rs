//! Three builds of a client. Each knows all of its messages, and so uses a `MessageSet`.

use std::net::{SocketAddr, TcpStream};

use crate::Result;
use crate::connection::Connection;
use crate::handshake::{Hello, Verdict};
use crate::reply::Reply;

pub struct Client {
    name: &'static str,
    hello: Hello,
    /// What it will send.
    frames: Vec<Vec<u8>>,
    /// Receives a reply, as this build's own type, and gives a line to show.
    read_reply: fn(&mut Connection) -> Result<String>,
}

pub fn all() -> Result<[Client; 3]> {
    Ok([current::client()?, older::client()?, modded::client()])
}

impl Client {
    pub fn talk_to(self, server: SocketAddr) -> Result<()> {
        let mut server = Connection(TcpStream::connect(server)?);
        server.send(&self.hello)?;
        match server.receive()? {
            Verdict::Same => println!("{} has the same protocol:", self.name),
            Verdict::Understood => println!("{} has another, and is understood:", self.name),
            Verdict::Refused(reasons) => {
                println!("{} is turned away:\n  {}", self.name, reasons.join("\n  "));
                return Ok(());
            }
        }
        for frame in &self.frames {
            server.send_frame(frame)?;
            println!("  {}", (self.read_reply)(&mut server)?);
        }
        Ok(())
    }
}

/// Built from the same plugins as the server.
mod current {
    use fingerprint::{Fingerprint, MessageSet, codec::Postcard};
    use plugins_chat::Chat;
    use plugins_score::{Award, Ranking};

    use super::{Client, Connection, Hello, Reply, Result};

    #[derive(MessageSet)]
    enum Message {
        Chat(Chat),
        Award(Award),
        Ranking(Ranking),
    }

    pub fn client() -> Result<Client> {
        let (text, player) = ("hello".into(), "ferris".into());
        Ok(Client {
            name: "Today's client",
            hello: Hello::new(Message::PROTOCOL_ID, Message::MESSAGES, Reply::WIRE_ID),
            frames: vec![
                Message::from(Chat { room: 4, text }).seal(Postcard)?,
                Message::from(Award { player, points: 3 }).seal(Postcard)?,
            ],
            read_reply,
        })
    }

    pub fn read_reply(server: &mut Connection) -> Result<String> {
        let Reply { handled, text } = server.receive()?;
        Ok(format!("{text} (reply {handled})"))
    }
}

/// Built from the first release. It has no history, and knows neither today's `Chat` nor today's `Reply`.
mod older {
    use fingerprint::{Fingerprint, MessageSet, codec::Postcard};
    use plugins_score::{Award, Ranking};

    use super::{Client, Hello, Result};

    #[derive(Fingerprint, serde::Serialize)]
    struct Chat {
        line: String,
    }

    #[derive(Fingerprint, serde::Deserialize)]
    struct Reply {
        text: String,
    }

    #[derive(MessageSet)]
    enum Message {
        Chat(Chat),
        Award(Award),
        Ranking(Ranking),
    }

    pub fn client() -> Result<Client> {
        let line = "still here".into();
        Ok(Client {
            name: "An older client",
            hello: Hello::new(Message::PROTOCOL_ID, Message::MESSAGES, Reply::WIRE_ID),
            frames: vec![
                Message::from(Chat { line }).seal(Postcard)?,
                Message::from(Ranking).seal(Postcard)?,
            ],
            read_reply: |server| Ok(server.receive::<Reply>()?.text),
        })
    }
}

/// Built with an `Award` of its own, and a plugin that the server lacks.
#[expect(dead_code, reason = "it gets no further than the handshake")]
mod modded {
    use fingerprint::{Fingerprint, MessageSet};
    use plugins_chat::Chat;

    use super::{Client, Hello, Reply};

    #[derive(Fingerprint)]
    struct Award {
        player: String,
        points: i32,
    }

    #[derive(Fingerprint)]
    struct Trade {
        item: u32,
    }

    #[derive(MessageSet)]
    enum Message {
        Chat(Chat),
        Award(Award),
        Trade(Trade),
    }

    pub fn client() -> Client {
        Client {
            name: "A modded client",
            hello: Hello::new(Message::PROTOCOL_ID, Message::MESSAGES, Reply::WIRE_ID),
            frames: Vec::new(),
            read_reply: super::current::read_reply,
        }
    }
}
