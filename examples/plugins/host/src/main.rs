//! A server whose messages all come from plugins, and three clients, over loopback TCP.
//!
//! Run it with `cargo run -p plugins`.

mod clients;
mod connection;
mod handshake;
mod reply;

use std::net::{Ipv4Addr, TcpListener};
use std::thread;

use plugins_api::{Handlers, World};
// The linker leaves out a dependency that no code names, and its plugin with it.
use {plugins_chat as _, plugins_score as _};

use crate::connection::Connection;
use crate::handshake::{Hello, Verdict};
use crate::reply::{REPLIES, Reply};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

fn main() -> Result<()> {
    let handlers = plugins_api::handlers()?;
    println!(
        "The server speaks protocol {:016x}, and reads:",
        handlers.protocol_id()
    );
    for (id, name) in handlers.messages() {
        println!("  {id:016x} {name}");
    }

    let clients = clients::all()?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let (address, count) = (listener.local_addr()?, clients.len());
    let server = thread::spawn(move || -> Result<World> {
        let mut world = World::default();
        for stream in listener.incoming().take(count) {
            if let Err(error) = serve(Connection(stream?), &handlers, &mut world) {
                eprintln!("The server dropped a client: {error}");
            }
        }
        Ok(world)
    });
    for client in clients {
        client.talk_to(address)?;
    }
    let world = server.join().map_err(|_| "the server panicked")??;
    println!("The server's log is {:?}", world.log);
    Ok(())
}

fn serve(mut client: Connection, handlers: &Handlers, world: &mut World) -> Result<()> {
    let hello: Hello = client.receive()?;
    let verdict = hello.judge(handlers, &REPLIES.ids()?);
    client.send(&verdict)?;
    if !matches!(verdict, Verdict::Refused(_)) {
        let mut handled = 0_u32;
        while let Some(frame) = client.receive_frame()? {
            let text = handlers.dispatch(world, &frame)?;
            handled = handled.saturating_add(1);
            // In the version that this client reads. An older one gets no `handled`.
            client.send_frame(&REPLIES.seal_as(hello.reply_id, &Reply { handled, text })?)?;
        }
    }
    Ok(())
}
