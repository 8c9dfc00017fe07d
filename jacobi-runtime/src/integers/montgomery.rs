//! Montgomery arithmetic on words, with R = 2^64.
//!
//! Unlike a library's checked type, it also reduces raw sums of products, which the transforms need.

use super::select;

/// Arithmetic modulo an odd p below 2^63. A residue n is held in Montgomery's form, as nR mod p with
/// R = 2^64.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    /// The modulus.
    pub(crate) p: u64,
    /// 1/p mod R.
    pub(crate) inverse: u64,
    /// R mod p.
    pub(crate) one: u64,
    /// R^2 mod p.
    pub(crate) r_squared: u64,
}

/// 1/p mod 2^64, for odd p.
pub(crate) const fn word_inverse(p: u64) -> u64 {
    // Each Newton step doubles the three bits that p * p = 1 mod 8 starts with.
    let mut inverse = p;
    let mut bits = 3;
    while bits < u64::BITS {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

impl Montgomery {
    /// For an odd p. From 2^63 on, only `reduce_wide` and `mul_wide` are right.
    pub(crate) fn new(p: u64) -> Self {
        let inverse = word_inverse(p);
        let one = p.wrapping_neg() % p;
        Self { p, inverse, one, r_squared: (u128::from(one).pow(2) % u128::from(p)) as u64 }
    }

    /// The two words whose difference is n/R mod p. For n < pR, both are below p.
    #[inline(always)]
    pub(crate) fn halves(self, n: u128) -> (u64, u64) {
        let multiple = u128::from((n as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        ((n >> 64) as u64, (multiple >> 64) as u64)
    }

    /// n/R mod p, for n < pR.
    #[inline(always)]
    pub(crate) fn reduce(self, n: u128) -> u64 {
        let (high, multiple) = self.halves(n);
        let difference = high.wrapping_sub(multiple);
        difference.min(difference.wrapping_add(self.p))
    }

    /// Multiplies two residues in Montgomery's form, which gives ab/R mod p. At least one of a and b must be
    /// below p.
    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `reduce` for any odd p.
    #[inline(always)]
    pub(crate) fn reduce_wide(self, n: u128) -> u64 {
        let (high, multiple) = self.halves(n);
        let (difference, borrows) = high.overflowing_sub(multiple);
        select(borrows, difference.wrapping_add(self.p), difference)
    }

    /// `mul` for any odd p.
    #[inline(always)]
    pub(crate) fn mul_wide(self, a: u64, b: u64) -> u64 {
        self.reduce_wide(u128::from(a) * u128::from(b))
    }

    /// Returns a + b mod p, for a and b below p.
    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    /// Converts n to Montgomery's form, nR mod p.
    #[inline]
    pub fn enter(self, n: u64) -> u64 {
        self.mul(n, self.r_squared)
    }

    /// Converts a residue from Montgomery's form to the integer a/R mod p.
    #[inline]
    pub fn leave(self, a: u64) -> u64 {
        self.reduce(a.into())
    }

    /// Computes a^n for each exponent n. Both a and the results are in Montgomery's form. The powers share
    /// their squarings, and no branch depends on a single bit of an exponent.
    #[inline]
    pub fn powers<const N: usize>(self, a: u64, exponents: [u64; N]) -> [u64; N] {
        let length = u64::BITS - exponents.iter().fold(0, |all, n| all | n).leading_zeros();
        let mut powers = [self.one; N];
        let mut square = a;
        for bit in 0..length {
            for (power, n) in powers.iter_mut().zip(exponents) {
                *power = self.mul(*power, select((n >> bit) & 1 == 1, square, self.one));
            }
            square = self.mul(square, square);
        }
        powers
    }

    /// The n-th power. Both a and the result are in Montgomery's form.
    pub(crate) fn power(self, a: u64, n: u64) -> u64 {
        self.powers(a, [n])[0]
    }

    /// The inverse, for a prime p. Both a and the result are in Montgomery's form.
    pub(crate) fn invert(self, a: u64) -> u64 {
        self.power(a, self.p - 2)
    }

    /// The product of first, first + gap, ..., which are `count` integers below p, in Montgomery's form. It runs in
    /// four chains, so that the processor can overlap them.
    pub(crate) fn progression(self, first: u64, gap: u64, count: u64) -> u64 {
        // Each bare factor divides by R, and the first chain starts by making up for all of them.
        let mut chains = [self.power(self.r_squared, count), self.one, self.one, self.one];
        let mut factor = first;
        let mut advance = |chain: &mut u64| (*chain, factor) = (self.mul(*chain, factor), factor + gap);
        (0..count / 4).for_each(|_| chains.iter_mut().for_each(&mut advance));
        chains[..count as usize % 4].iter_mut().for_each(advance);
        self.mul(self.mul(chains[0], chains[1]), self.mul(chains[2], chains[3]))
    }
}
