//! Montgomery arithmetic on words, with R = 2^64.
//!
//! Unlike a library's checked type, it also reduces raw sums of products, which the transforms need.

/// An odd modulus below 2^63.
#[derive(Clone, Copy)]
pub struct Montgomery {
    /// The modulus.
    pub p: u64,
    /// 1/p mod R.
    pub inverse: u64,
    /// R mod p.
    pub one: u64,
    r_squared: u64,
}

/// 1/p mod 2^64, for odd p.
pub(super) const fn word_inverse(p: u64) -> u64 {
    // Each Newton step doubles the three bits that p · p ≡ 1 mod 8 starts with.
    let mut inverse = p;
    let mut bits = 3;
    while bits < u64::BITS {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

impl Montgomery {
    /// Whether p can be a modulus.
    #[cfg(feature = "methods")]
    pub fn takes(p: u64) -> bool {
        p % 2 == 1 && p >> 63 == 0
    }

    /// For an odd p below 2^63.
    pub fn new(p: u64) -> Self {
        let inverse = word_inverse(p);
        let one = p.wrapping_neg() % p;
        Self { p, inverse, one, r_squared: (u128::from(one).pow(2) % u128::from(p)) as u64 }
    }

    /// n/R mod p, for n < pR.
    #[inline(always)]
    pub fn reduce(self, n: u128) -> u64 {
        let m = (n as u64).wrapping_mul(self.inverse);
        let difference = ((n >> 64) as u64).wrapping_sub(((u128::from(m) * u128::from(self.p)) >> 64) as u64);
        difference.min(difference.wrapping_add(self.p))
    }

    /// ab/R mod p, if either is below p.
    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// a + b mod p.
    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    /// nR mod p.
    pub fn enter(self, n: u64) -> u64 {
        self.mul(n, self.r_squared)
    }

    /// [`enter`](Self::enter), for an n of any size.
    pub fn enter_big(self, n: &num_bigint::BigUint) -> u64 {
        n.iter_u64_digits().rev().fold(0, |high, digit| self.add(self.enter(high), self.enter(digit)))
    }

    /// a/R mod p.
    pub fn leave(self, a: u64) -> u64 {
        self.reduce(a.into())
    }

    /// a^n for each n, in and of Montgomery form. They share the squarings, and no branch reads an n.
    #[inline]
    pub fn powers<const N: usize>(self, a: u64, exponents: [u64; N]) -> [u64; N] {
        let length = u64::BITS - exponents.iter().fold(0, |all, n| all | n).leading_zeros();
        let mut powers = [self.one; N];
        let mut square = a;
        for bit in 0..length {
            for (power, n) in powers.iter_mut().zip(exponents) {
                *power =
                    self.mul(*power, core::hint::select_unpredictable(n >> bit & 1 == 1, square, self.one));
            }
            square = self.mul(square, square);
        }
        powers
    }

    /// The inverse, in and of Montgomery form, for a prime p.
    pub fn invert(self, a: u64) -> u64 {
        self.powers(a, [self.p - 2])[0]
    }

    /// Whether the modulus is prime. No odd composite below 2^64 is a strong probable prime to all of the
    /// first twelve primes (Sorenson and Webster).
    pub fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        if self.p == 1 || BASES.iter().any(|&base| self.p.is_multiple_of(base)) {
            return BASES.contains(&self.p);
        }
        let twos = (self.p - 1).trailing_zeros();
        BASES.iter().all(|&base| {
            let [power] = self.powers(self.enter(base), [self.p >> twos]);
            let squares = core::iter::successors(Some(power), |&x| Some(self.mul(x, x)));
            power == self.one || squares.take(twos as usize).any(|x| x == self.p - self.one)
        })
    }

    /// The product of values in Montgomery form, in chains that the processor can overlap.
    #[cfg(feature = "methods")]
    #[inline(always)]
    pub fn product(self, values: &[u64]) -> u64 {
        let (groups, rest) = values.as_chunks::<4>();
        let chains = groups
            .iter()
            .fold([self.one; 4], |c, group| core::array::from_fn(|at| self.mul(c[at], group[at])));
        chains.iter().chain(rest).fold(self.one, |product, &value| self.mul(product, value))
    }
}
