//! Primality and prime powers. They need no `std`, so that supplied cyclotomic numbers get the same checks in every build.

use super::baillie_psw;
use super::word_primes::is_word_prime;
use crate::error::{Result, brief, refuse};
use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

/// The limits of [`prime_power`].
pub(crate) const MAX_BITS: u64 = 8192;
pub(crate) const MAX_EXPONENT: usize = 4096;

/// Tests whether n is prime. The answer is exact below 2^64, and is that of the Baillie–PSW test above.
pub fn is_probable_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => is_word_prime(word),
        None => (2..200u32).all(|d| !(n % d).is_zero()) && baillie_psw::passes(n),
    }
}

/// (b, r) with n = b^r and the largest r, if that is above 1.
fn perfect_power(n: &BigUint) -> Option<(BigUint, usize)> {
    (2..n.bits() as u32).filter(|&r| is_word_prime(r.into())).find_map(|r| {
        crate::work::checkpoint();
        let root = Some(n.nth_root(r)).filter(|root| root.pow(r) == *n)?;
        let (base, power) = perfect_power(&root).unwrap_or((root, 1));
        Some((base, power * r as usize))
    })
}

/// (p, r) with q = p^r, or the reason why no field has that size.
pub(crate) fn prime_power(q: &BigInt) -> Result<(BigUint, usize)> {
    if q.bits() > MAX_BITS {
        refuse!(Limit, "a field size of {} bits is too large: the limit is {MAX_BITS} bits", q.bits());
    }
    let size = q.to_biguint().unwrap_or_default();
    let power = if is_probable_prime(&size) {
        Some((size, 1))
    } else {
        perfect_power(&size).filter(|(p, _)| is_probable_prime(p))
    };
    let Some((p, r)) = power else {
        refuse!(Invalid, "{} is not a prime or a power of a prime, so no field has that size", brief(q));
    };
    if r > MAX_EXPONENT {
        refuse!(Limit, "the degree {r} is too large: the limit is {MAX_EXPONENT}");
    }
    Ok((p, r))
}
