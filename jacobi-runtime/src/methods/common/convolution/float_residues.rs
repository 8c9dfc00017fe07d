//! Exact arithmetic modulo a prime P < 2^50, on signed integers held in the f64 lanes of a vector.
//!
//! Every integer up to 8P is a float, so sums and differences up to that size are exact.

use pulp::{Arch, Simd, bytemuck};

/// From here to twice this, the floats are the integers, and their low bits count up from 0.
const INTEGERS: f64 = (1u64 << 52) as f64;

/// Adding this to a number below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = 1.5 * INTEGERS;

/// The best vectors whose multiply-add is sure to round only once.
pub(super) fn arch() -> Arch {
    if cfg!(any(target_arch = "x86_64", target_arch = "aarch64")) { Arch::new() } else { Arch::Scalar }
}

/// The representative of a residue in (−P/2, P/2).
pub(super) fn centred(residue: u64, prime: u64) -> f64 {
    (residue as i64 - if residue > prime / 2 { prime as i64 } else { 0 }) as f64
}

#[derive(Clone, Copy)]
pub(super) struct FloatResidues<S: Simd> {
    pub simd: S,
    prime: S::f64s,
    reciprocal: S::f64s,
}

impl<S: Simd> FloatResidues<S> {
    #[inline(always)]
    pub fn new(simd: S, prime: u64) -> Self {
        let prime = prime as f64;
        Self { simd, prime: simd.splat_f64s(prime), reciprocal: simd.splat_f64s(1.0 / prime) }
    }

    /// Turns the bits of words below 2^52 into floats.
    #[inline(always)]
    pub fn enter(self, words: S::f64s) -> S::f64s {
        let offset = self.simd.splat_f64s(INTEGERS);
        self.simd.sub_f64s(self.simd.or_f64s(words, offset), offset)
    }

    /// The bits of the words in [0, P) that are congruent to a, for |a| ≤ 8P.
    #[inline(always)]
    pub fn leave(self, a: S::f64s) -> S::f64s {
        let simd = self.simd;
        let small = self.reduce(a);
        let is_negative = simd.less_than_f64s(small, simd.splat_f64s(0.0));
        let residue = simd.select_f64s(is_negative, simd.add_f64s(small, self.prime), small);
        let offset = simd.splat_f64s(INTEGERS);
        simd.xor_f64s(simd.add_f64s(residue, offset), offset)
    }

    /// a + b and a − b.
    #[inline(always)]
    pub fn sum_and_difference(self, a: S::f64s, b: S::f64s) -> (S::f64s, S::f64s) {
        (self.simd.add_f64s(a, b), self.simd.sub_f64s(a, b))
    }

    /// a mod P, at most P/2 + 2 in size, for |a| ≤ 8P. The multiple of P is exact, fused or not.
    #[inline(always)]
    pub fn reduce(self, a: S::f64s) -> S::f64s {
        self.simd.negate_mul_add_e_f64s(self.quotient(a), self.prime, a)
    }

    /// ab mod P, at most (1/2 + 3c/8) P in size, for |ab| ≤ cP² and c < 2.
    ///
    /// ab/P is below c · 2^50, and meets at most three relative errors of 2^−53 before it is rounded
    /// to the quotient q. The result is ab − qP exactly.
    #[inline(always)]
    pub fn mul(self, a: S::f64s, b: S::f64s) -> S::f64s {
        let simd = self.simd;
        let high = simd.mul_f64s(a, b);
        let quotient = self.quotient(high);
        if S::F64_LANES == 1 {
            // The processor may have no fused multiply-add. The result fits a word, so words may wrap.
            let [a, b, q, prime] = [a, b, quotient, self.prime].map(|x| bytemuck::cast::<_, f64>(x) as i64);
            return simd.splat_f64s(a.wrapping_mul(b).wrapping_sub(q.wrapping_mul(prime)) as f64);
        }
        // high − ab is at most 2^47 in size, so both terms are integers below 2P.
        let excess = simd.negate_mul_add_f64s(a, b, high);
        simd.sub_f64s(simd.negate_mul_add_f64s(quotient, self.prime, high), excess)
    }

    /// a/P, rounded to an integer, which must be below 2^51 in size.
    #[inline(always)]
    fn quotient(self, a: S::f64s) -> S::f64s {
        let rounder = self.simd.splat_f64s(ROUNDER);
        self.simd.sub_f64s(self.simd.mul_add_e_f64s(a, self.reciprocal, rounder), rounder)
    }
}
