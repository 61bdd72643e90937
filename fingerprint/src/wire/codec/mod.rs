//! Ready-made [`Codec`](crate::Codec)s, each behind the feature of its name.
//!
//! Both refuse a payload that nests deeper than 256 levels, where each `Some`, sequence, map,
//! struct and enum is one. `with_max_depth` sets another limit; the thread's stack must hold it.

#[cfg(any(feature = "postcard", feature = "json"))]
pub(crate) mod guard;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "postcard")]
pub(crate) mod postcard;

#[cfg(feature = "json")]
pub use self::json::Json;
#[cfg(feature = "postcard")]
pub use self::postcard::Postcard;
