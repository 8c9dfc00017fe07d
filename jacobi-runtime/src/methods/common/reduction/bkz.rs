//! Block reduction, after Schnorr and Euchner.

use super::lll::Triangle;
use super::rows::vectorized;

/// Blocks larger than this are enumerated with pruning.
const EXACT_BLOCK: usize = 20;

/// Moves a shortest vector of each projected block to the front of that block.
pub(super) fn tour(triangle: &mut Triangle, block: usize) -> Option<()> {
    let n = triangle.rows.len();
    triangle.lll(0, n)?;
    for start in 0..n - 1 {
        crate::work::checkpoint();
        let end = n.min(start + block);
        triangle.lll(end - 1, end)?;
        let Some(mut x) = shortest(&triangle.rows[start..end], start) else { continue };
        // Euclid's algorithm on neighbouring coefficients leaves the vector as the first row.
        for j in (1..x.len()).rev() {
            while x[j] != 0.0 {
                let quotient = (x[j - 1] / x[j]).round();
                triangle.subtract_row(start + j, -quotient, start + j - 1);
                triangle.swap(start + j);
                (x[j - 1], x[j]) = (x[j], x[j - 1] - quotient * x[j]);
            }
        }
        triangle.lll(start, end)?;
    }
    Some(())
}

/// The coefficients of a vector that is clearly shorter than the first row, counting only the
/// coordinates from `offset`.
fn shortest(rows: &[Vec<f64>], offset: usize) -> Option<Vec<f64>> {
    let n = rows.len();
    let squares: Vec<f64> = (0..n).map(|k| rows[k][offset + k].powi(2)).collect();
    let mu: Vec<Vec<f64>> =
        (0..n).map(|k| rows.iter().map(|row| row[offset + k] / rows[k][offset + k]).collect()).collect();
    // Linear pruning: the last i coordinates may take little more than i/n of the squared length.
    let share =
        |k: usize| if n <= EXACT_BLOCK { 1.0 } else { (1.05 * (n - k) as f64 / n as f64 + 0.02).min(1.0) };
    let shares: Vec<f64> = (0..n).map(share).collect();
    let mut radius = 0.99 * squares[0];
    let mut best = None;

    // `sums[k][j]` is −Σ x[i] · mu[k][i] over i ≥ j. It is out of date for j ≤ `stale[k]`.
    let mut sums = vec![vec![0.0; n + 1]; n];
    let mut stale = vec![0; n];
    let mut x = vec![0.0f64; n];
    let mut steps = vec![1.0f64; n];
    let mut lengths = vec![0.0; n + 1];
    let mut k = 0;
    x[0] = 1.0;
    vectorized(
        #[inline(always)]
        || loop {
            let length = lengths[k + 1] + (x[k] - sums[k][k + 1]).powi(2) * squares[k];
            if length < radius * shares[k] && k > 0 {
                lengths[k] = length;
                k -= 1;
                let top = stale[k].max(k + 1);
                for j in (k + 1..=top).rev() {
                    sums[k][j] = sums[k][j + 1] - x[j] * mu[k][j];
                }
                if k > 0 {
                    stale[k - 1] = stale[k - 1].max(top);
                }
                stale[k] = 0;
                x[k] = sums[k][k + 1].round_ties_even();
                steps[k] = 1f64.copysign(sums[k][k + 1] - x[k]);
                continue;
            }
            if length < radius * shares[k] {
                (radius, best) = (length, Some(x.clone()));
            }
            k += 1;
            if k == n {
                return;
            }
            // Zigzag around the centre, but by symmetry only upwards while all later x are 0.
            if lengths[k + 1] == 0.0 {
                x[k] += 1.0;
            } else {
                x[k] += steps[k];
                steps[k] = -steps[k] - steps[k].signum();
            }
        },
    );
    best
}
