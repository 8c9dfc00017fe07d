//! Block reduction, after Schnorr and Euchner.

use super::enumeration::Tree;
use super::lll::Triangle;

/// The largest blocks that are enumerated without pruning, and with linear pruning.
const EXACT_BLOCK: usize = 20;
const LINEAR_BLOCK: usize = 46;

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
    let share = |k: usize| match (n - k) as f64 / n as f64 {
        _ if n <= EXACT_BLOCK => 1.0,
        // The last i coordinates may take little more than i/n of the squared length.
        part if n <= LINEAR_BLOCK => 1.05 * part + 0.02,
        // Most nodes lie halfway down, so a bound that sags there gives about twice the progress in the same time.
        part => 1.1 * part - 0.1 + 0.2 * (2.0 * part - 1.0).powi(2),
    };
    let radius = 0.99 * rows[0][offset].powi(2);
    Tree::new(rows, offset).search((0..n).map(|k| radius * share(k).min(1.0)).collect())
}
