//! The reduction of Lenstra, Lenstra and Lovász (LLL), in floating point.
//!
//! The basis is held in its own Gram–Schmidt coordinates, as a lower triangular matrix whose diagonal
//! entries are the *pivots*. *Size reduction* subtracts earlier rows from a row, until each of its entries
//! is at most about half the pivot above it. Two neighbouring rows are swapped if that makes the square of
//! the first pivot smaller by the factor δ, and a Givens rotation of two columns then restores the triangle.

use super::rows::{self, dot, subtract, vectorized};

/// How hard to reduce.
#[derive(Clone, Copy)]
struct Effort {
    /// Lovász's constant.
    delta: f64,
    /// An entry that cannot affect a swap is left alone below this many pivots.
    slack: f64,
}

/// Just above 1/2, so that rounding cannot make size reduction cycle.
const ETA: f64 = 0.51;
/// Each swap lowers the product of the leading minors by the factor δ, so n rows with b new bits take on the
/// order of n² b / log(1/δ) steps. With this many steps for each of the n² entries, rounding has made the
/// swaps cycle.
const MAX_STEPS_PER_ENTRY: usize = 2000;
/// Gram–Schmidt finishes this many rows on one thread, before all threads take them from the later rows.
const PANEL: usize = 16;
const THOROUGH: Effort = Effort { delta: 0.98, slack: ETA };
/// The skew of a roughly reduced basis costs precision, which only small dimensions can spare.
const ROUGH: [(usize, Effort); 3] = [
    (25, Effort { delta: 0.75, slack: 16.0 }),
    (49, Effort { delta: 0.9, slack: 8.0 }),
    (usize::MAX, Effort { delta: 0.98, slack: 2.0 }),
];
const LOOSE: Effort = Effort { delta: 0.8, slack: 2.0 };

/// Takes from a vector its part along each of some orthonormal axes in turn, and writes down those coordinates.
#[inline(always)]
fn project_away(vector: &mut [f64], axes: &[Vec<f64>], coordinates: &mut [f64]) {
    for (axis, coordinate) in axes.iter().zip(coordinates) {
        *coordinate = dot(vector, axis);
        subtract(vector, *coordinate, axis);
    }
}

/// Turns a vector into the next orthonormal axis, and writes down the coordinates that it had on all axes so far.
#[inline(always)]
pub(super) fn add_axis(vector: &mut [f64], axes: &[Vec<f64>], coordinates: &mut [f64]) {
    project_away(vector, axes, coordinates);
    let length = dot(vector, vector).sqrt();
    coordinates[axes.len()] = length;
    vector.iter_mut().for_each(|x| *x /= length);
}

/// The last place at which an entry is past its bound in size. Most rows have none, which vector lanes see at once.
#[inline(always)]
fn last_above(entries: &[f64], bounds: &[f64]) -> Option<usize> {
    let (groups, rest) = entries.as_chunks::<8>();
    let is_above = |&at: &usize| entries[at].abs() > bounds[at];
    if let Some(at) = (entries.len() - rest.len()..entries.len()).rev().find(is_above) {
        return Some(at);
    }
    for (group, (entries, bounds)) in groups.iter().zip(bounds.as_chunks::<8>().0).enumerate().rev() {
        let mask = (0..8).fold(0u8, |mask, at| mask | u8::from(entries[at].abs() > bounds[at]) << at);
        if mask != 0 {
            return Some(8 * group + mask.ilog2() as usize);
        }
    }
    None
}

/// A basis in its own Gram–Schmidt coordinates, with the record of its row operations.
pub(super) struct Triangle {
    /// Lower triangular, in full-length rows.
    pub rows: Vec<Vec<f64>>,
    /// Each row as integer multiples of the original rows.
    pub transform: Vec<Vec<f64>>,
    /// How many times two rows have been exchanged.
    pub swaps: usize,
}

impl Triangle {
    /// Modified Gram–Schmidt.
    pub fn new(mut vectors: Vec<Vec<f64>>) -> Self {
        let n = vectors.len();
        let mut rows = vec![vec![0.0; n]; n];
        for start in (0..n).step_by(PANEL) {
            let end = n.min(start + PANEL);
            let (panel, later) = vectors[start..].split_at_mut(end - start);
            vectorized(
                #[inline(always)]
                || {
                    for (at, row) in rows[start..end].iter_mut().enumerate() {
                        let (axes, rest) = panel.split_at_mut(at);
                        add_axis(&mut rest[0], axes, &mut row[start..]);
                    }
                },
            );
            rows::for_each(
                later.iter_mut().zip(&mut rows[end..]),
                2 * PANEL * n,
                #[inline(always)]
                |(vector, row)| project_away(vector, panel, &mut row[start..]),
            );
        }
        Self::of_rows(rows)
    }

    /// For rows that are lower triangular already.
    pub fn of_rows(rows: Vec<Vec<f64>>) -> Self {
        let n = rows.len();
        Self {
            rows,
            swaps: 0,
            transform: (0..n).map(|a| (0..n).map(|b| f64::from(a == b)).collect()).collect(),
        }
    }

    /// Row k −= factor · row j, for j < k.
    #[inline(always)]
    pub fn subtract_row(&mut self, k: usize, factor: f64, j: usize) {
        // Whole vectors are cheaper than exact lengths, and the entries past j are 0.
        let length = (j + 1).next_multiple_of(8).min(self.rows.len());
        let (before, after) = self.rows.split_at_mut(k);
        subtract(&mut after[0][..length], factor, &before[j]);
        let (before, after) = self.transform.split_at_mut(k);
        subtract(&mut after[0], factor, &before[j]);
    }

    /// Exchanges rows k − 1 and k.
    #[inline(always)]
    pub fn swap(&mut self, k: usize) {
        self.swaps += 1;
        self.rows.swap(k - 1, k);
        self.transform.swap(k - 1, k);
        let x = self.rows[k - 1][k - 1];
        let y = self.rows[k - 1][k];
        let length = (x * x + y * y).sqrt();
        let cos = x / length;
        let sin = y / length;
        for row in &mut self.rows[k - 1..] {
            let pair = &mut row[k - 1..=k];
            (pair[0], pair[1]) = (cos * pair[0] + sin * pair[1], cos * pair[1] - sin * pair[0]);
        }
        self.rows[k - 1][k] = 0.0;
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, slack: f64) {
        let entry = self.rows[k][j];
        let pivot = self.rows[j][j];
        if entry.abs() > slack * pivot.abs() {
            self.subtract_row(k, (entry / pivot).round_ties_even(), j);
        }
    }

    /// Reduces the rows before `end`, of which those before `start` are reduced already. `None` if
    /// rounding keeps that from ending.
    pub fn lll(&mut self, start: usize, end: usize) -> Option<()> {
        self.reduce(start, end, THOROUGH)
    }

    /// Reduces all rows, well enough to go on from.
    pub fn rough_lll(&mut self) -> Option<()> {
        let n = self.rows.len();
        self.reduce(0, n, ROUGH.iter().find(|(most, _)| n <= *most)?.1)
    }

    /// Reduces all rows with fewer swaps still. That suffices for a block of a triangle that is not much larger.
    pub fn loose_lll(&mut self) -> Option<()> {
        self.reduce(0, self.rows.len(), LOOSE)
    }

    fn reduce(&mut self, start: usize, end: usize, effort: Effort) -> Option<()> {
        vectorized(
            #[inline(always)]
            || {
                let mut k = start.max(1);
                // The size past which an entry of each column is reduced. Those before k − 1 are up to date.
                let mut bounds = Vec::from_iter((0..end).map(|j| effort.slack * self.rows[j][j].abs()));
                for _ in 0..MAX_STEPS_PER_ENTRY * end * end {
                    if k >= end {
                        for k in (2..end).filter(|_| effort.slack > ETA) {
                            for j in (0..k).rev() {
                                self.size_reduce(k, j, ETA);
                            }
                        }
                        return Some(());
                    }
                    self.size_reduce(k, k - 1, ETA);
                    let row = &self.rows[k];
                    let above = self.rows[k - 1][k - 1];
                    if row[k - 1] * row[k - 1] + row[k] * row[k] < effort.delta * above * above {
                        self.swap(k);
                        k = (k - 1).max(1);
                    } else {
                        let mut rest = k - 1;
                        while let Some(j) = last_above(&self.rows[k][..rest], &bounds) {
                            self.size_reduce(k, j, effort.slack);
                            rest = j;
                        }
                        bounds[k - 1] = effort.slack * above.abs();
                        k += 1;
                    }
                }
                None
            },
        )
    }
}
