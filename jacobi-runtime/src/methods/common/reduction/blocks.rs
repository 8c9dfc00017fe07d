//! Reduction of a large triangle in blocks, after Ducas, Pulles and Stevens.
//!
//! In a large dimension, size reduction against far rows makes the transform grow exponentially, and doubles
//! cannot follow. So LLL and BKZ run only inside blocks on the diagonal, which shift by half their width from one
//! *pass* to the next. Between passes, Seysen's reduction keeps both the triangle and its inverse small.

use super::basis::largest;
use super::lll::{Triangle, add_combination, dot, subtract, vectorized};
use crate::work::{checkpoint, parallel};
use std::ops::Range;

const WIDTH: usize = 64;
/// Past this entry of the transform, the rest of a double's bits may not hold the skew of the triangle.
const MAX_HEIGHT: f64 = (1 << 18) as f64;
/// A change spreads by half a block in each pass, as heat does. So many passes show that rounding has made it cycle.
const MAX_PASSES: usize = 2000;

/// A reduction of one block. `None` if it breaks down.
pub(super) type Reduction<'a> = &'a (dyn Fn(&mut Triangle) -> Option<()> + Sync);

/// Reduces each block once at each shift, and then runs passes of rough LLL until two in a row make no more than
/// `slack` swaps. It gives `false` if it stops before that, because the transform has grown so far that the caller
/// should compute the triangle afresh.
pub(super) fn reduce(triangle: &mut Triangle, first: Reduction, slack: usize) -> Option<bool> {
    let n = triangle.rows.len();
    let _parallel = crate::work::threads::start();
    let mut swaps = [0; 2];
    seysen(triangle, 0..n);
    for turn in 0..MAX_PASSES {
        checkpoint();
        let shift = turn % 2 * WIDTH / 2;
        let blocks = (0..n + shift)
            .step_by(WIDTH)
            .map(|start| start.saturating_sub(shift)..n.min(start + WIDTH - shift));
        let reduce = |block: Range<usize>| {
            let mut part = Triangle::of_rows(
                triangle.rows[block.clone()].iter().map(|row| row[block.clone()].to_vec()).collect(),
            );
            if turn < 2 { first(&mut part) } else { part.rough_lll() }.map(|()| (block, part))
        };
        swaps[turn % 2] = 0;
        for reduced in parallel::map(blocks.filter(|block| block.len() > 1), reduce) {
            let (block, part) = reduced?;
            if part.swaps > 0 {
                swaps[turn % 2] += part.swaps;
                apply(triangle, block, &part.transform);
            }
        }
        seysen(triangle, 0..n);
        if turn > 0 && swaps[0] + swaps[1] <= slack {
            return Some(true);
        }
        if turn > 0 && largest(&triangle.transform) > MAX_HEIGHT {
            return Some(false);
        }
    }
    None
}

/// Multiplies the rows of a block by its transform, and turns the block's columns until the triangle is one again.
fn apply(triangle: &mut Triangle, block: Range<usize>, transform: &[Vec<f64>]) {
    let n = triangle.rows.len();
    vectorized(
        #[inline(always)]
        || {
            for (matrix, width) in [(&mut triangle.rows, block.end), (&mut triangle.transform, n)] {
                let mut product = vec![vec![0.0; n]; block.len()];
                for (row, factors) in product.iter_mut().zip(transform) {
                    add_combination(&mut row[..width], factors, 1.0, &matrix[block.clone()]);
                }
                matrix[block.clone()].swap_with_slice(&mut product);
            }
            // Modified Gram–Schmidt, on the block's own rows and then on those below.
            let mut axes: Vec<Vec<f64>> = Vec::new();
            let mut turned = vec![0.0; block.len()];
            for (at, row) in triangle.rows[block.start..].iter_mut().enumerate() {
                let vector = &mut row[block.clone()];
                for (entry, axis) in turned.iter_mut().zip(&axes) {
                    *entry = dot(vector, axis);
                    if at < block.len() {
                        subtract(vector, *entry, axis);
                    }
                }
                if at < block.len() {
                    turned[at] = dot(vector, vector).sqrt();
                    axes.push(vector.iter().map(|x| x / turned[at]).collect());
                }
                vector.copy_from_slice(&turned);
            }
        },
    );
}

/// Reduces each half, and then takes from each row of the second half the nearest combination of the first.
fn seysen(triangle: &mut Triangle, span: Range<usize>) {
    if span.len() < 2 {
        return;
    }
    let Range { start, end } = span;
    let middle = start + span.len() / 2;
    seysen(triangle, start..middle);
    seysen(triangle, middle..end);
    let (upper, lower) = triangle.rows.split_at_mut(middle);
    let (upper_transform, lower_transform) = triangle.transform.split_at_mut(middle);
    let mut factors = vec![0.0; middle - start];
    vectorized(
        #[inline(always)]
        || {
            for (row, transform) in lower[..end - middle].iter_mut().zip(lower_transform) {
                factors.copy_from_slice(&row[start..middle]);
                for j in (0..factors.len()).rev() {
                    let factor = factors[j] / upper[start + j][start + j];
                    subtract(&mut factors[..j], factor, &upper[start + j][start..]);
                    factors[j] = factor.round_ties_even();
                }
                add_combination(&mut row[..middle], &factors, -1.0, &upper[start..]);
                add_combination(transform, &factors, -1.0, &upper_transform[start..]);
            }
        },
    );
}
