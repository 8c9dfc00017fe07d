//! Guesses at a [`CyclotomicFactor`], which are right often enough if N is prime. Nothing here is
//! trusted: [`CyclotomicFactor::new`] checks each guess.

use super::{CyclotomicFactor, Modulus, PolynomialRing, Residue, Toom, ToomRing};
use crate::Order;
use crate::integers::divisors::{prime_divisors, prime_factors};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// The largest prime whose periods are tried.
const MAX_CONDUCTOR: usize = 1500;
/// For a prime N, each shift fails about half of the time at worst.
const SHIFTS: [u32; 24] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89];

/// The image of x under the Frobenius, and a root of unity of each order, as coefficients.
pub struct Guess<E> {
    /// x^N, if N is prime.
    pub frobenius: Vec<E>,
    /// For each order, an element whose order then divides it.
    pub roots: Vec<Vec<E>>,
}

impl CyclotomicFactor {
    /// The order of N mod e, which is the least degree of a factor. `None` unless N is prime to e.
    pub fn least_degree(n: &BigUint, order: Order) -> Option<usize> {
        let e = order.get();
        let r = (n % order.get()).to_usize()?;
        core::iter::successors(Some(r), |power| Some(power * r % e))
            .take(e)
            .position(|power| power == 1)
            .map(|at| at + 1)
    }

    /// A factor of the least degree if one turns up, and else the [whole](Self::whole) ring. For a prime
    /// N one nearly always does up to degree 5. Above that, g can be too large for any [`Toom`] kernel.
    pub fn find(n: &Modulus, order: Order) -> Self {
        let search = || {
            let degree =
                Self::least_degree(n.characteristic(), order).filter(|&degree| degree < order.degree())?;
            let kernels = Toom::all(&Self::small_polynomial(n.characteristic(), degree)?);
            let ring =
                PolynomialRing::new(kernels.iter().find(|kernel| kernel.divisor() == 1)?, n.clone()).ok()?;
            Self::shifts().find_map(|shift| {
                let guess = Self::guess(&ring, &n.operand(&shift.into()), &[order]);
                Self::new(n, order, ring.polynomial(), &guess.roots[0], &guess.frobenius)
            })
        };
        search().unwrap_or_else(|| Self::whole(n, order))
    }

    /// The shifts that [`guess`](Self::guess) is tried with.
    #[doc(hidden)]
    pub fn shifts() -> impl Iterator<Item = u32> {
        SHIFTS.into_iter()
    }

    /// A monic polynomial of this degree with small coefficients, which is irreducible mod a large
    /// prime N: that of the periods of the least prime m in whose subfield of that degree N is inert.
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

    /// y^((N^f − 1)/e) for y = x + shift and each order e, by one powering to about N. The degree f of
    /// the ring must be a multiple of the order of N mod each e.
    #[doc(hidden)]
    pub fn guess<R: ToomRing>(
        ring: &PolynomialRing<R>,
        shift: &R::Operand,
        orders: &[Order],
    ) -> Guess<R::Operand> {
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
            let horner = |high: Residue<_>, low| ring.mul(&ring.substitute(&high, &frobenius), &low);
            digits.reduce(horner).map(|root| ring.coefficients(&root)).unwrap_or_default()
        };
        Guess { roots: orders.iter().map(root).collect(), frobenius: ring.coefficients(&frobenius) }
    }
}
