//! Reading what older versions wrote: `Reader` and `History`.

#![allow(dead_code)]

#[macro_use]
mod support;

mod builtins;
mod fields;
mod json;
mod layers;
mod unknown_bytes;
mod variants;
