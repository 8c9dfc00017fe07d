//! Z[ζ]/𝔪 for an ideal 𝔪 that may stand in for (N) in a primality test.
//!
//! **Theorem** (Cohen and Lenstra). The congruences of the Jacobi-sum test, and the conditions L_p that
//! follow from them, may be taken modulo any ideal 𝔪 of Z[ζ] with 𝔪 ∩ Z = NZ and σ_N(𝔪) = 𝔪.
//!
//! We take the kernel of ζ → z, for an element z of A = (Z/N)[x]/g with g monic. Nothing is assumed
//! of N or of g, and three things are checked:
//!
//! 1. Φ_e(z) = 0, so that ζ → z is a homomorphism. As Z/N is a subring of A, 𝔪 ∩ Z = NZ.
//! 2. g(y) = 0 for some y in A, so that x → y is an endomorphism σ of A.
//! 3. σ(z) = z^N, with N prime to e. Then a(z) = 0 gives a(z^N) = σ(a(z)) = 0, so σ_N(𝔪) ⊂ 𝔪. As σ_N has
//!    finite order, the two are equal.

use crate::integers::divisors::inverse;
use crate::ring::phi::Phi;
use crate::{Cyclotomic, Modulus, Order, ToomRing};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// A quotient of Z\[ζ\]/N in which the Jacobi-sum test of N is still a proof of primality.
///
/// Here ζ is a root of unity of order e, and Φ_e is its minimal polynomial. The quotient is given by a ring
/// (Z/N)\[x\]/g, for a monic polynomial g, and a root z of Φ_e in that ring. The kernel of ζ → z must be
/// stable under ζ → ζ^N. For a prime N there is such a ring whose degree is the multiplicative order of N mod
/// e, whereas Z\[ζ\]/N has the degree φ(e).
///
/// ```
/// # use jacobi_runtime as jacobi;
/// use jacobi::{CyclotomicFactor, Modulus, Order};
/// let factor = CyclotomicFactor::find(&Modulus::new(1_000_003)?, Order::new(13)?);
/// assert_eq!(factor.polynomial().len() - 1, 6);
/// # Ok::<(), jacobi::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CyclotomicFactor {
    ring: Plain,
    order: Order,
    /// z^t for t < e.
    powers: Vec<Vec<BigInt>>,
}

/// (Z/N)[x]/g by schoolbook arithmetic, so that the checks lean on no kernel.
#[derive(Clone, Debug)]
struct Plain {
    n: BigInt,
    polynomial: Vec<i64>,
}

impl Plain {
    #[inline]
    fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The class of a polynomial of any degree, with coefficients from 0 to N − 1.
    #[inline]
    fn reduce(&self, mut a: Vec<BigInt>) -> Vec<BigInt> {
        while a.len() > self.degree() {
            let top = a.pop().unwrap_or_default();
            let start = a.len() - self.degree();
            a[start..].iter_mut().zip(&self.polynomial).for_each(|(sum, &c)| *sum -= &top * c);
        }
        a.resize(self.degree(), BigInt::ZERO);
        a.iter().map(|c| c.mod_floor(&self.n)).collect()
    }

    #[inline]
    fn element(&self, a: &[BigUint]) -> Vec<BigInt> {
        self.reduce(a.iter().cloned().map(BigInt::from).collect())
    }

    /// 1, a, …, a^last.
    #[inline]
    fn powers(&self, a: &[BigInt], last: usize) -> Vec<Vec<BigInt>> {
        let mut powers = vec![self.reduce(vec![1.into()])];
        for t in 0..last {
            let mut product = vec![BigInt::ZERO; 2 * a.len() - 1];
            for (at, x) in powers[t].iter().enumerate() {
                product[at..].iter_mut().zip(a).for_each(|(sum, y)| *sum += x * y);
            }
            powers.push(self.reduce(product));
        }
        powers
    }

    /// Σ c · value, not reduced mod N.
    fn combine<'a>(&self, terms: impl Iterator<Item = (&'a BigInt, &'a Vec<BigInt>)>) -> Vec<BigInt> {
        let mut sums = vec![BigInt::ZERO; self.degree()];
        for (c, value) in terms {
            sums.iter_mut().zip(value).filter(|(_, x)| !x.is_zero()).for_each(|(sum, x)| *sum += c * x);
        }
        sums
    }

    /// A polynomial at the element that has these powers.
    #[inline]
    fn evaluate(&self, polynomial: &[BigInt], powers: &[Vec<BigInt>]) -> Vec<BigInt> {
        self.reduce(self.combine(polynomial.iter().zip(powers)))
    }

    #[inline]
    fn is_root(&self, polynomial: &[i64], powers: &[Vec<BigInt>]) -> bool {
        let polynomial: Vec<BigInt> = polynomial.iter().map(|&c| c.into()).collect();
        self.evaluate(&polynomial, powers).iter().all(Zero::is_zero)
    }
}

/// The coefficients of Φ_e, from the constant upwards.
#[inline]
fn cyclotomic_polynomial(phi: &Phi) -> Vec<i64> {
    let mut polynomial = vec![0; phi.degree + 1];
    polynomial[phi.degree] = 1;
    phi.tail.iter().for_each(|&(power, weight)| polynomial[usize::from(power)] = -i64::from(weight));
    polynomial
}

impl CyclotomicFactor {
    /// Returns Z\[ζ\]/N itself, with g = Φ_e and z = x.
    #[inline]
    pub fn whole(n: &Modulus, order: Order) -> Self {
        let phi = Phi::new(order.get());
        let dense = |sparse: Vec<(usize, i64)>| {
            let mut power = vec![BigInt::ZERO; phi.degree];
            sparse.into_iter().for_each(|(at, c)| power[at] = c.into());
            power
        };
        let powers = phi.powers(order.get()).into_iter().map(dense).collect();
        Self {
            ring: Plain { n: n.characteristic().clone().into(), polynomial: cyclotomic_polynomial(&phi) },
            order,
            powers,
        }
    }

    /// Makes a factor from the monic `polynomial` g and two elements modulo g. Each is given by its
    /// coefficients from the constant upwards.
    ///
    /// The result is `None` unless N is prime to e, `root` is a root z of Φ_e, `frobenius` is a root y of g,
    /// and x → y takes z to z^N. These checks do not assume that N is prime.
    #[inline]
    pub fn new(
        n: &Modulus,
        order: Order,
        polynomial: &[i64],
        root: &[BigUint],
        frobenius: &[BigUint],
    ) -> Option<Self> {
        let e = order.get();
        let residue = (n.characteristic() % e).to_usize()?;
        let [_, .., 1] = polynomial else { return None };
        inverse(residue, e)?;
        let ring = Plain { n: n.characteristic().clone().into(), polynomial: polynomial.to_vec() };
        let powers = ring.powers(&ring.element(root), e - 1);
        let images = ring.powers(&ring.element(frobenius), ring.degree());
        let is_root_of_unity = ring.is_root(&cyclotomic_polynomial(&Phi::new(e)), &powers);
        let is_endomorphism = ring.is_root(polynomial, &images);
        let is_frobenius = ring.evaluate(&powers[1], &images) == powers[residue];
        (is_root_of_unity && is_endomorphism && is_frobenius).then_some(Self { ring, order, powers })
    }

    /// Returns the order e.
    #[inline]
    pub fn order(&self) -> Order {
        self.order
    }

    /// Returns the coefficients of g, from the constant upwards.
    #[inline]
    pub fn polynomial(&self) -> &[i64] {
        &self.ring.polynomial
    }

    /// Maps a cyclotomic integer into the factor by ζ → z^t, and returns the coefficients of the image, not
    /// reduced mod N. The result is `None` unless the integer has the order e.
    #[inline]
    pub fn image(&self, x: &Cyclotomic, t: usize) -> Option<Vec<BigInt>> {
        let e = self.order.get();
        let terms =
            x.coefficients().iter().enumerate().map(|(power, c)| (c, &self.powers[power * (t % e) % e]));
        (x.order() == self.order).then(|| self.ring.combine(terms))
    }

    /// Returns the least t for which z^t has these coefficients, if there is one.
    #[inline]
    pub fn root_of_unity(&self, coefficients: &[BigUint]) -> Option<usize> {
        let value = self.ring.element(coefficients);
        self.powers
            .iter()
            .position(|power| power.iter().zip(&value).all(|(a, b)| a.mod_floor(&self.ring.n) == *b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_accepted(n: u32, e: usize, polynomial: &[i64], root: &[u32], frobenius: &[u32]) -> bool {
        let big = |values: &[u32]| values.iter().map(|&c| c.into()).collect::<Vec<_>>();
        CyclotomicFactor::new(
            &Modulus::new(n).unwrap(),
            Order::new(e).unwrap(),
            polynomial,
            &big(root),
            &big(frobenius),
        )
        .is_some()
    }

    /// Each refused case meets all conditions but one.
    #[test]
    fn each_condition_is_needed() {
        assert!(is_accepted(7, 4, &[1, 0, 1], &[0, 1], &[0, 6]));
        // 16 has order 3 mod 91, but 79 is 1 mod 13, so it is no root of Φ_3.
        assert!(is_accepted(91, 3, &[0, 1], &[16], &[0]));
        assert!(!is_accepted(91, 3, &[0, 1], &[79], &[0]));
        // Any substitution fixes the root 2 of Φ_3 mod 7, but x → x + 1 is no map mod x² − 2x.
        assert!(is_accepted(7, 3, &[0, -2, 1], &[2], &[0, 1]));
        assert!(!is_accepted(7, 3, &[0, -2, 1], &[2], &[1, 1]));
        // The identity is a map, but takes i to i and not to i^7.
        assert!(!is_accepted(7, 4, &[1, 0, 1], &[0, 1], &[0, 1]));
        // 1 is a root of Φ_3 mod 3, but σ_3 is no automorphism.
        assert!(!is_accepted(3, 3, &[0, 1], &[1], &[0]));
        for polynomial in [&[0, 2][..], &[1], &[]] {
            assert!(!is_accepted(91, 3, polynomial, &[16], &[0]));
        }
    }

    #[test]
    fn the_factors_of_degree_one_are_the_roots_mod_n() {
        let roots = |n| (0..n).filter(|&z| is_accepted(n, 4, &[0, 1], &[z], &[0])).collect::<Vec<_>>();
        assert_eq!([roots(5), roots(65), roots(35)], [vec![2, 3], vec![8, 18, 47, 57], vec![]]);
    }

    #[test]
    fn images_and_roots_of_unity() {
        let n = Modulus::new(19).unwrap();
        let order = Order::new(9).unwrap();
        let factor = CyclotomicFactor::new(&n, order, &[0, 1], &[4u8.into()], &[]).unwrap();
        let x = Cyclotomic::new(order, [1, 0, -2]);
        assert_eq!(factor.image(&x, 13), Some(vec![(1 - 2 * 5).into()]));
        assert_eq!(factor.image(&x, usize::MAX), factor.image(&x, usize::MAX % 9));
        assert_eq!(factor.image(&Cyclotomic::zeta(Order::new(3).unwrap(), 1), 1), None);
        assert_eq!([7u8, 1, 2].map(|c| factor.root_of_unity(&[c.into()])), [Some(3), Some(0), None]);
        let minus_one = [18u8, 0, 0, 18, 0, 0].map(BigUint::from);
        let whole = CyclotomicFactor::whole(&n, order);
        assert_eq!(whole.polynomial(), [1, 0, 0, 1, 0, 0, 1]);
        assert_eq!(whole.root_of_unity(&minus_one), Some(6));
    }
}
