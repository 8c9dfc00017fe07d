//! Refusals, which are errors of the `jacobi` crate.

use jacobi::internal::tools::MAX_SECONDS;

pub(crate) type Result<T> = std::result::Result<T, jacobi::Error>;

/// `error!(Invalid, "format", …)` makes an error of that kind.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        jacobi::internal::tools::new_error(jacobi::ErrorKind::$kind, format!($($message)*))
    };
}

/// Returns an error made as by `error!`.
macro_rules! refuse {
    ($($arguments:tt)*) => { return Err($crate::error::error!($($arguments)*)) };
}

pub(crate) use {error, refuse};

/// Refuses work that is estimated to pass the limit of time.
pub(crate) fn check_time(seconds: f64, work: impl std::fmt::Display, fix: &str) -> Result<()> {
    if seconds > MAX_SECONDS {
        let hours = seconds / 3600.0;
        refuse!(
            Limit,
            "{work} would take about {hours:.1} hours, past the limit of one hour on one core: {fix}"
        );
    }
    Ok(())
}
