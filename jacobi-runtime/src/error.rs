//! The crate's one error type.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

/// Why a request was not answered. The message names the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input has no meaning, or contradicts itself.
    Invalid,
    /// The input is past a stated limit of size, time or memory.
    Limit,
    /// A computation ended without a result that it could verify.
    Unverified,
    /// The work was cancelled.
    Cancelled,
}

impl Error {
    /// Makes an error, for code that builds on this crate. The message should name the cause and the fix.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// Returns the broad cause of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

#[cfg(feature = "methods")]
impl From<jacobi_costs::limits::Refusal> for Error {
    fn from(refusal: jacobi_costs::limits::Refusal) -> Self {
        Self::new(ErrorKind::Limit, refusal.0)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

pub(crate) type Result<T> = core::result::Result<T, Error>;

/// Cuts text to a length that suits the message of an [`Error`].
pub fn brief(text: impl ToString) -> String {
    let text = text.to_string();
    match text.char_indices().nth(90) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// `error!(Invalid, "format", …)` makes an [`Error`] of that kind.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        $crate::Error::new($crate::ErrorKind::$kind, alloc::format!($($message)*))
    };
}

/// Returns an [`Error`] made as by `error!`.
macro_rules! refuse {
    ($($arguments:tt)*) => { return Err($crate::error::error!($($arguments)*)) };
}

pub(crate) use {error, refuse};
