//! Products of any two polynomials modulo an odd p < 2^64, whose coefficients are in Montgomery's form.
//!
//! A long product is taken exactly, modulo two or three transform primes P. Write M for the product of those primes.

use super::float_residues::{FloatResidues, arch, centred};
use super::transform::Transform;
use super::{PART_LEAVES, PRIMES, leaf_product};
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::{Residues, Word};
use pulp::{Simd, WithSimd, bytemuck};

/// Up to this length, the schoolbook method is faster than a transform.
const SCHOOLBOOK_LENGTH: usize = 24;

/// One transform prime P.
struct Channel {
    prime: u64,
    transform: Transform,
    /// P/M mod P, and M/P mod p.
    scale: u64,
    cofactor: u64,
}

pub(crate) struct Products {
    pub ring: Montgomery,
    channels: Vec<Channel>,
    /// −M mod p.
    wrap: u64,
}

impl Products {
    /// How many transform primes the factors of this length need. A coefficient of the product must stay below M/2.
    pub fn channel_count(p: f64, length: usize) -> usize {
        if length as f64 * p * p < 2f64.powi(98) { 2 } else { 3 }
    }

    /// For factors of up to `length` ≤ 2^20 coefficients.
    pub fn new(p: u64, length: usize) -> Self {
        let primes = &PRIMES[..Self::channel_count(p as f64, length)];
        let cofactor = |prime: u64, ring: Word| {
            primes.iter().filter(|&&other| other != prime).fold(1, |product, other| ring.mul(&product, other))
        };
        let channel = |&prime: &u64| Channel {
            prime,
            transform: Transform::new(prime, 2 * length.next_power_of_two()),
            scale: Word(prime).invert(&cofactor(prime, Word(prime))),
            cofactor: cofactor(prime, Word(p)),
        };
        let wrap = Word(p).negate(&cofactor(0, Word(p)));
        Self { ring: Montgomery::new(p), channels: primes.iter().map(channel).collect(), wrap }
    }

    /// The product of two polynomials of one length. A square is faster if both are the same slice.
    pub fn product(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.len() <= SCHOOLBOOK_LENGTH {
            return self.schoolbook(a, b);
        }
        let mut product = arch().dispatch(Cyclic { by: self, a, b });
        // The terms that wrapped around are the highest of the product of the factors' highest terms.
        let wrapped = 2 * a.len() - 1 - product.len();
        if wrapped > 0 {
            let top = self.product(&a[a.len() - wrapped..], &b[a.len() - wrapped..]);
            for (sum, &term) in product.iter_mut().zip(&top[wrapped - 1..]) {
                *sum = sum.checked_sub(term).unwrap_or_else(|| *sum + (self.ring.p - term));
            }
            product.extend(&top[wrapped - 1..]);
        }
        product
    }

    /// The length of the transform for factors of this length. It may be a little too short for their product.
    pub fn size(length: usize) -> usize {
        (length * 8 / 5).next_power_of_two()
    }

    fn schoolbook(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let ring = self.ring;
        let coefficient = |at: usize| {
            let span = (at + 1).saturating_sub(a.len())..a.len().min(at + 1);
            let (mut sum, mut carries) = (0u128, 0u64);
            for (&x, &y) in a[span.clone()].iter().zip(b[span].iter().rev()) {
                let overflows;
                (sum, overflows) = sum.overflowing_add(u128::from(x) * u128::from(y));
                carries += u64::from(overflows);
            }
            // The two high words are reduced first, so that what is left is below pR.
            let high = ring.mul_wide(ring.reduce_wide(u128::from(carries) << 64 | sum >> 64), ring.r_squared);
            ring.reduce_wide(u128::from(high) << 64 | u128::from(sum as u64))
        };
        (0..2 * a.len() - 1).map(coefficient).collect()
    }

    /// Joins the residues y_P of each coefficient into Σ y_P M/P − κM, and reduces that.
    ///
    /// It lies in [0, M/2), so κ = ⌊Σ y_P/P + 1/4⌋, in which 2^50 can stand for each P. The terms add up to less than 2^52 p.
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "all rows share the index")]
    fn join<const N: usize>(&self, residues: [&[u64]; N], count: usize) -> Vec<u64> {
        let cofactors = std::array::from_fn::<_, N, _>(|at| self.channels[at].cofactor);
        let residues = residues.map(|row| &row[..count]);
        let (ring, wraps) = (self.ring, [0, 1, 2, 3].map(|k| k * u128::from(self.wrap)));
        let mut product = vec![0; count];
        for at in 0..count {
            let (mut total, mut sum) = (1 << 48, 0);
            for (row, cofactor) in residues.iter().zip(cofactors) {
                total += row[at];
                sum += u128::from(row[at]) * u128::from(cofactor);
            }
            product[at] = ring.reduce_wide(sum + wraps[(total >> 50) as usize % 4]);
        }
        product
    }
}

/// A product mod x^N − 1, for the N of [`Products::size`].
struct Cyclic<'a> {
    by: &'a Products,
    a: &'a [u64],
    b: &'a [u64],
}

impl WithSimd for Cyclic<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<u64> {
        let Self { by, a, b } = self;
        let size = Products::size(a.len());
        let count = size.min(2 * a.len() - 1);
        // A row for each channel and one for a second factor, which start at a line of the cache.
        let is_square = std::ptr::eq(a, b);
        let mut buffer = vec![0u64; (4 - usize::from(is_square)) * size + 8];
        let start = buffer.as_ptr().align_offset(64).min(8);
        let (rows, other) = buffer[start..].split_at_mut(3 * size);
        for (channel, row) in by.channels.iter().zip(rows.chunks_mut(size)) {
            let ring = FloatResidues::new(simd, channel.prime);
            let other = (!is_square).then(
                #[inline(always)]
                || {
                    other[b.len()..size].fill(0);
                    channel.enter(ring, b, &mut other[..size])
                },
            );
            channel.multiply(ring, channel.enter(ring, a, row), other);
        }
        let row = |at: usize| &rows[at * size..];
        match by.channels.len() {
            2 => by.join([row(0), row(1)], count),
            _ => by.join([row(0), row(1), row(2)], count),
        }
    }
}

impl Channel {
    /// Writes the coefficients as floats below 1.04 P, at the start of a row of zeros.
    #[inline(always)]
    fn enter<'a, S: Simd>(
        &self,
        ring: FloatResidues<S>,
        words: &[u64],
        row: &'a mut [u64],
    ) -> &'a mut [S::f64s] {
        // 2^50 is congruent to this, which is below 2^31.
        let excess = u64::from(((1 << 50) - self.prime) as u32);
        for (slot, word) in row.iter_mut().zip(words) {
            *slot = word % (1 << 50) + (word >> 50) * excess;
        }
        let vectors = S::as_mut_simd_f64s(bytemuck::cast_slice_mut(row)).0;
        for vector in &mut vectors[..words.len().div_ceil(S::F64_LANES)] {
            *vector = ring.enter(*vector);
        }
        vectors
    }

    /// Replaces a polynomial by the words y_P of its product with the other, or of its square.
    #[inline(always)]
    fn multiply<S: Simd>(
        &self,
        ring: FloatResidues<S>,
        data: &mut [S::f64s],
        mut other: Option<&mut [S::f64s]>,
    ) {
        let Self { prime, transform, .. } = self;
        let simd = ring.simd;
        // leaves · (P − 1)/leaves ≡ −1.
        let scale = Word(*prime).mul(&self.scale, &(prime - prime / data.len() as u64));
        let scale = simd.splat_f64s(centred(scale, *prime));
        let mut windows = [[simd.splat_f64s(0.0); 2]; PART_LEAVES / 4];
        let length = PART_LEAVES.min(data.len());
        for start in (0..data.len()).step_by(length) {
            let part = start..start + length;
            transform.forward(ring, data, part.clone());
            if let Some(other) = &mut other {
                transform.forward(ring, other, part.clone());
            }
            // A window straddles two vectors, and is slow to read just after they were written.
            for first in part.clone().step_by(windows.len()) {
                for (window, leaf) in windows.iter_mut().zip(first..part.end) {
                    let factor = other.as_ref().map_or(data[leaf], |other| other[leaf]);
                    let scaled = ring.reduce(ring.mul(factor, scale));
                    *window = [ring.reduce(ring.mul(scaled, simd.splat_f64s(transform.wrap(leaf)))), scaled];
                    data[leaf] = ring.reduce(data[leaf]);
                }
                for (leaf, window) in data[first..part.end].iter_mut().zip(&windows) {
                    *leaf = leaf_product(ring, leaf, bytemuck::cast_slice(window));
                }
            }
            transform.backward(ring, data, part);
        }
        for vector in data {
            *vector = ring.leave(*vector);
        }
    }
}

#[test]
fn long_and_short_products_equal_those_of_big_integers() {
    use crate::integers::residues::Big;
    use num_bigint::BigUint;
    for p in [101, (1 << 44) + 7, (1 << 50) + 55, (1 << 63) + 29, u64::MAX - 58] {
        let products = Products::new(p, 600);
        let (ring, big) = (products.ring, Big(p.into()));
        let plain =
            |words: &[u64]| Vec::from_iter(words.iter().map(|&word| BigUint::from(ring.mul_wide(word, 1))));
        for length in [1, 2, SCHOOLBOOK_LENGTH, SCHOOLBOOK_LENGTH + 1, 64, 80, 81, 129, 529] {
            let (full, mixed) =
                (vec![p - 1; length], Vec::from_iter((0..length as u64).map(|n| Word(p).pow(7, n * n + 30))));
            for (a, b) in [(&full, &full), (&mixed, &full), (&mixed, &mixed)] {
                let expected =
                    Vec::from_iter(big.convolve(&plain(a), &plain(b)).into_iter().map(|sum| big.reduce(sum)));
                assert!(plain(&products.product(a, b)) == expected, "{p} {length}");
                if [64, 81].contains(&length) {
                    assert!(
                        plain(&pulp::Scalar::new().vectorize(Cyclic { by: &products, a, b })) == expected,
                        "{p} {length}"
                    );
                }
            }
        }
    }
}
