//! What a proof returns.

use jacobi::{BigUint, ErrorKind};
use std::fmt;

/// A proved answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Why N is prime, or why it is not.
    pub reason: Reason,
    /// What the Jacobi-sum test did, if it was reached.
    pub work: Option<Work>,
}

impl Verdict {
    /// Whether N is prime. Otherwise it is composite.
    pub fn is_prime(&self) -> bool {
        matches!(self.reason, Reason::SmallPrime | Reason::Proved)
    }
}

/// The ground of a [`Verdict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// Prime: N is one of the small primes that the test works with, or has no divisor up to √N.
    SmallPrime,
    /// Prime: every congruence and condition holds, and the last divisions find no factor.
    Proved,
    /// Composite: this is a proper divisor.
    Divisor(BigUint),
    /// Composite: N is a power of this number.
    PowerOf(BigUint),
    /// Composite: N fails the Baillie–PSW test, which every prime passes.
    BailliePsw,
    /// Composite: the congruence fails for the character mod q whose order is a power of p.
    Congruence {
        /// The prime p, which divides q − 1.
        p: u64,
        /// The prime q.
        q: u64,
    },
    /// Composite: N is no p-th power mod q, so for a prime N this pair would establish the condition L_p.
    /// It does not.
    Condition {
        /// The prime p, which divides q − 1.
        p: u64,
        /// The prime q.
        q: u64,
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SmallPrime => f.write_str("it is a small prime"),
            Self::Proved => f.write_str("proved by Jacobi sums"),
            Self::Divisor(divisor) => write!(f, "it is divisible by {divisor}"),
            Self::PowerOf(base) => write!(f, "it is a power of {base}"),
            Self::BailliePsw => f.write_str("it fails the Baillie–PSW test"),
            Self::Congruence { p, q } => {
                write!(f, "it fails the Jacobi-sum congruence for (p,q) = ({p},{q})")
            }
            Self::Condition { p, q } => {
                write!(f, "the pair (p,q) = ({p},{q}) does not establish L_{p}, as it would for a prime")
            }
        }
    }
}

/// The parameters of the test, and how far it went.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// A multiple of q − 1 for each prime q that divides s.
    pub t: u64,
    /// A modulus above √N. The test shows that each divisor of N is a power of N mod s.
    pub s: BigUint,
    /// The (p,q) whose congruence was checked, by ascending q. Extra primes q come last.
    pub pairs: Vec<(u64, u64)>,
}

/// Why there is no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// N is below 2.
    #[error("a number below 2 is neither prime nor composite: give N ≥ 2")]
    TooSmall,
    /// N has more than [`Prover::MAX_DIGITS`](crate::Prover::MAX_DIGITS) digits.
    #[error("N is too large: the limit is {} digits", crate::Prover::MAX_DIGITS)]
    TooLarge,
    /// N is a p-th power mod every extra prime q below 2^63, so none can decide the condition L_p for this p.
    /// No such N is known, apart from perfect powers, which are decided before.
    #[error("no prime q was found to decide the condition L_{0}, so nothing is proved")]
    Unproved(u64),
    /// A Jacobi sum could not be computed.
    #[error(transparent)]
    Sum(#[from] jacobi::Error),
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::TooSmall => ErrorKind::Invalid,
            Self::TooLarge => ErrorKind::Limit,
            Self::Unproved(_) => ErrorKind::Unverified,
            Self::Sum(error) => error.kind(),
        }
    }
}
