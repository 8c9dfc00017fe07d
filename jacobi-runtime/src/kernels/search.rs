//! Guesses at a [`CyclotomicFactor`], which are right often enough if N is prime. Nothing here is
//! trusted: [`CyclotomicFactor::new`] checks each guess.

use super::{CyclotomicFactor, Modulus, PolynomialRing, Scaled, Toom, ToomRing};
use crate::Order;
use crate::integers::divisors::{prime_divisors, prime_factors};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

/// The largest prime whose periods are tried.
const MAX_CONDUCTOR: usize = 1500;
/// So many shifts are tried. For a prime N, each fails an order p^k about one time in p, and never for p = 2.
const SHIFTS: usize = 24;
/// They are picked from so many integers, about half of which suit an even order.
const CANDIDATES: usize = 256;

/// The elements that [`CyclotomicFactor::guess`] proposes in a ring (Z/N)\[x\]/g, each by its coefficients.
/// [`CyclotomicFactor::new`] checks them.
pub struct Guess<E> {
    /// The image of x under the Frobenius, which is x^N if N is prime.
    pub frobenius: Vec<E>,
    /// For each order e that was asked for, an element whose order divides e if the ring is a field.
    pub roots: Vec<Vec<E>>,
}

/// Whether N is odd and the Jacobi symbol (a/N) is −1.
#[inline]
fn is_non_square(a: &BigInt, n: &BigUint) -> bool {
    if n.is_even() {
        return false;
    }
    let (mut a, mut n) = (a.mod_floor(&n.clone().into()).into_parts().1, n.clone());
    let mut is_negative = false;
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // (2/n) = −1 for n ≡ ±3 mod 8, and reciprocity changes the sign for a ≡ n ≡ 3 mod 4.
        is_negative ^= twos % 2 == 1 && n.bit(1) != n.bit(2);
        is_negative ^= a.bit(1) && n.bit(1);
        (a, n) = (n % &a, a);
    }
    is_negative && n.is_one()
}

impl CyclotomicFactor {
    /// Returns the multiplicative order of N mod e, which is the least degree that a factor can have. The
    /// result is `None` unless N is prime to e.
    #[inline]
    #[doc(hidden)]
    pub fn least_degree(n: &BigUint, order: Order) -> Option<usize> {
        let e = order.get();
        let r = (n % order.get()).to_usize()?;
        core::iter::successors(Some(r), |power| Some(power * r % e))
            .take(e)
            .position(|power| power == 1)
            .map(|at| at + 1)
    }

    /// Searches for a factor of the least degree, and returns the [whole](Self::whole) ring if it finds none.
    ///
    /// For a prime N, the search nearly always succeeds up to degree 5. Above that, the coefficients of g can
    /// be too large for any [`Toom`] kernel.
    #[inline]
    pub fn find(n: &Modulus, order: Order) -> Self {
        let search = || {
            let degree =
                Self::least_degree(n.characteristic(), order).filter(|&degree| degree < order.degree())?;
            let kernels = Toom::all(&Self::small_polynomial(n.characteristic(), degree)?);
            let ring =
                PolynomialRing::new(kernels.iter().find(|kernel| kernel.divisor() == 1)?, n.clone()).ok()?;
            Self::shifts(n.characteristic(), ring.polynomial(), &[order]).find_map(|shift| {
                let guess = Self::guess(&ring, &n.operand(&shift.into()), &[order]);
                Self::new(n, order, ring.polynomial(), &guess.roots[0], &guess.frobenius)
            })
        };
        search().unwrap_or_else(|| Self::whole(n, order))
    }

    /// Lists the shifts to try in [`guess`](Self::guess), for the ring of this monic polynomial.
    ///
    /// A guessed root has the full order p^k, for a prime p, only if x + shift is not a p-th power. Small
    /// shifts can all fail: every prime up to n is a square mod a prime n! + 1, and a cube mod a prime 27
    /// n!² + 1. So the shifts are large, and vary with N. For an even order, the Jacobi symbol of the norm of
    /// x + shift rules out the squares.
    #[inline]
    #[doc(hidden)]
    pub fn shifts<'a>(
        n: &'a BigUint,
        polynomial: &'a [i64],
        orders: &[Order],
    ) -> impl Iterator<Item = u32> + use<'a> {
        // The remainder is below 2^30, so every candidate is below 2^32.
        let first = (1 << 31) + (n % 1_000_000_007u32).to_u32().unwrap_or(0);
        let is_even = orders.iter().any(|order| order.get().is_multiple_of(2));
        // The norm of x + shift is (−1)^f g(−shift), for g of degree f.
        let norm = |shift: u32| {
            let terms = polynomial.iter().rev().zip([1, -1].into_iter().cycle());
            terms.fold(BigInt::ZERO, |sum, (&c, sign)| sum * shift + BigInt::from(c) * sign)
        };
        (first..)
            .take(CANDIDATES)
            .filter(move |&shift| !is_even || is_non_square(&norm(shift), n))
            .take(SHIFTS)
    }

    /// Returns a monic polynomial of this degree that has small coefficients and is irreducible mod N, if N
    /// is a large prime.
    ///
    /// It is the polynomial of the Gaussian periods of that degree for a prime m. We take the least m for
    /// which N is inert in the field of those periods. The result is `None` if there is no such m below 1500.
    #[inline]
    #[doc(hidden)]
    pub fn small_polynomial(n: &BigUint, degree: usize) -> Option<Vec<i64>> {
        if degree <= 1 {
            return Some(vec![0, 1]);
        }
        let mut primes =
            (degree + 1..MAX_CONDUCTOR).step_by(degree).filter(|&m| prime_factors(m).next() == Some(m));
        let power =
            |base: usize, exponent: usize, m: usize| (0..exponent).fold(1, |power, _| power * base % m);
        let (m, r) = primes.find_map(|m| {
            let r = (n % m).to_usize()?;
            prime_divisors(degree).all(|prime| power(r, (m - 1) / prime, m) > 1).then_some((m, r))
        })?;
        // The powers of N lie in all cosets of the f-th powers, and v^f meets each of those f times.
        let residues: Vec<usize> = (1..m).map(|v| power(v, degree, m)).collect();
        let mut polynomial = vec![(1.0, 0.0)];
        for coset in (0..degree).map(|a| power(r, a, m)) {
            let points = residues
                .iter()
                .map(|v| libm::sincos(core::f64::consts::TAU * (v * coset % m) as f64 / m as f64));
            let (im, re) = points.fold((0.0, 0.0), |sum, point| {
                (sum.0 + point.0 / degree as f64, sum.1 + point.1 / degree as f64)
            });
            let shifted = [(0.0, 0.0)].iter().chain(&polynomial).zip(polynomial.iter().chain(&[(0.0, 0.0)]));
            polynomial = shifted
                .map(|(lower, c)| (lower.0 - re * c.0 + im * c.1, lower.1 - re * c.1 - im * c.0))
                .collect();
        }
        Some(polynomial.iter().map(|c| libm::round(c.0) as i64).collect())
    }

    /// Guesses the Frobenius and a root of unity of each order e, at the cost of one exponentiation to a
    /// power of about N.
    ///
    /// The root is y^((N^f − 1)/e), where y = x + shift and f is the degree of the ring. That degree must be
    /// a multiple of the multiplicative order of N mod each e.
    #[doc(hidden)]
    pub fn guess<R: ToomRing>(
        ring: &PolynomialRing<R>,
        shift: &R::Operand,
        orders: &[Order],
    ) -> Guess<R::Operand> {
        let ring = ring.scaled();
        let n = ring.ring().characteristic();
        let f = ring.polynomial().len() - 1;
        let y = ring.residue(&[shift.clone(), ring.ring().operand(&1.into())]);
        let common = orders.iter().fold(BigUint::from(1u8), |common, order| common.lcm(&order.get().into()));
        let (quotient, rest) = n.div_rem(&common);
        let long = ring.pow(&y, &quotient);
        // y^⌊N/e⌋, for a divisor e of the common order.
        let share = |e: usize| ring.mul(&ring.pow(&long, &(&common / e)), &ring.pow(&y, &(&rest / e)));
        let frobenius = ring.minus_integer(share(1), shift);
        let root = |order: &Order| {
            let e = order.get();
            let r = (&rest % e).to_usize().unwrap_or(0);
            let base = share(e);
            // In base N, the digits of (N^f − 1)/e are ⌊sN/e⌋ for s = 1, r, r², … mod e, from the top.
            let digit = |s: usize| ring.mul(&ring.pow(&base, &s.into()), &ring.pow(&y, &(s * r / e).into()));
            let digits = core::iter::successors(Some(1), |s| Some(s * r % e)).take(f).map(digit);
            let horner = |high: Scaled<_>, low| ring.mul(&ring.substitute(&high, &frobenius), &low);
            digits.reduce(horner).map(|root| ring.coefficients(&root)).unwrap_or_default()
        };
        Guess { roots: orders.iter().map(root).collect(), frobenius: ring.coefficients(&frobenius) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn factorial(n: u32) -> BigUint {
        (1..=n).map(BigUint::from).product()
    }

    #[test]
    fn the_jacobi_symbol_is_the_product_of_eulers_criteria() {
        for n in 1..120usize {
            for a in -130..130i64 {
                let symbol = |p: usize| {
                    let power = (0..p / 2).fold(1, |power, _| (power * a).rem_euclid(p as i64));
                    if power > 1 { -1 } else { power }
                };
                let expected = n % 2 == 1 && prime_factors(n).map(symbol).product::<i64>() == -1;
                assert_eq!(is_non_square(&a.into(), &n.into()), expected, "({a}/{n})");
            }
        }
    }

    /// Each N is a prime mod which all small primes are squares.
    #[test]
    fn every_shift_gives_a_factor_of_an_even_order() {
        let order = Order::new(16).unwrap();
        for (n, degree) in [(factorial(116) + 1u8, 1), (factorial(94) - 1u8, 2), (factorial(116) + 1u8, 3)] {
            let polynomial = CyclotomicFactor::small_polynomial(&n, degree).unwrap();
            let kernel = Toom::all(&polynomial).into_iter().find(|kernel| kernel.divisor() == 1).unwrap();
            let modulus = Modulus::new(n.clone()).unwrap();
            let ring = PolynomialRing::new(&kernel, modulus.clone()).unwrap();
            let good = CyclotomicFactor::shifts(&n, &polynomial, &[order]).filter_map(|shift| {
                let guess = CyclotomicFactor::guess(&ring, &modulus.operand(&shift.into()), &[order]);
                CyclotomicFactor::new(&modulus, order, &polynomial, &guess.roots[0], &guess.frobenius)
            });
            assert_eq!(good.count(), SHIFTS, "degree {degree}");
        }
    }

    #[test]
    fn a_factor_is_found_where_all_small_primes_are_cubes() {
        let n = (factorial(100) * 76u32).pow(2) * 27u8 + 1u8;
        assert!((2..=100u8).all(|a| BigUint::from(a).modpow(&(&n / 3u8), &n).is_one()));
        let factor = CyclotomicFactor::find(&Modulus::new(n).unwrap(), Order::new(27).unwrap());
        assert_eq!(factor.polynomial(), [0, 1]);
    }
}
