//! The generator's errors, which are those of the runtime.

/// `error!(Invalid, "format", …)` makes an [`Error`](crate::Error) of that kind.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        $crate::Error::new(jacobi_runtime::ErrorKind::$kind, format!($($message)*))
    };
}

pub(crate) use error;
