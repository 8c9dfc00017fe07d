//! The search for a vector of a known length, by ever stronger reduction.

use super::Lattice;
use super::decoding::decode;
use super::lll::Triangle;
use super::matrix::Matrix;
use super::rows::dot;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};
use std::iter::repeat_n;

/// Block sizes past these take hours, in one triangle and in blocks.
const MAX_BLOCK: usize = 56;
const BLOCKS_MAX_BLOCK: usize = 62;
const TOURS_PER_BLOCK: usize = 4;
/// In blocks, the matrix products take most of the time of a tour up to this block size. So the search soon goes there.
const BLOCKS_CHEAP_BLOCK: usize = 36;
/// The decoder's effort grows by this much with the block size, which keeps its time near that of the tours.
const EFFORT_PER_BLOCK: f64 = 0.365;
/// The squared length that is sought is raised by this factor, against rounding.
const MARGIN: f64 = 1.001;

/// The time of a tour, in units of one whose enumerations take no time. It is fitted to the dimension 506.
fn cost(block: usize) -> f64 {
    1.0 + (0.65 * (block as f64 - 49.0)).exp2()
}

impl Lattice {
    /// Reduces ever harder, until `accept` takes a vector whose squared length is about `norm`.
    ///
    /// The number of tours is not known beforehand. So each reports a share of the progress that is left, such that most of
    /// it is gone after the time of `expected` cheap tours.
    pub fn find<T>(
        &mut self,
        norm: &BigUint,
        accept: impl Fn(&[BigInt]) -> Option<T>,
        expected: f64,
        progress: Progress,
    ) -> Option<T> {
        let norm = Matrix::new(&[vec![norm.clone().into()]]);
        let mut left = 1.0;
        for block in self.schedule() {
            self.tour(block, progress)?;
            if let Some(found) =
                self.candidates(&norm, block, progress).iter().find_map(|vector| accept(vector))
            {
                progress.advance(left);
                return Some(found);
            }
            let share = left * (1.0 - (-cost(block) / expected).exp());
            progress.advance(share);
            left -= share;
        }
        None
    }

    /// The block size of each tour.
    fn schedule(&self) -> Vec<usize> {
        if !self.in_blocks {
            let blocks = (4..=MAX_BLOCK).step_by(2).flat_map(|block| [block; TOURS_PER_BLOCK]);
            return [2].into_iter().chain(blocks).collect();
        }
        // A tour moves length along the basis by about a block, as heat spreads, so the tours that a block size is
        // good for grow with the square of the dimension.
        let tours = |block: usize| (self.metric.len().pow(2) / block.pow(2) / 3).max(TOURS_PER_BLOCK);
        let blocks = (BLOCKS_CHEAP_BLOCK..=BLOCKS_MAX_BLOCK)
            .step_by(2)
            .flat_map(|block| repeat_n(block, tours(block)));
        [2, 10, 20, 30].into_iter().chain(blocks).collect()
    }

    /// The short vectors of the basis. If there are none in blocks, the decoder may give one.
    fn candidates(&mut self, norm: &Matrix, block: usize, progress: Progress) -> Vec<Vec<BigInt>> {
        // The norm may be past the range of a double, so it is scaled as the basis is.
        let (shift, mut bound) = (self.basis.bits(), [0.0]);
        norm.add_image(&mut bound, 0, &norm.scales(|_| -2 * shift));
        let bound = bound[0] * MARGIN;
        let images = self.mapped(-shift, &self.metric, self.metric.len());
        let short = (0..images.len()).filter(|&at| dot(&images[at], &images[at]) < bound);
        let mut candidates: Vec<_> = short.map(|at| self.row(at)).collect();
        if candidates.is_empty() && self.in_blocks {
            let effort = EFFORT_PER_BLOCK * block.max(BLOCKS_CHEAP_BLOCK) as f64;
            let found = decode(&Triangle::new(images).rows, bound, effort, progress);
            let found = found.and_then(|coefficients| Matrix::of_doubles(vec![coefficients]));
            candidates.extend(found.map(|mut coefficients| coefficients.times(&mut self.basis).row(0)));
        }
        candidates
    }
}
