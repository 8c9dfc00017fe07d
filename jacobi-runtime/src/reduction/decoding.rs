//! Finds a vector of a known length before reduction has brought it into the basis.
//!
//! Its coordinates on the axes of the triangle are about normal, with a known variance σ². So each node of an
//! enumeration of all rows has a known chance to lead to it: the density of its coordinates, times the product of their
//! pivots. We keep the nodes whose chance is high enough, as Fano's sequential decoder does. While the last pivots are
//! far too small there are no such nodes, so a search that is hopeless costs almost nothing.

use super::enumeration::{Tree, Verdict};
use crate::work::progress::Progress;
use crate::work::{checkpoint, parallel};
use std::f64::consts::TAU;
use std::sync::OnceLock;

/// The nodes at this depth are dealt out to this many tasks.
const SPLIT_DEPTH: usize = 7;
const TASKS: usize = 32;
/// A node is dropped if it would fail further down even though each coordinate added only this share of σ².
const LUCKY_SHARE: f64 = 0.6;

/// The coefficients of a vector whose squared length is below `norm`, if all its nodes have a chance of exp(−`effort`) or
/// more. No level can have more than exp(`effort`) such nodes.
pub(super) fn decode(rows: &[Vec<f64>], norm: f64, effort: f64, progress: Progress) -> Option<Vec<f64>> {
    let (n, tree) = (rows.len(), Tree::new(rows, 0));
    let variance = norm / n as f64;
    let mut bounds = vec![0.0; n];
    let mut bound = 2.0 * effort;
    for k in (0..n).rev() {
        bound += (rows[k][k].powi(2) / (TAU * variance)).ln();
        bounds[k] = norm.min(bound * variance);
    }
    for k in 1..n {
        if bounds[k - 1] < norm {
            bounds[k] = bounds[k].min(bounds[k - 1] - LUCKY_SHARE * variance);
        }
    }
    let found = OnceLock::new();
    parallel::map(0..TASKS, |task| {
        let mut seen = 0;
        let visit = |k: usize, x: &[f64], _| {
            checkpoint();
            if k == 0 {
                found.get_or_init(|| x.to_vec());
            }
            seen += 1;
            match found.get() {
                Some(_) => Verdict::Shrink(0.0),
                None if seen % TASKS == task => Verdict::GoOn,
                None => Verdict::Skip,
            }
        };
        progress.within(|| tree.search(bounds.clone(), n.saturating_sub(SPLIT_DEPTH), visit));
    });
    found.into_inner()
}

#[test]
fn finds_a_vector_that_rounding_alone_misses() {
    let n = 80;
    let scattered = |a: usize, b: usize| ((a * n + b) as f64).powi(2).sin();
    // The pivots fall to 1, and rounding finds a coordinate ±1 only where the pivot is above 2.
    let pivot = |k: usize| if k == n - 1 { 1.0 } else { 1.3 * (0.08 * (n - 1 - k) as f64).exp2() };
    let entry = |k: usize, j: usize| pivot(j) * if j < k { scattered(k, j) / 2.0 } else { f64::from(j == k) };
    let mut rows: Vec<Vec<f64>> = (0..n).map(|k| (0..n).map(|j| entry(k, j)).collect()).collect();
    let search = |rows: &[Vec<f64>]| decode(rows, n as f64 + 0.1, 14.0, Progress::SILENT);
    assert_eq!(search(&rows), None);

    // Now the last row and this combination of the others add up to a vector of signs.
    let planted: Vec<f64> =
        (0..n).map(|k| if k < n - 1 { (3.0 * scattered(0, k)).round() } else { 1.0 }).collect();
    let others = |j: usize| (0..n - 1).map(|k| planted[k] * entry(k, j)).sum::<f64>();
    rows[n - 1] = (0..n - 1).map(|j| scattered(j, n).signum() - others(j)).chain([1.0]).collect();
    assert_eq!(search(&rows), Some(planted));
}
