//! The Baillie–PSW test: a strong test to the base 2, and then an extra strong Lucas test. No composite
//! is known to pass both.

use crate::work::checkpoint;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// For an odd n that is above every discriminant tried, as each n > 2^64 is.
pub(super) fn passes(n: &BigUint) -> bool {
    is_strong_to_base_2(n) && n.sqrt().pow(2) != *n && is_extra_strong_lucas(n)
}

/// (s, d) with m = 2^s · d and d odd.
fn split(m: BigUint) -> (usize, BigUint) {
    let twos = m.trailing_zeros().unwrap_or(0);
    (twos as usize, m >> twos)
}

fn is_strong_to_base_2(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let (twos, odd) = split(minus_one.clone());
    let power = BigUint::from(2u8).modpow(&odd, n);
    power.is_one()
        || core::iter::successors(Some(power), |x| Some(x * x % n)).take(twos).any(|x| x == minus_one)
}

/// Whether the Jacobi symbol (a/n) is 1, for odd n, by reciprocity.
pub(super) const fn symbol_is_one(mut a: u64, mut n: u64) -> bool {
    let mut is_negative = false;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        is_negative ^= twos % 2 == 1 && matches!(n % 8, 3 | 5);
        is_negative ^= a % 4 == 3 && n % 4 == 3;
        (a, n) = (n % a, a);
    }
    n == 1 && !is_negative
}

/// Take the least P ≥ 3 for which the Jacobi symbol of P² − 4 is −1, which exists unless n is a square.
/// Let V_0 = 2, V_1 = P, V_(k+1) = P V_k − V_(k−1), and n + 1 = 2^s d. Modulo a prime n, either V_d = ±2
/// and P V_d = 2 V_(d+1), or V_(2^r d) = 0 for some r < s − 1.
fn is_extra_strong_lucas(n: &BigUint) -> bool {
    let mut p = 3u64;
    loop {
        let discriminant = p * p - 4;
        // The symbol depends only on n mod 4 times the discriminant.
        let residue = (n % (4 * discriminant)).to_u64().unwrap_or(0);
        if residue.gcd(&discriminant) != 1 {
            return false;
        }
        if !symbol_is_one(discriminant, residue) {
            break;
        }
        p += 1;
    }
    let (twos, odd) = split(n + 1u8);
    // Division is faster by a multiple of n whose top bit is set, since it then shifts nothing.
    let multiple = n << (n.bits().next_multiple_of(64) - n.bits());
    let less = |product: BigUint, small: u64| (product + n - small) % &multiple;
    // (V_k, V_(k+1)), for the leading bits k of d.
    let (mut v, mut next) = (BigUint::from(2u8), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        checkpoint();
        let middle = less(&v * &next, p);
        (v, next) = if odd.bit(bit) { (middle, less(&next * &next, 2)) } else { (less(&v * &v, 2), middle) };
    }
    let v = v % n;
    let is_two = v == 2u8.into() || &v + 2u8 == *n;
    (is_two && &v * p % n == next * 2u8 % n)
        || core::iter::successors(Some(v), |v| Some(less(v * v, 2) % n)).take(twos - 1).any(|v| v.is_zero())
}

#[test]
fn each_half_has_its_known_pseudoprimes_and_together_they_have_none() {
    use super::word_primes::is_word_prime;
    let fooling = |test: fn(&BigUint) -> bool| {
        let odd = (501..30_000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n);
        Vec::from_iter(odd.filter(|&n| test(&n.into()) != is_word_prime(n)))
    };
    assert_eq!(fooling(is_strong_to_base_2), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
    assert_eq!(fooling(is_extra_strong_lucas), [989, 3239, 5777, 10877, 27971, 29681]);
    assert!((u64::MAX - 3000..u64::MAX).step_by(2).all(|n| passes(&n.into()) == is_word_prime(n)));
    // 1093² and each composite 2^p − 1 are strong pseudoprimes to the base 2.
    assert!(!passes(&(1093u32 * 1093).into()));
    let exponents = (61..140).filter(|&p| passes(&((BigUint::one() << p) - 1u8)));
    assert_eq!(Vec::from_iter(exponents), [61, 89, 107, 127]);
}
