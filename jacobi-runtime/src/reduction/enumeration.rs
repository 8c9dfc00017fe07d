//! The enumeration of Schnorr and Euchner, with pruning.
//!
//! It fixes the coefficients of a vector from the last row of a triangle to the first. Each choice is a *node*, and
//! settles one more coordinate of the vector. A branch is cut once those coordinates are longer than a bound.

use super::rows::vectorized;

/// Some rows of a triangle, without their coordinates before the first pivot.
pub(super) struct Tree {
    /// The squares of the pivots.
    squares: Vec<f64>,
    /// `mu[k][j]` is entry k of row j, over pivot k.
    mu: Vec<Vec<f64>>,
}

impl Tree {
    /// For rows whose first pivot is in the column `offset`.
    pub fn new(rows: &[Vec<f64>], offset: usize) -> Self {
        let column = |k: usize| rows.iter().map(|row| row[offset + k] / rows[k][offset + k]).collect();
        Self {
            squares: (0..rows.len()).map(|k| rows[k][offset + k].powi(2)).collect(),
            mu: (0..rows.len()).map(column).collect(),
        }
    }

    /// The coefficients of the shortest vector whose coordinates from each k on have a squared length below `bounds[k]`.
    /// The bounds shrink in proportion whenever a vector is found.
    pub fn search(&self, mut bounds: Vec<f64>) -> Option<Vec<f64>> {
        let Self { squares, mu } = self;
        let n = squares.len();
        // `sums[k][j]` is −Σ x[i] · mu[k][i] over i ≥ j. It is out of date for j ≤ `stale[k]`.
        let mut sums = vec![vec![0.0; n + 1]; n];
        let mut stale = vec![0; n];
        let mut x = vec![0.0f64; n];
        let mut centres = vec![0.0f64; n];
        let mut steps = vec![1.0f64; n];
        let mut lengths = vec![0.0; n + 1];
        x[0] = 1.0;
        vectorized(
            #[inline(always)]
            || {
                let (squares, mu, bounds, sums) = (&squares[..n], &mu[..n], &mut bounds[..n], &mut sums[..n]);
                let (stale, x, centres) = (&mut stale[..n], &mut x[..n], &mut centres[..n]);
                let (steps, lengths) = (&mut steps[..n], &mut lengths[..n + 1]);
                let (mut k, mut best) = (0, None);
                loop {
                    let length = lengths[k + 1] + (x[k] - centres[k]).powi(2) * squares[k];
                    if length < bounds[k] {
                        if k > 0 {
                            lengths[k] = length;
                            k -= 1;
                            let top = stale[k].max(k + 1);
                            let (sums, mu) = (&mut sums[k][k + 1..top + 2], &mu[k][k + 1..=top]);
                            let (mut centre, x_above) = (sums[mu.len()], &x[k + 1..=top]);
                            for j in (0..mu.len()).rev() {
                                centre -= x_above[j] * mu[j];
                                sums[j] = centre;
                            }
                            if k > 0 {
                                stale[k - 1] = stale[k - 1].max(top);
                            }
                            stale[k] = 0;
                            centres[k] = centre;
                            x[k] = centre.round_ties_even();
                            steps[k] = 1f64.copysign(centre - x[k]);
                            continue;
                        }
                        best = Some(x.to_vec());
                        let factor = length / bounds[0];
                        bounds.iter_mut().for_each(|bound| *bound *= factor);
                    } else {
                        k += 1;
                        if k == n {
                            return best;
                        }
                    }
                    // Zigzag around the centre, but by symmetry only upwards while all later x are 0.
                    if lengths[k + 1] == 0.0 {
                        x[k] += 1.0;
                    } else {
                        x[k] += steps[k];
                        steps[k] = -steps[k] - 1f64.copysign(steps[k]);
                    }
                }
            },
        )
    }
}
