//! The search for a vector of a known length, by ever stronger reduction.

use super::Lattice;
use super::matrix::Matrix;
use super::rows::dot;
use crate::work::progress::Progress;
use num_bigint::{BigInt, BigUint};

/// Block sizes past this take hours.
const MAX_BLOCK: usize = 56;
const TOURS_PER_BLOCK: usize = 4;
/// A search takes about this many tours.
const EXPECTED_TOURS: f64 = 30.0;
/// The squared length that is sought is raised by this factor, against rounding.
const MARGIN: f64 = 1.001;

impl Lattice {
    /// Reduces ever harder, until `accept` takes a vector whose squared length is about `norm`.
    ///
    /// The number of tours is not known beforehand. So each reports a share of the progress that is left, such that most of
    /// it is gone after the expected number.
    pub fn find<T>(
        &mut self,
        norm: &BigUint,
        accept: impl Fn(&[BigInt]) -> Option<T>,
        progress: Progress,
    ) -> Option<T> {
        let norm = Matrix::new(&[vec![norm.clone().into()]]);
        let mut left = 1.0;
        for block in self.schedule() {
            self.tour(block, progress)?;
            if let Some(found) = self.candidates(&norm).iter().find_map(|vector| accept(vector)) {
                progress.advance(left);
                return Some(found);
            }
            let share = left * (1.0 - (-1.0 / EXPECTED_TOURS).exp());
            progress.advance(share);
            left -= share;
        }
        None
    }

    /// The block size of each tour.
    fn schedule(&self) -> Vec<usize> {
        // In blocks, LLL is meant to be enough, and a few cheap tours make up for bad luck.
        let (step, last) = if self.in_blocks { (10, 34) } else { (2, MAX_BLOCK) };
        [2].into_iter().chain((4..=last).step_by(step).flat_map(|block| [block; TOURS_PER_BLOCK])).collect()
    }

    /// The short vectors of the basis.
    fn candidates(&self, norm: &Matrix) -> Vec<Vec<BigInt>> {
        // The norm may be past the range of a double, so it is scaled as the basis is.
        let (shift, mut bound) = (self.basis.bits(), [0.0]);
        norm.add_image(&mut bound, 0, &norm.scales(|_| -2 * shift));
        let bound = bound[0] * MARGIN;
        let images = self.mapped(-shift, &self.metric, self.metric.len());
        let short = (0..images.len()).filter(|&at| dot(&images[at], &images[at]) < bound);
        short.map(|at| self.row(at)).collect()
    }
}
