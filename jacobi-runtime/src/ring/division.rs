//! Division in Z[ζ]: exact quotients, residues, and the digits to the base λ.
//!
//! All of it is `#[inline]`, so that only a crate that calls it compiles it.

use crate::error::{Result, refuse};
use crate::integers::divisors::prime_divisors;
use crate::ring::norm::{product_of_images, tower};
use crate::work::checkpoint;
use crate::{Cyclotomic, Order};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

impl Order {
    /// Returns (l, m) if the order e is m or 2m for a power m of a prime l, and fails otherwise.
    ///
    /// With ζ = exp(2πi/e), the number λ = 1 − ζ^(e/m) then generates the only prime ideal of Z\[ζ\] above l.
    /// If e is a power of 2, then m = e.
    #[inline]
    #[doc(hidden)]
    pub fn ramified_prime(self) -> Result<(usize, usize)> {
        let e = self.get();
        let l = prime_divisors(e).max().unwrap_or(2);
        let m = if l > 2 && e.is_multiple_of(2) { e / 2 } else { e };
        if prime_divisors(m).count() > 1 {
            refuse!(
                Invalid,
                "order {e} has no λ, the prime of λ-adic expansions and valuations: choose an order that is a power of a prime, or twice one"
            );
        }
        Ok((l, m))
    }
}

impl Cyclotomic {
    /// The most digits that [`expansion`](Self::expansion) returns.
    #[doc(hidden)]
    pub const MAX_EXPANSION: usize = 10_000;

    /// Divides exactly. The order of the quotient is the least common multiple of the two orders, and the
    /// call fails unless the quotient is a cyclotomic integer.
    #[inline]
    pub fn exact_div(&self, divisor: &Self) -> Result<Self> {
        let order = Order::new(self.order().get().lcm(&divisor.order().get()))?;
        let (mut numerator, mut denominator) = (self.embed(order)?, divisor.embed(order)?);
        // Both are multiplied by conjugates of the denominator until it is an integer.
        for step in tower(order.get()) {
            if denominator.to_integer().is_none() {
                let others = product_of_images(&denominator, &step[..step.len() - 1]).automorphism(step[1]);
                (numerator, denominator) = (&numerator * &others, &denominator * &others);
            }
        }
        let denominator = &denominator.coefficients()[0];
        if denominator.is_zero() {
            refuse!(Invalid, "cannot divide by 0: give another divisor");
        }
        let mut quotient = Vec::new();
        for coefficient in numerator.coefficients() {
            let (whole, rest) = coefficient.div_rem(denominator);
            if !rest.is_zero() {
                refuse!(
                    Invalid,
                    "the quotient does not lie in Z[ζ]: give a divisor that divides this number"
                );
            }
            quotient.push(whole);
        }
        Ok(Self::from_reduced(order, quotient))
    }

    /// Reduces each coefficient modulo an integer n ≥ 1, into the range from 0 to n − 1.
    #[inline]
    pub fn modulo(&self, n: impl Into<BigInt>) -> Result<Self> {
        let n = n.into();
        if !n.is_positive() {
            refuse!(Invalid, "a modulus must be positive: give an integer of 1 or more");
        }
        Ok(Self::from_reduced(self.order(), self.coefficients().iter().map(|c| c.mod_floor(&n)).collect()))
    }

    /// Returns the first `count` digits d₀, d₁, … of the λ-adic expansion Σ dᵢ λⁱ of this number, with
    /// 0 ≤ dᵢ < l.
    ///
    /// The order must be m or 2m for a power m of a prime l, and λ = 1 − ζ^(e/m), as in
    /// [`Order::ramified_prime`].
    ///
    /// ```
    /// # use jacobi_runtime as jacobi;
    /// // A Jacobi sum of order 9, which is −1 mod λ³.
    /// let j = jacobi::Cyclotomic::new(jacobi::Order::new(9)?, [2, 1, 4, 0, -1, 2]);
    /// assert_eq!(j.expansion(3)?, [2, 0, 0]);
    /// assert!((j + 1u8).valuation()? >= Some(3));
    /// # Ok::<(), jacobi::Error>(())
    /// ```
    #[inline]
    pub fn expansion(&self, count: usize) -> Result<Vec<usize>> {
        if count > Self::MAX_EXPANSION {
            refuse!(Limit, "too many digits: the limit is {}", Self::MAX_EXPANSION);
        }
        Ok(self.digits(count)?.collect())
    }

    /// Returns the number of times that λ divides this number, or `None` for 0. The prime λ is that of
    /// [`Order::ramified_prime`], and the call fails at an order that has none.
    #[inline]
    pub fn valuation(&self) -> Result<Option<u64>> {
        let l = BigInt::from(self.order().ramified_prime()?.0);
        let terms = self.coefficients().iter().filter(|c| !c.is_zero());
        let Some(times) = terms.map(|c| strip(c.clone(), &l).1).min() else { return Ok(None) };
        let content = l.pow(times);
        let rest =
            Self::from_reduced(self.order(), self.coefficients().iter().map(|c| c / &content).collect());
        // The ideal (l) is λ^φ(e), and it does not divide the rest.
        let degree = self.order().degree();
        let zeros = rest.digits(degree)?.take_while(|&digit| digit == 0).count();
        Ok(Some(u64::from(times) * degree as u64 + zeros as u64))
    }

    #[inline]
    fn digits(&self, count: usize) -> Result<impl Iterator<Item = usize>> {
        let (l, m) = self.order().ramified_prime()?;
        let degree = self.order().degree();
        // The number as a polynomial in ω = 1 − λ. At order 2m, ζ is −ω^((m+1)/2).
        let in_omega = |(t, c): (usize, &BigInt)| match m == self.order().get() {
            true => (t, c.clone()),
            false => (t * m.div_ceil(2), if t % 2 == 0 { c.clone() } else { -c }),
        };
        let terms = self.coefficients().iter().enumerate().map(in_omega);
        let mut rest = Self::from_terms(Order::new(m)?, terms).coefficients().to_vec();
        // This is a multiple of λ^count, so reducing by it changes no digit.
        let modulus = BigInt::from(l).pow(count.div_ceil(degree) as u32);
        Ok((0..count).map(move |_| {
            checkpoint();
            rest.iter_mut().filter(|c| c.bits() > modulus.bits() + 64).for_each(|c| *c %= &modulus);
            let (carry, digit) = rest.iter().sum::<BigInt>().div_mod_floor(&l.into());
            // Less the digit and carry · Φ_m, the polynomial is 0 at 1. Partial sums divide it by 1 − ω.
            let mut sum = -&digit;
            for (t, c) in rest.iter_mut().enumerate() {
                sum += &*c;
                if t.is_multiple_of(m / l) {
                    sum -= &carry;
                }
                c.clone_from(&sum);
            }
            digit.to_usize().unwrap_or(0)
        }))
    }
}

/// A non-zero n without its factors l, and their number. Squaring l keeps the divisions few.
#[inline]
fn strip(n: BigInt, l: &BigInt) -> (BigInt, u32) {
    if !n.is_multiple_of(l) {
        return (n, 0);
    }
    let (rest, pairs) = strip(n / l, &(l * l));
    if rest.is_multiple_of(l) { (rest / l, 2 * pairs + 2) } else { (rest, 2 * pairs + 1) }
}

#[test]
fn quotients_and_digits_rebuild_the_number() {
    for e in [2, 3, 4, 6, 8, 9, 18, 25, 98, 15, 24] {
        let order = Order::new(e).unwrap();
        let scattered =
            |step: i64| Cyclotomic::new(order, (3..).take(e).map(|t: i64| t * t * t * step % 1009 - 400));
        let (x, y) = (scattered(37), scattered(91));
        assert_eq!((&x * &y).exact_div(&y), Ok(x.clone()));
        assert!((&x * &y + 1u8).exact_div(&y).is_err() && x.exact_div(&(&y - &y)).is_err());
        assert!((&x - x.modulo(7).unwrap()).exact_div(&Cyclotomic::new(order, [7])).is_ok());
        let Ok((l, m)) = order.ramified_prime() else {
            assert!(e == 15 || e == 24);
            continue;
        };
        let lambda = 1u8 - Cyclotomic::zeta(order, e / m);
        let digits = x.expansion(150).unwrap();
        let head = digits.iter().rfold(&x - &x, |sum, &digit| sum * &lambda + digit);
        assert!(digits.iter().all(|&digit| digit < l) && (&x - head).exact_div(&lambda.pow(150)).is_ok());
        for n in [0, 1, 5, 300] {
            assert_eq!(((&x * &lambda + 1u8) * lambda.pow(n)).valuation(), Ok(Some(n.into())));
        }
        assert_eq!((&x - &x).valuation(), Ok(None));
    }
}
