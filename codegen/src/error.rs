//! The generator's error type.

use std::fmt;

/// Why nothing was generated. The message names the cause and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<jacobi_runtime::Error> for Error {
    fn from(error: jacobi_runtime::Error) -> Self {
        Self(error.to_string())
    }
}
