//! What fields and methods need of primes.

pub use super::prime_powers::is_probable_prime;
pub(crate) use super::prime_powers::{MAX_BITS, MAX_EXPONENT, prime_power};
pub use super::primitive_root::least_primitive_root;
pub use super::small_primes::word_prime_divisors;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// The prime ≡ 1 mod e nearest to q, the lower on a tie.
pub(crate) fn nearest_prime(q: &BigUint, e: usize) -> BigUint {
    let mut below = q - (q - 1u8) % e;
    let mut above = &below + e;
    loop {
        crate::work::checkpoint();
        if below > BigUint::from(e) && q - &below <= &above - q {
            if is_probable_prime(&below) {
                return below;
            }
            below -= e;
        } else if is_probable_prime(&above) {
            return above;
        } else {
            above += e;
        }
    }
}

/// Lists t, tp, tp², … mod e, and stops before t comes again. The modulus e must be above 0 and prime to p.
pub fn frobenius_orbit(p: &BigUint, e: usize, t: usize) -> impl Iterator<Item = usize> + use<> {
    let p = (p % e).to_usize().unwrap_or(0);
    std::iter::successors(Some(t % e), move |s| Some(s * p % e).filter(|&next| next != t % e)).take(e)
}
