//! The crate's one error type.

use crate::flag::{Flag, Spelling};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

/// Why a request was not answered. The message names the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// The message in the words of Python, if it names an option.
    in_python: Option<String>,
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
        Self { kind, message: message.into(), in_python: None }
    }

    /// Makes an error whose message names options. `message` writes it with the spelling that it is given.
    #[doc(hidden)]
    pub fn naming(kind: ErrorKind, message: impl Fn(Spelling) -> String) -> Self {
        Self { kind, message: message(Flag::in_command), in_python: Some(message(Flag::in_python)) }
    }

    /// Returns the message, with each option spelled as its keyword in Python.
    #[doc(hidden)]
    pub fn in_python(&self) -> &str {
        self.in_python.as_ref().unwrap_or(&self.message)
    }

    /// Returns this error with a longer message, which holds the present one.
    #[doc(hidden)]
    pub fn within(&self, message: String) -> Self {
        let in_python = self.in_python.as_ref().map(|text| message.replacen(&self.message, text, 1));
        Self { kind: self.kind, message, in_python }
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
