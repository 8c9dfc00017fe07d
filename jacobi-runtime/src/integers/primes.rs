//! What fields and methods need of primes.

pub use super::prime_powers::is_probable_prime;
pub(crate) use super::prime_powers::{MAX_BITS, MAX_EXPONENT, prime_power};
pub use super::primitive_root::least_primitive_root;
pub use super::small_primes::word_prime_divisors;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// A refusal suggests primes only near a number of up to this many bits, since the search must not delay it.
pub(crate) const MAX_SUGGESTED_BITS: u64 = 1100;

/// The greatest prime ≡ 1 mod e up to q, if there is one, and the least above q. Both q and e must be above 0.
pub(crate) fn primes_around(q: &BigUint, e: usize) -> (Option<BigUint>, BigUint) {
    let is_prime = |n: &BigUint| {
        crate::work::checkpoint();
        is_probable_prime(n)
    };
    let start = q - (q - 1u8) % e;
    let mut above = &start + e;
    while !is_prime(&above) {
        above += e;
    }
    (std::iter::successors(Some(start), |n| (*n > e.into()).then(|| n - e)).find(is_prime), above)
}

/// The prime ≡ 1 mod e nearest to q, the lower on a tie.
pub(crate) fn nearest_prime(q: &BigUint, e: usize) -> BigUint {
    let (below, above) = primes_around(q, e);
    below.filter(|below| q - below <= &above - q).unwrap_or(above)
}

/// Lists t, tp, tp², … mod e, and stops before t comes again. The modulus e must be above 0 and prime to p.
pub fn frobenius_orbit(p: &BigUint, e: usize, t: usize) -> impl Iterator<Item = usize> + use<> {
    let p = (p % e).to_usize().unwrap_or(0);
    std::iter::successors(Some(t % e), move |s| Some(s * p % e).filter(|&next| next != t % e)).take(e)
}
