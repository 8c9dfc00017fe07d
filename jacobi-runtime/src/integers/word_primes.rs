//! Primality and factors of integers that fit a word.

use super::Montgomery;

/// With the base 2, these are Sinclair's bases. No odd composite below 2^64 is a strong probable prime to all seven.
pub(crate) const BASES: [u64; 6] = [325, 9375, 28178, 450775, 9780504, 1795265022];
/// Factoring divides by the integers below this, and leaves the rest to Pollard's method.
pub(crate) const TRIAL_BOUND: u64 = 256;
/// In Pollard's method, one greatest common divisor serves this many steps.
pub(crate) const BATCH: u64 = 64;
/// A word has no more distinct primes than this.
pub(crate) const MAX_FACTORS: usize = 15;

/// Tests whether n is prime. The answer is exact.
///
/// This is the Miller-Rabin test, with a set of bases that no odd composite of the size of n passes. The two
/// sets for smaller n are Jaeschke's, and the set for all 64 bits is Sinclair's.
pub fn is_word_prime(n: u64) -> bool {
    let tried = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    if n < 2 || tried.iter().any(|&prime| n % prime == 0) {
        return tried.contains(&n);
    }
    if n < 59 * 59 {
        return true;
    }
    let ring = Montgomery::new(n);
    is_strong(ring, [2])
        && match n {
            ..4_759_123_141 => is_strong(ring, [7, 61]),
            4_759_123_141..1_122_004_669_633 => is_strong(ring, [13, 23, 1_662_803]),
            _ => is_strong(ring, BASES),
        }
}

/// Whether the modulus is a strong probable prime to each base, all of which are below it. The powers
/// run side by side, so that the processor can overlap them.
fn is_strong<const N: usize>(ring: Montgomery, bases: [u64; N]) -> bool {
    let twos = (ring.p - 1).trailing_zeros();
    let odd = ring.p >> twos;
    let bases = bases.map(|base| ring.mul_wide(base, ring.r_squared));
    let mut powers = bases;
    for bit in (0..odd.ilog2()).rev() {
        powers = powers.map(|power| ring.mul_wide(power, power));
        if (odd >> bit) & 1 == 1 {
            powers = ::core::array::from_fn(|at| ring.mul_wide(powers[at], bases[at]));
        }
    }
    powers.into_iter().all(|power| {
        let squares = ::core::iter::successors(Some(power), |&x| Some(ring.mul_wide(x, x)));
        power == ring.one || squares.take(twos as usize).any(|x| x == ring.p - ring.one)
    })
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A proper divisor of an odd composite, by Pollard's rho method with Brent's search for a cycle.
pub(crate) fn proper_divisor(n: u64) -> u64 {
    let ring = Montgomery::new(n);
    let attempt = |shift: u64| {
        let step = |x: u64| ring.mul_wide(x, x).checked_sub(shift).unwrap_or(shift);
        let mut x = 2;
        for batches in (0..).map(|bits| 1u64 << bits) {
            let anchor = x;
            for _ in 0..batches {
                let walk = ::core::iter::successors(Some(step(x)), |&x| Some(step(x))).take(BATCH as usize);
                let multiply = |(product, _), x: u64| (ring.mul_wide(product, x.abs_diff(anchor)), x);
                let (product, last) = walk.clone().fold((ring.one, x), multiply);
                if gcd(n, product) != 1 {
                    // The batch may have met every prime of n, so its steps are looked at one by one.
                    return walk.map(|x| gcd(n, x.abs_diff(anchor))).find(|&d| d != 1).filter(|&d| d != n);
                }
                x = last;
            }
        }
        None
    };
    (1..n).find_map(attempt).expect("some walk separates two primes")
}

/// The distinct primes of a positive n, and then zeros.
pub(crate) fn factors(mut n: u64) -> [u64; MAX_FACTORS] {
    let mut primes = [0; MAX_FACTORS];
    let mut trials = 2..TRIAL_BOUND;
    for prime in &mut primes {
        if n == 1 {
            break;
        }
        *prime = trials.find(|divisor| n % divisor == 0).unwrap_or(n);
        while !is_word_prime(*prime) {
            *prime = proper_divisor(*prime);
        }
        while n % *prime == 0 {
            n /= *prime;
        }
    }
    primes
}
