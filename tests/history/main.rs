//! Reading what older versions wrote: `Reader` and `History`.

#![allow(dead_code)]

#[macro_use]
mod support;

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/kept_file.rs"]
mod kept_file;
#[path = "../support/scratch.rs"]
mod scratch;
#[macro_use]
#[path = "../support/standard_values.rs"]
mod standard_values;

mod builtins;
mod conversions;
mod fields;
mod files;
mod json;
mod layers;
mod limits;
mod paste;
mod unknown_bytes;
mod variants;
mod writing;

const CHILD: &str = "files::child";
const FILE_NAME: &str = "save.history";
