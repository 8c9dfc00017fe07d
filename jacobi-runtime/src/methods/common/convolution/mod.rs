//! Products with one fixed polynomial, modulo x^N − 1 and a prime P < 2^50.
//!
//! The [`Transform`] leaves residues mod x^W − c, one to a vector. For such a residue w, the
//! coefficients of x^k · w are a window on those of cw followed by those of w. So the product of two
//! leaves is a sum of W windows, each times one coefficient. `products` does the same for two factors that change.

mod float_residues;
mod products;
mod transform;

use float_residues::{FloatResidues, arch, centred};
pub(crate) use products::Products;
use pulp::{Simd, WithSimd, bytemuck};
use transform::Transform;

/// The transform primes: the largest below 2^50 that are 1 mod 2^24. Each is within 2^−19 of 2^50,
/// relatively.
pub(crate) const PRIMES: [u64; 3] = [1125899437080577, 1125899302862849, 1125899286085633];

/// So many leaves are split, multiplied and joined at a time, while they are in the first cache.
const PART_LEAVES: usize = 64;

/// The fixed polynomial, transformed.
pub(crate) struct Convolution {
    prime: u64,
    transform: Transform,
    /// cw and w for each leaf w, divided by the number of leaves. At most 0.51 P in size.
    windows: Vec<f64>,
}

impl Convolution {
    /// For at most N = `size` coefficients below 2^50, and N a power of 2 from 16 to 2^24.
    pub fn new(prime: u64, size: usize, coefficients: impl Iterator<Item = u64>) -> Self {
        arch().dispatch(Prepare::new(prime, size, coefficients))
    }

    /// N.
    pub fn size(&self) -> usize {
        self.windows.len() / 2
    }

    /// Replaces N coefficients below 2^50 by those of the product, in [0, P).
    pub fn multiply(&self, words: &mut [u64]) {
        arch().dispatch(Multiply { by: self, words })
    }
}

struct Prepare {
    prime: u64,
    /// The N coefficients, and as much room again.
    windows: Vec<f64>,
}

impl Prepare {
    fn new(prime: u64, size: usize, coefficients: impl Iterator<Item = u64>) -> Self {
        let mut windows = vec![0.0; 2 * size];
        for (slot, coefficient) in windows[..size].iter_mut().zip(coefficients) {
            *slot = coefficient as i64 as f64;
        }
        Self { prime, windows }
    }
}

impl WithSimd for Prepare {
    type Output = Convolution;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Convolution {
        let Self { prime, mut windows } = self;
        let ring = FloatResidues::new(simd, prime);
        let vectors = S::as_mut_simd_f64s(&mut windows).0;
        let leaves = vectors.len() / 2;
        let transform = Transform::new(prime, leaves);
        transform.forward(ring, &mut vectors[..leaves], 0..leaves);
        // leaves · (P − 1)/leaves ≡ −1.
        let scale = simd.splat_f64s(centred(prime - prime / leaves as u64, prime));
        for leaf in (0..leaves).rev() {
            let scaled = ring.reduce(ring.mul(vectors[leaf], scale));
            vectors[2 * leaf] = ring.reduce(ring.mul(scaled, simd.splat_f64s(transform.wrap(leaf))));
            vectors[2 * leaf + 1] = scaled;
        }
        Convolution { prime, transform, windows }
    }
}

struct Multiply<'a> {
    by: &'a Convolution,
    words: &'a mut [u64],
}

impl WithSimd for Multiply<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Convolution { prime, transform, windows } = self.by;
        let ring = FloatResidues::new(simd, *prime);
        let data = S::as_mut_simd_f64s(bytemuck::cast_slice_mut(self.words)).0;
        assert_eq!(data.len(), transform.leaves());
        for vector in data.iter_mut() {
            *vector = ring.enter(*vector);
        }
        let width = 2 * S::F64_LANES;
        let length = PART_LEAVES.min(data.len());
        for start in (0..data.len()).step_by(length) {
            let part = start..start + length;
            transform.forward(ring, data, part.clone());
            let leaves = &mut data[part.clone()];
            for leaf in leaves.iter_mut() {
                *leaf = ring.reduce(*leaf);
            }
            for (leaf, windows) in leaves.iter_mut().zip(windows[start * width..].chunks_exact(width)) {
                *leaf = leaf_product(ring, leaf, windows);
            }
            transform.backward(ring, data, part);
        }
        for vector in data {
            *vector = ring.leave(*vector);
        }
    }
}

/// The factors and the result are at most 0.51 P in size. A term is below 0.6 P, and their sum below 5P.
#[inline(always)]
fn leaf_product<S: Simd>(ring: FloatResidues<S>, leaf: &S::f64s, windows: &[f64]) -> S::f64s {
    const { assert!(S::F64_LANES <= 8) };
    let simd = ring.simd;
    let coefficients: &[f64] = bytemuck::cast_slice(std::slice::from_ref(leaf));
    // Unlike 0, −0 changes no sum, so the compiler drops the first addition.
    let mut sum = simd.splat_f64s(-0.0);
    for (k, &coefficient) in coefficients.iter().enumerate() {
        let window = &windows[S::F64_LANES - k..][..S::F64_LANES];
        let window = bytemuck::pod_read_unaligned(bytemuck::cast_slice(window));
        sum = simd.add_f64s(sum, ring.mul(window, simd.splat_f64s(coefficient)));
    }
    ring.reduce(sum)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_backend<S: Simd>(simd: S, prime: u64, fixed: &[u64], other: &[u64]) -> Vec<u64> {
        let by = simd.vectorize(Prepare::new(prime, other.len(), fixed.iter().copied()));
        let mut words = other.to_vec();
        simd.vectorize(Multiply { by: &by, words: &mut words });
        words
    }

    fn by_every_backend(prime: u64, fixed: &[u64], other: &[u64]) -> Vec<Vec<u64>> {
        let mut dispatched = other.to_vec();
        Convolution::new(prime, other.len(), fixed.iter().copied()).multiply(&mut dispatched);
        let mut results = vec![dispatched, by_backend(pulp::Scalar::new(), prime, fixed, other)];
        results.push(by_backend(pulp::Scalar128b, prime, fixed, other));
        #[cfg(target_arch = "x86_64")]
        {
            results.extend(pulp::x86::V3::try_new().map(|simd| by_backend(simd, prime, fixed, other)));
            results.extend(pulp::x86::V4::try_new().map(|simd| by_backend(simd, prime, fixed, other)));
        }
        results
    }

    /// One coefficient of the product. Fewer than 2^28 terms below 2^100 cannot overflow.
    fn by_definition(prime: u64, fixed: &[u64], other: &[u64], at: usize) -> u64 {
        let size = other.len();
        let term = |(i, &a): (usize, &u64)| u128::from(a) * u128::from(other[(size + at - i) % size]);
        (fixed.iter().enumerate().map(term).sum::<u128>() % u128::from(prime)) as u64
    }

    fn seeded(seed: u64, count: usize) -> Vec<u64> {
        let next = |state: &u64| Some(state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1));
        std::iter::successors(next(&seed), next).map(|state| state >> 14).take(count).collect()
    }

    #[test]
    fn every_backend_equals_the_definition() {
        for prime in PRIMES {
            for size in (4..=10).map(|bits| 1 << bits) {
                let halves = seeded(3, size).iter().map(|word| prime / 2 + (word >> 49)).collect();
                let inputs = [seeded(prime, size), vec![(1 << 50) - 1; size], halves, vec![0; size]];
                let short = seeded(5, size / 4 - 1);
                for (other, fixed) in inputs.iter().flat_map(|input| [(input, input), (input, &short)]) {
                    let expected: Vec<_> =
                        (0..size).map(|at| by_definition(prime, fixed, other, at)).collect();
                    for (backend, result) in by_every_backend(prime, fixed, other).iter().enumerate() {
                        assert!(*result == expected, "P = {prime}, N = {size}, backend {backend}");
                    }
                }
            }
        }
    }

    #[test]
    fn long_transforms_stay_exact() {
        for (prime, size) in PRIMES.into_iter().zip([1 << 13, 1 << 16, 1 << 17]) {
            let fixed = seeded(1, size);
            let other = seeded(2, size);
            let results = by_every_backend(prime, &fixed, &other);
            assert!(results.iter().all(|result| *result == results[0]), "N = {size}");
            for at in (0..size).step_by(size / 16 - 1) {
                assert_eq!(results[0][at], by_definition(prime, &fixed, &other, at), "N = {size}");
            }
        }
    }
}
