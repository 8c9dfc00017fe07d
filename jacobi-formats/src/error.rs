//! The error of a request, or of reading or writing a file.

use crate::{Flag, Spelling};
use jacobi::ErrorKind;
use std::{fmt, io};

/// Why a request was refused, or a file was not read or written. The message names the place, the cause and the
/// fix, in the words of the command `jacobi`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    io_kind: Option<io::ErrorKind>,
    message: String,
    /// The message in the words of Python, if it names an option.
    in_python: Option<String>,
}

impl Error {
    /// Makes an error with this kind and message.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, io_kind: None, message: message.into(), in_python: None }
    }

    /// Makes an error whose message names options. `message` writes it with the spelling that it is given.
    #[doc(hidden)]
    pub fn naming(kind: ErrorKind, message: impl Fn(Spelling) -> String) -> Self {
        Self { in_python: Some(message(Flag::in_python)), ..Self::new(kind, message(Flag::in_command)) }
    }

    /// Returns the message, with each option spelled as its keyword in Python.
    #[doc(hidden)]
    pub fn in_python(&self) -> &str {
        self.in_python.as_ref().unwrap_or(&self.message)
    }

    /// Returns the broad cause. A failure of the operating system counts as [`ErrorKind::Invalid`].
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the cause that the operating system gave, or `None` if the error did not come from there.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<jacobi::Error> for Error {
    fn from(error: jacobi::Error) -> Self {
        Self::new(error.kind(), error.to_string())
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
        if let Some(cause) = error.downcast_ref::<Self>() {
            let in_python = cause.in_python.as_ref().map(|text| message.replacen(&cause.message, text, 1));
            return Self { message, in_python, ..*cause };
        }
        Self {
            kind: error.downcast_ref().map_or(ErrorKind::Invalid, jacobi::Error::kind),
            io_kind: error.downcast_ref().map(io::Error::kind),
            message,
            in_python: None,
        }
    }
}
