//! The table-driven evaluator, from one plane of symmetric counts to symmetric sums.
//!
//! All arithmetic is mod 2^64; [`planes`](crate::numbers::planes) says why that is exact.

use crate::Order;
use crate::numbers::classes::{EXPONENTS, Run, class_index, combine, even_runs};
use crate::numbers::pairs::Pair;
use crate::numbers::schedule::{Stage, stages_for, sum_classes};
use crate::ring::phi::{Phi, reduce_words};
use alloc::{vec, vec::Vec};

/// Adds the unreduced J′(i,j) to the e words of `sum`, as the paper's theorems write it.
pub(crate) const fn add_unreduced(sum: &mut [i64], counts: &[i64], runs: &[Run], i: usize, j: usize) {
    let e = sum.len();
    let mut run = 0;
    let mut start = 0;
    while run < runs.len() {
        let [a, first, last, size] = runs[run];
        let end = start + (last - first) as usize + 1;
        let mut member = 0;
        while member < size as usize {
            let [alpha, beta, gamma, delta] = EXPONENTS[member];
            let step = combine(e, beta, i, delta, j);
            let mut t = (combine(e, alpha, i, gamma, j) * a as usize + step * first as usize) % e;
            let mut class = start;
            while class < end {
                sum[t] = sum[t].wrapping_add(counts[class]);
                t = if t + step < e { t + step } else { t + step - e };
                class += 1;
            }
            member += 1;
        }
        (run, start) = (run + 1, end);
    }
}

/// Writes the image of the unreduced `sum` under x → x^t, for a unit t.
pub(crate) const fn permute(image: &mut [i64], sum: &[i64], t: usize) {
    let mut power = 0;
    while power < sum.len() {
        image[power * t % sum.len()] = sum[power];
        power += 1;
    }
}

/// The coefficients of J′(i,j), for i, j < e.
pub(crate) fn one_sum(order: Order, counts: &[i64], i: usize, j: usize) -> Vec<i64> {
    let phi = Phi::new(order.get());
    let mut sum = vec![0; order.get()];
    add_unreduced(&mut sum, counts, &even_runs(order), i, j);
    reduce_words(&mut sum, phi.degree, &phi.tail);
    sum.truncate(phi.degree);
    sum
}

/// The coefficients of J′(1,0), …, J′(1,e−1), end to end.
pub(crate) fn all_sums(order: Order, counts: &[i64]) -> Vec<i64> {
    let classes = sum_classes(order);
    let stages = stages_for(order.get(), classes.iter().map(|&(m, _)| m));
    staged_sums(order, counts, 1, &stages, &classes)
}

/// The coefficients of J′(i,j) for pairs below e that share their i, end to end.
pub(crate) fn row_of_sums(order: Order, counts: &[i64], pairs: &[Pair]) -> Vec<i64> {
    let stages = stages_for(order.get(), pairs.iter().map(|&(_, j)| j));
    let wanted: Vec<_> = pairs.iter().map(|&(_, j)| (j, 1)).collect();
    staged_sums(order, counts, pairs.first().map_or(0, |&(i, _)| i), &stages, &wanted)
}

/// For each wanted (m, t), the coefficients of J′(i,m) under x → x^t. The stages must reach each m.
fn staged_sums(
    order: Order,
    counts: &[i64],
    i: usize,
    stages: &[Stage],
    wanted: &[(usize, usize)],
) -> Vec<i64> {
    let e = order.get();
    let phi = Phi::new(order.get());
    let mut columns = vec![0i64; e * e];
    let powers = (0..e).map(|a| a * i % e).collect::<Vec<_>>();
    for (b, column) in columns.chunks_mut(e).enumerate() {
        for (a, &power) in powers.iter().enumerate() {
            column[power] = column[power].wrapping_add(counts[class_index(e, a, b)]);
        }
    }
    let mut levels = vec![columns];
    let mut sums = vec![0; wanted.len() * phi.degree];
    let mut image = vec![0; e];
    for stage in stages {
        crate::work::checkpoint();
        levels.truncate(stage.depth + 1);
        let mut next = vec![0i64; stage.rows * e];
        for (b, source) in levels[stage.depth].chunks(e).enumerate() {
            let target = &mut next[b % stage.rows * e..][..e];
            let (low, high) = target.split_at_mut((b - b % stage.rows) * stage.n % e);
            let (head, tail) = source.split_at(high.len());
            for (target, source) in [(high, head), (low, tail)] {
                target.iter_mut().zip(source).for_each(|(sum, term)| *sum = sum.wrapping_add(*term));
            }
        }
        for (sum, &(m, t)) in sums.chunks_mut(phi.degree).zip(wanted) {
            if (stage.rows, stage.n) == (1, m) {
                permute(&mut image, &next, t);
                reduce_words(&mut image, phi.degree, &phi.tail);
                sum.copy_from_slice(&image[..phi.degree]);
            }
        }
        levels.push(next);
    }
    sums
}

#[test]
fn rows_of_sums_are_the_single_sums() {
    for e in [2, 9, 12, 13, 30] {
        let order = Order::new(e).unwrap();
        let counts: Vec<i64> =
            (0..crate::numbers::classes::class_count(e) as i64).map(|at| at.pow(3) % 1009).collect();
        for i in 0..e {
            let pairs: Vec<_> = (0..e).rev().step_by(1 + i % 3).map(|j| (i, j)).collect();
            let singly = pairs.iter().flat_map(|&(i, j)| one_sum(order, &counts, i, j));
            assert!(singly.eq(row_of_sums(order, &counts, &pairs)), "order {e}, i = {i}");
        }
    }
}
