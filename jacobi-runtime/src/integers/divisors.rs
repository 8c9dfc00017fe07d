//! Divisors and units of numbers as small as an order.

use alloc::vec::Vec;
use num_integer::Integer;

/// Lists the prime factors of n in ascending order, each as often as it divides n.
pub fn prime_factors(mut n: usize) -> impl Iterator<Item = usize> {
    let mut p = 2;
    core::iter::from_fn(move || {
        if n < 2 {
            return None;
        }
        while !n.is_multiple_of(p) {
            p = if p * p > n { n } else { p + 1 };
        }
        n /= p;
        Some(p)
    })
}

/// Lists the distinct primes that divide n, in ascending order.
pub fn prime_divisors(n: usize) -> impl Iterator<Item = usize> {
    let mut last = 0;
    prime_factors(n).filter(move |&p| core::mem::replace(&mut last, p) != p)
}

/// Lists the divisors of n in ascending order. This tries every number up to n, so it suits only a small n.
pub fn divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |&d| n.is_multiple_of(d))
}

/// Returns the largest power of p that divides n. It is 1 if n is 0, or if p is below 2.
pub const fn prime_part(n: u64, p: u64) -> u64 {
    if n != 0 && p > 1 && n.is_multiple_of(p) { p * prime_part(n / p, p) } else { 1 }
}

/// Lists the divisors of a word in ascending order, from its prime factors.
#[cfg(feature = "methods")]
pub fn word_divisors(n: u64) -> Vec<u64> {
    let mut found = Vec::from_iter((n != 0).then_some(1));
    for p in super::word_prime_divisors(n.max(1)) {
        let powers = || (0..=prime_part(n, p).ilog(p)).map(move |k| p.pow(k));
        found =
            found.into_iter().flat_map(|divisor: u64| powers().map(move |power| divisor * power)).collect();
    }
    found.sort_unstable();
    found
}

/// Computes Euler's function φ(n).
pub fn totient(n: usize) -> usize {
    prime_divisors(n).fold(n, |phi, p| phi / p * (p - 1))
}

/// The divisors d of n with μ(n/d) ≠ 0, each with whether μ(n/d) = 1.
pub(crate) fn moebius_terms(n: usize) -> Vec<(usize, bool)> {
    let mut terms = Vec::with_capacity(16);
    terms.push((n, true));
    for p in prime_divisors(n) {
        for at in 0..terms.len() {
            let (d, positive) = terms[at];
            terms.push((d / p, !positive));
        }
    }
    terms
}

/// Lists the residues mod n that are prime to n, in ascending order.
pub fn units(n: usize) -> impl Iterator<Item = usize> + Clone {
    (0..n).filter(move |t| t.gcd(&n) == 1)
}

/// Returns the inverse of t mod n, or `None` unless t is prime to n. The modulus n must be above 0 and below
/// 2^63.
pub fn inverse(t: usize, n: usize) -> Option<usize> {
    let bezout = ((t % n) as i64).extended_gcd(&(n as i64));
    (bezout.gcd == 1).then(|| bezout.x.rem_euclid(n as i64) as usize)
}
