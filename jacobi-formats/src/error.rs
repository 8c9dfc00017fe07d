//! The error of a request, or of reading or writing a file.

use jacobi::{ErrorKind, Spelling};
use std::{fmt, io};

/// Why a request was refused, or a file was not read or written. The message names the place, the cause and the
/// fix, in the words of the command `jacobi`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: jacobi::Error,
    io_kind: Option<io::ErrorKind>,
}

impl Error {
    /// Makes an error with this kind and message.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        jacobi::Error::new(kind, message).into()
    }

    #[doc(hidden)]
    pub fn naming(kind: ErrorKind, message: impl Fn(Spelling) -> String) -> Self {
        jacobi::Error::naming(kind, message).into()
    }

    #[doc(hidden)]
    pub fn in_python(&self) -> &str {
        self.cause.in_python()
    }

    /// Returns the broad cause. A failure of the operating system counts as [`ErrorKind::Invalid`].
    pub fn kind(&self) -> ErrorKind {
        self.cause.kind()
    }

    /// Returns the cause that the operating system gave, or `None` if the error did not come from there.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl std::error::Error for Error {}

impl From<jacobi::Error> for Error {
    fn from(cause: jacobi::Error) -> Self {
        Self { cause, io_kind: None }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..Self::new(ErrorKind::Invalid, error.to_string()) }
    }
}

/// Joins the chain of contexts into one message, and keeps the kind of its cause.
impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        let message = format!("{error:#}");
        let own = error.downcast_ref::<Self>();
        let cause = match own.map(|own| &own.cause).or(error.downcast_ref()) {
            Some(cause) => cause.within(message),
            None => jacobi::Error::new(ErrorKind::Invalid, message),
        };
        Self { cause, io_kind: own.map_or(error.downcast_ref().map(io::Error::kind), Self::io_kind) }
    }
}
