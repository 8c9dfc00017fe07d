//! Products of consecutive integers mod p, in linear time and no memory.
//!
//! In each 32-bit vector lane, the product of the next D factors is a polynomial of degree D in the
//! step. Its finite differences advance with D additions, so a factor costs an addition, and only
//! one factor in D costs a multiplication.
//!
//! A wheel leaves out the even factors: those of (a, b] are twice the integers of (a/2, b/2], whose
//! odd factors are passed on the way in any case.

use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, Word};
use crate::work::collections::sort;
use crate::work::parallel;
use crate::work::progress::Progress;
use jacobi_costs::rates::Rates;
use pulp::{Simd, WithSimd, bytemuck};

/// Below this, the sum of two residues fits a lane.
const VECTOR_LIMIT: u64 = 1 << 31;

/// The time for the range up to p/2. The wheel saves nearly half, once the runs are long.
pub(super) fn seconds(p: u64, rates: &Rates) -> f64 {
    (p / 4 + (p / 4).min(2_000_000)) as f64 * factor_seconds(p, rates)
}

pub(super) fn factor_seconds(p: u64, rates: &Rates) -> f64 {
    struct Lanes;
    impl WithSimd for Lanes {
        type Output = usize;
        fn with_simd<S: Simd>(self, _: S) -> usize {
            S::U32_LANES
        }
    }
    match if p < VECTOR_LIMIT { pulp::Arch::new().dispatch(Lanes) } else { 1 } {
        16.. => rates.factor_in_16,
        8.. => rates.factor_in_8,
        4.. => rates.factor_in_4,
        _ => rates.factor_alone,
    }
}

/// The product of the integers in (a, b] for each two neighbouring cuts a ≤ b < p.
pub(super) fn products(p: u64, cuts: &[u64], progress: Progress) -> Vec<u64> {
    let ring = Montgomery::new(p);
    let word = Word(p);
    let total = cuts[cuts.len() - 1];
    // Each halving adds a run for each cut, and starting a run costs about as much as 2^15 factors.
    let halvings = ((total / cuts.len() as u64) >> 15).max(1).ilog2();
    let mut marks: Vec<u64> = (0..halvings).flat_map(|j| cuts.iter().map(move |cut| cut >> j)).collect();
    sort(&mut marks);
    let odd = marks.windows(2).map(|mark| Run::odd(ring, mark[0], mark[1]));
    let whole = cuts.windows(2).map(|cut| Run::whole(ring, cut[0] >> halvings, cut[1] >> halvings));
    let runs: Vec<Run> = whole.chain(odd).collect();

    let factors: u64 = runs.iter().map(|run| run.count).sum();
    let multiply = |run: &Run| {
        progress.advance(run.count as f64 / factors.max(1) as f64);
        run.product()
    };
    // Starting threads costs about as much as 2^22 factors.
    let mut products: Vec<u64> =
        if factors < 1 << 24 { runs.iter().map(multiply).collect() } else { parallel::map(&runs, multiply) };

    let odd = products.split_off(cuts.len() - 1);
    let place = |mark: u64| marks.partition_point(|&other| other < mark);
    for (product, cut) in products.iter_mut().zip(cuts.windows(2)) {
        let mut twos = 0;
        for (a, b) in (0..halvings).map(|j| (cut[0] >> j, cut[1] >> j)) {
            *product = odd[place(a)..place(b)].iter().fold(*product, |product, odd| word.mul(&product, odd));
            twos += b / 2 - a / 2;
        }
        *product = word.mul(product, &word.pow(2, twos));
    }
    products
}

/// The product of the integers in (low, high].
pub(super) fn product(ring: Montgomery, low: u64, high: u64) -> u64 {
    Run::whole(ring, low, high).product()
}

/// The factors first + m · gap for m < count, which are all below p.
#[derive(Clone, Copy)]
struct Run {
    ring: Montgomery,
    first: u64,
    gap: u64,
    count: u64,
}

impl Run {
    fn whole(ring: Montgomery, low: u64, high: u64) -> Self {
        Self { ring, first: low + 1, gap: 1, count: high - low }
    }

    fn odd(ring: Montgomery, low: u64, high: u64) -> Self {
        Self { ring, first: (low + 1) | 1, gap: 2, count: high.div_ceil(2) - low.div_ceil(2) }
    }

    /// By the best kernel for this processor.
    fn product(self) -> u64 {
        if self.ring.p < VECTOR_LIMIT { pulp::Arch::new().dispatch(self) } else { self.portable() }
    }

    fn portable(self) -> u64 {
        self.ring.leave(self.ring.progression(self.first, self.gap, self.count))
    }
}

impl WithSimd for Run {
    type Output = u64;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> u64 {
        // The differences must stay in registers.
        match (S::U32_LANES, S::REGISTER_COUNT) {
            (1, _) => self.portable(),
            (_, 32..) => self.in_lanes::<S, 17>(simd),
            _ => self.in_lanes::<S, 11>(simd),
        }
    }
}

impl Run {
    /// N = D + 1. Lane λ takes the factors with m ≡ λ mod W, where W is the number of lanes.
    #[inline(always)]
    fn in_lanes<S: Simd, const N: usize>(self, simd: S) -> u64 {
        let Self { ring, gap, count, .. } = self;
        let p = ring.p;
        let width = S::U32_LANES as u64;
        let degree = N as u64 - 1;
        let lanes =
            Lanes { simd, p: simd.splat_u32s(p as u32), inverse: simd.splat_u32s(ring.inverse as u32) };
        let enter = |n: u64| ((n << 32) % p) as u32;
        let one = simd.splat_u32s(enter(1));
        let stride = simd.splat_u32s(enter(width * gap));
        let mut first = one;
        for (lane, value) in bytemuck::cast_slice_mut(std::slice::from_mut(&mut first)).iter_mut().enumerate()
        {
            *value = enter(self.first + lane as u64 * gap);
        }

        // The table costs as much as N steps of plain multiplication.
        let steps = Some(count / (degree * width)).filter(|&steps| steps > N as u64).unwrap_or(0);
        let mut product = one;
        if steps > 0 {
            let leap = simd.splat_u32s(enter(degree * width * gap));
            let mut table = [one; N];
            let mut start = first;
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
            product = lanes.step(table, one, steps);
        }

        let done = steps * degree * width;
        let mut x = lanes.add(first, simd.splat_u32s(enter(done * gap)));
        let mut other = one;
        for _ in 0..(count - done) / width {
            (product, other, x) = (other, lanes.mul(product, x), lanes.add(x, stride));
        }
        // Multiplying by a bare 1 leaves Montgomery form.
        let product = lanes.mul(lanes.mul(product, other), simd.splat_u32s(1));
        let rest = Self { first: self.first + (count - count % width) * gap, count: count % width, ..self }
            .portable();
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
    fn step<const N: usize>(self, mut table: [S::u32s; N], one: S::u32s, steps: u64) -> S::u32s {
        // Two chains, since a multiplication takes longer than the additions beside it.
        let mut product = one;
        let mut other = one;
        for _ in 0..steps {
            (product, other) = (other, self.mul(product, table[0]));
            for at in 1..N {
                table[at - 1] = self.add(table[at - 1], table[at]);
            }
        }
        self.mul(product, other)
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

    fn plain(p: u64, factors: impl Iterator<Item = u64>) -> u64 {
        factors.fold(1, |product, n| Word(p).mul(&product, &n))
    }

    fn by_every_kernel(run: Run) -> Vec<u64> {
        let mut results = vec![pulp::Scalar::new().vectorize(run), run.product()];
        results.extend([run.in_lanes::<_, 17>(pulp::Scalar512b), run.in_lanes::<_, 11>(pulp::Scalar128b)]);
        #[cfg(target_arch = "x86_64")]
        {
            results.extend(pulp::x86::V3::try_new().map(|simd| Simd::vectorize(simd, run)));
            results.extend(pulp::x86::V4::try_new().map(|simd| Simd::vectorize(simd, run)));
        }
        results
    }

    #[test]
    fn every_kernel_equals_the_plain_product() {
        for p in [3, 19, 65_537, 100_000_279, (1 << 31) - 1] {
            for length in [0, 1, 15, 17, 500, 959, 960, 4607, 4608, 4609, 9217, 30_011] {
                let ring = Montgomery::new(p);
                let length = length.min(p / 2);
                for (low, high) in [0, p / 3, p - 1 - length].map(|low| (low, low + length)) {
                    for (run, expected) in [
                        (Run::whole(ring, low, high), plain(p, low + 1..=high)),
                        (Run::odd(ring, low, high), plain(p, (low + 1..=high).filter(|n| n % 2 == 1))),
                    ] {
                        assert!(by_every_kernel(run).iter().all(|&r| r == expected), "{p} {low} {high}");
                    }
                }
            }
        }
    }

    #[test]
    fn the_wheel_gives_the_plain_products() {
        for p in [10_000_019, 10_000_000_753] {
            for cuts in
                [&[0, 0][..], &[0, 140_001], &[0, 1, 1, 70_000, 140_000, 2_000_003], &[999, 4_000_000]]
            {
                let expected: Vec<_> = cuts.windows(2).map(|cut| plain(p, cut[0] + 1..=cut[1])).collect();
                assert_eq!(products(p, cuts, Progress::SILENT), expected, "{p} {cuts:?}");
            }
        }
    }
}
