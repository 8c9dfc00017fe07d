//! What a proof returns.

use jacobi::BigUint;
use std::fmt;

/// The proved answer to whether an integer N is prime.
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

/// Why the integer N of a [`Verdict`] is prime or composite. The module [`steps`](crate::steps) explains the
/// congruences and the conditions L_p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// N is prime, because it is one of the small primes that the test works with, or has no prime factor up
    /// to √N.
    SmallPrime,
    /// N is prime, because every congruence and every condition L_p holds, and the final division finds no
    /// factor.
    Proved,
    /// N is composite, and this is a proper divisor of it.
    Divisor(BigUint),
    /// N is composite, because it is a power of this number.
    PowerOf(BigUint),
    /// N is composite, because it fails the Baillie–PSW test, which every prime passes.
    BailliePsw,
    /// N is composite, because the congruence fails for the character mod q whose order is a power of p.
    Congruence {
        /// The prime p, which divides q − 1.
        p: u64,
        /// The prime q.
        q: u64,
    },
    /// N is composite, because the pair (p,q) does not establish the condition L_p. Since N is not a p-th
    /// power mod q, the pair would do so if N were prime.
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

/// The parameters with which the test by Jacobi sums ran on an integer N, and how far it went.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Work {
    /// A multiple of q − 1 for each prime q that divides s.
    pub t: u64,
    /// A modulus above √N. The test shows that each divisor of N is a power of N mod s.
    pub s: BigUint,
    /// The pairs of primes (p,q) whose congruence was checked, by ascending q. Any
    /// [extra pairs](crate::steps::extra_pair) come last.
    pub pairs: Vec<(u64, u64)>,
    /// For each of those pairs, the exponent h of its root of unity ζ^h, or `None` if its congruence failed.
    /// [`Prover::congruences`](crate::Prover::congruences) and the generated tests give the same h.
    pub roots: Vec<Option<usize>>,
}
