//! Why there may be no verdict, and the limit on N.

use jacobi::{BigUint, ErrorKind};

pub(crate) const MAX_DIGITS: u32 = 3000;

/// Why there is no verdict on an integer N, or no result from one of the steps.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// N is below 2.
    #[error("a number below 2 is neither prime nor composite: give N ≥ 2")]
    TooSmall,
    /// N has more than [`Prover::MAX_DIGITS`](crate::Prover::MAX_DIGITS) digits.
    #[error("N is too large: the limit is {MAX_DIGITS} digits")]
    TooLarge,
    /// N is a p-th power mod every extra prime q below 2^63, so no pair can decide the condition L_p for this
    /// p. No such N is known, apart from the perfect powers, which the prover detects first.
    #[error("no prime q was found to decide the condition L_{0}, so nothing is proved")]
    Unproved(u64),
    /// A Jacobi sum could not be computed, or a step was given an invalid argument.
    #[error(transparent)]
    Sum(#[from] jacobi::Error),
}

impl Error {
    /// The kind of error, such as invalid input or an exceeded limit.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::TooSmall => ErrorKind::Invalid,
            Self::TooLarge => ErrorKind::Limit,
            Self::Unproved(_) => ErrorKind::Unverified,
            Self::Sum(error) => error.kind(),
        }
    }
}

pub(crate) fn check_size(n: &BigUint) -> Result<(), Error> {
    match n.bits() {
        0 | 1 => Err(Error::TooSmall),
        // A digit is worth more than three bits, so most N need no power of ten.
        bits if bits > 3 * u64::from(MAX_DIGITS) && *n >= BigUint::from(10u8).pow(MAX_DIGITS) => {
            Err(Error::TooLarge)
        }
        _ => Ok(()),
    }
}
