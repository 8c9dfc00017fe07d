//! Arithmetic on rows of doubles, and the loop that spreads the rows of a matrix over vector lanes and threads.
//!
//! Each row is computed in the same way whichever thread takes it, so no result depends on the number of threads.

use crate::work::parallel;

/// A loop with fewer products of doubles than this is over before another thread wakes up.
const MIN_PARALLEL_PRODUCTS: usize = 1 << 18;
/// A thread takes rows with about this many products at a time.
const BAND_PRODUCTS: usize = 1 << 16;

/// Compiles the work for the processor's vectors. Only as `FnOnce` is a closure inlined into that.
#[inline(always)]
pub(crate) fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}

/// Calls the work on each row, which takes about `products` products of doubles. The work is compiled for the
/// processor's vectors if it is marked `#[inline(always)]`.
pub(super) fn for_each<T: Send>(
    mut rows: impl ExactSizeIterator<Item = T>,
    products: usize,
    work: impl Fn(T) + Sync,
) {
    let run = |band: &mut dyn Iterator<Item = T>| {
        vectorized(
            #[inline(always)]
            || {
                for row in band {
                    work(row);
                }
            },
        )
    };
    if rows.len().saturating_mul(products) < MIN_PARALLEL_PRODUCTS {
        return run(&mut rows);
    }
    let (count, height) = (rows.len(), BAND_PRODUCTS.div_ceil(products));
    let bands = (0..count).step_by(height).map(|_| Vec::from_iter(rows.by_ref().take(height)));
    parallel::map(bands, |band| run(&mut band.into_iter()));
}

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, a_rest) = a.as_chunks::<8>();
    let (b, b_rest) = b.as_chunks::<8>();
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|at| lanes[at] += a[at] * b[at]);
    }
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// a −= factor · b.
#[inline(always)]
pub(super) fn subtract(a: &mut [f64], factor: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(a, b)| *a -= factor * b);
}

/// sum += scale · Σ factor · row, where a row that is too short ends in zeros. Four rows share each pass over the sum.
///
/// All matrix products go through this. It skips the many factors that are 0, so the dense products of the crate
/// `matrixmultiply` make a whole reduction no faster.
#[inline(always)]
pub(super) fn add_combination(sum: &mut [f64], factors: &[f64], scale: f64, rows: &[Vec<f64>]) {
    let length = sum.len();
    let mut waiting: [(f64, &[f64]); 4] = Default::default();
    let mut count = 0;
    for (&factor, row) in factors.iter().zip(rows).filter(|term| *term.0 != 0.0) {
        if row.len() < length {
            subtract(sum, -scale * factor, row);
            continue;
        }
        waiting[count] = (scale * factor, row);
        count = (count + 1) % 4;
        if count == 0 {
            let [(a, w), (b, x), (c, y), (d, z)] = waiting;
            let (w, x, y, z) = (&w[..length], &x[..length], &y[..length], &z[..length]);
            for at in 0..length {
                sum[at] += (a * w[at] + b * x[at]) + (c * y[at] + d * z[at]);
            }
        }
    }
    for &(factor, row) in &waiting[..count] {
        subtract(sum, -factor, row);
    }
}

/// The largest absolute value of an entry. It is not a number if an entry is not.
pub(super) fn largest<'a>(rows: impl IntoIterator<Item = &'a [f64]>) -> f64 {
    // The bits of a non-negative double are in its order, and integers compare in vector lanes.
    f64::from_bits(vectorized(
        #[inline(always)]
        || {
            let mut largest = 0;
            for row in rows {
                largest = row.iter().fold(largest, |largest, x| x.abs().to_bits().max(largest));
            }
            largest
        },
    ))
}
