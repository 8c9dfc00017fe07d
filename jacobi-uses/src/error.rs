//! Refusals, which are errors of the `jacobi` crate.

pub(crate) type Result<T> = std::result::Result<T, jacobi::Error>;

/// `error!(Invalid, "format", …)` makes an error of that kind.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        jacobi::Error::new(jacobi::ErrorKind::$kind, format!($($message)*))
    };
}

/// Returns an error made as by `error!`.
macro_rules! refuse {
    ($($arguments:tt)*) => { return Err($crate::error::error!($($arguments)*)) };
}

pub(crate) use {error, refuse};
