//! The vector instructions of x86-64. `pulp` checks for them at run time, so no code here is unsafe.

use super::Lanes;
use super::ifma::Instructions;
use super::montgomery::MAX_BITS;
use pulp::x86::V3;
use std::arch::x86_64::{__m256i, __m512i};

pulp::simd_type! {
    /// Eight lanes with 52-bit multipliers.
    pub struct Ifma {
        pub avx512f: "avx512f",
        pub avx512ifma: "avx512ifma",
    }
}

impl Instructions for Ifma {
    type Register = __m512i;

    #[inline(always)]
    fn enabled<T>(self, work: impl FnOnce() -> T) -> T {
        Ifma::vectorize(self, work)
    }

    #[inline(always)]
    fn broadcast(self, word: u64) -> __m512i {
        pulp::cast([word; 8])
    }

    #[inline(always)]
    fn plus(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_add_epi64(a, b)
    }

    #[inline(always)]
    fn minus(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_sub_epi64(a, b)
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        self.avx512f._mm512_and_si512(a, b)
    }

    #[inline(always)]
    fn signed_shift(self, a: __m512i) -> __m512i {
        self.avx512f._mm512_srai_epi64::<52>(a)
    }

    #[inline(always)]
    fn add_low_half(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        self.avx512ifma._mm512_madd52lo_epu64(sum, a, b)
    }

    #[inline(always)]
    fn add_high_half(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        self.avx512ifma._mm512_madd52hi_epu64(sum, a, b)
    }
}

/// Four lanes of short limbs, whose whole products fit a lane.
#[derive(Clone, Copy)]
pub(crate) struct Avx2 {
    simd: V3,
    bits: u32,
}

const _: () =
    assert!(Avx2::fits(MAX_BITS, Avx2::SHORTEST_LIMB), "MAX_DIGITS is past the bounds of the short limbs");

impl Avx2 {
    const SHORTEST_LIMB: u32 = 27;

    /// Whether limbs of B = `limb` bits are safe for integers of this many bits. Fewer than
    /// 2^(64 − 2B) limbs leave a column room for one more product, which is more than all that is
    /// added to it.
    const fn fits(bits: u64, limb: u32) -> bool {
        bits.div_ceil(limb as u64).next_multiple_of(Self::TILE as u64) < 1 << (64 - 2 * limb)
    }

    pub fn try_new() -> Option<Self> {
        V3::try_new().map(|simd| Self { simd, bits: Self::SHORTEST_LIMB })
    }
}

impl Lanes for Avx2 {
    type Vector = __m256i;
    type Column = __m256i;
    const TILE: usize = 4;

    fn fitted(self, bits: u64) -> Self {
        let longer = [30, 29, 28].into_iter().find(|&limb| Self::fits(bits, limb));
        Self { bits: longer.unwrap_or(Self::SHORTEST_LIMB), ..self }
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self.bits
    }

    #[inline(always)]
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        self.simd.vectorize(work)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256i {
        pulp::cast([word; 4])
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        self.simd.avx2._mm256_add_epi64(a, b)
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        self.simd.avx2._mm256_sub_epi64(a, b)
    }

    #[inline(always)]
    fn carry(self, a: __m256i) -> (__m256i, __m256i) {
        let limb = self.simd.avx2._mm256_and_si256(a, self.splat((1 << self.bits) - 1));
        (limb, self.simd.avx2._mm256_srlv_epi64(a, self.splat(self.bits.into())))
    }

    #[inline(always)]
    fn low_product(self, a: __m256i, b: __m256i) -> __m256i {
        self.carry(self.simd.avx2._mm256_mul_epu32(a, b)).0
    }

    #[inline(always)]
    fn join(self, a: __m256i, b: __m256i) -> __m256i {
        self.add(a, b)
    }

    /// AVX2 has no signed shift, so the word is first made positive.
    #[inline(always)]
    fn signed_carry(self, a: __m256i) -> (__m256i, __m256i) {
        let (limb, shifted) = self.carry(self.add(a, self.splat(1 << 63)));
        (limb, self.sub(shifted, self.splat(1 << (63 - self.bits))))
    }

    #[inline(always)]
    fn column(self, a: __m256i) -> __m256i {
        a
    }

    #[inline(always)]
    fn mul_add(self, column: __m256i, a: __m256i, b: __m256i) -> __m256i {
        self.add(column, self.simd.avx2._mm256_mul_epu32(a, b))
    }

    #[inline(always)]
    fn split(self, column: __m256i) -> (__m256i, __m256i) {
        (column, self.splat(0))
    }
}
