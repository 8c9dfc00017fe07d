//! The number-theoretic transform modulo a prime P < 2^50, stopped at one vector of W lanes.
//!
//! A polynomial mod x^N − 1 is block 0 of the first layer. Block k of any layer is a residue mod
//! x^n − r_k², and splits into blocks 2k and 2k + 1 of the next, mod x^(n/2) ∓ r_k. The last layer's
//! blocks, the leaves, are single vectors, so no value ever moves to another lane.
//!
//! Each root is below P/2 in size. So its product with a value up to αP, for α < 4, is at most
//! (1/2 + 3α/16) P: see [`FloatResidues::mul`]. The bounds in the comments are in units of P.

use super::float_residues::{FloatResidues, centred};
use crate::integers::montgomery::Montgomery;
use crate::integers::residues::Word;
use pulp::Simd;
use std::ops::Range;

/// The roots r_k for a number of leaves, and their inverses. They serve any smaller number too.
pub(super) struct Transform {
    roots: Vec<f64>,
    inverse_roots: Vec<f64>,
}

impl Transform {
    /// `leaves` is a power of 2 that divides P − 1, and is at least 2.
    pub fn new(prime: u64, leaves: usize) -> Self {
        assert!(prime < 1 << 50 && leaves >= 2 && leaves.is_power_of_two());
        assert!((prime - 1).is_multiple_of(leaves as u64));
        let word = Word(prime);
        let non_square = (2..prime).find(|&g| word.pow(g, prime / 2) != 1).expect("the prime is odd");
        let root = word.pow(non_square, prime / leaves as u64);
        Self {
            roots: bit_reversed_powers(prime, root, leaves / 2),
            inverse_roots: bit_reversed_powers(prime, word.pow(root, leaves as u64 - 1), leaves / 2),
        }
    }

    pub fn leaves(&self) -> usize {
        2 * self.roots.len()
    }

    /// The c for which this leaf is a residue mod x^W − c.
    #[inline(always)]
    pub fn wrap(&self, leaf: usize) -> f64 {
        if leaf.is_multiple_of(2) { self.roots[leaf / 2] } else { -self.roots[leaf / 2] }
    }

    /// Splits every block that starts within `part`, two layers at a time. Called on consecutive
    /// parts, it leaves each as finished leaves. Values stay at most 2.75 P in size.
    #[inline(always)]
    pub fn forward<S: Simd>(&self, ring: FloatResidues<S>, data: &mut [S::f64s], part: Range<usize>) {
        let simd = ring.simd;
        let layers = data.len().ilog2();
        if layers % 2 == 1 && part.start == 0 {
            // The first root is 1.
            let (low, high) = data.split_at_mut(data.len() / 2);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = ring.sum_and_difference(ring.reduce(*a), ring.reduce(*b));
            }
        }
        for level in (1..=layers / 2).rev() {
            let length = 1 << (2 * level);
            for k in part.start.div_ceil(length)..part.end.div_ceil(length) {
                let root = simd.splat_f64s(self.roots[k]);
                let left = simd.splat_f64s(self.roots[2 * k]);
                let right = simd.splat_f64s(self.roots[2 * k + 1]);
                for ((a, b), (c, d)) in quarters(&mut data[k * length..][..length]) {
                    // At most 0.51 + 1.02, and 2.75 + 1.02.
                    let (a1, c1) = ring.sum_and_difference(ring.reduce(*a), ring.mul(*c, root));
                    let (b1, d1) = ring.sum_and_difference(*b, ring.mul(*d, root));
                    // At most 1.53 + 1.21.
                    (*a, *b) = ring.sum_and_difference(a1, ring.mul(b1, left));
                    (*c, *d) = ring.sum_and_difference(c1, ring.mul(d1, right));
                }
            }
        }
    }

    /// Joins every block that ends within `part`. Called on consecutive parts, it undoes
    /// [`Self::forward`], up to a factor of the number of leaves. Values stay at most 1.5 P in size.
    #[inline(always)]
    pub fn backward<S: Simd>(&self, ring: FloatResidues<S>, data: &mut [S::f64s], part: Range<usize>) {
        let simd = ring.simd;
        let layers = data.len().ilog2();
        for level in 1..=layers / 2 {
            let length = 1 << (2 * level);
            for k in part.start / length..part.end / length {
                let root = simd.splat_f64s(self.inverse_roots[k]);
                let left = simd.splat_f64s(self.inverse_roots[2 * k]);
                let right = simd.splat_f64s(self.inverse_roots[2 * k + 1]);
                for ((a, b), (c, d)) in quarters(&mut data[k * length..][..length]) {
                    // At most 3.
                    let (a1, b1) = ring.sum_and_difference(*a, *b);
                    let (c1, d1) = ring.sum_and_difference(*c, *d);
                    // At most 2 · 0.51, and 2 · 1.07.
                    let (a2, c2) = ring.sum_and_difference(ring.reduce(a1), ring.reduce(c1));
                    let (b2, d2) = ring.sum_and_difference(ring.mul(b1, left), ring.mul(d1, right));
                    (*a, *b) = (a2, ring.reduce(b2));
                    (*c, *d) = (ring.mul(c2, root), ring.mul(d2, root));
                }
            }
        }
        if layers % 2 == 1 && part.end == data.len() {
            let (low, high) = data.split_at_mut(data.len() / 2);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = ring.sum_and_difference(ring.reduce(*a), ring.reduce(*b));
            }
        }
    }
}

/// The four quarters of a block, side by side.
#[inline(always)]
fn quarters<T>(block: &mut [T]) -> impl Iterator<Item = ((&mut T, &mut T), (&mut T, &mut T))> {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let (a, b) = low.split_at_mut(quarter);
    let (c, d) = high.split_at_mut(quarter);
    a.iter_mut().zip(b).zip(c.iter_mut().zip(d))
}

/// The first `count` powers of a root of order 2 · count, by bit-reversed exponent, so that
/// r_2k² = r_k = −r_(2k+1)².
fn bit_reversed_powers(prime: u64, root: u64, count: usize) -> Vec<f64> {
    let field = Montgomery::new(prime);
    let squares = std::iter::successors(Some(field.enter(root)), |&power| Some(field.mul(power, power)));
    let steps: Vec<u64> = squares.take(count.ilog2() as usize).collect();
    let mut powers = Vec::with_capacity(count);
    powers.push(1);
    for &step in steps.iter().rev() {
        for at in 0..powers.len() {
            // A plain value times one in Montgomery form is plain.
            powers.push(field.mul(powers[at], step));
        }
    }
    powers.into_iter().map(|power| centred(power, prime)).collect()
}
