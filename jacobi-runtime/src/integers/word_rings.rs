//! What the library adds to the arithmetic of `montgomery`, whose file generated source shares.

use super::montgomery::Montgomery;

impl Montgomery {
    /// Whether p can be a modulus.
    #[cfg(feature = "methods")]
    pub(crate) fn takes(p: u64) -> bool {
        p % 2 == 1 && p >> 63 == 0
    }

    /// Prepares arithmetic modulo p. The result is `None` unless p is odd, above 1 and below 2^63.
    #[cfg(feature = "methods")]
    pub fn of(p: u64) -> Option<Self> {
        (p > 1 && Self::takes(p)).then(|| Self::new(p))
    }

    /// [`enter`](Self::enter), for an n of any size.
    pub(crate) fn enter_big(self, n: &num_bigint::BigUint) -> u64 {
        n.iter_u64_digits().rev().fold(0, |high, digit| self.add(self.enter(high), self.enter(digit)))
    }

    /// The product of values in Montgomery form, in chains that the processor can overlap.
    #[cfg(feature = "methods")]
    #[inline(always)]
    pub(crate) fn product(self, values: &[u64]) -> u64 {
        let (groups, rest) = values.as_chunks::<4>();
        let chains = groups
            .iter()
            .fold([self.one; 4], |c, group| core::array::from_fn(|at| self.mul(c[at], group[at])));
        chains.iter().chain(rest).fold(self.one, |product, &value| self.mul(product, value))
    }
}
