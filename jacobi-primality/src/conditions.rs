//! The conditions L_p: each divisor r of N has r^(p−1) in the p-adic group that N^(p−1) generates.

use crate::Reason;
use crate::congruence::Batch;
use crate::parameters::p_part;
use jacobi::BigUint;
use num_prime::nt_funcs::is_prime64;
use num_traits::{One, Zero};

/// What establishes L_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// p is odd, and N^(p−1) ≢ 1 mod p².
    FermatQuotient,
    /// p is odd, and an S is a primitive root of unity.
    OddOrder,
    /// N ≡ 1 mod 4, and (−q)^((N−1)/2) ≡ −1.
    OrderTwo,
    /// An S of order 4 is primitive, and q^((N−1)/2) ≡ −1.
    OrderFour,
    /// The same at an order of 8 or more.
    HigherPowerOfTwo,
}

pub(crate) fn from_n_alone(n: &BigUint, p: u64) -> Option<Evidence> {
    (p > 2 && !n.modpow(&(p - 1).into(), &(p * p).into()).is_one()).then_some(Evidence::FermatQuotient)
}

/// From the congruence S = ζ^t at the prime q.
pub(crate) fn from_root(n: &BigUint, batch: &Batch, q: u64, t: usize) -> Option<Evidence> {
    let is_non_residue = || BigUint::from(q).modpow(&(n >> 1), n) + 1u8 == *n;
    match batch.order {
        _ if (t as u64).is_multiple_of(batch.p) => None,
        _ if batch.p > 2 => Some(Evidence::OddOrder),
        2 => (!n.bit(1)).then_some(Evidence::OrderTwo),
        4 => is_non_residue().then_some(Evidence::OrderFour),
        _ => is_non_residue().then_some(Evidence::HigherPowerOfTwo),
    }
}

/// The verdict that a small prime gives by dividing N.
pub(crate) fn divides(n: &BigUint, prime: u64) -> Option<Reason> {
    (n % prime)
        .is_zero()
        .then(|| if *n == prime.into() { Reason::SmallPrime } else { Reason::Divisor(prime.into()) })
}

/// Extra primes q at which N is not a p-th power, each of which establishes L_p if N is prime. Such
/// q abound unless N is a perfect power. A q may also divide N.
pub(crate) fn extra_batches(n: &BigUint, p: u64) -> impl Iterator<Item = Batch> {
    const SEARCHED: u64 = 1 << 24;
    const TRIED: usize = 32;
    let order = if p == 2 && n.bit(1) { 4 } else { p };
    let primes = (1..SEARCHED)
        .map(move |m| m * order + 1)
        .filter(move |&q| p_part(q - 1, p) == order && is_prime64(q));
    let useful = primes.filter(move |&q| !n.modpow(&((q - 1) / p).into(), &q.into()).is_one());
    useful.take(TRIED).map(move |q| Batch { p, order, conductors: vec![q] })
}
