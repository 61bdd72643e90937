//! A chat server and two clients over loopback TCP. One client is outdated, and is turned away.
//!
//! Each side first sends its `PROTOCOL_ID`. After that, a frame is a 4-byte length and a sealed
//! message.

use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::thread;

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, MessageSet};
use serde::{Deserialize, Serialize};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Checked before anything is allocated, since a length can lie.
const MAX_FRAME: usize = 1 << 16;

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Ping(u32);

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Pong(u32);

#[derive(Debug, Fingerprint, Serialize, Deserialize)]
struct Chat<'a> {
    room: u16,
    text: &'a str,
}

#[derive(Debug, MessageSet)]
enum Message<'a> {
    Ping(Ping),
    Pong(Pong),
    Chat(Chat<'a>),
}

/// The protocol before `Chat` had a room.
#[expect(dead_code, reason = "it gets no further than the handshake")]
mod outdated {
    use super::{Fingerprint, MessageSet, Ping, Pong};

    #[derive(Fingerprint)]
    pub struct Chat<'a> {
        text: &'a str,
    }

    #[derive(MessageSet)]
    pub enum Message<'a> {
        Ping(Ping),
        Pong(Pong),
        Chat(Chat<'a>),
    }
}

fn main() -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    let server = thread::spawn(move || -> Vec<Result<usize>> {
        listener
            .incoming()
            .take(2)
            .map(|stream| serve(stream?))
            .collect()
    });
    for protocol_id in [Message::PROTOCOL_ID, outdated::Message::PROTOCOL_ID] {
        if let Err(error) = talk(address, protocol_id) {
            println!("client: turned away: {error}");
        }
    }
    for served in server.join().map_err(|_| "the server panicked")? {
        match served {
            Ok(count) => println!("server: answered {count} messages"),
            Err(error) => println!("server: closed a connection: {error}"),
        }
    }
    Ok(())
}

fn talk(server: SocketAddr, protocol_id: u64) -> Result<()> {
    let mut stream = TcpStream::connect(server)?;
    shake_hands(&mut stream, protocol_id)?;
    println!("client: connected with protocol {protocol_id:016x}");
    for message in [
        Message::from(Ping(1)),
        Message::from(Chat {
            room: 4,
            text: "hello",
        }),
    ] {
        send(&mut stream, &message)?;
        let frame = receive(&mut stream)?.ok_or("the server hung up")?;
        println!(
            "client: sent {message:?}, got {:?}",
            Message::open(Postcard, &frame)?
        );
    }
    Ok(())
}

/// Returns how many messages it answered.
fn serve(mut stream: TcpStream) -> Result<usize> {
    shake_hands(&mut stream, Message::PROTOCOL_ID)?;
    let mut count: usize = 0;
    while let Some(frame) = receive(&mut stream)? {
        let answer: Message = match Message::open(Postcard, &frame)? {
            Message::Ping(Ping(number)) => Pong(number).into(),
            Message::Chat(chat) => chat.into(),
            Message::Pong(_) => continue,
        };
        send(&mut stream, &answer)?;
        count += 1;
    }
    Ok(count)
}

fn shake_hands(stream: &mut TcpStream, ours: u64) -> Result<()> {
    stream.write_all(&ours.to_le_bytes())?;
    let mut theirs = [0; 8];
    stream.read_exact(&mut theirs)?;
    match u64::from_le_bytes(theirs) {
        theirs if theirs == ours => Ok(()),
        theirs => Err(format!(
            "we speak {ours:016x} and the peer {theirs:016x}: update the older side"
        )
        .into()),
    }
}

fn send(stream: &mut TcpStream, message: &Message) -> Result<()> {
    let frame = message.seal(Postcard)?;
    let len = u32::try_from(frame.len())?.to_le_bytes();
    Ok(stream.write_all(&[&len[..], &frame].concat())?)
}

/// `None` when the peer has hung up between two frames.
fn receive(stream: &mut TcpStream) -> Result<Option<Vec<u8>>> {
    let mut len = [0; 4];
    match stream.read_exact(&mut len[..1]) {
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => return Ok(None),
        first => first.and_then(|()| stream.read_exact(&mut len[1..]))?,
    }
    let len = u32::from_le_bytes(len) as usize;
    if len > MAX_FRAME {
        return Err(format!("a frame of {len} bytes is over the limit of {MAX_FRAME}").into());
    }
    let mut frame = vec![0; len];
    stream.read_exact(&mut frame)?;
    Ok(Some(frame))
}
