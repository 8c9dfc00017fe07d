//! Z[ζ] modulo a power of a prime r, with the r-adic logarithm and exponential, and the root of degree l.

use crate::Cyclotomic;
use crate::integers::residues::{Big, Residues};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// Applies a function to each coefficient.
pub(super) fn map(x: &Cyclotomic, function: impl Fn(&BigInt) -> BigInt) -> Cyclotomic {
    Cyclotomic::from_reduced(x.order(), x.coefficients().iter().map(function).collect())
}

/// The number with the least coefficients that is congruent to x.
pub(super) fn centred(x: &Cyclotomic, modulus: &BigInt) -> Cyclotomic {
    let half = modulus / 2;
    map(x, |c| BigInt::mod_floor(&(c + &half), modulus) - &half)
}

/// Σ weight(t) · c_t mod l, over the coefficients c_t of x.
pub(super) fn moment(x: &Cyclotomic, l: usize, weight: impl Fn(usize) -> usize) -> usize {
    let sum: BigInt = x.coefficients().iter().enumerate().map(|(t, c)| c * weight(t)).sum();
    sum.mod_floor(&l.into()).to_usize().unwrap_or(0)
}

/// Z[ζ]/r^digits.
pub(super) struct Adic {
    r: usize,
    digits: u32,
    pub modulus: BigInt,
}

impl Adic {
    pub fn new(r: usize, digits: u32) -> Self {
        Self { r, digits, modulus: BigInt::from(r).pow(digits) }
    }

    pub fn scaled(&self, x: &Cyclotomic, factor: &BigInt) -> Cyclotomic {
        map(x, |c| (c * factor).mod_floor(&self.modulus))
    }

    /// 1/n, for an n that is prime to r.
    pub fn invert(&self, n: impl Into<BigInt>) -> BigInt {
        n.into().modinv(&self.modulus).unwrap_or_default()
    }

    pub fn times(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        crate::work::checkpoint();
        let residue = |c: &BigInt| c.mod_floor(&self.modulus);
        let [x, y] =
            [a, b].map(|x| Vec::from_iter(x.coefficients().iter().map(|c| residue(c).into_parts().1)));
        map(&Cyclotomic::new(a.order(), Big(self.modulus.magnitude().clone()).convolve(&x, &y)), residue)
    }

    /// x^r.
    pub fn raised(&self, x: &Cyclotomic) -> Cyclotomic {
        (0..self.r.ilog2()).rev().fold(x.clone(), |power, bit| {
            let square = self.times(&power, &power);
            if self.r >> bit & 1 == 1 { self.times(&square, x) } else { square }
        })
    }

    /// Σ (r^v y)^n / denominator(n) over n ≥ 1, where r^v is 4 or an odd r. Both series below have no term past
    /// n = 2·digits that is not 0, and every coefficient is an r-adic integer.
    fn series(&self, x: &Cyclotomic, denominator: impl Fn(u32) -> BigInt) -> Cyclotomic {
        let base = BigInt::from(if self.r == 2 { 4 } else { self.r });
        let coefficient = |n: u32| {
            let (power, denominator) = (base.pow(n), denominator(n));
            let common = power.gcd(&denominator);
            power / &common * self.invert(denominator / &common) % &self.modulus
        };
        let y = map(x, |c| c / &base);
        let coefficients = (1..=2 * self.digits).rev().map(coefficient).skip_while(Zero::is_zero);
        coefficients.fold(Cyclotomic::new(x.order(), [0]), |sum, c| self.times(&(sum + c), &y))
    }

    /// log(x), for x ≡ 1 mod 4 or mod an odd r.
    pub fn log(&self, x: &Cyclotomic) -> Cyclotomic {
        -self.series(&(1u8 - x), BigInt::from)
    }

    /// exp(x), for x ≡ 0 mod 4 or mod an odd r.
    pub fn exp(&self, x: &Cyclotomic) -> Cyclotomic {
        self.series(x, |n| (1..=n).map(BigInt::from).product()) + 1u8
    }

    /// For r = l, a sum J to one digit less than this ring has, from its logarithm Λ = log(J^l / lower)/l.
    ///
    /// `lower` is the exact sum of the l-th powers of the characters, or −1 if one of them is trivial.
    pub fn sum_of_logarithm(&self, logarithm: &Cyclotomic, lower: &Cyclotomic, p: &BigUint) -> Cyclotomic {
        let (order, l) = (logarithm.order(), self.r);
        let power = self.times(&-lower, &self.exp(&(logarithm * l)));
        let inverse = self.scaled(&power.conjugate(), &self.invert(p.pow(l as u32)));
        let miss = |root: &Cyclotomic| map(&(self.times(&self.raised(root), &inverse) - 1u8), |c| c / l);
        // Mod l, raising to the power l is the substitution ζ → ζ^l. That gives l − 1 digits of the root to the base
        // λ = 1 − ζ. The next digit moves the miss by as much, since λ^φ(e) is near −l. From there Newton's method doubles them.
        let start =
            Cyclotomic::new(order, power.coefficients().iter().step_by(l).map(|c| c.mod_floor(&l.into())));
        let mut root = Cyclotomic::new(order, vec![moment(&miss(&start), l, |_| 1); l]) + start;
        for _ in 0..(self.digits as usize * order.degree()).ilog2() + 2 {
            let miss = miss(&root);
            if miss.coefficients().iter().all(Zero::is_zero) {
                break;
            }
            root = self.times(&root, &(BigInt::one() - miss));
        }
        let sum = -root;
        if order.get() == l { sum } else { Cyclotomic::zeta(order, l * turn(&sum, lower, l, p)) * sum }
    }
}

/// The k for which ζ^(lk)·x is a Jacobi sum of order l², if one of the l roots x is known mod l.
///
/// The unreduced coefficients T_t of the sum have Σ t·T_t ≡ 0 mod l². Those with t ≡ s mod l add up to the unreduced
/// coefficient V_s of the lower sum, and all add up to p − 2. So l·Σ ⌊t/l⌋·c_t + Σ s·V_s ≡ 0, for the coefficients c_t.
fn turn(x: &Cyclotomic, lower: &Cyclotomic, l: usize, p: &BigUint) -> usize {
    let terms = || lower.coefficients().iter().step_by(l);
    let shift = (BigInt::from(p - 2u8) - terms().sum::<BigInt>()) / l;
    let of_lower = terms().zip(0usize..).map(|(c, s)| c * s).sum::<BigInt>() / l + shift * (l / 2);
    moment(x, l, |t| t / l) + of_lower.mod_floor(&l.into()).to_usize().unwrap_or(0)
}
