//! Keys, tags, sealed values, message sets and the registry.

#[path = "../support/allocator.rs"]
mod allocator;
mod bad_input;
mod buffers;
mod depth;
mod losses;
mod messages;
mod old_clients;
mod registry;
#[path = "../support/scratch.rs"]
mod scratch;
mod sealed;
mod set_scopes;
