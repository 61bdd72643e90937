//! Edits that change the bytes, and no id.

use std::path::Path;

use fingerprint::codec::Postcard;
use fingerprint::{Fingerprint, seal};
use serde::{Serialize, Serializer};

use crate::kept_file::{KeptFile, UPDATE};

/// A module whose `old` and `new` each have a `Value` and a `VALUE`: the `shared` items, and theirs.
macro_rules! edit {
    ($name:ident: shared $shared:tt old $old:tt new $new:tt) => {
        mod $name {
            edit!(@side old $shared $old);
            edit!(@side new $shared $new);
        }
    };
    (@side $side:ident { $($shared:item)* } { $($own:item)* }) => {
        pub mod $side {
            use crate::logic::*;
            $($shared)* $($own)*
        }
    };
}

edit! { repr:
    shared { pub const VALUE: Value = Value::High; }
    old {
        #[derive(Fingerprint, Serialize)]
        #[repr(u8)]
        pub enum Value { Low = 1, High = 2 }
    }
    new {
        #[derive(Fingerprint, serde_repr::Serialize_repr)]
        #[repr(u8)]
        pub enum Value { Low = 1, High = 2 }
    }
}

edit! { with:
    shared {
        #[derive(Fingerprint, Serialize)]
        pub struct Value { #[serde(with = "time")] millis: u32 }
        pub const VALUE: Value = Value { millis: 5000 };
    }
    old {
        mod time {
            pub fn serialize<S: serde::Serializer>(millis: &u32, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_u32(millis / 1000)
            }
        }
    }
    new {
        mod time {
            pub fn serialize<S: serde::Serializer>(millis: &u32, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_u32(*millis)
            }
        }
    }
}

edit! { by_hand:
    shared {
        #[derive(Fingerprint)]
        pub struct Value { x: u8, y: u8 }
        pub const VALUE: Value = Value { x: 3, y: 4 };
    }
    old {
        impl Serialize for Value {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                (self.x, self.y).serialize(to)
            }
        }
    }
    new {
        impl Serialize for Value {
            fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                (self.y, self.x).serialize(to)
            }
        }
    }
}

edit! { remote:
    shared {
        #[derive(Fingerprint)]
        struct Span { start: u8, end: u8 }
        #[derive(Fingerprint, Serialize)]
        pub struct Value(#[serde(with = "Definition")] Span);
        pub const VALUE: Value = Value(Span { start: 5, end: 9 });
    }
    old {
        #[derive(Serialize)]
        #[serde(remote = "Span")]
        struct Definition { start: u8, end: u8 }
    }
    new {
        #[derive(Serialize)]
        #[serde(remote = "Span")]
        struct Definition { end: u8, start: u8 }
    }
}

pub fn call(path: &Path, edit: (&str, &str)) {
    macro_rules! sides {
        ($($name:ident)*) => { $(sides!($name::old); sides!($name::new);)* };
        ($name:ident::$side:ident) => {
            fingerprint::assert_wire_id!($name::$side::Value, $name::old::Value::WIRE_ID);
            if edit == (stringify!($name), stringify!($side)) {
                let bytes = seal(Postcard, &$name::$side::VALUE).unwrap();
                fingerprint::samples!(path, $name::$side::Value, "one" => bytes);
            }
        };
    }
    sides!(repr with by_hand remote);
}

/// The payloads are as postcard's specification gives them.
#[track_caller]
fn is_caught(edit: &str, [recorded, now]: [&str; 2]) {
    let file = KeptFile::missing();
    let [old, new] = ["old", "new"].map(|side| format!("{edit}::{side}"));
    assert_eq!(file.run(&old, &[UPDATE]).and(file.run(&old, &[])), Ok(()));
    let [recorded, now] = [recorded, now].map(|payload| format!(" {payload}   "));
    let parts = ["\"one\" first differs at offset 8", &recorded, &now];
    file.fails(&new, &[], &parts);
    file.fails(&new, &[UPDATE], &parts);
}

#[test]
fn a_switch_to_serde_repr_is_caught() {
    is_caught("repr", ["01", "02"]);
}

#[test]
fn another_module_behind_one_path_is_caught() {
    is_caught("with", ["05", "88 27"]);
}

#[test]
fn a_changed_serialize_by_hand_is_caught() {
    is_caught("by_hand", ["03 04", "04 03"]);
}

#[test]
fn a_reordered_remote_definition_is_caught() {
    is_caught("remote", ["05 09", "09 05"]);
}
