//! Products of consecutive integers mod p, in linear time and no memory.
//!
//! In each 32-bit vector lane, the product of the next D factors is a polynomial of degree D in the
//! step. Its finite differences advance with D additions, so a factor costs an addition, and only
//! one factor in D costs a multiplication.

use super::montgomery::Montgomery;
use crate::field::residues::{Residues, Word};
use crate::methods::progress::Progress;
use pulp::{Simd, WithSimd, bytemuck};
use rayon::prelude::*;

/// Below this, the sum of two residues fits a lane.
const VECTOR_LIMIT: u64 = 1 << 31;

/// The time for p/2 factors.
pub(super) fn seconds(p: u64) -> f64 {
    struct Lanes;
    impl WithSimd for Lanes {
        type Output = usize;
        fn with_simd<S: Simd>(self, _: S) -> usize {
            S::U32_LANES
        }
    }
    let factor = match if p < VECTOR_LIMIT { pulp::Arch::new().dispatch(Lanes) } else { 1 } {
        16.. => 0.04e-9,
        8.. => 0.06e-9,
        4.. => 0.2e-9,
        _ => 1.1e-9,
    };
    p as f64 / 2.0 * factor
}

/// The product of the integers in (a, b] for each two neighbouring cuts a ≤ b < p.
pub(super) fn products(p: u64, cuts: &[u64], progress: Progress) -> Vec<u64> {
    let (ring, total) = (Montgomery::new(p), cuts[cuts.len() - 1]);
    let segment = |cut: &[u64]| {
        progress.advance((cut[1] - cut[0]) as f64 / total as f64);
        product(ring, cut[0], cut[1])
    };
    // Starting threads costs about as much as 2^22 factors.
    if total < 1 << 24 {
        cuts.windows(2).map(segment).collect()
    } else {
        cuts.par_windows(2).map(segment).collect()
    }
}

/// The product of the integers in (low, high], by the best kernel for this processor.
pub(super) fn product(ring: Montgomery, low: u64, high: u64) -> u64 {
    if ring.p < VECTOR_LIMIT {
        pulp::Arch::new().dispatch(Job { ring, low, high })
    } else {
        portable(ring, low, high)
    }
}

/// Scalar Montgomery multiplication, in four chains.
fn portable(ring: Montgomery, low: u64, high: u64) -> u64 {
    let (mut chains, mut x) = ([ring.one; 4], ring.enter(low));
    let mut advance = |chain: &mut u64| {
        x = ring.add(x, ring.one);
        *chain = ring.mul(*chain, x);
    };
    (0..(high - low) / 4).for_each(|_| chains.iter_mut().for_each(&mut advance));
    chains[..(high - low) as usize % 4].iter_mut().for_each(advance);
    ring.leave(ring.product(&chains))
}

#[derive(Clone, Copy)]
struct Job {
    ring: Montgomery,
    low: u64,
    high: u64,
}

impl WithSimd for Job {
    type Output = u64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> u64 {
        // The differences must stay in registers.
        match (S::U32_LANES, S::REGISTER_COUNT) {
            (1, _) => portable(self.ring, self.low, self.high),
            (_, 32..) => self.run::<S, 17>(simd),
            _ => self.run::<S, 11>(simd),
        }
    }
}

impl Job {
    /// N = D + 1. Lane λ takes the factors low + 1 + λ + mW, where W is the number of lanes.
    #[inline(always)]
    fn run<S: Simd, const N: usize>(self, simd: S) -> u64 {
        let Self { ring, low, high } = self;
        let (p, width, degree) = (ring.p, S::U32_LANES as u64, N as u64 - 1);
        let lanes =
            Lanes { simd, p: simd.splat_u32s(p as u32), inverse: simd.splat_u32s(ring.inverse as u32) };
        let enter = |n: u64| ((n << 32) % p) as u32;
        let (one, stride) = (simd.splat_u32s(enter(1)), simd.splat_u32s(enter(width)));
        let mut first = one;
        for (lane, value) in bytemuck::cast_slice_mut(std::slice::from_mut(&mut first)).iter_mut().enumerate()
        {
            *value = enter(low + 1 + lane as u64);
        }

        // The table costs as much as N steps of plain multiplication.
        let steps = Some((high - low) / (degree * width)).filter(|&steps| steps > N as u64).unwrap_or(0);
        let mut product = one;
        if steps > 0 {
            let leap = simd.splat_u32s(enter(degree * width));
            let (mut table, mut start) = ([one; N], first);
            for _ in 0..degree {
                let mut x = start;
                for value in &mut table {
                    (*value, x) = (lanes.mul(*value, x), lanes.add(x, leap));
                }
                start = lanes.add(start, stride);
            }
            for order in 1..N {
                for at in (order..N).rev() {
                    table[at] = lanes.sub(table[at], table[at - 1]);
                }
            }
            product = lanes.step(table, product, steps);
        }

        let done = steps * degree * width;
        let (mut x, mut other) = (lanes.add(first, simd.splat_u32s(enter(done))), one);
        for _ in 0..(high - low - done) / width {
            (product, other, x) = (other, lanes.mul(product, x), lanes.add(x, stride));
        }
        // Multiplying by a bare 1 leaves Montgomery form.
        let product = lanes.mul(lanes.mul(product, other), simd.splat_u32s(1));
        let rest = portable(ring, high - (high - low) % width, high);
        let values: &[u32] = bytemuck::cast_slice(std::slice::from_ref(&product));
        values.iter().fold(rest, |product, &lane| Word(p).mul(&product, &lane.into()))
    }
}

/// Montgomery arithmetic with R = 2^32 in each lane. A result in (−p, 2p) is corrected by taking
/// the smaller of two unsigned candidates, which is right because 2p < 2^32.
#[derive(Clone, Copy)]
struct Lanes<S: Simd> {
    simd: S,
    p: S::u32s,
    inverse: S::u32s,
}

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    fn step<const N: usize>(self, mut table: [S::u32s; N], mut product: S::u32s, steps: u64) -> S::u32s {
        for _ in 0..steps {
            product = self.mul(product, table[0]);
            for at in 1..N {
                table[at - 1] = self.add(table[at - 1], table[at]);
            }
        }
        product
    }

    #[inline(always)]
    fn add(self, a: S::u32s, b: S::u32s) -> S::u32s {
        let sum = self.simd.add_u32s(a, b);
        self.simd.min_u32s(sum, self.simd.sub_u32s(sum, self.p))
    }

    #[inline(always)]
    fn sub(self, a: S::u32s, b: S::u32s) -> S::u32s {
        let difference = self.simd.sub_u32s(a, b);
        self.simd.min_u32s(difference, self.simd.add_u32s(difference, self.p))
    }

    #[inline(always)]
    fn mul(self, a: S::u32s, b: S::u32s) -> S::u32s {
        let (low, high) = self.simd.widening_mul_u32s(a, b);
        self.sub(high, self.simd.widening_mul_u32s(self.simd.mul_u32s(low, self.inverse), self.p).1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_equals_the_plain_product() {
        for p in [3, 19, 65_537, 100_000_279, (1 << 31) - 1] {
            for length in [0, 1, 15, 17, 500, 959, 960, 4607, 4608, 4609, 30_011] {
                let length = length.min(p / 2);
                for low in [0, p / 3, p - 1 - length] {
                    let job = Job { ring: Montgomery::new(p), low, high: low + length };
                    let mut results =
                        vec![pulp::Scalar::new().vectorize(job), product(job.ring, low, job.high)];
                    results.extend([job.run::<_, 17>(pulp::Scalar512b), job.run::<_, 11>(pulp::Scalar128b)]);
                    #[cfg(target_arch = "x86_64")]
                    {
                        results.extend(pulp::x86::V3::try_new().map(|simd| Simd::vectorize(simd, job)));
                        results.extend(pulp::x86::V4::try_new().map(|simd| Simd::vectorize(simd, job)));
                    }
                    let plain = (low + 1..=job.high).fold(1, |product, n| product * n % p);
                    assert!(results.iter().all(|&r| r == plain), "{p} {low} {length}: {results:?} {plain}");
                }
            }
        }
    }
}
