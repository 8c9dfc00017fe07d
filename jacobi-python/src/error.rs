//! The libraries' errors as Python exceptions.

use jacobi::ErrorKind;
use pyo3::PyErr;

pyo3::import_exception!(jacobi_sums, Error);
pyo3::import_exception!(jacobi_sums, LimitError);

/// An exception. Any thread can make one.
pub struct Failure(PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

/// Returns an exception of this class with a formatted message.
macro_rules! raise {
    ($class:ty, $($message:tt)*) => { return Err(<$class>::new_err(format!($($message)*)).into()) };
}

pub(crate) use raise;

impl Failure {
    fn of_kind(kind: ErrorKind, message: impl ToString) -> Self {
        match kind {
            ErrorKind::Limit => Self(LimitError::new_err(message.to_string())),
            _ => Self(Error::new_err(message.to_string())),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<jacobi::Error> for Failure {
    fn from(error: jacobi::Error) -> Self {
        Self::of_kind(error.kind(), error.in_python())
    }
}

impl From<jacobi_primality::Error> for Failure {
    fn from(error: jacobi_primality::Error) -> Self {
        Self::of_kind(error.kind(), error)
    }
}

/// A failure of the operating system is the `OSError` of its kind.
impl From<jacobi_formats::Error> for Failure {
    fn from(error: jacobi_formats::Error) -> Self {
        match error.io_kind() {
            Some(kind) => Self(std::io::Error::new(kind, error.in_python()).into()),
            None => Self::of_kind(error.kind(), error.in_python()),
        }
    }
}
