//! The one error type for bytes.

#[cfg(feature = "serde")]
use alloc::{boxed::Box, string::String, string::ToString};
use core::fmt::{self, Debug, Display, Formatter};

#[cfg(feature = "serde")]
use super::reason::InFormat;
#[cfg(any(feature = "serde", feature = "postcard-core"))]
use super::reason::Reason;

/// Why bytes could not be read or written. [`kind`](Self::kind) tells a cache miss from damage.
///
/// ```
/// let error = fingerprint::untag::<u32>(&[1, 2, 3]).unwrap_err();
/// assert_eq!(error.to_string(), "the bytes are too short: 3 of the 8 that the id takes");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Cause);

/// What went wrong, for a caller to act on.
///
/// ```
/// use fingerprint::{Error, ErrorKind, tag, untag};
///
/// fn cached(bytes: &[u8]) -> Result<Option<&[u8]>, Error> {
///     match untag::<u64>(bytes) {
///         Err(error) if error.kind() == ErrorKind::WrongType => Ok(None),
///         other => other.map(Some),
///     }
/// }
///
/// assert_eq!(cached(&tag::<u32>()), Ok(None));
/// assert!(cached(&[]).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes were written for another type, or for another version of it: a cache miss.
    WrongType,
    /// The id is that of no message in the set or registry, or of no version in the history.
    UnknownId,
    /// The bytes end inside the id.
    TooShort,
    /// The id is right, but the payload is cut off, malformed, or followed by more bytes.
    Damaged,
    /// The payload nests deeper than the codec allows.
    TooDeep,
    /// The codec cannot write the value, or could not give it back.
    Encode,
    /// Two things do not fit together, such as a type and what an earlier version of it wrote, or
    /// two messages with one id in a registry.
    Incompatible,
}

#[derive(Clone, PartialEq, Eq)]
enum Cause {
    WrongType {
        expected: u64,
        found: u64,
    },
    #[cfg_attr(
        not(any(feature = "serde", feature = "postcard-core")),
        expect(dead_code)
    )]
    UnknownId {
        found: u64,
        width: usize,
    },
    /// A tag that a history lacks.
    #[cfg(all(feature = "history", feature = "std"))]
    Unrecorded(u64),
    /// The id and the name of a message of which a peer knows no version.
    #[cfg(all(feature = "history", feature = "std"))]
    NotShared(Box<(u64, &'static str)>),
    /// The id and the name of a type that a registry was to seal. Boxed, to keep every error small.
    #[cfg(feature = "serde")]
    Unregistered(Box<(u64, &'static str)>),
    TooShort {
        len: usize,
        width: usize,
    },
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    TooDeep {
        limit: usize,
    },
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    Damaged(Text),
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    Encode(Text),
    #[cfg(feature = "serde")]
    Incompatible(Text),
}

/// What is wrong, after the path of the value if that is known.
#[cfg(feature = "serde")]
#[derive(Clone, PartialEq, Eq)]
struct Text(Box<(String, String)>);

#[cfg(feature = "serde")]
impl Text {
    fn new(message: &dyn Display) -> Self {
        Text(Box::new((String::new(), message.to_string())))
    }
}

#[cfg(feature = "serde")]
impl Display for Text {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            (path, message) if path.is_empty() => out.write_str(message),
            (path, message) => write!(out, "{path}: {message}"),
        }
    }
}

/// Without an allocator, there is no path and no message of a type's own.
#[cfg(all(feature = "postcard-core", not(feature = "serde")))]
type Text = Reason;

impl Error {
    /// What went wrong.
    ///
    /// ```
    /// let error = fingerprint::untag::<u32>(&[]).unwrap_err();
    /// assert_eq!(error.kind(), fingerprint::ErrorKind::TooShort);
    /// ```
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match self.0 {
            Cause::WrongType { .. } => ErrorKind::WrongType,
            Cause::UnknownId { .. } => ErrorKind::UnknownId,
            #[cfg(feature = "serde")]
            Cause::Unregistered(_) => ErrorKind::UnknownId,
            #[cfg(all(feature = "history", feature = "std"))]
            Cause::Unrecorded(_) | Cause::NotShared(_) => ErrorKind::UnknownId,
            Cause::TooShort { .. } => ErrorKind::TooShort,
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::TooDeep { .. } => ErrorKind::TooDeep,
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::Damaged(_) => ErrorKind::Damaged,
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::Encode(_) => ErrorKind::Encode,
            #[cfg(feature = "serde")]
            Cause::Incompatible(_) => ErrorKind::Incompatible,
        }
    }

    /// The id that the bytes start with, for [`ErrorKind::WrongType`] and
    /// [`ErrorKind::UnknownId`].
    ///
    /// ```
    /// use fingerprint::{Fingerprint, tag, untag};
    ///
    /// let error = untag::<u64>(&tag::<u32>()).unwrap_err();
    /// assert_eq!(error.found_id(), Some(u32::WIRE_ID));
    /// ```
    #[must_use]
    pub fn found_id(&self) -> Option<u64> {
        match self.0 {
            Cause::WrongType { found, .. } | Cause::UnknownId { found, .. } => Some(found),
            #[cfg(feature = "serde")]
            Cause::Unregistered(ref message) => Some(message.0),
            #[cfg(all(feature = "history", feature = "std"))]
            Cause::Unrecorded(found) => Some(found),
            #[cfg(all(feature = "history", feature = "std"))]
            Cause::NotShared(ref message) => Some(message.0),
            _ => None,
        }
    }

    /// An [`ErrorKind::Damaged`], for a [`Codec`](crate::Codec) to return. It needs the feature
    /// `serde`.
    ///
    /// ```
    /// let error = fingerprint::Error::damaged("a bad checksum");
    /// assert_eq!(error.to_string(), "the payload is damaged: a bad checksum");
    /// ```
    #[cfg(feature = "serde")]
    #[cold]
    pub fn damaged(cause: impl Display) -> Self {
        Error(Cause::Damaged(Text::new(&cause)))
    }

    /// An [`ErrorKind::Encode`], for a [`Codec`](crate::Codec) to return. It needs the feature
    /// `serde`.
    ///
    /// ```
    /// let error = fingerprint::Error::encode("it is over 64 KB");
    /// assert_eq!(error.to_string(), "the value cannot be encoded: it is over 64 KB");
    /// ```
    #[cfg(feature = "serde")]
    #[cold]
    pub fn encode(cause: impl Display) -> Self {
        Error(Cause::Encode(Text::new(&cause)))
    }

    /// An [`ErrorKind::Damaged`], with or without an allocator.
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    #[cold]
    pub(super) fn unreadable(reason: Reason) -> Self {
        #[cfg(feature = "serde")]
        let reason = Text::new(&reason);
        Error(Cause::Damaged(reason))
    }

    /// An [`ErrorKind::Encode`], with or without an allocator. Only the first can name the `format`.
    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    #[cfg_attr(not(feature = "serde"), expect(unused_variables))]
    #[cold]
    pub(super) fn unwritable(reason: Reason, format: &str) -> Self {
        #[cfg(feature = "serde")]
        let reason = Text::new(&InFormat(&reason, format));
        Error(Cause::Encode(reason))
    }

    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    pub(super) fn buffer_full() -> Self {
        Error::unwritable(Reason::BufferFull, "")
    }

    /// This error of `open`, for bytes that were sealed a moment ago and so are not damaged.
    #[cfg(feature = "serde")]
    #[cold]
    pub(super) fn of_own_bytes(self) -> Self {
        let unreadable = |cause: &dyn Display| {
            Error::encode(format_args!("the codec cannot read it back: {cause}"))
        };
        match &self.0 {
            Cause::Damaged(cause) => unreadable(cause),
            _ if self.kind() == ErrorKind::TooDeep => self,
            _ => unreadable(&self),
        }
    }

    /// This error, for the value at `path`, and with another message if one is given.
    #[cfg(all(feature = "serde", feature = "std"))]
    pub(super) fn at(mut self, path: String, message: Option<String>) -> Self {
        if let Cause::Damaged(Text(text)) | Cause::Incompatible(Text(text)) = &mut self.0 {
            text.0 = path;
            if let Some(message) = message {
                text.1 = message;
            }
        }
        self
    }

    /// `cause` is the whole message.
    #[cfg(feature = "serde")]
    #[cold]
    pub(crate) fn incompatible(cause: impl Display) -> Self {
        Error(Cause::Incompatible(Text::new(&cause)))
    }

    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    #[cold]
    pub(crate) fn too_deep(limit: usize) -> Self {
        Error(Cause::TooDeep { limit })
    }

    pub(crate) fn wrong_type(expected: u64, found: u64) -> Self {
        Error(Cause::WrongType { expected, found })
    }

    #[cfg(any(feature = "serde", feature = "postcard-core"))]
    pub(crate) fn unknown_id(found: u64, width: usize) -> Self {
        Error(Cause::UnknownId { found, width })
    }

    #[cfg(feature = "serde")]
    #[cold]
    pub(super) fn unregistered(id: u64, name: &'static str) -> Self {
        Error(Cause::Unregistered(Box::new((id, name))))
    }

    #[cfg(all(feature = "history", feature = "std"))]
    pub(crate) fn unrecorded(found: u64) -> Self {
        Error(Cause::Unrecorded(found))
    }

    #[cfg(all(feature = "history", feature = "std"))]
    pub(crate) fn not_shared(id: u64, name: &'static str) -> Self {
        Error(Cause::NotShared(Box::new((id, name))))
    }

    pub(super) fn too_short(len: usize, width: usize) -> Self {
        Error(Cause::TooShort { len, width })
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::WrongType { expected, found } => write!(
                out,
                "the bytes were written for another type: their id is {found:#018x}, \
                     not {expected:#018x}"
            ),
            Cause::UnknownId { found, width } => {
                write!(out, "no message has the id 0x{found:00$x}", 2 * width)
            }
            #[cfg(feature = "serde")]
            Cause::Unregistered(message) => write!(
                out,
                "`{}` is not registered: pass a handler for it to `on`, even if you only send it",
                message.1
            ),
            #[cfg(all(feature = "history", feature = "std"))]
            Cause::NotShared(message) => {
                write!(out, "the peer has the id of no version of `{}`", message.1)
            }
            #[cfg(all(feature = "history", feature = "std"))]
            Cause::Unrecorded(found) => write!(
                out,
                "the history has no version with the id {found:#018x}: the bytes are from a newer \
                 program or a version that was never recorded, or they have no tag"
            ),
            Cause::TooShort { len, width } => {
                write!(
                    out,
                    "the bytes are too short: {len} of the {width} that the id takes"
                )
            }
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::TooDeep { limit } => write!(
                out,
                "the payload nests deeper than {limit} levels: if that is intended, \
                     raise the limit with the codec's `with_max_depth`"
            ),
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::Damaged(cause) => write!(out, "the payload is damaged: {cause}"),
            #[cfg(any(feature = "serde", feature = "postcard-core"))]
            Cause::Encode(cause) => write!(out, "the value cannot be encoded: {cause}"),
            #[cfg(feature = "serde")]
            Cause::Incompatible(cause) => write!(out, "{cause}"),
        }
    }
}

/// The kind and the message, since this is what `unwrap` and a `main` that fails show.
impl Debug for Error {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}: {self}", self.kind())
    }
}

impl core::error::Error for Error {}
