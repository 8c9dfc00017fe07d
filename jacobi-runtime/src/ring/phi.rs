//! The cyclotomic polynomial Φ_e, and reduction by it.

use crate::integers::divisors::{moebius_terms, totient};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Zero;

/// Φ_e, as the rule ζ^degree = Σ weight · ζ^power over its `tail`.
///
/// For e ≤ 4096 no power of ζ has a reduced coefficient above 18 (reached at e = 3135). Every
/// bound on word arithmetic in this crate allows 2^5 for that.
#[derive(Clone, Debug)]
pub struct Phi {
    /// φ(e).
    pub degree: usize,
    /// The (power, weight) with non-zero weight.
    pub tail: Vec<(u16, i16)>,
}

impl Phi {
    /// Expands Φ_e = Π (1 − x^d)^μ(e/d) as a power series, for 2 ≤ e ≤ 65536.
    pub fn new(e: usize) -> Self {
        let degree = totient(e);
        let mut series = vec![0i64; degree];
        series[0] = 1;
        for (d, multiply) in moebius_terms(e) {
            if multiply {
                (d..degree).rev().for_each(|t| series[t] -= series[t - d]);
            } else {
                (d..degree).for_each(|t| series[t] += series[t - d]);
            }
        }
        let terms = series.iter().enumerate().filter(|(_, c)| **c != 0);
        Self { degree, tail: terms.map(|(power, &c)| (power as u16, -c as i16)).collect() }
    }

    /// Reduces a polynomial of any length to `degree` coefficients, given how to do
    /// `target += weight · term`.
    pub fn reduce_with<T>(&self, polynomial: &mut Vec<T>, mut add: impl FnMut(&mut T, i16, &T)) {
        while polynomial.len() > self.degree {
            let Some(top) = polynomial.pop() else { return };
            let base = polynomial.len() - self.degree;
            for &(power, weight) in &self.tail {
                add(&mut polynomial[base + usize::from(power)], weight, &top);
            }
        }
    }

    pub(crate) fn reduce(&self, mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
        self.reduce_with(&mut polynomial, |target, weight, term| match weight {
            _ if term.is_zero() => {}
            1 => *target += term,
            -1 => *target -= term,
            _ => *target += term * weight,
        });
        polynomial.resize(self.degree, BigInt::ZERO);
        polynomial
    }

    /// ζ^0, …, ζ^(count−1), each as its non-zero (position, coefficient) pairs.
    pub fn powers(&self, count: usize) -> Vec<Vec<(usize, i64)>> {
        let mut power = vec![0i64; self.degree];
        power[0] = 1;
        let next = |_| {
            let sparse = power.iter().copied().enumerate().filter(|&(_, c)| c != 0).collect();
            power.insert(0, 0);
            self.reduce_with(&mut power, |target, weight, top| *target += i64::from(weight) * top);
            sparse
        };
        (0..count).map(next).collect()
    }
}

/// [`Phi::reduce_with`] for `const` code: leaves the result in `words[..degree]`, mod 2^64.
pub(crate) const fn reduce_words(words: &mut [i64], degree: usize, tail: &[(u16, i16)]) {
    let mut top = words.len();
    while top > degree {
        top -= 1;
        let mut term = 0;
        while term < tail.len() {
            let at = top - degree + tail[term].0 as usize;
            words[at] = words[at].wrapping_add(words[top].wrapping_mul(tail[term].1 as i64));
            term += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_at_orders_9_and_18() {
        assert_eq!(Phi::new(9).tail, [(0, -1), (3, -1)]);
        assert_eq!(Phi::new(18).tail, [(0, -1), (3, 1)]);
    }

    /// Squares and the prime 2 only spread out and negate coefficients, so the odd squarefree
    /// orders decide the height.
    #[test]
    fn no_power_of_zeta_has_a_coefficient_above_18() {
        let height = |e: usize| {
            let phi = Phi::new(e);
            let powers = phi.powers(e + 1);
            assert_eq!(powers[e], [(0, 1)]);
            powers.iter().flatten().map(|(_, c)| c.abs()).max()
        };
        let three_primes = |&e: &usize| {
            let primes: Vec<_> = crate::integers::divisors::prime_divisors(e).collect();
            primes.len() >= 3 && primes.iter().product::<usize>() == e
        };
        assert_eq!((3..4096).step_by(2).filter(three_primes).filter_map(height).max(), Some(18));
    }
}
