//! Short vectors in sublattices of Z^n that are given by congruences. Nothing here knows of Jacobi sums.
//!
//! # The idea
//!
//! The vectors x with w · x ≡ 0 mod m, for weights w and a modulus m of any size, form a lattice. To reduce
//! it in doubles, give each basis vector one more coordinate, its *residue* w · x, and add a row whose
//! residue is m and which is otherwise 0. Scale that coordinate down until it is no larger than the others.
//! Each *round* raises the scale by a few bits and reduces again, so that only those bits are new to the
//! floating-point numbers. In the end a single row has a residue, and the others are a reduced basis of the
//! sublattice. This is the gradual feeding that is usual for knapsack lattices. Several congruences can be fed at once,
//! each with a coordinate and a row of its own.
//!
//! The basis itself is exact. A round reduces a floating-point image of it, and applies the integer
//! transform that results. Rounding can therefore cost quality, but never membership.
//!
//! # The parts
//!
//! `lll` is the algorithm of Lenstra, Lenstra and Lovász on that image, and `bkz` is the block reduction of
//! Schnorr and Euchner, of which a *tour* is one pass over all blocks. `blocks` runs both in pieces when the dimension
//! is large. `find` runs tours until a vector of a known length appears. `enumeration` finds the shortest vector of
//! a block. `matrix` holds the exact integers, and `rows` spreads the arithmetic over vector lanes and threads.

mod bkz;
mod blocks;
mod enumeration;
mod find;
mod lll;
mod matrix;
mod rows;

use crate::work::progress::Progress;
use blocks::{Recipe, Reduction};
use lll::Triangle;
use matrix::Matrix;
use num_bigint::BigInt;
use num_integer::Integer;
pub(crate) use rows::vectorized;
use rows::{add_combination, dot};

/// The bits of m take a known number of rounds. The scale must also outgrow the basis, which gains up to as
/// many bits meanwhile, so `restrict` allows twice that number.
const ROUNDS_SLACK: u64 = 2;
/// It allows these rounds more, to lift the last residues above the skew of a reduced basis. A reduction
/// that needs still more has broken down.
const CLOSING_ROUNDS: u64 = 6;
/// A round that needs more floating-point images than this has broken down.
const MAX_IMAGES: usize = 100;

/// In blocks: the most bits of a round, the rows for each congruence of a batch, and the swaps that a round of
/// `restrict` may leave to the next.
const BLOCKS_BITS: u32 = 15;
const BLOCKS_ROWS_PER_CONGRUENCE: usize = 8;
const BLOCKS_SLACK: usize = 100;
/// Up to this dimension, doubles can bear the skew of a looser reduction between the rounds, with more swaps left over.
pub(crate) const LOOSE_DIMENSION: usize = 160;
const LOOSE_SLACK: usize = 5000;

pub(crate) struct Lattice {
    basis: Matrix,
    /// During `restrict`, one more column of the basis for each congruence.
    residues: Option<Matrix>,
    /// The Cholesky factor of the quadratic form.
    metric: Vec<Vec<f64>>,
    /// Whether the triangle is cut into blocks. Else it is a single one, which is stable up to about 160 rows.
    in_blocks: bool,
}

impl Lattice {
    /// Z^n under the positive definite form with these entries.
    pub fn new(n: usize, form: impl Fn(usize, usize) -> f64) -> Self {
        let mut metric: Vec<Vec<f64>> = Vec::new();
        for a in 0..n {
            let mut row = Vec::new();
            for (b, earlier) in metric.iter().enumerate() {
                row.push((form(a, b) - dot(&row, &earlier[..b])) / earlier[b]);
            }
            row.push((form(a, a) - dot(&row, &row)).sqrt());
            metric.push(row);
        }
        Self { basis: Matrix::identity(n), residues: None, metric, in_blocks: false }
    }

    /// A vector of the basis.
    pub fn row(&self, at: usize) -> Vec<BigInt> {
        self.basis.row(at)
    }

    /// The basis times 2^power, under the linear map with these images of the unit vectors.
    pub fn mapped(&self, power: i64, images: &[Vec<f64>], width: usize) -> Vec<Vec<f64>> {
        let mut product = vec![vec![0.0; width]; self.basis.height()];
        let mut factors = vec![0.0; self.basis.height() * images.len()];
        let scales = self.basis.scales(|_| power);
        rows::for_each(
            product.iter_mut().zip(factors.chunks_mut(images.len())).enumerate(),
            images.len() * width,
            #[inline(always)]
            |(at, (sum, factors))| {
                self.basis.add_image(factors, at, &scales);
                add_combination(sum, factors, 1.0, images);
            },
        );
        product
    }

    /// Starts from the sublattice with this basis in place of Z^n, and works in blocks from there on.
    pub fn with_basis(self, rows: &[Vec<BigInt>]) -> Self {
        Self { basis: Matrix::new(rows), in_blocks: true, ..self }
    }

    /// How many congruences [`restrict`](Self::restrict) should get at once. With many, all blocks have work.
    pub fn batch(&self) -> usize {
        if self.in_blocks { self.metric.len().div_ceil(BLOCKS_ROWS_PER_CONGRUENCE) } else { 1 }
    }

    /// Keeps the vectors x with weights · x ≡ 0 mod m for each (weights, m), and a reduced basis of them. `None` if
    /// the floating-point reduction breaks down.
    ///
    /// Each residue becomes one more coordinate, whose scale rises until only as many rows carry residues as there
    /// are congruences. It rises by `bits_per_round`. The rest of a double's 53 bits must absorb the size of the
    /// transform and the skew of a reduced basis, so the weights should look random.
    pub fn restrict(
        &mut self,
        congruences: &[(Vec<BigInt>, BigInt)],
        bits_per_round: u32,
        progress: Progress,
    ) -> Option<()> {
        let (n, count) = (self.metric.len(), congruences.len());
        let bits_per_round = if self.in_blocks { bits_per_round.min(BLOCKS_BITS) } else { bits_per_round };
        let mut scales: Vec<_> =
            congruences.iter().map(|(_, m)| self.basis.bits() - m.bits() as i64).collect();
        let moduli = |at: usize| {
            (0..count).map(|c| if c == at { congruences[c].1.clone() } else { BigInt::ZERO }).collect()
        };
        let weights: Vec<Vec<_>> =
            (0..n).map(|at| congruences.iter().map(|(weights, _)| weights[at].clone()).collect()).collect();
        let sums = self.basis.times(&mut Matrix::new(&weights));
        let residues =
            |at| sums.row(at).iter().zip(congruences).map(|(sum, (_, m))| sum.mod_floor(m)).collect();
        self.residues =
            Some(Matrix::new(&Vec::from_iter((0..count).map(moduli).chain((0..n).map(residues)))));
        self.basis.prepend_zeros(count);
        let bits = congruences.iter().map(|(_, m)| m.bits()).max().unwrap_or(0);
        let (later, slack): (Reduction, _) = match self.in_blocks && n <= LOOSE_DIMENSION {
            true => (&Triangle::loose_lll, LOOSE_SLACK),
            false => (&Triangle::rough_lll, BLOCKS_SLACK),
        };
        let rounds = bits / u64::from(bits_per_round) + 1;
        // A modulus that is shorter than the others waits, so that all reach their end together.
        let lead = scales.iter().copied().min().unwrap_or(0);
        for round in 0..ROUNDS_SLACK * rounds + CLOSING_ROUNDS {
            let carriers = self.residues.as_ref()?.rows_that_are_not_zero();
            if carriers.len() == count {
                carriers.into_iter().rev().for_each(|at| self.basis.remove(at));
                self.residues = None;
                return Some(());
            }
            scales.iter_mut().for_each(|scale| {
                *scale = (*scale).max(lead + (round as i64 + 1) * i64::from(bits_per_round))
            });
            self.round(&scales, Recipe { first: later, width: 0, later, slack })?;
            progress.advance(f64::from(round < rounds) / rounds as f64);
        }
        None
    }

    /// One tour of block reduction. `None` if it breaks down.
    pub fn tour(&mut self, block: usize, progress: Progress) -> Option<()> {
        let tour = |triangle: &mut Triangle| progress.within(|| bkz::tour(triangle, block));
        let recipe = Recipe { first: &tour, width: 2 * block, later: &Triangle::rough_lll, slack: 0 };
        progress.within(|| self.round(&[], recipe))
    }

    /// Reduces the basis in orthonormal coordinates. Each residue is multiplied by 2 to its scale.
    fn round(&mut self, scales: &[i64], mut recipe: Recipe) -> Option<()> {
        for _ in 0..MAX_IMAGES {
            if self.reduce_image(scales, recipe)? {
                return Some(());
            }
            recipe.first = recipe.later;
        }
        None
    }

    /// Part of a round, for as long as one floating-point image lasts. It says whether the round is done.
    fn reduce_image(&mut self, scales: &[i64], recipe: Recipe) -> Option<bool> {
        let n = self.metric.len();
        let shift = self.basis.bits();
        let mut images = self.mapped(-shift, &self.metric, n + scales.len());
        if let Some(residues) = &self.residues {
            let scales = residues.scales(|column| scales[column] - shift);
            images
                .iter_mut()
                .zip(0..)
                .for_each(|(image, at)| residues.add_image(&mut image[n..], at, &scales));
        }
        let mut triangle = Triangle::new(images);
        let is_done = match self.in_blocks {
            true => blocks::reduce(&mut triangle, recipe)?,
            false => (recipe.first)(&mut triangle).map(|()| true)?,
        };
        let mut transform = Matrix::of_doubles(triangle.transform)?;
        self.basis = transform.times(&mut self.basis);
        self.residues = self.residues.take().map(|mut residues| transform.times(&mut residues));
        Some(is_done)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The reduced lattice of `count` congruences modulo 2^bits − 1, and the vector of signs that satisfies them all.
    fn knapsack(n: usize, count: usize, bits: usize) -> (Lattice, Vec<BigInt>) {
        let m: BigInt = (BigInt::from(1) << bits) - 1;
        let planted: Vec<BigInt> = (0..n as i64).map(|i| BigInt::from(1 - (i * i) % 3 * 2)).collect();
        let congruence = |c: usize| {
            let weight = |i: usize| {
                (BigInt::from(c * n + i + 2).modpow(&1_000_003.into(), &m) + 1u8).modpow(&65_537.into(), &m)
            };
            let mut weights: Vec<_> = (0..n).map(weight).collect();
            weights[0] = -weights.iter().zip(&planted).skip(1).map(|(w, x)| w * x).sum::<BigInt>();
            (weights, m.clone())
        };
        let mut lattice = Lattice::new(n, |a, b| f64::from(a == b));
        lattice.in_blocks = count > 1;
        lattice.restrict(&Vec::from_iter((0..count).map(congruence)), 20, Progress::SILENT).unwrap();
        (lattice, planted)
    }

    #[test]
    fn finds_a_planted_vector_of_a_knapsack() {
        for (n, count, bits) in [(40, 1, 127), (260, 33, 61)] {
            let (mut lattice, planted) = knapsack(n, count, bits);
            let normalized = |row: &[BigInt]| Some(row.iter().map(|x| x * &row[0]).collect::<Vec<_>>());
            assert_eq!(lattice.find(&n.into(), normalized, Progress::SILENT), Some(planted));
        }
    }

    #[test]
    fn any_number_of_threads_gives_the_same_basis() {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (lattice, _) = pool.install(|| knapsack(150, 19, 31));
            Vec::from_iter((0..150).map(|at| lattice.row(at)))
        });
        assert_eq!(one, three);
    }
}
