//! Short vectors in sublattices of Z^n that are given by congruences. Nothing here knows of Jacobi sums.
//!
//! # The idea
//!
//! The vectors x with w · x ≡ 0 mod m, for weights w and a modulus m of any size, form a lattice. To reduce
//! it in doubles, give each basis vector one more coordinate, its *residue* w · x, and add a row whose
//! residue is m and which is otherwise 0. Scale that coordinate down until it is no larger than the others.
//! Each *round* raises the scale by a few bits and reduces again, so that only those bits are new to the
//! floating-point numbers. In the end a single row has a residue, and the others are a reduced basis of the
//! sublattice. This is the gradual feeding that is usual for knapsack lattices.
//!
//! The basis itself is exact. A round reduces a floating-point image of it, and applies the integer
//! transform that results. Rounding can therefore cost quality, but never membership.
//!
//! # The parts
//!
//! `lll` is the algorithm of Lenstra, Lenstra and Lovász on that image, and `bkz` is the block reduction of
//! Schnorr and Euchner, of which a *tour* is one pass over all blocks. `basis` holds the exact matrix, and
//! `transform` multiplies it when its entries have outgrown a double.

mod basis;
mod bkz;
mod lll;
mod transform;

use crate::work::progress::Progress;
use basis::{Basis, scaled};
use lll::Triangle;
pub(crate) use lll::vectorized;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use std::borrow::Cow;

/// Block sizes past this take hours.
const MAX_BLOCK: usize = 56;
const TOURS_PER_BLOCK: usize = 4;
/// The share of the progress that is still to report which one tour of `find` reports.
const TOUR_SHARE: f64 = 0.03;
/// The bits of m take a known number of rounds. The scale must also outgrow the basis, which gains up to as
/// many bits meanwhile, so `restrict` allows twice that number.
const ROUNDS_SLACK: u64 = 2;
/// It allows these rounds more, to lift the last residues above the skew of a reduced basis. A reduction
/// that needs still more has broken down.
const CLOSING_ROUNDS: u64 = 6;

pub(crate) struct Lattice {
    basis: Basis,
    /// During `restrict`, one more column for the basis. Else it has no rows.
    residues: Vec<Vec<BigInt>>,
    /// The Cholesky factor of the quadratic form.
    metric: Vec<Vec<f64>>,
}

impl Lattice {
    /// Z^n under the positive definite form with these entries.
    pub fn new(n: usize, form: impl Fn(usize, usize) -> f64) -> Self {
        let mut metric: Vec<Vec<f64>> = Vec::new();
        for a in 0..n {
            let mut row = Vec::new();
            for (b, earlier) in metric.iter().enumerate() {
                row.push((form(a, b) - lll::dot(&row, &earlier[..b])) / earlier[b]);
            }
            row.push((form(a, a) - lll::dot(&row, &row)).sqrt());
            metric.push(row);
        }
        Self { basis: Basis::identity(n), residues: Vec::new(), metric }
    }

    /// A vector of the basis.
    pub fn row(&self, at: usize) -> Cow<'_, [BigInt]> {
        self.basis.row(at)
    }

    /// The basis times 2^power, under the linear map with these images of the unit vectors.
    pub fn mapped(&self, power: i64, images: &[Vec<f64>], width: usize) -> Vec<Vec<f64>> {
        self.basis.times(power, images, width)
    }

    /// Keeps the vectors x with weights · x ≡ 0 mod m, and a reduced basis of them. `None` if the
    /// floating-point reduction breaks down.
    ///
    /// The residue becomes one more coordinate, whose scale rises until a single row carries it.
    /// It rises by `bits_per_round`. The rest of a double's 53 bits must absorb the size of the
    /// transform and the skew of a reduced basis, so the weights should look random.
    pub fn restrict(
        &mut self,
        weights: &[BigInt],
        m: &BigInt,
        bits_per_round: u32,
        progress: Progress,
    ) -> Option<()> {
        let n = self.metric.len();
        let mut scale = self.basis.bits() - m.bits() as i64;
        let residue = |at| {
            self.row(at)
                .iter()
                .zip(weights)
                .filter(|term| !term.0.is_zero())
                .map(|(x, weight)| x * weight)
                .sum::<BigInt>()
                .mod_floor(m)
        };
        self.residues =
            [m.clone()].into_iter().chain((0..n).map(residue)).map(|residue| vec![residue]).collect();
        self.basis.prepend_zero(n);
        let rounds = m.bits() / u64::from(bits_per_round) + 1;
        for round in 0..ROUNDS_SLACK * rounds + CLOSING_ROUNDS {
            let mut carriers = (0..=n).filter(|&at| !self.residues[at][0].is_zero());
            if let (Some(only), None) = (carriers.next(), carriers.next()) {
                self.basis.remove(only);
                self.residues.clear();
                return Some(());
            }
            scale += i64::from(bits_per_round);
            self.round(scale, Triangle::rough_lll)?;
            progress.advance(f64::from(round < rounds) / rounds as f64);
        }
        None
    }

    /// One tour of block reduction. `None` if it breaks down.
    pub fn tour(&mut self, block: usize) -> Option<()> {
        self.round(0, |triangle| bkz::tour(triangle, block))
    }

    /// Reduces ever harder, until `accept` takes a basis vector whose squared length is about `norm`.
    pub fn find<T>(
        &mut self,
        norm: &BigUint,
        accept: impl Fn(&[BigInt]) -> Option<T>,
        progress: Progress,
    ) -> Option<T> {
        let blocks = (4..=MAX_BLOCK).step_by(2).flat_map(|block| [block; TOURS_PER_BLOCK]);
        // The number of tours is not known, so each reports a share of what is left.
        let mut left = 1.0;
        for block in [2].into_iter().chain(blocks) {
            progress.within(|| self.tour(block))?;
            let shift = self.basis.bits();
            let target = scaled(&norm.clone().into(), -2 * shift);
            let images = self.mapped(-shift, &self.metric, self.metric.len());
            let mut short =
                (0..images.len()).filter(|&at| lll::dot(&images[at], &images[at]) < target * 1.001);
            if let Some(found) = short.find_map(|at| accept(&self.row(at))) {
                progress.advance(left);
                return Some(found);
            }
            progress.advance(left * TOUR_SHARE);
            left *= 1.0 - TOUR_SHARE;
        }
        None
    }

    /// Reduces the basis in orthonormal coordinates. A residue is multiplied by 2^scale.
    fn round(&mut self, scale: i64, reduce: impl FnOnce(&mut Triangle) -> Option<()>) -> Option<()> {
        let n = self.metric.len();
        let shift = self.basis.bits();
        let mut images = self.mapped(-shift, &self.metric, n.max(self.residues.len()));
        for (image, residue) in images.iter_mut().zip(&self.residues) {
            image[n] = scaled(&residue[0], scale - shift);
        }
        let mut triangle = Triangle::new(images);
        reduce(&mut triangle)?;
        self.basis.transform(&triangle.transform)?;
        if !self.residues.is_empty() {
            self.residues = transform::apply(&triangle.transform, &self.residues);
        }
        Some(())
    }
}

#[test]
fn finds_a_planted_vector_of_a_knapsack() {
    let n = 40;
    let m = BigInt::from(2).pow(127) - 1;
    let mut weights: Vec<BigInt> =
        (0..n).map(|i| BigInt::from(i + 2).modpow(&1_000_003.into(), &m)).collect();
    let planted: Vec<BigInt> = (0..n).map(|i| BigInt::from(1 - (i * i) % 3 * 2)).collect();
    weights[0] = -weights.iter().zip(&planted).skip(1).map(|(w, x)| w * x).sum::<BigInt>();
    let mut lattice = Lattice::new(n as usize, |a, b| f64::from(a == b));
    lattice.restrict(&weights, &m, 20, Progress::SILENT).unwrap();
    let found = lattice.find(
        &40u8.into(),
        |row| Some(row.iter().map(|x| x * &row[0]).collect::<Vec<_>>()),
        Progress::SILENT,
    );
    assert_eq!(found, Some(planted));
}
