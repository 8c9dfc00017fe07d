//! Reduction of a large triangle in blocks, after Ducas, Pulles and Stevens.
//!
//! In a large dimension, size reduction against far rows makes the transform grow exponentially, and doubles
//! cannot follow. So LLL and BKZ run only inside blocks on the diagonal, which shift by half their width from one
//! *pass* to the next. Between passes, Seysen's reduction keeps both the triangle and its inverse small.
//!
//! The blocks of a pass have no row in common, so each can have a thread. All other steps work row by row.

use super::lll::{Triangle, add_axis};
use super::rows::{self, add_combination, largest, subtract, vectorized};
use crate::work::{checkpoint, parallel};

const WIDTH: usize = 64;
/// Past this entry of the transform, the rest of a double's bits may not hold the skew of the triangle.
const MAX_HEIGHT: f64 = (1 << 18) as f64;
/// A change spreads by half a block in each pass, as heat does. So many passes show that rounding has made it cycle.
const MAX_PASSES: usize = 2000;
/// Seysen's reduction of fewer rows than this is not worth a thread.
const MIN_PARALLEL_HALF: usize = 16;

/// A reduction of one block. `None` if it breaks down.
pub(super) type Reduction<'a> = &'a (dyn Fn(&mut Triangle) -> Option<()> + Sync);

/// How a round reduces.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    /// This runs on blocks of at least `width` rows, once at each shift.
    pub first: Reduction<'a>,
    pub width: usize,
    /// Then this runs in passes, until two in a row make no more than `slack` swaps.
    pub later: Reduction<'a>,
    pub slack: usize,
}

/// Gives `false` if it stops before the recipe's end, because the transform has grown so far that the caller should
/// compute the triangle afresh.
pub(super) fn reduce(triangle: &mut Triangle, recipe: Recipe) -> Option<bool> {
    let Recipe { first, width, later, slack } = recipe;
    let mut swaps = [0; 2];
    seysen(&mut triangle.rows, &mut triangle.transform, 0);
    for turn in 0..MAX_PASSES {
        checkpoint();
        let (reduction, width) = if turn < 2 { (first, width.max(WIDTH)) } else { (later, WIDTH) };
        swaps[turn % 2] = pass(triangle, width, turn % 2 * width / 2, reduction)?;
        seysen(&mut triangle.rows, &mut triangle.transform, 0);
        if turn > 0 && swaps[0] + swaps[1] <= slack {
            return Some(true);
        }
        if turn > 0 && largest(triangle.transform.iter().map(Vec::as_slice)) > MAX_HEIGHT {
            return Some(false);
        }
    }
    None
}

/// What the rows below a block must know of its reduction.
struct Turn {
    /// The first column of the block.
    start: usize,
    swaps: usize,
    /// The new coordinates of each of the block's old axes. There are none if no rows were swapped.
    images: Vec<Vec<f64>>,
}

/// Reduces the blocks, of which the first has `shift` rows unless that is 0, and gives the number of swaps.
fn pass(triangle: &mut Triangle, width: usize, shift: usize, reduction: Reduction) -> Option<usize> {
    let n = triangle.rows.len();
    let (rows, transform) = (triangle.rows.split_at_mut(shift), triangle.transform.split_at_mut(shift));
    let whole = (shift..).step_by(width).zip(rows.1.chunks_mut(width).zip(transform.1.chunks_mut(width)));
    // The short blocks come last, where they fill the gaps between the threads.
    let blocks = whole.chain([(0, (rows.0, transform.0))]).filter(|(_, (rows, _))| rows.len() > 1);
    let turns =
        parallel::map(blocks, |(start, (rows, transform))| reduce_block(rows, transform, start, reduction));
    let turns: Vec<Turn> = turns.into_iter().collect::<Option<_>>()?;
    rows::for_each(
        triangle.rows.iter_mut().enumerate(),
        width * n / 2,
        #[inline(always)]
        |(at, row)| {
            let old = row.clone();
            for Turn { start, images, .. } in &turns {
                let block = *start..start + images.len();
                if block.end <= at {
                    row[block.clone()].fill(0.0);
                    add_combination(&mut row[block.clone()], &old[block], 1.0, images);
                }
            }
        },
    );
    Some(turns.iter().map(|turn| turn.swaps).sum())
}

/// Reduces the block of these rows, and turns its columns until it is a triangle again.
fn reduce_block(
    rows: &mut [Vec<f64>],
    transform: &mut [Vec<f64>],
    start: usize,
    reduction: Reduction,
) -> Option<Turn> {
    let (n, end) = (transform[0].len(), start + rows.len());
    let mut part = Triangle::of_rows(rows.iter().map(|row| row[start..end].to_vec()).collect());
    reduction(&mut part)?;
    if part.swaps == 0 {
        return Some(Turn { start, swaps: 0, images: Vec::new() });
    }
    for (matrix, width) in [(&mut *rows, end), (transform, n)] {
        let mut product = vec![vec![0.0; n]; matrix.len()];
        rows::for_each(
            product.iter_mut().zip(&part.transform),
            WIDTH * width,
            #[inline(always)]
            |(sum, factors)| add_combination(&mut sum[..width], factors, 1.0, matrix),
        );
        matrix.swap_with_slice(&mut product);
    }
    let mut axes = Vec::new();
    vectorized(
        #[inline(always)]
        || {
            for row in rows {
                let mut axis = row[start..end].to_vec();
                row[start..end].fill(0.0);
                add_axis(&mut axis, &axes, &mut row[start..]);
                axes.push(axis);
            }
        },
    );
    let images = (0..axes.len()).map(|old| axes.iter().map(|axis| axis[old]).collect()).collect();
    Some(Turn { start, swaps: part.swaps, images })
}

/// Reduces each half of the rows from `start` on, and then takes from each row of the second half the nearest
/// combination of the first.
fn seysen(rows: &mut [Vec<f64>], transform: &mut [Vec<f64>], start: usize) {
    let half = rows.len() / 2;
    if half == 0 {
        return;
    }
    let (n, middle) = (rows[0].len(), start + half);
    let (upper, lower) = rows.split_at_mut(half);
    let (upper_transform, lower_transform) = transform.split_at_mut(half);
    let halves = [(&mut *upper, &mut *upper_transform, start), (&mut *lower, &mut *lower_transform, middle)];
    let reduce_half = |(rows, transform, start)| seysen(rows, transform, start);
    if half < MIN_PARALLEL_HALF {
        halves.into_iter().for_each(reduce_half);
    } else {
        parallel::map(halves, reduce_half);
    }
    rows::for_each(
        lower.iter_mut().zip(lower_transform),
        half * (middle + n),
        #[inline(always)]
        |(row, transform)| {
            let mut factors = row[start..middle].to_vec();
            for j in (0..half).rev() {
                let factor = factors[j] / upper[j][start + j];
                subtract(&mut factors[..j], factor, &upper[j][start..]);
                factors[j] = factor.round_ties_even();
            }
            add_combination(&mut row[..middle], &factors, -1.0, upper);
            add_combination(transform, &factors, -1.0, upper_transform);
        },
    );
}
