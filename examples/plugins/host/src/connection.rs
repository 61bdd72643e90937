//! Sealed values over TCP, each after its length. That takes two bytes, so a length that lies can
//! ask for 64 KB at most.

use std::io::{Read, Write};
use std::net::TcpStream;

use fingerprint::Fingerprint;
use fingerprint::codec::Postcard;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Result;

pub struct Connection(pub TcpStream);

impl Connection {
    pub fn send<T: Fingerprint + Serialize>(&mut self, value: &T) -> Result<()> {
        self.send_frame(&fingerprint::seal(Postcard, value)?)
    }

    pub fn receive<T: Fingerprint + DeserializeOwned>(&mut self) -> Result<T> {
        let frame = self.receive_frame()?.ok_or("the peer hung up")?;
        Ok(fingerprint::open(Postcard, &frame)?)
    }

    pub fn send_frame(&mut self, frame: &[u8]) -> Result<()> {
        let len = u16::try_from(frame.len())?.to_le_bytes();
        Ok(self.0.write_all(&[&len, frame].concat())?)
    }

    /// `None` when the peer has hung up between two frames.
    pub fn receive_frame(&mut self) -> Result<Option<Vec<u8>>> {
        if self.0.peek(&mut [0])? == 0 {
            return Ok(None);
        }
        let mut len = [0; 2];
        self.0.read_exact(&mut len)?;
        let mut frame = vec![0; u16::from_le_bytes(len).into()];
        self.0.read_exact(&mut frame)?;
        Ok(Some(frame))
    }
}
