//! Primality and prime powers, on top of `num-prime`.

use num_bigint::BigUint;
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::{is_prime, is_prime64};
use num_traits::{ToPrimitive, Zero};

/// Exact below 2^64, and the Baillie–PSW test above.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => is_prime64(word),
        None => {
            (2..200u32).all(|d| !(n % d).is_zero())
                && is_prime(n, Some(PrimalityTestConfig::bpsw())).probably()
        }
    }
}

/// (b, r) with n = b^r and the largest r, if that is above 1.
pub(crate) fn perfect_power(n: &BigUint) -> Option<(BigUint, usize)> {
    (2..n.bits() as u32).filter(|&r| is_prime64(r.into())).find_map(|r| {
        let root = Some(n.nth_root(r)).filter(|root| root.pow(r) == *n)?;
        let (base, power) = perfect_power(&root).unwrap_or((root, 1));
        Some((base, power * r as usize))
    })
}

/// The prime ≡ 1 mod e nearest to q, the lower on a tie.
pub(crate) fn nearest_prime(q: &BigUint, e: usize) -> BigUint {
    let mut below = q - (q - 1u8) % e;
    let mut above = &below + e;
    loop {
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

/// The primes that divide n.
pub(crate) fn word_prime_divisors(n: u64) -> Vec<u64> {
    if n < 1 << 20 {
        return crate::divisors::prime_divisors(n as usize).map(|p| p as u64).collect();
    }
    num_prime::nt_funcs::factorize64(n).into_keys().collect()
}
