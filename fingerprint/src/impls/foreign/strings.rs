//! Strings and buffers.

#[cfg(feature = "bytes")]
fingerprint_derive::builtins! { in "bytes"; bytes::Bytes; bytes::BytesMut; }

#[cfg(feature = "compact_str")]
fingerprint_derive::builtins! { in "compact_str"; compact_str::CompactString; }

#[cfg(feature = "smol_str")]
fingerprint_derive::builtins! { in "smol_str"; smol_str::SmolStr; }
